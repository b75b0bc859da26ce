"""The book's Sphinx extension, one product to a folder. See docs/architecture.md."""

import atexit
import gc
from importlib import import_module

from sphinx.application import Sphinx
from sphinx.util.typing import ExtensionMetadata

#: Each product's modules that hook into Sphinx. It may import only those above it.
PRODUCTS = {
    "run": ["cache", "execution", "outputs", "preview"],
    "figures": ["pages", "links"],
    "notebooks": ["edition", "launch", "downloads", "packs"],
    "results": ["folds", "gather"],
    "site": [
        "formats",
        "theme",
        "fonts",
        "cards",
        "dropdowns",
        "signatures",
        "inline_scripts",
        "old_anchors",
        "search",
        "pdf_link",
        "licences",
    ],
    "slides": ["exercise_numbers", "plan", "write"],
}


def setup(app: Sphinx) -> ExtensionMetadata:
    # Libraries and pages are millions of small objects, few of which are garbage.
    # At Python's own pace, looking through them adds seconds to every build.
    gc.set_threshold(1_000_000)
    atexit.register(gc.freeze)
    for product, modules in PRODUCTS.items():
        for module in modules:
            import_module(f"{__name__}.{product}.{module}").setup(app)
    return {"parallel_read_safe": False}
