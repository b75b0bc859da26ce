"""A lecturer's plan, decks and PDF, on a small book."""

import re
import sys

import pytest
from bs4 import BeautifulSoup
from pypdf import PdfReader

from tests.small_book import FIGURE, HEAD, SmallBook
from tests.support import ROOT, run, succeed

pytestmark = pytest.mark.slow

CONTENTS = """format: jb-book
root: book/index
options: {numbered: true}
chapters: [file: book/one, file: book/teaching]
"""
EXERCISE = "```{{exercise}} Add\n:label: {}\n\nAdd up.\n```\n"
CHAPTER = f"""{HEAD}
# One \\<b> "idea"

Will it rise? It will.

## The model

An aside. The rise is $k$.

```{{admonition}} Rising
:class: theorem
It rises if $k > 1$.
```

```{{code-cell}} ipython3
{FIGURE}
```

## What we learned

It rose.

## Exercises

{EXERCISE.format("add")}
```{{admonition}} Hint
:class: hint dropdown
Use your toes.
```

```{{solution-start}} add
:class: dropdown
```

Four toes.

```{{solution-end}}
```
"""
VOTE = """## Up \\<i>

```{vote} one#slope
:at: rise=2
:to: rise=1
```

Is \\<script> safe?

- Yes
- No

It is text.
"""
DECK = f"""# Week \\<u>

{VOTE}
## The rise

It is $k < 1$. ![A photograph](rise.png)

```{{figure}} one#slope
```

```{{notes}}
Speak *slowly*.
```

## The caption

```{{figure}} one#slope
```
"""
WEEK = "## First week\n\nSet {exercise}`add`.\n\n```{slides} week\n```\n"


@pytest.fixture
def book(tmp_path):
    small = SmallBook(tmp_path / "my book")
    small.write("_toc.yml", CONTENTS)
    small.write("book/one.md", CHAPTER)
    small.write("book/slides/week.md", DECK)
    small.write("book/teaching.md", f"# Plan\n\n{WEEK}")
    return small


def deck(book):
    markup = (book.site / "slides" / "week.html").read_text(encoding="utf-8")
    return BeautifulSoup(markup, "html.parser")


def test_a_file_makes_a_deck_and_the_plan_shows_its_votes(book):
    book.write("book/slides/rise.png", "")
    book.build()
    plan = book.page("teaching").article
    assert [link["href"] for link in plan.select("a[href*='slides/']")] == [
        "../slides/week.html",
        "../slides/week.html#vote-up-i",
    ]
    assert "It is text." in plan.select_one("details:not([open])").text
    assert plan.select_one("a[href='one.html#add']").text == "1.1"

    title, vote, worded, captioned = deck(book)("section")
    assert title.h1.text == deck(book).title.text == "Week <u>"
    assert title.a["href"] == "../book/teaching.html#first-week"
    assert vote.h2.text == "Up <i>"
    assert "Is <script> safe?" in vote.text
    assert not vote.select("script, .caption")
    for address in (vote.find("vax-figure")["data-frames"], worded.img["src"]):
        assert (book.site / "slides" / address).is_file()
    assert worded.figcaption.text.strip() == r"It is \(k < 1\)."
    assert worded.select_one("aside.notes em").text == "slowly"
    assert captioned.figcaption.text == "Figure 1.1. β"


def test_a_deck_follows_its_own_file_and_not_the_chapters_prose(book):
    book.build()
    before = deck(book)
    edited = CHAPTER.replace("## Exercises\n", f"## Drill\n{EXERCISE.format('new')}")
    book.write("book/one.md", edited.replace("## What we learned", "## Summary"))
    book.build()
    assert deck(book) == before
    assert book.page("teaching").select_one("a[href='one.html#add']").text == "1.2"

    path = book.folder / "book" / "slides" / "week.md"
    path.write_text(DECK.replace("is text", "is safe"), "utf-8-sig", newline="\r\n")
    book.build()
    assert "It is safe." in deck(book).text
    assert "It is safe." in book.page("teaching").text

    path.unlink()
    book.write("book/teaching.md", "# Plan\n\nNo weeks.")
    book.build()
    assert not (book.site / "slides").exists()
    assert book.page("teaching").find(id="week-5-bias-and-conformity")


