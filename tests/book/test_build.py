"""The build glue, on a small book in a folder whose name has spaces."""

import os
import shutil
import signal
import subprocess
import time

import pytest

from tests.small_book import FIGURE, SmallBook
from tests.support import BUILD

pytestmark = pytest.mark.slow


@pytest.fixture
def book(tmp_path):
    return SmallBook(tmp_path / "my first book")


def test_a_build_in_an_ascii_locale(book):
    output = book.build(LC_ALL="C", LANG="C", PYTHONUTF8=0, PYTHONCOERCECLOCALE=0)
    assert "book/one: ran in" in output
    assert "index.html" in output
    lines = book.page("index").select(".vax-results > li")
    rows = [[line.a.text, line.small.text] for line in lines]
    assert rows == [["Figure 1", "redrawn"], ["Lemma <b>β</b>", "holds"]]
    assert [line.a["href"] for line in lines] == ["one.html#slope", "one.html#one"]
    assert (
        book.site / "book" / book.page("one").find("vax-figure")["data-frames"]
    ).is_file()
    assert not book.page("one").select(".dropdown-launch-buttons")
    assert book.page("one").select(".btn-download-notebook-button")


def test_only_what_has_changed_is_run_again(book):
    book.build()
    book.chapter("one", FIGURE, prose="Better prose.")
    assert "ran in" not in book.build()
    assert "Better prose." in book.page("one").text
    for derived in ("downloads/one.ipynb", "_static/passages/book/one.js"):
        assert "Better prose." in (book.site / derived).read_text(encoding="utf-8")
    (kept,) = book.site.parent.glob("**/remembered/notebooks/book/two.json")
    kept.write_bytes(kept.read_bytes()[:99])  # As if a build had been killed.

    book.chapter("one", FIGURE.replace("no outbreak", "a new claim"))
    assert book.build().count("ran in") == 1
    assert "a new claim" in book.page("index").text
    assert "1 + 1" in (book.site / "downloads/two.ipynb").read_text(encoding="utf-8")

    with (book.folder / "vaxlib" / "__init__.py").open("a") as library:
        library.write("final_size = abs\n")
    last = book.build(succeeds=False).splitlines()[-1]
    assert last.startswith(
        "book/one.md:12: Lemma <b>β</b>: a new claim. This check fails"
    )


@pytest.mark.parametrize(
    ("code", "prose", "message"),
    [
        ("1 / 0", "Prose.", "ZeroDivisionError"),
        ("import warnings; warnings.warn('beware')", "Prose.", "beware"),
        (FIGURE.replace("fig.subplots()", "__import__('pylab')"), "Prose.", "pyplot"),
        ("1", "### A skipped level", "Non-consecutive header"),
        ("1", "[A dead link](nowhere.md)", "nowhere"),
    ],
)
def test_a_fault_fails_every_build_until_it_is_mended(book, code, prose, message):
    book.write("book/index.md", "# No results\n")
    book.chapter("one", "2 + 2")
    book.chapter("two", code, prose)
    for _ in range(2):
        assert message in book.build(succeeds=False)
    book.chapter("two", "1")
    assert "book/one: ran" not in book.build()


def test_a_link_to_a_figure_must_name_one_of_its_stops(book):
    book.chapter("two", "1", "[Make it *steeper*](one.md?slope.rise=2#slope).")
    book.build()
    link = book.page("two").select_one("a.vax-set")
    assert (link["href"], link.em.text) == ("one.html?slope.rise=2#slope", "steeper")

    prose = "[A](?slope.fall=1#slope) [B](?slope.rise=1#slop)"
    book.chapter("one", FIGURE.replace("[1, 2]", "[1, 3]"), prose)
    output = book.build(succeeds=False)
    assert "sets slope.rise to 2, but its stops are 1, 3" in output
    assert "sets slope.fall, but the controls are: slope.rise" in output
    assert "names #slop" in output


