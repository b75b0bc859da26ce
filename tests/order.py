"""The order of the tests, which lets them share slow things and keeps each core busy.

The first worker begins at the start, and builds the site. Others begin in the middle,
so the slow tests that need no site come last, where those workers meet them early.
"""

from tests.support import PAGES

_SITE, _BROWSER, _QUICK, _SLOW = range(4)


def turn(item):
    folder, fixtures = item.path.parent.name, set(item.fixturenames)
    if folder == "browser":
        # The tests of a page come together, from whichever module, to share it.
        if {"name", "page"} <= fixtures:
            return _BROWSER, PAGES.index(item.callspec.params["name"])
        return _BROWSER, len(PAGES)
    if "site" in fixtures:
        return _SITE, 0
    return _SLOW if folder in ("book", "project") else _QUICK, 0
