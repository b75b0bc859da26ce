"""What the built site holds."""

import doctest
import json
import re
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest

import vaxlib
import vaxlib.notebook
from tests.book.markup import anchors, parsed
from tests.support import NOTEBOOKS, PAGES, ROOT, source

# Every result and figure of each paper, by the label that its chapter gives it.
RESULTS = json.loads(Path(__file__).with_name("results.json").read_text("utf-8"))


def rows(site, view):
    table = parsed(site / "book" / "results.html").select_one(f"[data-view={view}]")
    return [row("td") for row in table.tbody("tr")]


@pytest.mark.parametrize("chapter", RESULTS)
def test_every_result_and_figure_has_its_row(site, chapter):
    listing = parsed(site / "book" / "results.html").find(attrs={"data-view": chapter})
    found = {line.a.text: line.summary.small.text for line in listing("li")}
    for verdict, labels in RESULTS[chapter].items():
        assert {label: found.get(label) for label in labels} == dict.fromkeys(
            labels, verdict
        )


def test_the_summary_counts_the_checks_in_the_chapters(site):
    lines = [
        line.text
        for page in NOTEBOOKS
        for line in parsed(site / "book" / f"{page}.html").select(".vax-check")
        if not line.b.text.startswith("Exercise")
    ]
    symbolic, numeric, _, refuted, unchecked = (
        int(cell.text) for cell in rows(site, "summary")[-1][1:]
    )
    assert symbolic == sum("(derived in SymPy" in line for line in lines)
    assert numeric == sum("(checked numerically" in line for line in lines)
    stated = parsed(site / "book" / "results.html").select(".vax-correction details p")
    assert refuted == len(stated) == sum("✗" in x for x in lines)
    assert unchecked == len(rows(site, "unchecked")) == sum("○" in x for x in lines)


@pytest.mark.parametrize("page", RESULTS)
def test_the_results_page_links_to_each_check(site, page):
    links = parsed(site / "book" / "results.html").select("details p a")
    checks = parsed(site / "book" / f"{page}.html").select(".vax-check")
    addresses = [
        f"{page}.html#{check['id']}"
        for check in checks
        if not check.b.text.startswith("Exercise")
    ]
    assert len(set(addresses)) == len(addresses) > 0
    assert set(addresses) <= {link["href"] for link in links}


@pytest.mark.parametrize("page", PAGES)
def test_every_link_is_relative_and_leads_somewhere(site, page):
    here = site / "book" / f"{page}.html"
    tags = parsed(here).select("a[href], link[href], img[src], script[src]")
    addresses = {tag.get("href") or tag["src"] for tag in tags}
    for figure in parsed(here).select("vax-figure[data-frames]"):
        addresses |= set(figure["data-frames"].split())
    for address in map(urlsplit, addresses):
        if address.scheme != "https":
            assert not address.scheme
            assert not address.path.startswith("/")
            target = (here.parent / unquote(address.path or here.name)).resolve()
            assert target.is_file()
            assert not address.fragment or address.fragment in anchors(target)


def test_no_local_path_reaches_the_site(site):
    kinds = {".html", ".ipynb", ".js", ".md"}
    files = [path for path in site.rglob("*") if path.suffix in kinds]
    assert len(files) > len(PAGES)
    assert [path for path in files if f"{ROOT}/".encode() in path.read_bytes()] == []


def test_the_library_page_has_every_public_name(site):
    page = site / "book" / "api.html"
    tools = set(vaxlib.notebook.__all__) - {"check", "style"}
    wanted = [f"vaxlib.notebook.{name}" for name in tools]
    wanted += [
        f"vaxlib.notebook.check.{name}" for name in vaxlib.notebook.check.__all__
    ]
    for name in vaxlib.__all__:
        wanted.append(f"vaxlib.{name}")
        wanted += [
            f"vaxlib.{name}.{method}"
            for method in dir(getattr(vaxlib, name))
            if not method.startswith("_")
            and not hasattr(tuple, method)
            and callable(getattr(getattr(vaxlib, name), method))
        ]
    assert [name for name in wanted if name not in anchors(page)] == []


@pytest.mark.parametrize(
    "name", [*vaxlib.__all__, "HazardGame.utility", "notebook.check.close"]
)
def test_the_library_page_leads_to_the_source_and_back(site, name):
    entry = parsed(site / "book" / "api.html").find(id=f"vaxlib.{name}")
    address = urlsplit(entry.select_one("a:has(.viewcode-link)")["href"])
    code = parsed(site / "book" / address.path).find(id=address.fragment)
    assert re.search(rf"(class|def) {name.rpartition('.')[2]}\b", code.text)
    assert code.a["href"].endswith(f"/book/api.html#vaxlib.{name}")


@pytest.mark.chapter
@pytest.mark.parametrize("page", NOTEBOOKS)
def test_every_exercise_has_a_solution_that_is_checked(site, page):
    markup = parsed(site / "book" / f"{page}.html")
    solutions = markup.select("div.solution")
    assert len(solutions) == len(markup.select("div.exercise"))
    assert all(solution.select(".vax-check") for solution in solutions)


def test_the_teaching_page_gives_each_exercise_the_number_in_its_chapter(site):
    labels = re.findall(r"\{exercise\}`(.*?)`", source("teaching"))
    links = parsed(site / "book" / "teaching.html").select("article a[href*='.html#']")
    cited = [link for link in links if link["href"].partition("#")[2] in labels]
    assert len(cited) == len(labels)
    for link in cited:
        page, label = link["href"].split("#")
        number = (
            parsed(site / "book" / page).find(id=label).select_one(".caption-number")
        )
        assert number.text.split() == ["Exercise", link.text]


def test_the_librarys_tour_prints_what_it_shows(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = source("api").replace("```", "")
    tour = doctest.DocTestParser().get_doctest(text, {}, "tour", None, 0)
    assert doctest.DocTestRunner().run(tour).failed == 0 < len(tour.examples)
    assert {path.suffix for path in tmp_path.iterdir()} == {".html", ".pdf"}


def test_each_name_in_the_notation_is_in_the_library(site):
    def names(page):
        return parsed(site / "book" / f"{page}.html").article

    known = set(re.findall(r"\w+", names("api").get_text(" ")))
    given = {code.text for code in names("notation").select("td code")}
    assert given < known
