"""The notebooks and the course pack, as a student gets them."""

import re
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor

import nbformat
import pytest
from nbformat.v4 import new_code_cell

from book._ext.notebooks.plain_markdown import markdown
from tests import kernel
from tests.book.markup import parsed
from tests.support import (
    NOTEBOOKS,
    ROOT,
    chapter_code,
    install,
    new_environment,
    pip,
    run,
    source,
    succeed,
    zipped,
)

CHAPTERS = NOTEBOOKS[1:]
FOLDED = re.compile(r"\A# Folded: .*\n")


def text_of(notebook, kind=("markdown", "code")):
    return "\n".join(cell.source for cell in notebook.cells if cell.cell_type in kind)


def code_of(notebook):
    return [cell.source for cell in notebook.cells if cell.cell_type == "code"]


def pictures(notebook):
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    return sum("image/png" in output.get("data", {}) for output in outputs)


@pytest.fixture(scope="module")
def pack(site, tmp_path_factory):
    folder = tmp_path_factory.mktemp("a student")
    shutil.unpack_archive(site / "downloads" / "course-pack.zip", folder)
    return folder / "course-pack"


@pytest.mark.chapter
@pytest.mark.parametrize("page", NOTEBOOKS)
def test_a_download_reads_well_in_plain_jupyter(site, page):
    notebook = nbformat.read(site / "downloads" / f"{page}.ipynb", 4)
    nbformat.validate(notebook)
    prose = text_of(notebook, ["markdown"])
    assert not re.search(r"```\{|^:\w+:|\{\w+\}`|\]\((?!https:)", prose, re.MULTILINE)
    assert "not on PyPI" in notebook.cells[0].source
    markup = parsed(site / "book" / f"{page}.html")
    figures = markup("figure", class_="vax-figure")
    assert pictures(notebook) == len(figures) > 0
    assert markup.find("a", href=f"../downloads/{page}.ipynb")


def test_only_a_notebook_that_travels_alone_says_how_to_install(site, pack):
    (wheel,) = pack.glob("*.whl")
    command = f"%pip install ./{wheel.name}"
    assert command in nbformat.read(site / "downloads/primer.ipynb", 4).cells[0].source
    assert command in (pack / "README.md").read_text(encoding="utf-8")
    packed = [nbformat.read(path, 4) for path in pack.glob("*/*.ipynb")]
    assert {"install" in book.cells[0].source for book in packed} == {False}


def test_the_student_pack_is_the_instructors_without_its_solutions(site):
    student, instructor, released = (
        {
            name.removeprefix(f"{kind}-pack/"): data
            for name, data in zipped(site / "downloads" / f"{kind}-pack.zip").items()
        }
        for kind in ("student", "instructor", "course")
    )
    assert released == instructor
    for audience in ("student", "instructor"):
        for name in ("0-introduction", "1-primer", "notation"):
            assert f"{audience}/{name}.ipynb" in instructor
    assert b"`instructor/`" in instructor.pop("README.md")
    assert b"instructor" not in student.pop("README.md")
    assert student == {
        name: data
        for name, data in instructor.items()
        if not name.startswith("instructor/")
    }


def test_the_notation_keeps_its_glossary_without_myst(pack):
    text = text_of(nbformat.read(pack / "student" / "notation.ipynb", 4))
    terms = re.findall(r"^(.+)\n: ", source("notation"), re.MULTILINE)
    assert re.findall(r"^\*\*(.+)\*\*\\$", text, re.MULTILINE) == terms != []
    assert not re.search(r"^: |\.md", text, re.MULTILINE)


def test_the_pack_has_its_licence_and_asks_for_no_compiler(pack):
    assert (pack / "LICENSE").read_bytes() == (ROOT / "LICENSE").read_bytes()
    assert "--prefer-binary" in (pack / "requirements.txt").read_text().splitlines()


@pytest.mark.slow
@pytest.mark.parametrize("page", NOTEBOOKS)
def test_without_vaxlib_the_first_cell_says_what_to_do(site, page, tmp_path):
    notebook = nbformat.read(site / "downloads" / f"{page}.ipynb", 4)
    first = next(cell for cell in notebook.cells if cell.cell_type == "code")
    hide = "import sys; sys.modules['vaxlib'] = None\n"
    result = run([sys.executable, "-c", hide + first.source], tmp_path)
    # In the message and not in a note, which Colab's IPython does not print.
    assert re.match(
        "ModuleNotFoundError: .*course pack", result.stdout.splitlines()[-1]
    )


@pytest.mark.parametrize(("number", "page"), list(enumerate(CHAPTERS, start=1)))
def test_students_get_every_figure_and_no_solution(pack, number, page):
    student, instructor = (
        nbformat.read(pack / audience / f"{number}-{page}.ipynb", 4)
        for audience in ("student", "instructor")
    )
    solutions = re.findall(
        r"\{solution-start\}.*?```\n(.*?)```\{solution-end\}", source(page), re.DOTALL
    )
    for solution in solutions:
        cell = r"(?ms)^```\{code-cell\}[^\n]*\n(?::tags:[^\n]*\n)?(.*?)^```$"
        parts = re.split(cell, solution)
        for part in [*map(markdown, parts[::2]), *parts[1::2]]:
            if part := part.strip():
                assert part in text_of(instructor)
                assert part not in text_of(student)
    blanks = [cell for cell in student.cells if not cell.source]
    assert len(blanks) == len(solutions)
    assert text_of(student).count(f"### Exercise {number}.") == len(solutions)
    assert pictures(student) == pictures(instructor) > 0


@pytest.mark.parametrize(("number", "page"), list(enumerate(NOTEBOOKS)))
def test_an_instructor_gets_the_code_that_runs_under_a_live_kernel(pack, number, page):
    (path,) = pack.glob(f"instructor/{number}-*.ipynb")
    packed = [FOLDED.sub("", code) for code in code_of(nbformat.read(path, 4))]
    assert packed == chapter_code(page)


@pytest.mark.slow
def test_the_pack_installs_and_runs_without_the_build_tools(pack):
    python = new_environment(pack.parent)
    install(python, pack, "-r", "requirements.txt")
    installed = pip(python, pack, "freeze").lower()
    assert "jupyterlab" in installed
    assert "sphinx" not in installed

    def execute(path):
        """A student's notebook, and then what only the instructor's holds."""
        student = nbformat.read(path, 4)
        known = code_of(student)
        solved = code_of(nbformat.read(pack / "instructor" / path.name, 4))
        student.cells += [new_code_cell(code) for code in solved if code not in known]
        both = pack.parent / path.name
        nbformat.write(student, both)
        succeed([python, "-P", kernel.__file__, both.name], both.parent)
        return both.read_text(encoding="utf-8")

    paths = sorted(pack.glob("student/[0-9]*.ipynb"))
    assert len(paths) == len(NOTEBOOKS)
    with ThreadPoolExecutor(2) as pool:
        for executed in pool.map(execute, paths):
            assert "widget-view" in executed
            assert '"stderr"' not in executed
