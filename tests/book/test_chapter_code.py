"""Habits of the chapters' code, which students copy."""

import ast
import itertools

import pytest

from tests.support import NOTEBOOKS, chapter_code


def is_integration(node):
    return isinstance(node, ast.Call) and ast.unparse(node.func).endswith("solve_ivp")


def unchecked_integrations(code):
    """Calls of solve_ivp whose next statement does not assert their success."""
    nodes = list(ast.walk(ast.parse(code)))
    bodies = [
        getattr(node, part, None) for node in nodes for part in ("body", "orelse")
    ]
    checked = [
        statement.value
        for body in bodies
        if isinstance(body, list)
        for statement, following in itertools.pairwise(body)
        if isinstance(statement, ast.Assign)
        and isinstance(following, ast.Assert)
        and ast.unparse(following.test)
        == f"{ast.unparse(statement.targets[0])}.success"
    ]
    return [ast.unparse(n) for n in nodes if is_integration(n) and n not in checked]


@pytest.mark.chapter
@pytest.mark.parametrize("page", NOTEBOOKS)
def test_every_integration_is_checked_for_success(page):
    code = "\n".join(chapter_code(page))
    assert unchecked_integrations(code) == [], "follow it with: assert path.success"


@pytest.mark.parametrize(
    "code", ["y = solve_ivp(f).y", "a = solve_ivp(f)\nassert b.success"]
)
def test_an_unchecked_integration_is_found(code):
    assert unchecked_integrations(code) == ["solve_ivp(f)"]
