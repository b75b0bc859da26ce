"""The course packs: notebooks, the library and a guide, zipped."""

import contextlib
import shutil
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile

from docutils import nodes
from flit_core.buildapi import build_wheel
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.util.docutils import SphinxDirective
from sphinx.util.osutil import relative_uri

FOLDER = "downloads"
_GUIDE = Path(__file__).with_name("course-pack-guide.md")


class Pack(NamedTuple):
    name: str
    audiences: tuple[str, ...]
    title: str
    contents: str


_STUDENT = Pack(
    "student-pack",
    ("student",),
    "the student pack",
    "It has hints and places to answer, and no solutions.",
)
_INSTRUCTOR = Pack(
    "instructor-pack",
    ("student", "instructor"),
    "the instructor's pack",
    "It adds a copy of each notebook with the solutions.",
)


def offered(config: Config) -> list[Pack]:
    """This edition's packs, the fullest last."""
    return [_STUDENT, _INSTRUCTOR] if config.book_solutions else [_STUDENT]


class _Links(SphinxDirective):
    """``{packs}``: a link to each pack that this edition has."""

    def run(self) -> list[nodes.Node]:
        return [nodes.raw("", "", format="html", packs=True)]


def _link(app: Sphinx, doctree: nodes.document, page: str) -> None:
    for node in doctree.findall(nodes.raw):
        if node.get("packs") and app.builder.format == "html":
            folder = relative_uri(app.builder.get_target_uri(page), FOLDER)
            node += nodes.Text(
                "".join(
                    f'<p><a href="{folder}/{pack.name}.zip" download>'
                    f"Download {pack.title} (zip)</a>. {pack.contents}</p>"
                    for pack in offered(app.config)
                )
            )


def add_library(project: Path, contents: Path) -> str:
    """Add the library, its requirements and its licence, and name the wheel."""
    with contextlib.chdir(project):
        wheel: str = build_wheel(str(contents))
    # The newest releases of some of JupyterLab's needs have no wheel for an Intel
    # Mac or for Windows on ARM, and pip would try to compile them.
    requirements = f"--prefer-binary\n./{wheel}[notebook]\njupyterlab>=4.4,<5\n"
    (contents / "requirements.txt").write_text(requirements, encoding="utf-8")
    shutil.copyfile(project / "LICENSE", contents / "LICENSE")
    return wheel


def write(app: Sphinx, contents: Path, wheel: str) -> None:
    """Zip each pack, from a folder that holds the fullest."""
    packs, site = offered(app.config), Path(app.outdir) / FOLDER
    # Links to the released address still lead to all that the edition has.
    packs.append(packs[-1]._replace(name="course-pack"))
    with ThreadPoolExecutor() as pool:  # Compression lets other threads run.
        list(pool.map(partial(_zip, site, contents, wheel), packs))


def _zip(site: Path, contents: Path, wheel: str, pack: Pack) -> None:
    others = set(_INSTRUCTOR.audiences) - set(pack.audiences)
    archive, guide = site / f"{pack.name}.zip", f"{pack.name}/README.md"
    # Most of it is pictures, which a higher level makes barely smaller.
    with ZipFile(archive, "w", ZIP_DEFLATED, compresslevel=1) as zipped:
        zipped.writestr(guide, _guide(wheel, others))
        zipped.getinfo(guide).external_attr = 0o100644 << 16  # Readable by all.
        for path in sorted(contents.rglob("*")):
            inside = path.relative_to(contents)
            if inside.parts[0] not in others:
                zipped.write(path, pack.name / inside)


def _guide(wheel: str, absent: set[str]) -> str:
    lines = _GUIDE.read_text(encoding="utf-8").format(wheel=wheel).splitlines(True)
    rows = tuple(f"| `{audience}/`" for audience in absent)
    return "".join(line for line in lines if not line.startswith(rows))


def setup(app: Sphinx) -> None:
    app.add_directive("packs", _Links)
    app.connect("doctree-resolved", _link)
