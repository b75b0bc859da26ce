import base64
import io

import matplotlib.style
import numpy as np
import pytest
from bs4 import BeautifulSoup
from ipywidgets.widgets.widget import _instances as widgets
from PIL import Image

from vaxlib.notebook import Choice, Slider, explore
from vaxlib.notebook._explore import PRERENDER

SLOPE = Slider("slope", 0, 2, 1, stops=3)


def line(fig, slope, offset=0):
    ax = fig.subplots()
    ax.plot([offset, offset + 1 / (slope + 1)], label="a line")
    ax.set_ylim(0, 3)


def picture(uri):
    return np.asarray(Image.open(io.BytesIO(base64.b64decode(uri.split(",")[-1]))))


@pytest.fixture
def static(monkeypatch, outputs):
    def declare(draw, caption="A caption.", alt="A line.", **controls):
        monkeypatch.setenv(PRERENDER, "1")
        explore(draw, caption, alt=alt, height=2, **controls)
        return BeautifulSoup(outputs[-1]["text/html"], "html.parser")

    return declare


@pytest.fixture
def live(monkeypatch, outputs):
    def declare(draw, caption="A caption.", alt="A line.", **controls):
        monkeypatch.delenv(PRERENDER, raising=False)
        explore(draw, caption, alt=alt, height=2, **controls)
        view = outputs[-1]["application/vnd.jupyter.widget-view+json"]
        return widgets[view["model_id"]].children

    return declare


def test_the_page_has_a_frame_for_each_pair_of_stops(static, outputs):
    calls = []

    def recorded(fig, slope, offset):
        calls.append((slope, offset))
        line(fig, slope, offset)

    page = static(recorded, slope=SLOPE, offset=Choice("offset", [0, 2], 2))
    frames = page.find("vax-figure")["data-frames"].split()
    assert calls == [(1, 2), (0, 0), (0, 2), (1, 0), (2, 0), (2, 2)]
    assert len(set(frames)) == 6
    assert [slider["value"] for slider in page("input")] == ["1", "1"]
    assert page.img["src"] == frames[3]
    np.testing.assert_array_equal(picture(frames[3]), picture(outputs[0]["image/png"]))


@pytest.mark.parametrize(
    "control", [SLOPE, Slider("slope", 0.5, 2, 1, log=True), Choice("slope", [1, 2], 1)]
)
def test_a_widget_redraws_and_returns_to_the_same_picture(live, control):
    slider, view, _ = live(line, slope=control)
    first = view.value
    slider.value = 2
    assert view.value.startswith("<img")
    assert view.value != first
    slider.value = 1
    assert view.value == first


def test_a_widget_whose_drawing_fails_says_so(live):
    slider, view, _ = live(line, slope=Slider("slope", -1, 1, 0))
    slider.value = -1
    assert "ZeroDivisionError" in view.value


def test_text_stays_text(static, live):
    text = '"><script>alert(1)</script>'
    controls = {"slope": Choice(text, {text: 1, "other": 2}, 1)}
    page = static(line, text, text, redraws=text, **controls)
    assert not page("script")
    assert page.figcaption.text == page.img["alt"] == page.span.text == text
    slider, *others = live(line, text, text, **controls)
    assert not slider.description_allow_html
    assert not any("<script" in widget.value for widget in others)


def test_axes_stay_readable_under_a_dark_style(static):
    with matplotlib.style.context("dark_background"):
        dark = static(line, slope=SLOPE).img["src"]
    assert dark == static(line, slope=SLOPE).img["src"]
    assert (picture(dark)[0, 0] == 255).all()


@pytest.mark.parametrize(
    ("slider", "stops"),
    [
        (Slider("a", 0, 1, 0.6, stops=5), ["0", "0.25", "0.6", "0.75", "1"]),
        (Slider("a", 0, 1, 0.01, stops=3), ["0", "0.01", "1"]),
        (Slider("a", 1, 10, 10, stops=3, log=True), ["1", "3.16", "10"]),
    ],
)
def test_the_default_and_both_ends_are_stops(slider, stops):
    assert list(slider._positions()) == stops


def declare(**options):
    explore(line, "A caption.", **{"alt": "A line."} | options)


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda: Slider("a", 0, 1, 2), "default must be between 0 and 1, not 2"),
        (lambda: Slider("a", 1, 1, 1), "low must be below high"),
        (lambda: Slider("a", 0, np.nan, 0), "high"),
        (lambda: Slider("a", "0", 1, 0), "low"),
        (lambda: Slider("a", 0, 1, 1, log=True), "low must be positive"),
        (lambda: Slider("a", 0, 1, 0, stops=10**9), "stops"),
        (lambda: Slider("a", 1, 1 + 1e-9, 1), "stops"),
        (lambda: Slider(None, 0, 1, 0), "label"),
        (lambda: Choice("a", [1, 2], 3), "default must be one of"),
        (lambda: Choice("a", [1], 1), "options"),
        (lambda: Choice("a", [1, 1], 1), "options"),
        (lambda: Choice("a", "ab", "a"), "options"),
        (lambda: Choice("a", range(10**12), 1), "options"),
        (lambda: declare(), "one or two controls, not 0"),
        (lambda: declare(slope=SLOPE, offset=SLOPE, third=SLOPE), "not 3"),
        (lambda: declare(slope=SLOPE, ofset=SLOPE), "unexpected.*ofset"),
        (lambda: declare(offset=SLOPE), "missing.*slope"),
        (lambda: declare(slope=(0, 1)), "slope must be a Slider or a Choice"),
        (
            lambda: declare(slope=SLOPE, offset=Slider("b", 0, 1, 0, stops=22)),
            "66 frames",
        ),
        (lambda: declare(slope=SLOPE, alt=" "), "alt"),
        (lambda: declare(slope=SLOPE, height=100), "height"),
        (lambda: declare(slope=SLOPE, redraws=[3]), "redraws"),
        (lambda: declare(slope=SLOPE, redraws=None), "redraws"),
        (lambda: explore(None, "A caption.", alt="A line.", slope=SLOPE), "draw"),
    ],
)
def test_a_bad_declaration_names_its_fault(mistake, message):
    with pytest.raises((TypeError, ValueError), match=message):
        mistake()
