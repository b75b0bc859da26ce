"""A lecturer's plan, with its slides and its PDF, on a small book."""

import re
import sys

import pytest
from bs4 import BeautifulSoup
from pypdf import PdfReader

from tests.small_book import FIGURE, HEAD, SmallBook
from tests.support import ROOT, run, succeed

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
VOTE = """```{demonstration} [Up \\<i>](one.md?slope.rise=2#slope)
:to: rise=1

Is \\<script> safe?

- Yes
- No

It is text.
```
"""
WEEK = f"""## Week \\<u>

Set {{exercise}}`add`.

```{{slides}} one.md
Show: An aside
```

{VOTE}"""


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    small = SmallBook(tmp_path_factory.mktemp("plan") / "my book")
    small.write("_toc.yml", CONTENTS)
    return small


def build(book, plan=WEEK, **options):
    book.write("book/one.md", CHAPTER)
    book.write("book/teaching.md", f"# Plan\n\n{plan}")
    return book.build(**options)


def test_a_week_makes_a_deck_and_follows_its_chapter(book):
    build(book)
    plan = book.page("teaching").article
    assert [link["href"] for link in plan.select("a[href*='slides/']")] == [
        "../slides/week-u.html",
        "../slides/week-u.html#vote-up-i",
    ]
    assert "It is text." in plan.select_one("details:not([open])").text
    assert plan.select_one("a[href='one.html#add']").text == "1.1"

    def deck():
        markup = (book.site / "slides" / "week-u.html").read_text(encoding="utf-8")
        return BeautifulSoup(markup, "html.parser")

    title, question, vote, argument, summary = deck()("section")
    assert title.h1.text == "Week <u>"
    assert title.p.text == "One <b> “idea”"
    assert question.div.text == "Will it rise?"
    assert vote.h2.text == "Up <i>"
    assert "Is <script> safe?" in vote.text
    assert not vote.select("script, figcaption")
    assert (book.site / "slides" / vote.find("vax-figure")["data-frames"]).is_file()
    assert re.search("An aside.*The rise is.*It rises if", argument.text, re.DOTALL)
    assert summary.div.text == "It rose."

    edited = CHAPTER.replace(
        "## Exercises\n", f"## Exercises\n{EXERCISE.format('new')}"
    )
    book.write("book/one.md", edited.replace("It rose.", "It soared."))
    book.build()
    assert book.page("teaching").select_one("a[href='one.html#add']").text == "1.2"
    assert "It soared." in deck().text

    build(book, plan="No weeks.")
    assert not (book.site / "slides").exists()
    assert book.page("teaching").find(id="week-5-bias-and-conformity")


FAULTS = {
    "no numbered exercise has the label lost": "{exercise}`lost`",
    "book/absent.md, which is not in the book": "```{slides} absent.md\n```",
    'has the words "It rose"': "```{slides} one.md\nOmit: It rose\n```",
    'and not "Add: this"': "```{slides} one.md\nAdd: this\n```",
    "needs a heading of its own": "```{slides} one.md\n```\n" * 2,
    "needs a {slides} under the same heading": VOTE,
    "two demonstrations have one title": VOTE,
    "begins with a figure link": VOTE.replace("?slope.rise=2", ""),
    "needs the values to slide to": VOTE.replace("rise=1", "1"),
    "two or more options": VOTE.replace("- No\n", ""),
    "and then the answer": VOTE.replace("It is text.\n", ""),
    "sets slope.rise to 7": VOTE.replace("Up", "A").replace("rise=1", "rise=7"),
    "sets slope.fall": VOTE.replace("Up", "B").replace("rise=1", "fall=1"),
    "not #slop": "```{slides} one.md\n```\n"
    + VOTE.replace("Up", "C").replace("#slope", "#slop"),
}


def test_each_fault_in_a_plan_is_named_with_its_line(book):
    weeks = [f"## Week {n}\n\n{markup}\n" for n, markup in enumerate(FAULTS.values())]
    log = build(book, "\n".join(weeks), succeeds=False)
    assert "Traceback" not in log
    faults = re.findall(r"teaching\.md:(\d+): (?:WARNING|ERROR): (.*)", log)
    first = 3
    for message, week in zip(FAULTS, weeks, strict=True):
        lines = range(first, first := first + week.count("\n") + 1)
        assert any(message in text and int(n) in lines for n, text in faults), message


def test_the_pdf_is_a_book_and_is_linked_only_while_it_is_there(book):
    def links():
        return [a["href"] for a in book.page("one").select("a[href$='.pdf']")]

    build(book)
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