FAULTS = {
    "takes {figure}, {vote} or {notes}": VOTE.replace("{vote}", "{poll}"),
    "a chapter and its figure": VOTE.replace("one#slope", "slope"),
    "needs :to:": VOTE.replace(":to: rise=1\n", ""),
    'not ":to: 1"': VOTE.replace("rise=1", "1"),
    "two or more options": VOTE.replace("- No\n", ""),
    "and then the answer": VOTE.replace("It is text.\n", ""),
    "sets slope.rise to 7": VOTE.replace("rise=1", "rise=7"),
    "sets slope.fall": VOTE.replace("rise=2", "fall=1"),
    "names #slop": VOTE.replace("#slope", "#slop"),
    "figures of book/absent are: none": VOTE.replace("one#", "absent#"),
    "put a ## heading above it": VOTE.replace("## ", ""),
}


def test_each_fault_in_a_deck_or_a_plan_is_named_with_its_line(book):
    wanted = {("teaching", 3): "the label lost", ("teaching", 5): "no deck"}
    book.write("book/teaching.md", "# Plan\n\n{exercise}`lost`\n\n```{slides} no\n```")
    for number, (message, slide) in enumerate(FAULTS.items()):
        book.write(f"book/slides/deck{number}.md", f"# Title\n\n{slide}")
        wanted[f"deck{number}", 5] = message
    book.write("book/slides/untitled.md", VOTE)
    book.write("book/slides/twice.md", f"# Title\n\n{VOTE}\n{VOTE}")
    wanted |= {("untitled", 1): "begins with its title", ("twice", 19): "one title"}

    log = book.build(succeeds=False)
    assert "Traceback" not in log
    faults = re.findall(r"(\w+)\.md:(\d+): (?:WARNING|ERROR): (.*)", log)
    found = {(name, int(line)): text for name, line, text in faults}
    assert found.keys() == wanted.keys()
    assert [text for place, text in wanted.items() if text not in found[place]] == []


def test_the_pdf_is_a_book_and_is_linked_only_while_it_is_there(book):
    def links():
        return [a["href"] for a in book.page("one").select("a[href$='.pdf']")]

    book.build()
    assert links() == []
    succeed([sys.executable, "-m", "book._pdf", book.site], ROOT)
    assert links() == ["../downloads/book.pdf"]

    pdf = PdfReader(book.site / "downloads" / "book.pdf")
    pages = [" ".join(page.extract_text().split()) for page in pdf.pages]
    assert pages[0].startswith(pdf.metadata.title)
    marks = {
        mark.title: pdf.get_destination_page_number(mark) + 1
        for mark in pdf.outline
        if not isinstance(mark, list)
    }
    chapter = "1. One <b> “idea”"
    assert list(marks) == [
        "Contents",
        "Results",
        chapter,
        "2. Plan",
        "Hints",
        "Solutions",
    ]
    for title, number in list(marks.items())[1:]:
        assert f"{title} {number}" in pages[1]
        # The footer is drawn first: the number and the running head. Then the heading.
        opening = f"{number}{title}{title}".replace(" ", "")
        assert pages[number - 1].replace(" ", "").startswith(opening)
    whole = " ".join(pages[marks[chapter] - 1 : marks["2. Plan"] - 1])
    assert re.search(r"β ?: 1", whole)
    assert f"Solution on page {marks['Solutions']}" in whole
    for words, title in (("Use your toes", "Hints"), ("Four toes", "Solutions")):
        assert [n for n, p in enumerate(pages, 1) if words in p] == [marks[title]]
    assert [page.page_number for page in pdf.pages if page.images] == []
    notes = [note.get_object() for page in pdf.pages for note in page.annotations or ()]
    assert notes
    assert [note["/A"] for note in notes if "/Dest" not in note] == []

    book.build()
    assert links() == []
    assert not (book.site / "downloads" / "book.pdf").exists()


def test_printing_needs_a_built_site(tmp_path):
    result = run([sys.executable, "-m", "book._pdf", tmp_path], ROOT)
    assert result.returncode == 1
    assert "Run make book first" in result.stdout
