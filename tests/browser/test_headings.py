"""Headings and the sidebar say where the reader is."""

import pytest

from tests.support import PAGES

pytestmark = pytest.mark.slow

STYLE = """heading => {
  const style = getComputedStyle(heading);
  return [parseFloat(style.fontSize), parseFloat(style.fontWeight)];
}"""


@pytest.mark.parametrize("width", [375, 1280])
def test_a_heading_outweighs_those_under_it(read, width):
    page = read("teaching", width=width)
    levels = [page.locator(f"article {tag}").first for tag in ("h1", "h2", "h3", "p")]
    sizes, weights = zip(*(level.evaluate(STYLE) for level in levels), strict=True)
    assert list(sizes) == sorted(set(sizes), reverse=True)
    assert list(weights) == sorted(weights, reverse=True)


def test_each_title_in_the_sidebar_takes_one_line(read):
    links = read("references").locator(".bd-docs-nav a").all()
    heights = {round(link.bounding_box()["height"]) for link in links}
    assert (len(links), len(heights)) == (len(PAGES), 1)
