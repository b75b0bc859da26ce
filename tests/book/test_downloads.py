"""The notebooks and the course pack, as a student gets them."""

import re
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor

import nbformat
import pytest
from nbformat.v4 import new_markdown_cell, new_notebook
from sphinx.errors import SphinxError

from book._ext.plain_notebooks import plain
from tests.support import NOTEBOOKS, new_environment, run, source, succeed

CHAPTERS = NOTEBOOKS[1:]


def text_of(notebook, kind=("markdown", "code")):
    return "\n".join(cell.source for cell in notebook.cells if cell.cell_type in kind)


def pictures(notebook):
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    return sum("image/png" in output.get("data", {}) for output in outputs)


@pytest.fixture(scope="module")
def pack(site, tmp_path_factory):
    folder = tmp_path_factory.mktemp("a student")
    shutil.unpack_archive(site / "downloads" / "course-pack.zip", folder)
    return folder / "course-pack"


@pytest.mark.parametrize("page", NOTEBOOKS)
def test_a_download_reads_well_in_plain_jupyter(site, page):
    notebook = nbformat.read(site / "downloads" / f"{page}.ipynb", 4)
    nbformat.validate(notebook)
    prose = text_of(notebook, ["markdown"])
    assert not re.search(r"```\{|^:\w+:|\{\w+\}`|\]\((?!https:)", prose, re.MULTILINE)
    assert "not on PyPI" in notebook.cells[0].source
    assert pictures(notebook) == source(page).count("explore(\n")
    markup = (site / "book" / f"{page}.html").read_text(encoding="utf-8")
    assert f'href="../downloads/{page}.ipynb"' in markup


@pytest.mark.parametrize("page", NOTEBOOKS)
def test_without_vaxlib_the_first_cell_says_what_to_do(site, page, tmp_path):
    notebook = nbformat.read(site / "downloads" / f"{page}.ipynb", 4)
    first = next(cell for cell in notebook.cells if cell.cell_type == "code")
    hide = "import sys; sys.modules['vaxlib'] = None\n"
    result = run([sys.executable, "-c", hide + first.source], tmp_path)
    assert "course pack" in result.stdout.splitlines()[-1]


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
        for part in re.split(r"```.*\n", solution):
            if part := part.strip():
                assert part in text_of(instructor)
                assert part not in text_of(student)
    blanks = [cell for cell in student.cells if not cell.source]
    assert len(blanks) == len(solutions)
    assert text_of(student).count(f"### Exercise {number}.") == len(solutions)
    assert pictures(student) == pictures(instructor) > 0


def test_the_pack_installs_and_runs_without_the_build_tools(pack):
    python = new_environment(pack.parent)
    succeed([python, "-m", "pip", "install", "-r", "requirements.txt"], pack)
    installed = succeed([python, "-m", "pip", "freeze"], pack).lower()
    assert "jupyterlab" in installed
    assert "sphinx" not in installed

    def execute(path):
        command = [python, "-m", "jupyter", "execute", "--inplace", path.name]
        succeed(command, path.parent)
        return path.read_text(encoding="utf-8")

    paths = sorted(pack.glob("*/*.ipynb"))
    assert len(paths) == 2 * len(CHAPTERS)
    with ThreadPoolExecutor(2) as pool:
        for executed in pool.map(execute, paths):
            assert "widget-view" in executed
            assert '"stderr"' not in executed


@pytest.mark.parametrize("myst", ["```{figure} a.png\n```", "See {eq}`one`."])
def test_markup_that_would_be_left_raw_stops_the_build(myst):
    with pytest.raises(SphinxError, match="plain Jupyter cannot show"):
        plain(new_notebook(cells=[new_markdown_cell(myst)]), "1.", solutions=True)
