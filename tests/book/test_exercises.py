"""Every exercise's hint, and its cells in the student's notebook."""

import itertools
import re

import jupytext
import nbformat
import pytest

from book._ext.notebooks.answer_cells import declared
from book._ext.notebooks.plain_markdown import Directive, blocks, markdown
from tests.support import NOTEBOOKS, calls, source, zipped

pytestmark = pytest.mark.chapter
WITH_EXERCISES = [page for page in NOTEBOOKS if "{exercise}" in source(page)]


def hints(page):
    """For each exercise, the hint that comes straight after it, or None."""
    cells = jupytext.reads(source(page), "md:myst").cells
    found = [b for c in cells if c.cell_type == "markdown" for b in blocks(c.source)]
    for exercise, box in itertools.pairwise([*found, ""]):
        if isinstance(exercise, Directive) and exercise.name == "exercise":
            is_hint = isinstance(box, Directive) and box.is_hint and box.folded
            yield exercise.label, markdown(box.body) if is_hint else None


@pytest.mark.parametrize("page", WITH_EXERCISES)
def test_every_exercise_has_a_hint(page):
    assert [label for label, hint in hints(page) if not hint] == []


def exercises(site, audience, page):
    """The cells from each exercise's heading to the next."""
    files = zipped(site / "downloads" / f"{audience}-pack.zip")
    (name,) = (n for n in files if re.search(rf"/{audience}/\d+-{page}.ipynb", n))
    groups = [[]]
    for cell in nbformat.reads(files[name].decode(), 4).cells:
        if cell.source.startswith("### Exercise"):
            groups.append([])
        groups[-1].append(cell)
    return groups[1:]


@pytest.mark.parametrize("page", WITH_EXERCISES)
def test_every_answer_passes_and_its_slip_does_not(site, page, capsys):
    def reply(code, entries=()):
        entries = iter(entries)
        blank = r'(?<=: )"?\.\.\."?(?=,  #)'
        exec(re.sub(blank, lambda _: repr(next(entries, ...)), code), {})
        return capsys.readouterr().out

    def verdicts(answers, mark, verdict):
        return "".join(f"{mark} {one.part.name}: {verdict}.\n" for one in answers)

    tried = 0
    for student, instructor, (_, hint) in zip(
        exercises(site, "student", page),
        exercises(site, "instructor", page),
        hints(page),
        strict=True,
    ):
        words = [cell.cell_type for cell in student if "Your answer" in cell.source]
        assert words == ["markdown"]
        assert declared(student) == []
        if answers := declared(instructor):
            (code,) = (cell.source for cell in student if "attempt(\n" in cell.source)
            values, slips = ([a.value for a in answers], [a.slip for a in answers])
            assert reply(code) == verdicts(answers, "○", "not answered")
            assert reply(code, values) == verdicts(answers, "✓", "right")
            not_yet = verdicts(answers, "✗", "not yet")
            assert reply(code, slips) == f"{not_yet}Hint: {hint}\n"
            tried += len(answers)
    assert tried >= calls(page, "answer")
