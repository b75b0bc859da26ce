"""Running a chapter, with stand-ins for the ways in which Windows differs."""

import asyncio
import errno
import os
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from nbformat.v4 import new_code_cell, new_notebook

from book._ext.run.execution import run_chapter

pytestmark = pytest.mark.slow


@pytest.fixture
def scratch(monkeypatch):
    """The folder for temporary files. Its path is short enough for a socket."""
    with tempfile.TemporaryDirectory() as folder, monkeypatch.context() as patch:
        patch.setattr(tempfile, "tempdir", folder)
        yield Path(folder)


def result_of(code):
    notebook = new_notebook(cells=[new_code_cell(code)])
    with ThreadPoolExecutor() as pool:
        pool.submit(run_chapter, notebook, 600).result()
    return notebook.cells[0].outputs[0].data["text/plain"]


def test_a_chapter_leaves_no_file_behind(scratch):
    assert result_of("import pathlib; pathlib.Path('data').write_text('abc')") == "3"
    assert list(scratch.iterdir()) == []


def test_a_folder_that_is_still_in_use_does_not_fail_a_chapter(scratch):
    def refuse(path, **options):
        raise PermissionError(errno.EACCES, "in use by another process", path)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(os, "rmdir", refuse)
        assert result_of("1 + 1") == "2"
    assert len(list(scratch.iterdir())) == 1


def test_the_default_event_loop_is_given_no_socket(monkeypatch):
    watched = []

    class DefaultLoop(asyncio.SelectorEventLoop):
        def add_reader(self, socket, *callback):  # Windows's loop cannot do this.
            watched.append(socket)
            super().add_reader(socket, *callback)

    monkeypatch.setattr(asyncio, "new_event_loop", DefaultLoop)
    monkeypatch.setattr(asyncio.events, "new_event_loop", DefaultLoop)
    assert result_of("1 + 1") == "2"
    assert watched == []