def test_an_interrupted_build_recovers(book):
    started, go = book.folder / "started", book.folder / "go"
    code = f"import os, time\nopen({str(started)!r}, 'w').close()\n"
    book.chapter("two", f"{code}while not os.path.exists({str(go)!r}): time.sleep(0.1)")
    with subprocess.Popen(
        BUILD, cwd=book.folder, stdout=subprocess.DEVNULL, start_new_session=True
    ) as first:
        while not started.exists():
            assert first.poll() is None
            time.sleep(0.1)
        os.killpg(first.pid, signal.SIGKILL)
    go.touch()
    assert "book/two: ran" in book.build()

    # The worst moment to be stopped is halfway through a write to the cache.
    (cache,) = (book.folder / "_build" / ".executed").iterdir()
    (cache / "write-in-progress").touch()
    shutil.rmtree(cache / "executed")
    assert book.build().count("ran in") == 2
    assert book.page("one").figure


def test_launch_buttons_follow_the_address(book):
    book.build(
        GITHUB_REPOSITORY="someone/games",
        GITHUB_SERVER_URL="https://github.com",
        GITHUB_REF_NAME="main",
        BOOK_JUPYTERHUB_URL="https://hub.example",
    )
    binder, hub = book.page("one").select(".dropdown-launch-buttons a")
    assert binder["href"].endswith("/someone/games/main?urlpath=lab/tree/book/one.md")
    assert hub["href"].startswith("https://hub.example/hub/user-redirect/git-pull?")
    assert not book.page("index").select(".dropdown-launch-buttons")

    book.build()
    assert not book.page("one").select(".dropdown-launch-buttons")
    assert "https://" in book.build(succeeds=False, BOOK_REPOSITORY_URL=book.folder)


def test_a_chapter_builds_with_a_byte_order_mark_and_windows_line_ends(book):
    path = book.folder / "book" / "one.md"
    text = path.read_text(encoding="utf-8")
    path.write_text(text.rstrip(), encoding="utf-8-sig", newline="\r\n")
    book.build(BOOK_SOLUTIONS="false")
    assert book.page("one").select("#slope input")
    assert "no outbreak" in (book.site / "downloads/one.ipynb").read_text("utf-8")

    path.write_text(text, encoding="utf-16")
    assert "one.md is not in UTF-8" in book.build(succeeds=False)


def test_a_figure_named_in_another_alphabet_has_an_anchor_and_frames(book):
    book.chapter("one", FIGURE.replace("slope", "охват"))
    book.build()
    script = book.page("one").select_one("#figure-1 vax-figure")["data-frames"]
    assert (book.site / "book" / script).is_file()


def test_a_preview_runs_one_chapter_and_excuses_only_links_to_others(book):
    book.chapter("one", "1 / 0")
    book.chapter("two", FIGURE, "[A](one.md?other.a=1#other) [B](one.md#part)")
    assert book.build(BOOK_CHAPTER="two").count("ran in") == 1
    assert book.page("two").select("#slope input")
    book.chapter("two", FIGURE, "[A](?slope.rise=7#slope)")
    assert "sets slope.rise to 7" in book.build(succeeds=False, BOOK_CHAPTER="two")
    assert "no chapter named tow" in book.build(succeeds=False, BOOK_CHAPTER="tow")
    assert "ZeroDivisionError" in book.build(succeeds=False)


def test_controls_keep_the_order_in_which_their_frames_were_drawn(book):
    code = FIGURE.replace("(fig, rise)", "(fig, rise, fall)")
    book.chapter("one", code.replace("2], 1))", '2], 1), fall=Choice("γ", [1, 2], 1))'))
    book.build()
    assert [s["name"] for s in book.page("one").select("#slope input")] == [
        "rise",
        "fall",
    ]


def test_a_page_of_corrections_states_just_the_counterexamples_that_ran(book):
    refute = 'check.counterexample("({})", "1 is 2", 1, "=", 2, verdict="misprint")'
    book.chapter("one", "\n".join([FIGURE, refute.format(1), refute.format(2)]))
    stated = [f"```{{correction}} one ({n})\nIt is 1.\n```\n" for n in (1, 3)]
    book.write("book/index.md", "\n".join(["# Results\n", *stated]))
    log = book.build(succeeds=False)
    assert "(2) of one needs a {correction}" in log
    assert "one has no counterexample labelled (3)" in log
    assert log.count("WARNING") == 2
