"""Move every inline script into a file, since a strict content policy forbids them.

Most come from the theme's templates, so this is done to the finished pages.
"""

import hashlib
import os
import re
from functools import partial
from pathlib import Path

from sphinx.application import Sphinx

_INLINE = re.compile(r"<script(?![^>]* (?:src|type)=)[^>]*>(.*?)</script>", re.DOTALL)
# The theme's one inline handler, and the mark by which print.js replaces it.
_PRINT_BUTTON = ' onclick="window.print()"', " data-print"


def _as_file(folder: Path, page: Path, script: re.Match[str]) -> str:
    code = script[1].encode()
    path = folder / f"{hashlib.sha256(code).hexdigest()[:10]}.js"
    path.write_bytes(code)
    address = Path(os.path.relpath(path, page.parent)).as_posix()
    return f'<script src="{address}"></script>'


def _move(app: Sphinx, error: Exception | None) -> None:
    if error is not None or app.builder.format != "html":
        return
    static = app.outdir / "_static"
    (static / "inline").mkdir(exist_ok=True)
    for page in app.outdir.rglob("*.html"):
        if not page.is_relative_to(static):
            move = partial(_as_file, static / "inline", page)
            text, count = _INLINE.subn(move, page.read_text(encoding="utf-8"))
            if count:
                text = text.replace(*_PRINT_BUTTON)
                page.write_text(text, encoding="utf-8")


def setup(app: Sphinx) -> None:
    app.connect("build-finished", _move, priority=800)  # After the decks.
