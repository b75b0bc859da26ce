"""Builds of small books, which would spend most of their time on imports.

Each is a new process, forked from one that has imported the other libraries. It
imports the book's extension and vaxlib for itself, from the book's own folder.
"""

import multiprocessing
import os
import subprocess
import sys
import tempfile
from importlib.metadata import entry_points
from pathlib import Path

from tests.support import BUILD, environment_with

_SLOW_IMPORTS = [
    "bs4",
    "ipywidgets",
    "jupyter_book.cli.main",
    "jupyter_book.sphinx",
    "jupytext",
    "matplotlib.backends.backend_agg",
    "matplotlib.figure",
    "myst_nb.sphinx_ext",
    "scipy.integrate",
    "sphinx.builders.html",
    "sphinx.builders.latex",
    "sphinx.builders.linkcheck",
    "sphinx.domains.c",
    "sphinx.domains.cpp",
    "sphinx.ext.autodoc",
    "sphinx_book_theme",
    "sphinx_design.extension",
    "sphinxcontrib.bibtex",
    "sympy",
    __name__,
]
_PROCESSES = multiprocessing.get_context("spawn" if os.name == "nt" else "forkserver")
_PROCESSES.set_forkserver_preload(_SLOW_IMPORTS)


def build(folder, *options, **variables):
    """With the solutions, unless asked, whichever edition _config.yml sets."""
    ours = {"BOOK_SOLUTIONS": "true", "PYTHONPATH": folder}
    arguments = [*BUILD[1:], *options]
    with tempfile.TemporaryDirectory() as scratch:
        log = Path(scratch) / "log"
        job = folder, arguments, environment_with(ours | variables), log
        process = _PROCESSES.Process(target=_jupyter_book, args=job)
        process.start()
        process.join()
        printed = log.read_text(encoding="utf-8", errors="replace")
    return subprocess.CompletedProcess(arguments, process.exitcode, printed)


def _jupyter_book(folder, arguments, environment, log):
    with log.open("wb") as file:
        for descriptor in (1, 2):
            os.dup2(file.fileno(), descriptor)
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    sys.path.insert(0, str(folder))
    sys.dont_write_bytecode = False
    (command,) = entry_points(group="console_scripts", name="jupyter-book")
    command.load()(arguments)
