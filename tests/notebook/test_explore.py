import base64
import gc
import json
import weakref
from decimal import Decimal
from fractions import Fraction
from types import SimpleNamespace

import ipywidgets
import matplotlib.pyplot as plt
import matplotlib.style
import numpy as np
import pytest
from bs4 import BeautifulSoup
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox

from vaxlib.notebook import Choice, Slider, explore, still
from vaxlib.notebook._figures.canvas import Canvas
from vaxlib.notebook._outputs import PRERENDER, read_output

FIGURES = "vaxlib.notebook._figures"
SLOPE = Slider("slope", 0, 2, 1, stops=3)


def line(fig, slope=1, offset=0):
    ax = fig.subplots()
    ax.plot([offset, offset + 1 / (slope + 1)], label="a line")
    ax.set_ylim(0, 3)


def noting(drawn):
    return lambda fig, a: (drawn.append(a), fig.text(0, 0, "A"))


def parsed(markup):
    return BeautifulSoup(markup, "html.parser")


def frames_of(page):
    data = page.frames
    return ["".join(data["parts"][i] for i in frame) for frame in data["frames"]]


@pytest.fixture
def static(monkeypatch, outputs):
    """Declare a figure as a build does, and return its markup with its frames."""

    def declare(draw, caption="A caption.", alt="A line.", **controls):
        monkeypatch.setenv(PRERENDER, "1")
        (explore if controls else still)(draw, caption, alt=alt, height=2, **controls)
        figure = read_output(outputs[-1])
        page = parsed(figure.html())
        page.frames = figure.frames
        return page

    return declare


@pytest.fixture
def live(monkeypatch, outputs):
    """Declare a figure as if in a named cell, and return its sliders.

    Its picture is the last output.
    """
    shell, made = SimpleNamespace(), []

    def record(formats, raw):
        outputs.append(formats)

    handle = SimpleNamespace(display=record, update=record)
    monkeypatch.setattr(f"{FIGURES}.live.DisplayHandle", lambda: handle)
    for module in ("live", "cell_widgets"):
        monkeypatch.setattr(f"{FIGURES}.{module}.get_ipython", lambda: shell)

    def declare(draw, caption="A caption.", alt="A line.", cell="a", **controls):
        monkeypatch.delenv(PRERENDER, raising=False)
        shell.parent_header = {
            "header": {"msg_id": object()},
            "metadata": {"cellId": cell},
        }
        (explore if controls else still)(draw, caption, alt=alt, height=2, **controls)
        sliders = [w for w in made if hasattr(w, "options")]
        made.clear()
        return sliders

    ipywidgets.Widget.on_widget_constructed(made.append)
    yield declare
    ipywidgets.Widget.on_widget_constructed(None)


def test_the_page_has_a_frame_for_each_pair_of_stops(static):
    calls = []

    def recorded(fig, slope, offset):
        calls.append((slope, offset))
        line(fig, slope, offset)

    page = static(recorded, slope=SLOPE, offset=Choice("offset", [0, 2], 2))
    frames = frames_of(page)
    assert calls == [(1, 2), (0, 0), (0, 2), (1, 0), (2, 0), (2, 2)]
    assert len(set(frames)) == 6
    assert [slider["value"] for slider in page("input")] == ["1", "1"]
    assert page.svg.decode_contents() == parsed(frames[3]).decode()


def test_each_frame_starts_from_new_axes(static):
    seen = []
    static(lambda fig, slope: seen.append((fig.axes, fig.subplots())), slope=SLOPE)
    assert [before for before, _ in seen] == [[], [], []]
    assert len({id(ax) for _, ax in seen}) == 3


def test_one_frame_that_needs_a_bitmap_makes_them_all_bitmaps(static):
    def sketched_at_the_end(fig, slope):
        (curve,) = fig.subplots().plot([0, slope])
        curve.set_sketch_params(3 if slope == 2 else None)

    frames = frames_of(static(sketched_at_the_end, slope=SLOPE))
    assert [frame.split()[0] for frame in frames] == ["<image"] * 3


def test_a_still_figure_has_a_picture_and_no_control(static, live, outputs):
    page = static(line)
    assert page.svg["aria-label"] == "A line."
    assert not page("input") + page("script")
    outputs.clear()
    live(line)
    (output,) = outputs
    assert parsed(output["text/html"]).p.text == "A caption."
    assert base64.b64decode(output["image/png"]).startswith(b"\x89PNG")


@pytest.mark.parametrize(
    "control", [SLOPE, Slider("slope", 0.5, 2, 1, log=True), Choice("slope", [1, 2], 1)]
)
def test_a_widget_redraws_and_returns_to_the_same_picture(live, outputs, control):
    (slider,) = live(line, slope=control)
    first = outputs[-1]["text/html"]
    slider.value = "2"
    moved = parsed(outputs[-1]["text/html"])
    assert moved.img["src"] != parsed(first).img["src"]
    assert moved.p.text == "slope = 2. A caption."
    slider.value = "1"
    assert outputs[-1]["text/html"] == first


