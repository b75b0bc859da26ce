"""The figures of the built book, as a reader meets them."""

import base64
from io import BytesIO

import nbformat
import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.browser.pixels import LIMIT, difference, photograph
from tests.support import NOTEBOOKS, calls

PICTURE = "vax-figure > svg"
SHOWN = """async figure => {
  figure = figure.querySelector("vax-figure");
  await figure.update();
  return figure.picture.innerHTML;
}"""


@pytest.mark.chapter
@pytest.mark.parametrize("name", NOTEBOOKS)
def test_each_figure_is_numbered_and_each_control_changes_its_picture(read, name):
    page = read(name)
    figures = page.locator("figure.vax-figure").all()
    assert len(figures) == calls(name, "explore", "still")
    chapter = "".join(page.locator("h1 .section-number").all_inner_texts()).strip()
    for count, figure in enumerate(figures, start=1):
        numbers = figure.locator("figcaption b").all_inner_texts()
        assert numbers == ([f"Figure {chapter}{count}."] if chapter else [])
        opening = figure.locator(PICTURE).inner_html()
        for control in figure.locator(".vax-control").all():
            slider, buttons = control.locator("input"), control.locator("button").all()
            default, seen = slider.input_value(), set()
            for key, end in (("Home", 0), ("End", -1)):
                buttons[end].click() if buttons else slider.press(key)
                seen.add(figure.evaluate(SHOWN))
                shown = control.locator("[aria-pressed=true]" if buttons else "b")
                assert shown.inner_text() == slider.get_attribute("aria-valuetext")
            assert len(seen) == 2
            buttons[int(default)].click() if buttons else slider.fill(default)
            assert figure.evaluate(SHOWN) == opening


@pytest.mark.slow
@pytest.mark.chapter
@pytest.mark.parametrize("name", NOTEBOOKS)
def test_each_figure_looks_as_agg_draws_it(read, visit, site, name):
    page = read(name)
    notebook = nbformat.read(site / "downloads" / f"{name}.ipynb", 4)
    bitmaps = [
        Image.open(BytesIO(base64.b64decode(output.data["image/png"])))
        for cell in notebook.cells
        for output in cell.get("outputs", [])
        if "image/png" in output.get("data", {})
    ]
    pictures = page.locator(PICTURE).evaluate_all("all => all.map(s => s.outerHTML)")
    blank = visit("about:blank")
    differences = [
        difference(photograph(blank, picture), bitmap)
        for picture, bitmap in zip(pictures, bitmaps, strict=True)
    ]
    assert max(differences) < LIMIT, differences


@pytest.mark.slow
def test_without_javascript_and_in_print_a_figure_is_a_picture(visit, read, site):
    plain = visit((site / "book" / "primer.html").as_uri(), java_script_enabled=False)
    printed = read("primer")
    printed.emulate_media(media="print")
    for page in (plain, printed):
        figure = page.locator("#dilemma")
        expect(figure.locator(PICTURE)).to_be_visible()
        expect(figure.locator("input:visible, button:visible")).to_have_count(0)
        expect(figure.locator("label b")).to_have_text("4")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("theme", "media", "dark"),
    [("light", "screen", False), ("dark", "screen", True), ("dark", "print", False)],
)
def test_a_figure_follows_the_theme_on_a_screen(read, theme, media, dark):
    page = read("primer", color_scheme=theme)
    page.emulate_media(media=media)
    shot = Image.open(BytesIO(page.locator(f"#dilemma {PICTURE}").screenshot()))
    margin = shot.convert("L").crop((5, 10, shot.width // 10, shot.height - 10))
    low, high = margin.getextrema()
    assert (margin.getpixel((0, 0)) < 128) == dark
    assert high - low > 150  # The label and ticks of y stand out.


@pytest.mark.slow
def test_a_wedge_stays_under_the_default(read):
    track = read("primer").locator("#dilemma .vax-track")
    slider = track.locator("input")
    default = slider.input_value()
    slider.press("Home")
    left = track.evaluate("t => parseFloat(getComputedStyle(t, '::after').left)")
    slider.click(position={"x": left + 4, "y": 16})
    expect(slider).to_have_value(default)


@pytest.mark.slow
@pytest.mark.parametrize("touch", [False, True])
def test_a_figure_fills_the_screen_with_its_sliders(read, touch):
    page = read("primer", width=375 if touch else 1280, has_touch=touch)
    figure = page.locator("#dilemma")
    button = figure.get_by_role("button", name="Full screen")
    button.tap() if touch else button.press("Enter")
    expect(figure.locator("input")).to_be_focused()
    expect(figure.locator(PICTURE)).to_be_in_viewport(ratio=1)
    box = figure.locator("vax-figure").bounding_box()
    assert [box["width"], box["height"]] == page.evaluate("[innerWidth, innerHeight]")

    slider = figure.locator("input")
    slider.tap(position={"x": 2, "y": 16}) if touch else page.keyboard.press("Home")
    expect(slider).to_have_value("0")
    close = figure.get_by_role("button", name="Close")
    close.tap() if touch else page.keyboard.press("Escape")
    expect(button).to_be_focused()
    expect(page.locator(":fullscreen")).to_have_count(0)
    assert figure.locator("vax-figure").bounding_box()["height"] < box["height"]


@pytest.mark.slow
def test_a_figure_that_is_closed_before_the_screen_fills_does_not_stay_full(read):
    page = read("primer")
    button = page.locator("#dilemma").get_by_role("button", name="Full screen")
    button.evaluate("""button => new Promise(filled => {
      addEventListener("fullscreenchange", () => filled());
      button.click();
      button.click();
    })""")
    expect(page.locator(":fullscreen")).to_have_count(0)


@pytest.mark.slow
def test_leaving_the_full_screen_returns_to_the_same_place(read):
    page = read("primer", reduced_motion="reduce")
    button = page.locator("#dilemma").get_by_role("button", name="Full screen")
    button.evaluate(
        "b => { b.focus(); scrollBy(0, b.getBoundingClientRect().top - 99) }"
    )
    before = button.bounding_box()
    page.keyboard.press("Enter")
    expect(page.locator(":fullscreen")).to_have_count(1)
    page.keyboard.press("Escape")
    expect(page.locator(":fullscreen")).to_have_count(0)
    page.wait_for_timeout(500)
    assert button.bounding_box() == pytest.approx(before, abs=1)


@pytest.mark.slow
def test_the_present_frame_is_saved_in_light_colours(read):
    page = read("primer", color_scheme="dark")
    figure, pictures = page.locator("#dilemma"), []
    for key in ("Home", "End"):
        figure.locator("input").press(key)
        figure.evaluate(SHOWN)
        with page.expect_download() as saving:
            figure.get_by_role("button", name="Save picture").click()
        assert saving.value.suggested_filename == "dilemma.png"
        pictures.append(Image.open(BytesIO(saving.value.path().read_bytes())))
    assert pictures[0].getpixel((1, 1)) == (255, 255, 255, 255)
    assert difference(*pictures) > LIMIT


@pytest.mark.slow
def test_a_figure_says_so_while_its_frames_load(visit, site):
    page, held = visit("about:blank"), []
    page.route("**/_frames/**/dilemma-*", lambda route: held.append(route))
    page.goto((site / "book" / "primer.html").as_uri())
    page.locator("#dilemma input").press("Home")
    status = page.locator("#dilemma [role=status]")
    expect(status).to_have_text("Loading…")
    held[0].continue_()
    expect(status).to_be_empty()
