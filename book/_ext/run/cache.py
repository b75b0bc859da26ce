"""Decide what a build may reuse from the one before.

Sphinx notices only changes to a page, and reports a page's warnings only on the
build that reads it. So each page is read again unless the last build was clean
and ran the same code.
"""

import hashlib
import json
import logging
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

import vaxlib

_LIBRARIES = (
    "fontpkg-fira-sans",
    "matplotlib",
    "networkx",
    "numpy",
    "pillow",
    "scipy",
    "sympy",
)


def library_fingerprint() -> str:
    """A hash of everything but its own cells that a chapter's output depends on."""
    versions = [sys.version, *map(version, _LIBRARIES)]
    return _fingerprint(Path(vaxlib.__file__).parent, versions)


def remembered(
    app: Sphinx, name: str, inputs: object, make: Callable[[], dict[str, str]]
) -> dict[str, str]:
    """The texts that `make` gives, or gave for the same inputs and the same code."""
    key = hashlib.sha256(json.dumps([_stamp(), inputs]).encode()).hexdigest()
    path = Path(app.doctreedir) / "remembered" / f"{name}.json"
    # A file that is missing, or was cut short, is simply made again.
    with suppress(OSError, ValueError, KeyError):
        kept: dict[str, str] = json.loads(path.read_bytes())[key]
        return kept
    texts = make()
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps({key: texts}), encoding="ascii")
    return texts


def _fingerprint(package: Path, versions: Iterable[str]) -> str:
    digest = hashlib.sha256(" ".join(versions).encode())
    for path in sorted(package.rglob("*.py")):
        digest.update(path.read_bytes())
    return digest.hexdigest()[:16]


@cache
def _stamp() -> str:
    return _fingerprint(Path(__file__).parents[1], [library_fingerprint()])


def _marker(app: Sphinx) -> Path:
    return Path(app.doctreedir) / "last-clean-build"


def _stale_pages(app: Sphinx, env: BuildEnvironment, *_: object) -> set[str]:
    marker = _marker(app)
    clean = marker.exists() and marker.read_text(encoding="ascii") == _stamp()
    marker.unlink(missing_ok=True)
    return set() if clean else env.found_docs


class _Warnings(logging.Handler):
    """Notes whether this build has warned."""

    seen = False

    def emit(self, record: logging.LogRecord) -> None:
        self.seen = True

    def mark_if_clean(self, app: Sphinx, error: Exception | None) -> None:
        if error is None and not self.seen:
            _marker(app).write_text(_stamp(), encoding="ascii")


def setup(app: Sphinx) -> None:
    warnings = _Warnings(logging.WARNING)
    logging.getLogger("sphinx").addHandler(warnings)
    app.connect("env-get-outdated", _stale_pages)
    app.connect("build-finished", warnings.mark_if_clean, priority=900)