def test_a_widget_whose_drawing_fails_says_so(live, outputs):
    (slider,) = live(line, slope=Slider("slope", -1, 1, 0))
    slider.value = "-1"
    report = parsed(outputs[-1]["text/html"]).pre.text
    for part in ("ZeroDivisionError", "1 / (slope + 1)", "slope = -1"):
        assert part in report


def test_running_a_cell_again_frees_its_widgets_and_no_others(live):
    def drawn_once(fig, slope):
        line(fig, slope)

    (old,), (other,) = live(drawn_once, slope=SLOPE), live(line, cell="b", slope=SLOPE)
    remains = weakref.ref(old), weakref.ref(old.layout), weakref.ref(drawn_once)
    del old, drawn_once
    (new,) = live(line, slope=SLOPE)
    gc.collect()
    assert [thing() for thing in remains] == [None] * 3
    assert other.comm is not None
    assert new.comm is not None


def test_no_line_of_a_caption_ends_inside_a_relation(static, live, outputs):
    caption, control = "With e = 0.9 and c < 1.", Choice("k", [1, 2], 1)
    words = ["With", "e~=~0.9", "and", "c~<~1."]
    on_page = static(line, caption, "A blank", slope=control).figcaption
    assert on_page.text.replace("\N{NBSP}", "~").split() == words
    live(line, caption, "A blank", slope=control)
    in_notebook = parsed(outputs[-1]["text/html"]).p
    assert in_notebook.text.replace("\N{NBSP}", "~").split()[-4:] == words
    assert outputs[-1]["text/plain"] == f"k = 1. {caption}"


def test_text_stays_text(static, live, outputs):
    text = '"></script><script>alert(1)</script>'
    controls = {"slope": Choice(text, {text: 1, "other": 2}, 1)}

    def titled(fig, slope):
        fig.suptitle(text)

    page = static(titled, text, text, redraws=text, **controls)
    assert not page("script")
    assert page.figcaption.text == page.svg["aria-label"] == page.span.text == text
    assert page.button.text == text
    (slider,) = live(titled, text, text, **controls)
    assert not getattr(slider, "description_allow_html", False)
    picture = parsed(outputs[-1]["text/html"])
    assert not picture("script")
    assert picture.img["alt"] == text


def test_a_users_dark_style_does_not_reach_the_figure(static):
    with matplotlib.style.context("dark_background"):
        dark = static(line, slope=SLOPE)
    assert dark == static(line, slope=SLOPE)


@pytest.mark.parametrize(
    ("slider", "stops"),
    [
        (Slider("a", 0, 1, 0.6, stops=5), "0 0.25 0.6 0.75 1"),
        (Slider("a", 0, 1, 0.01, stops=3), "0 0.01 1"),
        (Slider("a", Fraction(1, 2), Decimal("1.5"), 1, stops=3), "0.5 1 1.5"),
        (Slider("a", 0, 1, 1, stops=4), "0 0.3 0.7 1"),
        (Slider("a", -0.3, 0.3, 0.1, stops=7), "-0.3 -0.2 -0.1 0 0.1 0.2 0.3"),
        (Slider("a", 1, 100, 10, stops=5, log=True), "1 3.2 10 32 100"),
    ],
)
def test_stops_are_round_and_include_the_default_and_ends(static, live, slider, stops):
    drawn = []
    page = static(noting(drawn), a=slider)
    assert json.loads(page.input["data-stops"]) == stops.split()
    assert sorted(drawn) == [float(stop) for stop in stops.split()]
    (widget,) = live(noting([]), a=slider)
    assert set(stops.split()) < set(widget.options)
    assert np.all(np.diff(list(map(float, widget.options))) > 0)


def restyle_tick(**style):
    return lambda ax: ax.xaxis.get_major_ticks()[2].tick1line.set(**style)


