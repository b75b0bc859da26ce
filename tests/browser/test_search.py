"""A search, from its excerpts to the word on the page."""

from urllib.parse import quote

import pytest
from playwright.sync_api import expect

from book._ext.site.search import passages
from tests.browser.visiting import served

pytestmark = pytest.mark.slow

RESULTS = "ul.search > li"


@pytest.fixture(params=["file", "http"])
def root(request, site):
    if request.param == "file":
        yield site.as_uri()
        return
    with served(site.parent) as address:
        yield f"{address}/{site.name}"


def search(visit, root, query):
    page = visit(f"{root}/search.html?q={quote(query)}")
    expect(page.locator(".search-summary")).not_to_be_empty()
    return page


def test_excerpts_are_prose_and_a_result_leads_to_the_word(visit, root):
    page = search(visit, root, "Nash equilibrium")
    expect(page.locator(f"{RESULTS} mjx-container").first).to_be_attached()
    results = page.locator(RESULTS).all()
    assert len(results) > 5
    assert "vaxlib" not in results[0].inner_text()
    for result in results:
        assert result.locator(".highlighted").count() > 0
        for stray in ("\\", "Show the", "Hide the", "Contents"):
            assert stray not in result.inner_text()

    page.locator(f"{RESULTS} a[href*=population]").first.click()
    word = page.locator("article .highlighted").first
    expect(word).to_be_in_viewport()
    assert word.inner_text().lower() in ("nash", "equilibrium")
    page.wait_for_load_state("networkidle")


@pytest.mark.parametrize(
    ("query", "place"),
    [
        ("ModuleNotFoundError", "In a folded cell."),
        ("Exercise derived SymPy", "In a solution."),
        ("fails leaves its owner", "In a hint."),
    ],
)
def test_a_hidden_match_is_not_quoted_and_its_link_opens_it(visit, site, query, place):
    page = search(visit, site.as_uri(), query)
    page.locator(RESULTS).filter(has_text=place).locator("a").first.click()
    word = page.locator("article .highlighted").first
    expect(word).to_be_in_viewport()
    expect(word).to_be_visible()
    assert word.evaluate("word => !word.closest('details:not([open])')")


def test_a_search_for_a_greek_letter_leaves_the_formulas_whole(visit, site):
    page = search(visit, site.as_uri(), "beta")
    page.locator(f"{RESULTS} a").first.click()
    expect(page.locator("table:target")).to_be_in_viewport()
    page.evaluate("async () => { await MathJax.startup.promise }")
    formulas = page.locator("article .math").count()
    assert page.locator("article .math mjx-container").count() == formulas > 0


def test_a_name_in_the_library_leads_to_its_entry(visit, site):
    page = search(visit, site.as_uri(), "final_size")
    first = page.locator(f"{RESULTS} a").first
    expect(first).to_have_text("vaxlib.final_size")
    first.click()
    expect(page.locator("[id='vaxlib.final_size']")).to_be_in_viewport()


def test_a_figure_offers_its_caption_and_not_the_text_of_its_drawing():
    body = (
        '<figure class="vax-figure" id="hump"><label>efficacy</label>'
        "<svg><text>coverage</text><foreignObject><p>0.5</p></foreignObject></svg>"
        '<script type="application/json">{"parts": ["<p>a</p>"]}</script>'
        "<figcaption>A &lt;hump&gt;.</figcaption></figure>"
    )
    assert [(p["text"], p["anchor"]) for p in passages(body)] == [("A <hump>.", "hump")]


@pytest.mark.parametrize(
    ("query", "meaning"),
    [
        ("epsilon", "imported"),
        ("σ", "leak"),
        ("R0", "basic reproduction number"),
        ("R₀", "basic reproduction number"),
        ("lambda", "force of infection"),
        ("κ", "net pull"),
    ],
)
def test_a_symbol_is_found_by_its_name_or_its_letter(visit, site, query, meaning):
    page = search(visit, site.as_uri(), query)
    assert meaning in " ".join(page.locator(RESULTS).all_inner_texts()[:5])


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ("Xin Lemma 2", "Lemma 2"),
        ("Reluga 3.14", "3.14"),
        ("Routh–Hurwitz criterion", "Hurwitz"),
        ("Jacobian's eigenvalues", "Jacobian"),
    ],
)
def test_the_first_result_is_a_passage_that_can_be_seen(visit, site, query, words):
    results = search(visit, site.as_uri(), query).locator(RESULTS).all_inner_texts()
    assert words in results[0]
    folded = ["In a " in text.splitlines()[-1][:5] for text in results]
    assert folded == sorted(folded)


@pytest.mark.parametrize("query", ["constructor", "<xyzzy onerror=plugh>", "ilemma"])
def test_a_search_that_finds_nothing_says_so(visit, site, query):
    page = search(visit, site.as_uri(), query)
    assert page.locator(f"{RESULTS}, xyzzy").count() == 0
