"""The book's Sphinx extension, one product to a folder. See docs/architecture.md."""

import atexit
import gc
from importlib import import_module

from sphinx.application import Sphinx
from sphinx.util.typing import ExtensionMetadata

#: Each may import only those before it.
PRODUCTS = ("run", "figures", "notebooks", "results", "site", "slides")


def setup(app: Sphinx) -> ExtensionMetadata:
    # Libraries and pages are millions of small objects, few of which are garbage.
    # At Python's own pace, looking through them adds seconds to every build.
    gc.set_threshold(1_000_000)
    atexit.register(gc.freeze)
    for product in PRODUCTS:
        import_module(f"{__name__}.{product}").setup(app)
    return {"parallel_read_safe": False}
