"""Scratch copies of the book to compare: today's, the released one, and bitmaps."""

import io
import os
import shutil
import subprocess
import sysconfig
import zipfile
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path

import jupytext
import yaml
from nbformat import NotebookNode

ROOT = Path(__file__).parent.parent
RELEASE, _RELEASE_COMMIT = "0.1.0", "3a44adf"
_JUPYTER_BOOK = Path(sysconfig.get_path("scripts")) / "jupyter-book"


def notebooks(folder: Path = ROOT) -> dict[str, Path]:
    """The pages that have code, in the order of the contents."""
    contents = yaml.safe_load((folder / "_toc.yml").read_text(encoding="utf-8"))
    files = [page["file"] for part in contents["parts"] for page in part["chapters"]]
    paths = (folder / f"{file}.md" for file in [contents["root"], *files])
    return {p.stem: p for p in paths if "\nkernelspec:" in p.read_text("utf-8")}


class Copy:
    """One version of the book and its library, whole or cut down to some chapters."""

    def __init__(self, folder: Path, only: Sequence[str]) -> None:
        self.site, self.folder = folder / "_build" / "html", folder
        self.chapters, self._log = notebooks(folder), folder.with_suffix(".log")
        # Without this, every copy would import the vaxlib that is installed.
        self.environment = os.environ | {"PYTHONPATH": str(folder)}
        # A book that is cut down has links to pages that are not there.
        self._flags = [] if only else ["--warningiserror", "--keep-going"]
        if only:
            self.chapters = {n: p for n, p in self.chapters.items() if n in only}
            self._shorten_contents()

    def notebook(self, chapter: str) -> NotebookNode:
        notebook: NotebookNode = jupytext.read(self.chapters[chapter], fmt="md:myst")
        return notebook

    def build(self) -> str:
        """Build the site, and return the log."""
        return self.finish(self.start_build())

    def start_build(self) -> subprocess.Popen[bytes]:
        with self._log.open("wb") as log:
            return subprocess.Popen(
                [_JUPYTER_BOOK, "build", ".", *self._flags],
                cwd=self.folder,
                env=self.environment,
                stdout=log,
                stderr=subprocess.STDOUT,
            )

    def finish(self, build: subprocess.Popen[bytes]) -> str:
        """Wait for a build, and return its log."""
        failed = build.wait()
        log = self._log.read_text(encoding="utf-8", errors="replace")
        if failed:
            raise RuntimeError(f"the {self.folder.name} book failed:\n{log}")
        return log

    def remove_build(self) -> None:
        if self.site.parent.exists():
            shutil.rmtree(self.site.parent)

    def _shorten_contents(self) -> None:
        pages = [{"file": f"book/{name}"} for name in self.chapters]
        contents = {"format": "jb-book", "root": "book/references", "chapters": pages}
        (self.folder / "_toc.yml").write_text(yaml.safe_dump(contents), "utf-8")


class Copies:
    """Each is made when first wanted, and keeps its build for the next group."""

    def __init__(self, scratch: Path, only: Sequence[str]) -> None:
        self._scratch, self._only = scratch, only

    @cached_property
    def current(self) -> Copy:
        return Copy(self._working_tree("current"), self._only)

    @cached_property
    def bitmaps(self) -> Copy:
        """Today's book, with every figure falling back to bitmaps."""
        folder = self._working_tree("bitmaps")
        with (folder / "vaxlib" / "notebook" / "_canvas.py").open("a") as canvas:
            canvas.write("Canvas.vector = False\n")
        return Copy(folder, self._only)

    @cached_property
    def released(self) -> Copy:
        command = ["git", "archive", "--format=zip", _RELEASE_COMMIT]
        result = subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE)
        if result.returncode:
            raise SystemExit(f"This needs a clone that has commit {_RELEASE_COMMIT}.")
        with zipfile.ZipFile(io.BytesIO(result.stdout)) as archive:
            archive.extractall(self._scratch / "released")
        return Copy(self._scratch / "released", self._only)

    def _working_tree(self, name: str) -> Path:
        unwanted = shutil.ignore_patterns(".*", "_build", "__pycache__")
        return Path(shutil.copytree(ROOT, self._scratch / name, ignore=unwanted))
