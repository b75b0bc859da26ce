"""The order of the tests, which lets them share slow things and keeps each core busy.

The first worker begins at the start, and builds the site. Others begin in the middle,
so the slow tests that need no site come last, where those workers meet them early.
"""

from tests.support import PAGES

_FOLDERS = ["browser", "vaxlib", "models", "notebook", "project", "book"]


def turn(item):
    folder = item.path.parent.name
    if folder == "book" and "site" in item.fixturenames:
        return -1, 0
    # The tests of a page come together, from whichever module, to share its loading.
    shares = folder == "browser" and {"name", "page"} <= set(item.fixturenames)
    page = PAGES.index(item.callspec.params["name"]) if shares else len(PAGES)
    return _FOLDERS.index(folder if folder in _FOLDERS else "vaxlib"), page
