"""The edition without answers, searched from end to end."""

import html
import re
import shutil
import sys

import pytest
from pypdf import PdfReader
from sphinx.errors import ConfigError

from book._ext.notebooks.book_links import replace_book_links
from book._ext.notebooks.edition import shows_solutions
from book._ext.notebooks.solutions import without_solutions
from book._pdf.manuscript import manuscript
from tests.small_book import FIGURE, HEAD, SmallBook
from tests.support import BUILD, CACHE, PAGES, ROOT, source, succeed, zipped

SOLUTION = re.compile(r"```\{solution-start\}.*?```\n(.*?)```\{solution-end\}", re.S)
# Students are meant to see it.
PART_NAME = re.compile(r'\banswer\(\s*"[^"]*"')
DECLARED = re.compile(rb'"slip": "')


def files(site):
    """Every file of a site by its name, with those in its zips and their wheels."""
    found = {}
    for path in filter(lambda path: path.is_file(), site.rglob("*")):
        name = path.relative_to(site).as_posix()
        inside = zipped(path) if path.suffix == ".zip" else {"": path.read_bytes()}
        if path.suffix == ".pdf":
            pages = PdfReader(path).pages
            inside = {"": " ".join(page.extract_text() for page in pages).encode()}
        found |= {f"{name}/{n}".rstrip("/"): data for n, data in inside.items()}
    return found


def phrases(text):
    """Each run of five words, whatever markup lies between them."""
    text = html.unescape(re.sub(r"</?[a-z][^<>]*>|\\n", " ", text))
    words = re.findall(r"(?<![A-Za-z])[a-z]{3,}(?![A-Za-z])", text)
    return set(zip(*(words[start:] for start in range(5)), strict=False))


def public_text():
    """All that is written outside the solutions."""
    pages = "\n".join(SOLUTION.sub("", source(page)) for page in PAGES)
    others = [*ROOT.glob("vaxlib/**/*.py"), ROOT / "book" / "references.bib"]
    others += ROOT.glob("book/slides/*.md")
    return "\n".join(
        [pages, replace_book_links(pages, lambda words, _: words)]
        + [path.read_text(encoding="utf-8") for path in others]
    )


@pytest.mark.slow
def test_no_solution_of_the_book_is_anywhere_in_the_site(site, tmp_path):
    # Over a copy of the full edition: nothing runs again, and none of it may stay.
    shutil.copytree(site, tmp_path / "_build" / "html")
    command = [*BUILD, "--path-output", tmp_path]
    log = succeed(command, ROOT, BOOK_SOLUTIONS="false", BOOK_CACHE=CACHE)
    assert "ran in" not in log
    full, edition = files(site), files(tmp_path / "_build" / "html")
    # The page that the PDF is a print of. The small book below is really printed.
    for found, folder in ((full, site), (edition, tmp_path / "_build" / "html")):
        found["manuscript"] = manuscript(folder).markup.encode()
    printed = phrases(full["manuscript"].decode())
    decks = [name for name in edition if name.startswith("slides/")]
    assert len(decks) == len(list(ROOT.glob("book/slides/*")))

    public, secrets, words = public_text(), set(), set()
    known = phrases(public)
    for page in PAGES:
        shown = phrases(full[f"book/{page}.html"].decode())
        for solution in SOLUTION.findall(source(page)):
            telling = phrases(PART_NAME.sub("", solution)) - known
            assert telling & shown & printed, f"the search would miss: {solution}"
            secrets |= telling
            words |= set(re.findall(r"\b[a-z]{6,}\b", solution))
        for box in (b'class="exercise admonition"', b'class="hint dropdown'):
            name = f"book/{page}.html"
            assert edition[name].count(box) == full[name].count(box)
    leaks = {
        name: min(found)
        for data, name in {data: name for name, data in edition.items()}.items()
        if (found := secrets & phrases(data.decode(errors="replace")))
    }
    assert leaks == {}
    assert DECLARED.search(full["downloads/primer.ipynb"])
    assert [name for name, data in edition.items() if DECLARED.search(data)] == []

    # The index holds single words.
    public = public.lower()
    terms = {f'"{word}":'.encode() for word in words if word not in public}
    assert any(term in full["searchindex.js"] for term in terms)
    assert [term for term in terms if term in edition["searchindex.js"]] == []

    lost = {name for name in full.keys() - edition.keys() if "instructor" not in name}
    assert {
        name
        for name in lost
        if not name.startswith(("_frames", "_images", "_static/inline"))
    } == set()


