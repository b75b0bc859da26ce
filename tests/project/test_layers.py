"""Which folder may import which, as docs/architecture.md lays out."""

import ast
import re

import pytest

from book._ext import PRODUCTS
from tests.support import ROOT


def imports(folder):
    """Each file in a folder, with the full name of each thing that it imports."""
    files = sorted((ROOT / folder).rglob("*.py"))
    assert files
    for path in files:
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
                yield from ((path.name, prefix + item.name) for item in node.names)


def later_than(product):
    return "|".join(["none", *list(PRODUCTS)[list(PRODUCTS).index(product) + 1 :]])


@pytest.mark.parametrize(
    ("folder", "forbidden"),
    [
        ("vaxlib", r"(book|sphinx|docutils)\b"),
        ("vaxlib/_plumbing", r"vaxlib\b(?!\._plumbing\.)"),
        ("vaxlib/notebook/_figures", r"vaxlib\.notebook\._(answer|checks|explore)"),
        ("vaxlib/notebook/_checks", r"vaxlib\.notebook\.(_answer|_figures|check)"),
        ("vaxlib/notebook/_answers", r"vaxlib\.notebook\._(answer\b|attempt|figures)"),
        ("book/_ext", r"book\._pdf|vaxlib\.(?!notebook\._outputs\b)"),
        *[(f"book/_ext/{p}", rf"book\._ext\.({later_than(p)})\b") for p in PRODUCTS],
        ("benchmarks", r"tests\b"),
    ],
)
def test_a_folder_keeps_to_its_layer(folder, forbidden):
    assert [pair for pair in imports(folder) if re.match(forbidden, pair[1])] == []
