"""Every section, figure and exercise keeps the address that it was released with."""

from pathlib import Path

from tests.book.markup import anchors

RELEASED = Path(__file__).with_name("released_anchors.txt").read_text("utf-8").split()


def test_every_released_anchor_is_on_its_page(site):
    addresses = [address.split("#") for address in RELEASED]
    assert len(addresses) > 100
    for page, name in addresses:
        assert name in anchors(site / "book" / f"{page}.html"), page