@pytest.mark.parametrize(
    "change",
    [
        lambda k: lambda ax: ax.set_xlabel("x", labelpad=Fraction(9 * k)),
        lambda k: lambda ax: ax.plot([0, 1], marker=Path([(0, 0), (1, k)]), label="a"),
        lambda k: restyle_tick(marker=Path([(0, 0), (1, k)])),
        lambda k: restyle_tick(transform=Affine2D().translate(99 * k, 99)),
        lambda k: restyle_tick(clip_on=True, clip_box=Bbox([(0, 0), (999, 99 * k)])),
    ],
)
def test_an_axis_or_a_legend_is_never_left_over_from_another_frame(static, change):
    def drawing(fig, k):
        change(k)(fig.add_axes((0.2, 0.4, 0.7, 0.5)))

    after_another = frames_of(static(drawing, k=Choice("k", [1, 2], 1)))
    drawn_first = frames_of(static(drawing, k=Choice("k", [1, 2], 2)))
    assert after_another == drawn_first
    assert after_another[0] != after_another[1]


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
        (lambda: declare(), "use still"),
        (lambda: declare(slope=SLOPE, ofset=SLOPE), "unexpected.*ofset"),
        (lambda: still(lambda fig, slope: 0, "A", alt="B"), "missing.*slope"),
        (lambda: declare(slope=(0, 1)), "slope must be a Slider or a Choice"),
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


@pytest.mark.parametrize("running", [True, False])
def test_a_failed_frame_leaves_the_garbage_collector_as_it_was(running):
    (gc.enable if running else gc.disable)()
    try:
        with pytest.raises(ZeroDivisionError):
            Canvas(lambda fig: 1 / 0, 2).frame({})
        assert gc.isenabled() == running
    finally:
        gc.enable()


def test_only_a_web_page_limits_the_frames(static, live):
    many = Slider("a", 0, 1, 0, stops=300)
    sliders = live(lambda fig, **values: line(fig), a=many, b=SLOPE, c=SLOPE)
    assert len(sliders) == 3
    with pytest.raises(ValueError, match="258 frames"):
        static(line, slope=SLOPE, offset=Slider("b", 0, 1, 0, stops=86))


@pytest.mark.parametrize(
    ("slider", "kind"),
    [
        (Slider("a", 1, 10, 5, stops=10), int),
        (Slider("a", 0, np.int64(1000), 300), int),
        (Slider("a", 1, 100, 10, stops=3, log=True), int),
        (Slider("a", 1, 10.0, 5, stops=10), float),
    ],
)
def test_a_slider_of_whole_numbers_gives_integers(static, live, slider, kind):
    drawn = []
    static(noting(drawn), a=slider)
    (widget,) = live(noting(drawn), a=slider)
    widget.index = 1
    assert {type(value) for value in drawn if kind is int or value % 1} == {kind}


def test_a_choice_finds_its_default_despite_rounding(live):
    (widget,) = live(line, slope=Choice("slope", np.linspace(0, 1, 11), 0.3))
    assert widget.value == "0.3"


def test_an_error_at_one_stop_names_the_line_and_the_stop(static):
    with pytest.raises(ZeroDivisionError) as caught:
        static(line, slope=Slider("slope", -1, 1, 0))
    in_line, at_stop = caught.value.__notes__
    assert f"line {line.__code__.co_firstlineno + 2}, in line: ax.plot" in in_line
    assert at_stop.endswith("slope = -1")


@pytest.fixture(params=[0, 1], ids=["no figure open", "a figure open"])
def open_figures(request):
    plt.switch_backend("agg")
    yield [plt.figure().number for _ in range(request.param)]
    plt.close("all")


@pytest.mark.parametrize("stray", [lambda: plt.plot([0, 1]), plt.subplots])
def test_pyplot_is_refused_with_what_to_write(static, open_figures, stray):
    with pytest.raises(ValueError, match=r"pyplot.*ax = fig\.subplots\(\)"):
        static(lambda fig: stray())
    assert plt.get_fignums() == open_figures


def test_a_label_that_is_lost_to_pyplot_brings_a_warning(static, open_figures):
    with pytest.warns(UserWarning, match="in part with pyplot"):
        static(lambda fig: (line(fig), plt.xlabel("x")))
    with pytest.warns(UserWarning, match="draws nothing"):
        static(lambda fig: None)
    assert static(lambda fig: (line(fig), plt.get_cmap("cividis"))).svg


def test_a_resized_figure_keeps_its_shape_and_is_not_cropped(static):
    def mapped(fig):
        fig.colorbar(fig.subplots().imshow(np.eye(2)))

    def by_habit(fig):
        fig.set_size_inches(14, 5)
        fig.set_dpi(100)
        mapped(fig)
        fig.tight_layout()
        fig.show()

    by_habit.__name__ = "mapped"
    assert static(by_habit).svg == static(mapped).svg
    tall = static(lambda fig: (fig.set_size_inches(4, 4), line(fig))).svg
    assert tall["width"] == tall["height"]


@pytest.mark.parametrize(("count", "buttons"), [(5, 5), (6, 0)])
def test_a_choice_among_a_few_cases_is_a_row_of_buttons(static, live, count, buttons):
    choice = Choice("slope", range(count), 1)
    assert len(static(line, slope=choice)("button")) == buttons
    (widget,) = live(line, slope=choice)
    assert isinstance(widget, ipywidgets.ToggleButtons) == bool(buttons)
