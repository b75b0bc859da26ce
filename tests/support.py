"""The book's pages, and ways to run things as a user would."""

import ast
import io
import os
import subprocess
import sys
import sysconfig
import zipfile
from pathlib import Path

import jupytext
import yaml

ROOT = Path(__file__).parent.parent
SCRIPTS = Path(sysconfig.get_path("scripts"))
BUILD = [SCRIPTS / "jupyter-book", "build", ".", "--warningiserror", "--keep-going"]
# The chapters' output, shared with `make book` so that no chapter runs twice.
CACHE = ROOT / "_build" / ".executed"

_CONTENTS = yaml.safe_load((ROOT / "_toc.yml").read_text(encoding="utf-8"))
PAGES = [Path(_CONTENTS["root"]).name] + [
    Path(chapter["file"]).name
    for part in _CONTENTS["parts"]
    for chapter in part["chapters"]
]


def source(page):
    return (ROOT / "book" / f"{page}.md").read_text(encoding="utf-8-sig")


NOTEBOOKS = [page for page in PAGES if "\nkernelspec:" in source(page)]


def chapter_code(page):
    """The source of each code cell."""
    cells = jupytext.reads(source(page), "md:myst").cells
    return [cell.source for cell in cells if cell.cell_type == "code"]


def calls(page, *functions):
    """How many calls of these functions a chapter's code holds."""
    nodes = ast.walk(ast.parse("\n".join(chapter_code(page))))
    called = [ast.unparse(node.func) for node in nodes if isinstance(node, ast.Call)]
    return sum(name in functions for name in called)


def environment_with(variables):
    """Ours, with these variables set. None removes one."""
    # Commands are run again and again, so let Python keep what it compiles.
    merged = os.environ | {"PYTHONDONTWRITEBYTECODE": None} | variables
    return {name: str(value) for name, value in merged.items() if value is not None}


def run(command, folder, **environment):
    """Run a command, and capture all that it prints."""
    return subprocess.run(
        command,
        cwd=folder,
        env=environment_with(environment),
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    )


def succeed(command, folder, **environment):
    result = run(command, folder, **environment)
    assert result.returncode == 0, result.stdout
    return result.stdout


def zipped(archive):
    """The files in a zip by their names, with those of any wheel in it."""
    found = {}
    with zipfile.ZipFile(archive) as opened:
        for name in opened.namelist():
            found[name] = opened.read(name)
            if name.endswith(".whl"):
                inside = zipped(io.BytesIO(found[name]))
                found |= {f"{name}/{part}": data for part, data in inside.items()}
    return found


def new_environment(folder):
    """The Python of an empty virtual environment."""
    succeed([sys.executable, "-m", "venv", "--without-pip", "environment"], folder)
    return folder / "environment" / SCRIPTS.name / "python"


def pip(python, folder, *arguments):
    """Run our own pip on another environment, which then need not install one."""
    command = [sys.executable, "-m", "pip", "--python", python, *arguments]
    return succeed(command, folder, PIP_DISABLE_PIP_VERSION_CHECK=1)


def install(python, folder, *wanted):
    # Most of a package is never imported, and need not be compiled.
    pip(python, folder, "install", "--no-compile", *wanted)