SOLVED = f"""{HEAD}
# One

```{{exercise}} Add
:label: add

Add.
```

```{{admonition}} Hint
:class: hint dropdown

Use your fingers.
```

```{{solution-start}} add
:class: dropdown
```

Xyzzy.

```{{code-cell}} ipython3
{FIGURE.replace("slope", "xyzzy").replace("no outbreak", "xyzzy")}
```

```{{code-cell}} ipython3
from IPython.display import SVG
SVG('<svg xmlns="http://www.w3.org/2000/svg"><text>xyzzy</text></svg>')
```

```{{solution-end}}
```

```{{code-cell}} ipython3
{FIGURE}
```
"""


@pytest.mark.slow
def test_the_setting_removes_figures_results_and_launch_buttons_too(tmp_path):
    def holders():
        found = files(book.site).items()
        return {n.split("/")[0] for n, data in found if b"xyzzy" in data.lower()}

    def links():
        return [link["href"] for link in book.page("two").select("article a[download]")]

    def print_book():
        succeed([sys.executable, "-m", "book._pdf", book.site], ROOT)
        return files(book.site)["downloads/book.pdf"]

    book, hosted = SmallBook(tmp_path), {"BOOK_REPOSITORY_URL": "https://a.example/b"}
    book.write("book/one.md", SOLVED)
    book.write("book/two.md", "# Two\n\n```{packs}\n```")
    book.write("book/slides/two.md", "# Two\n\n## Up\n\n```{figure} one#slope\n```")
    contents = (tmp_path / "_toc.yml").read_text(encoding="utf-8")
    book.write("_toc.yml", f"{contents}options: {{numbered: true}}\n")
    book.build(**hosted)
    assert holders() >= {"_images", "_sources", "_static", "book", "downloads"}
    assert "xyzzy" in book.page("index").text
    assert b"Xyzzy." in print_book()
    assert "slides" not in holders()
    assert list(book.site.glob("_frames/book/one/xyzzy*"))
    assert book.page("one").select(".dropdown-launch-buttons")
    assert links() == [f"../downloads/{n}-pack.zip" for n in ("student", "instructor")]

    settings = (tmp_path / "_config.yml").read_text(encoding="utf-8")
    book.write("_config.yml", settings.replace("solutions: true", "solutions: false"))
    assert "ran in" not in book.build(BOOK_SOLUTIONS=None, **hosted)
    first = files(book.site)
    assert "downloads/book.pdf" not in first
    assert b"slope" in first["slides/two.html"]
    text = print_book()
    assert b"Use your" in text
    assert b"Solution" not in text
    assert holders() == set()
    assert [n for n in files(book.site) if re.search("xyzzy|instructor", n)] == []
    assert not book.page("one").select(".dropdown-launch-buttons")
    assert links() == ["../downloads/student-pack.zip"]
    assert book.page("one").select_one("#slope figcaption b").text == "Figure 1.2."
    for name in ("book/one.html", "_sources/book/one.md", "downloads/one.ipynb"):
        assert "Use your fingers." in (book.site / name).read_text(encoding="utf-8")

    # The site is emptied each time, so even unchanged pages must be written again.
    book.build(BOOK_SOLUTIONS=None, **hosted)
    second = files(book.site)
    assert second.keys() == first.keys()
    assert second["searchindex.js"] == first["searchindex.js"]


@pytest.mark.parametrize(
    ("configured", "variable", "shown"),
    [(True, None, True), (False, "", False), (True, "No", False), (False, "1", True)],
)
def test_the_variable_overrides_the_configuration(configured, variable, shown):
    assert shows_solutions(configured, variable) is shown


@pytest.mark.parametrize(("configured", "variable"), [("flase", None), (True, "hide")])
def test_a_mistyped_setting_is_refused(configured, variable):
    with pytest.raises(ConfigError, match="must be true or false"):
        shows_solutions(configured, variable)


def test_a_source_loses_a_solution_of_one_directive_or_stops_the_build():
    solution = "````{solution} one\n```python\nsecret\n```\n````"
    assert without_solutions(f"Before.\n{solution}\nAfter.\n") == "Before.\nAfter.\n"
    with pytest.raises(ValueError, match="cannot be withheld"):
        without_solutions(f"`````{{note}}\n{solution}\n`````\n")
