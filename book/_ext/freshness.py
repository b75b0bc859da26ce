"""Decide what a build may reuse from the one before.

Sphinx notices only changes to a page, and reports a page's warnings only on the
build that reads it. So each page is read again unless the last build was clean
and ran the same code.
"""

import hashlib
import sys
from collections.abc import Iterable
from importlib.metadata import version
from pathlib import Path

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

import vaxlib

_LIBRARIES = ("matplotlib", "networkx", "numpy", "pillow", "scipy", "sympy")


def library_fingerprint() -> str:
    """A hash of everything but its own cells that a chapter's output depends on."""
    versions = [sys.version, *map(version, _LIBRARIES)]
    return _fingerprint(Path(vaxlib.__file__).parent, versions)


def _fingerprint(package: Path, versions: Iterable[str]) -> str:
    digest = hashlib.sha256(" ".join(versions).encode())
    for path in sorted(package.rglob("*.py")):
        digest.update(path.read_bytes())
    return digest.hexdigest()[:16]


def _stamp() -> str:
    return _fingerprint(Path(__file__).parent, [library_fingerprint()])


def _marker(app: Sphinx) -> Path:
    return Path(app.doctreedir) / "last-clean-build"


def _stale_pages(app: Sphinx, env: BuildEnvironment, *_: object) -> set[str]:
    marker = _marker(app)
    clean = marker.exists() and marker.read_text(encoding="ascii") == _stamp()
    marker.unlink(missing_ok=True)
    return set() if clean else env.found_docs


def _mark_clean(app: Sphinx, error: Exception | None) -> None:
    if error is None and not app._warncount:
        _marker(app).write_text(_stamp(), encoding="ascii")


def setup(app: Sphinx) -> None:
    app.connect("env-get-outdated", _stale_pages)
    app.connect("build-finished", _mark_clean, priority=900)
