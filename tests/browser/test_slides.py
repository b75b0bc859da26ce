"""Every deck, as a projector shows it."""

import unicodedata
from io import BytesIO
from urllib.parse import urljoin

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from book._ext.slides.deck import read_deck
from tests.book.markup import parsed
from tests.support import ROOT

DECKS = {path.stem: read_deck(path) for path in sorted(ROOT.glob("book/slides/*.md"))}
VOTES = [
    pytest.param(name, slide, id=slide.vote.anchor)
    for name, slides in DECKS.items()
    for slide in slides
    if slide.vote
]
FIRST = "week-1-the-dilemma"
FAULTS = """async () => {
  const faults = [];
  for (const [index, slide] of Reveal.getSlides().entries()) {
    Reveal.slide(index);
    const note = fault => faults.push(`slide ${index + 1}: ${fault}`);
    const parts = [...slide.querySelectorAll(":not(svg *, mjx-container *, .notes *)")];
    const outside = ({ left, top, right, bottom }) =>
      left < 0 || top < 0 || right > 1920 || bottom > 1080;
    const body = slide.querySelector(".body") ?? slide;
    const spills = body.scrollHeight > body.clientHeight;
    const boxes = parts.map(part => part.getBoundingClientRect());
    if (spills || boxes.some(outside)) note("overflows");
    if (parseFloat(getComputedStyle(body).fontSize) < 32) note("small type");
    const words = slide.innerText.match(/[A-Za-z’]{2,}/g).length;
    if (words > 100) note("a wall of text");
    const unset = slide.querySelector(".math:not(:has(mjx-container)), mjx-merror");
    if (unset) note("a broken formula");
  }
  return faults;
}"""
READS = "([{ textContent }, value]) => textContent === value || +textContent === +value"
SHOWS_ITS_VALUES = """figure => {
  const place = (index, s) => index * s.stops.length + s.valueAsNumber;
  const frame = figure.data.frames[figure.sliders.reduce(place, 0)];
  return String([...figure.picture.children].map(part => part.index)) === String(frame);
}"""


@pytest.fixture
def project(visit, site):
    """Open a deck, with anything that follows its file's name in the address."""

    def open_deck(name, rest=""):
        address = (site / "slides" / f"{name}.html").as_uri() + rest
        page = visit(address, width=1920)
        page.set_viewport_size({"width": 1920, "height": 1080})
        page.wait_for_selector("html.ready")
        page.wait_for_function("Reveal.getScale() === 1")
        return page

    return open_deck


@pytest.mark.parametrize("name", DECKS)
def test_every_slide_fits_and_can_be_read(project, name):
    assert project(name).evaluate(FAULTS) == []


@pytest.mark.slow
@pytest.mark.parametrize(
    ("lines", "faults"),
    [(16, []), (120, ["overflows", "small type", "a wall of text"])],
)
def test_a_slide_shrinks_to_fit_and_one_that_cannot_is_found(project, lines, faults):
    page = project(FIRST)
    page.add_init_script(f"""document.addEventListener("readystatechange", () => {{
      document.querySelector(".body").innerHTML = "<p>" + "Line<br>".repeat({lines});
    }}, {{ once: true }})""")
    page.reload()
    page.wait_for_selector("html.ready")
    assert page.evaluate(FAULTS) == [f"slide 2: {fault}" for fault in faults]


@pytest.mark.slow
@pytest.mark.parametrize(("name", "slide"), VOTES)
def test_a_vote_opens_at_its_start_and_answers_last(project, site, name, slide):
    def expect_values(values):
        for control, value in values.items():
            shown = vote.locator(f".vax-control:has([name={control}]) b")
            page.wait_for_function(READS, arg=[shown.element_handle(), value])
        assert vote.locator("vax-figure").evaluate(SHOWS_ITS_VALUES)
        expect(vote.locator("svg").first).to_be_visible()
        expect(vote.locator(".answer")).to_be_hidden()

    plan = parsed(site / "book" / "teaching.html")
    link = plan.find(id=slide.vote.anchor).a["href"]
    assert urljoin("/book/", link) == f"/slides/{name}.html#{slide.vote.anchor}"
    page = project(name, f"#{slide.vote.anchor}")
    vote, start = page.locator("section.vote.present"), slide.figure.start
    assert vote.locator(".caption").count() == 0
    expect_values(start)
    for move in slide.figure.moves:
        page.keyboard.press("PageDown")
        expect_values(move)
    page.keyboard.press("PageDown")
    expect(vote.locator(".answer")).to_be_visible()
    for _ in range(len(slide.figure.moves) + 1):
        page.keyboard.press("PageUp")
    expect_values(start)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("touch", "key"),
    [("click", "PageDown"), ("click", "ArrowRight"), ("focus", "PageDown")],
)
def test_a_clicker_goes_on_after_a_slider_was_touched(project, touch, key):
    page = project(FIRST)
    place = page.evaluate("Reveal.getSlides().findIndex(s => s.matches('.live'))")
    page.evaluate("place => Reveal.slide(place, 0, 99)", place)
    slider = page.locator("section.present input").first.element_handle()
    getattr(slider, touch)()
    value = slider.input_value()
    page.keyboard.press(key)
    assert page.evaluate("Reveal.getIndices().h") == place + 1
    assert slider.input_value() == value


@pytest.mark.slow
def test_the_keyboard_reaches_only_the_slide_in_view(project):
    page = project(FIRST, "#vote-the-two-costs")
    reached = set()
    for _ in range(12):
        page.keyboard.press("Tab")
        reached.add(page.evaluate("document.activeElement.closest('section')?.id"))
    assert reached - {None} == {"vote-the-two-costs"}


@pytest.mark.slow
def test_g_and_a_number_jump_to_that_slide(project):
    page = project(FIRST)
    page.keyboard.press("g")
    page.keyboard.type("12")
    page.keyboard.press("Enter")
    page.wait_for_function("Reveal.getIndices().h === 11")


@pytest.mark.slow
def test_the_speaker_sees_the_notes_and_follows_the_deck(project):
    page = project(FIRST)
    with page.expect_popup() as opened:
        page.keyboard.press("s")
    speaker = opened.value
    notes = speaker.locator(".speaker-controls-notes .value")
    expect(notes).to_have_text(DECKS[FIRST][0].notes)
    (number,) = [n for n, slide in enumerate(DECKS[FIRST]) if slide.vote]
    page.evaluate("number => Reveal.slide(number)", number)
    expect(notes).to_have_text(DECKS[FIRST][number].notes)
    copy = speaker.frame_locator("#current-slide iframe")
    expect(copy.locator("section.present h2")).to_have_text(DECKS[FIRST][number].title)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("rest", "paper"),
    [
        ("", {"prefer_css_page_size": True}),
        ("#/5", {"format": "A4", "landscape": True}),
        ("?print-pdf", {"format": "Letter"}),
    ],
)
def test_a_deck_prints_a_slide_to_a_sheet(project, rest, paper):
    def squeezed(text):
        return "".join(unicodedata.normalize("NFKC", text).split())

    sheets = PdfReader(BytesIO(project(FIRST, rest).pdf(**paper))).pages
    for sheet, slide in zip(sheets, DECKS[FIRST], strict=True):
        text = squeezed(sheet.extract_text())
        assert squeezed(slide.title) in text
        assert not slide.notes or squeezed(slide.notes)[:20] not in text
        if slide.vote:
            assert squeezed(slide.vote.answer) in text
        elif slide.figure and not slide.text:
            assert "Figure" in text
