"""Headings and the sidebar say where the reader is."""

import re

import pytest
from pybtex.database import parse_file

from tests.support import ROOT, source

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


def test_the_sidebar_gives_each_chapter_its_title_and_its_paper(read):
    papers = parse_file(ROOT / "book" / "references.bib").entries
    covered = re.findall(r"\((\w+)\.md\) \| \{cite:t\}`(\w+)`", source("references"))
    assert covered
    sidebar = read("references").locator(".bd-docs-nav")
    for chapter, key in covered:
        entry = sidebar.locator(f"a[href='{chapter}.html']").inner_text()
        title = re.search(r"^# (.*)", source(chapter), re.MULTILINE)[1]
        assert f"{title} ({papers[key].persons['author'][0].last_names[0]}" in entry
        assert papers[key].fields["year"] in entry
