"""Figures saved as files. The browser tests move a saved page's sliders."""

import re
import sys
from xml.etree import ElementTree

import pytest
from bs4 import BeautifulSoup
from PIL import Image

from tests.support import succeed
from vaxlib.notebook import Choice, Slider, save, style

SLOPE = Slider("slope", 0, 2, 1, stops=3)
TEXT = '"></title></script><script>alert($x)</script> & β'


def line(fig, slope, offset=0):
    ax = fig.subplots()
    ax.plot([offset, offset + 1 / (slope + 1)], label="a line")
    ax.set(title=f"slope {slope}", ylim=(0, 3))


def words(path):
    return [node.text for node in ElementTree.parse(path).iterfind(".//{*}text")]


def test_an_svg_has_the_style_the_legend_and_real_text(tmp_path):
    save(tmp_path / "a.svg", line, TEXT, alt="A line.", slope=SLOPE)
    assert {"slope 1", "a line"} <= set(words(tmp_path / "a.svg"))
    assert style.BLUE.lower() in (tmp_path / "a.svg").read_text(encoding="utf-8")
    assert ElementTree.parse(tmp_path / "a.svg").find("{*}title").text == TEXT


def test_a_plain_value_takes_the_place_of_a_control(tmp_path):
    save(str(tmp_path / "a.SVG"), line, "A caption.", alt="A line.", slope=0.25)
    assert "slope 0.25" in words(tmp_path / "a.SVG")
    save(tmp_path / "a.html", line, "A caption.", alt="A line.", slope=SLOPE, offset=1)
    page = BeautifulSoup((tmp_path / "a.html").read_bytes(), "html.parser")
    assert [slider["name"] for slider in page("input")] == ["slope"]


def test_a_png_is_fit_for_print_and_carries_its_description(tmp_path):
    save(tmp_path / "a.png", line, "A caption.", alt=TEXT, height=2, slope=SLOPE)
    with Image.open(tmp_path / "a.png") as picture:
        assert (picture.size, picture.text["Description"]) == ((1680, 600), TEXT)


def test_a_pdf_embeds_a_font_that_journals_accept(tmp_path):
    save(tmp_path / "a.pdf", line, TEXT, alt="A line.", slope=SLOPE)
    fonts = re.findall(rb"/Subtype /(\w*Type\d)", (tmp_path / "a.pdf").read_bytes())
    assert set(fonts) == {b"Type0", b"CIDFontType2"}


def test_in_a_page_text_stays_text(tmp_path):
    control = Choice(TEXT, {TEXT: 1, "other": 2}, 1)
    save(tmp_path / "a.html", line, TEXT, alt=TEXT, slope=control)
    page = BeautifulSoup((tmp_path / "a.html").read_bytes(), "html.parser")
    assert page.title.text == page.figcaption.text == page.svg["aria-label"] == TEXT
    assert [script for script in page("script") if "alert" in script.text] == []


@pytest.mark.parametrize(
    ("name", "controls", "error", "message"),
    [
        ("a.jpg", {"slope": 1}, ValueError, "must end in .html"),
        ("absent/a.png", {"slope": 1}, FileNotFoundError, "no folder"),
        ("a.png", {"slop": 1}, TypeError, "does not fit"),
        ("a.png", {"slope": -1}, ZeroDivisionError, "in line"),
        (
            "a.html",
            {"slope": Slider("a", 0, 1, 0, stops=257)},
            ValueError,
            "257 frames",
        ),
    ],
)
def test_a_failure_names_its_cause_and_loses_nothing(
    tmp_path, name, controls, error, message
):
    (tmp_path / "a.png").write_bytes(b"earlier")
    with pytest.raises(error, match=message):
        save(tmp_path / name, line, "A caption.", alt="A line.", **controls)
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"earlier"]


@pytest.mark.parametrize("has_package", [True, False])
def test_a_figure_has_the_books_typeface_or_falls_back_quietly(tmp_path, has_package):
    hide = (
        "" if has_package else "import sys; sys.modules['fontpkg_fira_sans'] = None\n"
    )
    code = (
        "from vaxlib.notebook import save\n"
        "save('a.svg', lambda fig: fig.text(0, 0, 'β cᵢ $x^2$'), 'A.', alt='A.')"
    )
    assert succeed([sys.executable, "-c", hide + code], tmp_path) == ""
    assert ("Fira Sans" in (tmp_path / "a.svg").read_text("utf-8")) == has_package
