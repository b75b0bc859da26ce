"""The book's Sphinx glue. docs/architecture.md says how the parts fit."""

import atexit
import gc
from importlib import import_module

from sphinx.application import Sphinx
from sphinx.util.typing import ExtensionMetadata

_PARTS = (
    "formats",
    "edition",
    "freshness",
    "execution",
    "figures",
    "figure_links",
    "exercise_numbers",
    "folds",
    "old_anchors",
    "results",
    "theme",
    "examples",
    "search",
    "launch",
    "downloads",
    "packs",
    "pdf_link",
    "slides",
    "licences",
)


def setup(app: Sphinx) -> ExtensionMetadata:
    # Libraries and pages are millions of small objects, few of which are garbage.
    # At Python's own pace, looking through them adds seconds to every build.
    gc.set_threshold(1_000_000)
    atexit.register(gc.freeze)
    for part in _PARTS:
        import_module(f"{__name__}.{part}").setup(app)
    return {"parallel_read_safe": False}
