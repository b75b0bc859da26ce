"""The browser's picture of a frame, against Agg's."""

import numpy as np
import pytest

from tests.browser import drawings
from tests.browser.pixels import LIMIT, difference, photograph
from vaxlib.notebook import style
from vaxlib.notebook._figures.canvas import Canvas

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def page(browser):
    page = browser.new_page(viewport={"width": 1000, "height": 700}, offline=True)
    yield page
    page.close()


def both_ways(page, canvas, k, scheme="light"):
    frame, bitmap = canvas.frame_and_bitmap({"k": k})
    return photograph(page, canvas.svg(frame, "a drawing"), scheme), bitmap


@pytest.mark.parametrize("draw", drawings.VECTOR + drawings.RASTER)
def test_a_frame_looks_as_agg_draws_it_and_unlike_its_neighbour(page, draw):
    canvas = Canvas(draw, 3.6)
    (first, first_by_agg), (second, second_by_agg) = (
        both_ways(page, canvas, k) for k in (1, 2)
    )
    assert canvas.vector == (draw in drawings.VECTOR)
    assert difference(first, first_by_agg) < LIMIT
    assert difference(second, second_by_agg) < LIMIT
    assert difference(first, second_by_agg) > LIMIT


def test_the_comparison_notices_one_lost_letter(page):
    canvas = Canvas(lambda fig, k: fig.text(0.5, 0.5, "risks"[:k]), 2)
    (shorter, _), (_, longer) = both_ways(page, canvas, 4), both_ways(page, canvas, 5)
    assert difference(shorter, longer) > LIMIT


def colour(picture, x, y):
    place = int(x * picture.width), int((1 - y) * picture.height)
    return np.array(picture.getpixel(place))


def test_a_dark_theme_darkens_the_paper_and_lightens_the_ink(page):
    def swatches(fig, k):
        ax = fig.add_axes((0, 0, 1, 1), xlim=(0, 1), ylim=(0, 1))
        for y, ink in ((0.2, "k"), (0.5, style.BLUE), (0.8, style.RED)):
            ax.axhline(y, c=ink, lw=12, ls="-")

    dark, _ = both_ways(page, Canvas(swatches, 3.6), 1, "dark")
    black, blue, red = (colour(dark, 0.5, y) for y in (0.2, 0.5, 0.8))
    assert colour(dark, 0.5, 0.35).max() < 30
    assert black.min() > 200
    assert (blue.argmax(), red.argmax()) == (2, 0)
    assert min(blue.max(), red.max()) > 180


@pytest.mark.parametrize("paint", ["pcolormesh", "contourf"])
def test_a_map_and_its_key_keep_their_colours_in_a_dark_theme(page, paint):
    def mapped(fig, k):
        ax, key = fig.add_axes((0.1, 0.1, 0.5, 0.8)), fig.add_axes((0.7, 0.1, 0.1, 0.8))
        fig.colorbar(getattr(ax, paint)(*drawings.GRID, drawings.GRID[1]), key)

    canvas = Canvas(mapped, 3.6)
    (light, _), (dark, _) = (both_ways(page, canvas, 1, s) for s in ("light", "dark"))
    assert colour(dark, 0.95, 0.02).max() < 30
    for x in (0.3, 0.75):
        for y in (0.15, 0.55, 0.85):
            assert (colour(dark, x, y) == colour(light, x, y)).all()
