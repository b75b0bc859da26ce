"""The commands and links in the README and the docs lead somewhere."""

import re

import pytest

from tests.support import ROOT, succeed

GUIDES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
each_guide = pytest.mark.parametrize("guide", GUIDES, ids=lambda path: path.name)


@each_guide
def test_make_knows_every_target_that_a_guide_gives(guide):
    text = guide.read_text(encoding="utf-8")
    for target in set(re.findall(r"`make (?:\w+=\S+ )*([a-z-]+)", text)):
        succeed(["make", "--dry-run", target, "CH=primer"], ROOT)


@each_guide
def test_every_file_that_a_guide_links_to_exists(guide):
    prose = re.sub(r"(?s)(`+).+?\1", "", guide.read_text(encoding="utf-8"))
    targets = re.findall(r"\]\((?!https:)([^)#]+)", prose)
    assert [name for name in targets if not (guide.parent / name).exists()] == []
