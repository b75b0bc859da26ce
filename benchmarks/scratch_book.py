"""A copy of the book to build and edit, whole or cut down to some chapters."""

import os
import shutil
import subprocess
import sysconfig
from collections.abc import Sequence
from pathlib import Path

import jupytext
import yaml
from nbformat import NotebookNode

ROOT = Path(__file__).parent.parent
_JUPYTER_BOOK = Path(sysconfig.get_path("scripts")) / "jupyter-book"


def notebooks(folder: Path = ROOT) -> dict[str, Path]:
    """The pages that have code, in the order of the contents."""
    contents = yaml.safe_load((folder / "_toc.yml").read_text(encoding="utf-8"))
    files = [page["file"] for part in contents["parts"] for page in part["chapters"]]
    paths = (folder / f"{file}.md" for file in [contents["root"], *files])
    return {p.stem: p for p in paths if "\nkernelspec:" in p.read_text("utf-8")}


class ScratchBook:
    def __init__(self, folder: Path, only: Sequence[str]) -> None:
        unwanted = shutil.ignore_patterns(".*", "_build", "__pycache__")
        shutil.copytree(ROOT, folder, ignore=unwanted)
        self.folder, self.site = folder, folder / "_build" / "html"
        self.chapters = notebooks(folder)
        if only:
            self.chapters = {n: p for n, p in self.chapters.items() if n in only}
            pages = [{"file": f"book/{name}"} for name in self.chapters]
            toc = {"format": "jb-book", "root": "book/references", "chapters": pages}
            (folder / "_toc.yml").write_text(yaml.safe_dump(toc), encoding="utf-8")

    def notebook(self, chapter: str) -> NotebookNode:
        notebook: NotebookNode = jupytext.read(self.chapters[chapter], fmt="md:myst")
        return notebook

    def build(self) -> None:
        # Not strictly, since a book that is cut down links to pages that it lacks.
        result = subprocess.run(
            [_JUPYTER_BOOK, "build", "."],
            cwd=self.folder,
            env=os.environ | {"PYTHONPATH": str(self.folder), "BOOK_CACHE": ""},
            capture_output=True,
            text=True,
        )
        if result.returncode:
            raise RuntimeError(f"the build failed:\n{result.stdout}{result.stderr}")
