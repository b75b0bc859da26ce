"""The licences of all that the site redistributes, linked from every page's footer."""

import re
from collections.abc import Iterator
from importlib.metadata import distribution
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.errors import ExtensionError

_PAGE = "_static/licences.txt"
_NOTICES = Path(__file__).with_name("notices")
# Those that copy or generate scripts, styles, fonts or pictures for the site.
_PACKAGES = (
    "accessible-pygments",
    "fontpkg-fira-code",
    "fontpkg-fira-sans",
    "fontpkg-literata",
    "myst-nb",
    "pydata-sphinx-theme",
    "pygments",
    "sphinx",
    "sphinx-book-theme",
    "sphinx-copybutton",
    "sphinx-design",
    "sphinx-exercise",
    "sphinx-revealjs",
    "sphinx-thebe",
    "sphinx-togglebutton",
)
_LICENCE_FILE = re.compile(r"LICEN[CS]E|COPYING|NOTICE", re.IGNORECASE)


def reveal_folder() -> Path:
    package = distribution("sphinx-revealjs")
    return Path(str(package.locate_file("sphinx_revealjs/_static/revealjs")))


def licence_of(package: str) -> str:
    texts = [
        file.read_text(encoding="utf-8")
        for file in distribution(package).files or ()
        if file.parts[0].endswith(".dist-info") and _LICENCE_FILE.match(file.name)
    ]
    if not texts:
        raise ExtensionError(f"{package} has no licence file for the site to carry")
    return "\n".join(texts)


def _sections(project: Path) -> Iterator[tuple[str, str]]:
    yield "This book's own text and code", (project / "LICENSE").read_text("utf-8")
    for package in _PACKAGES:
        yield package, licence_of(package)
    yield "reveal.js", (reveal_folder() / "LICENSE").read_text("utf-8")
    yield "Bundled works", (_NOTICES / "bundled.txt").read_text("utf-8")
    for name in ("Apache-2.0", "MIT", "OFL-1.1"):
        yield name, (_NOTICES / f"{name}.txt").read_text("utf-8")


def _write(app: Sphinx, error: Exception | None) -> None:
    if error is not None or app.builder.format != "html":
        return
    rule = "=" * 79
    text = "\n".join(
        f"{rule}\n{title}\n{rule}\n\n{body.rstrip()}\n"
        for title, body in _sections(Path(app.srcdir))
    )
    # Few servers name a text file's encoding, so the byte order mark has to.
    (Path(app.outdir) / _PAGE).write_text(text, encoding="utf-8-sig")


def _add_link(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: object
) -> None:
    link = f'<p><a href="{context["pathto"](_PAGE, True)}">Licences</a></p>'
    context["theme_extra_footer"] = context.get("theme_extra_footer", "") + link


def setup(app: Sphinx) -> None:
    app.connect("html-page-context", _add_link)
    app.connect("build-finished", _write)
