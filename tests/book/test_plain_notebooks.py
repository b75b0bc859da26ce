"""The conversion of a chapter to a notebook, on chapters made for the purpose."""

import runpy

import jupytext
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output
from sphinx.errors import SphinxError

from book._ext.notebooks.book_links import replace_book_links
from book._ext.notebooks.convert import plain
from book._ext.notebooks.plain_markdown import markdown
from tests.kernel import execute
from tests.specimen import SPECIMEN
from tests.support import NOTEBOOKS, ROOT, source
from vaxlib.notebook._outputs import Prerendered


def converted(cells, number="2.", solutions="open"):
    chapter = jupytext.reads(SPECIMEN, "md:myst")
    chapter.cells = cells or chapter.cells
    return plain(chapter, number, preface="", solutions=solutions).cells[1:]


def figure(caption):
    controls = [{"name": "cost", "label": "cost", "texts": ["1", "4"], "start": 1}]
    drawn = Prerendered("a", caption, "A curve", [], "<svg/>", controls, None)
    metadata = {"vaxlib": {"figure": drawn._asdict()}}
    output = new_output("display_data", {"image/png": ""}, metadata=metadata)
    return new_code_cell("explore(a)", outputs=[output])


def captions(cells):
    return [cell.outputs[1].data["text/plain"] for cell in cells if cell.get("outputs")]


@pytest.mark.parametrize(
    "target",
    [
        "?dilemma.cost=1#dilemma",
        "primer.md?dilemma.cost=1&dilemma.r0=2.5#dilemma",
        "?map.rule=the%20paper%27s%20(weak)#map",
        "primer.md#the-game",
        "#primer-dilemma",
    ],
)
@pytest.mark.parametrize("words", ["words", "two\nlines", "$x \\in [0, 1)$", "`a[0]`"])
def test_a_link_within_the_book_becomes_its_words(words, target):
    assert markdown(f"See [{words}]({target}).") == f"See {words}."


@pytest.mark.parametrize(
    "text",
    [
        "[A paper](https://example.org/a?b=1#c)",
        "$f[x](y)$ and `f[0](a.md)`",
        "$$\nf[x](y)\n$$",
        "```python\nrules[0](a)\n\n\nb = '$'\n```",
    ],
)
def test_what_only_looks_like_such_a_link_is_kept(text):
    assert markdown(text) == text


@pytest.mark.parametrize(
    ("myst", "cause"),
    [
        ("```{figure} a.png\n```", "the directive figure"),
        ("````{note}\n```{figure} a.png\n```\n````", "the directive figure"),
        ("- A list\n\n  ```{note}\n  A box\n  ```", "in a list"),
        ("See {eq}`one`.", "a role"),
        ("$$\nx\n$$ (one)", "a numbered equation"),
        ("Term\n: Meaning", "a definition list"),
        ("Text[^a]\n\n[^a]: Note", "a footnote"),
        ("![A picture](a.png)", "an image file"),
        ("[Text][a]\n\n[a]: primer.md", "defined elsewhere"),
        ("```{solution-start} one\n```", "needs :class: dropdown"),
        ("```{exercise}\n```\n```{admonition} Hint\n:class: hint\n```", "dropdown"),
    ],
)
def test_markup_that_would_be_left_raw_or_lost_stops_the_build(myst, cause):
    with pytest.raises(SphinxError, match=cause):
        converted([new_markdown_cell(myst)])


def test_a_student_gets_the_exercise_and_nothing_of_its_solution():
    text = "\n".join(cell.source for cell in converted([], solutions="blank"))
    assert "### Exercise 2.1: A title" in text
    assert "secret" not in text
    assert text.endswith("The end.")


def test_an_exercise_without_a_solution_has_a_place_for_the_answer():
    hint = "```{admonition} Hint\n:class: hint dropdown\n\nLook.\n```"
    myst = f"```{{exercise}}\nWhy?\n```\n\n{hint}\n\nThe end."
    assert [c.source for c in converted([new_markdown_cell(myst)], "", "blank")] == [
        "### Exercise 1\n\nWhy?",
        "<details>\n<summary>Hint</summary>\n\nLook.\n\n</details>",
        "*Your answer: double-click here to write it.*",
        "",
        "The end.",
    ]


def test_an_answer_outside_a_solution_or_declared_twice_stops_the_build(tmp_path):
    code = "from vaxlib.notebook import answer\nanswer('it', 1, slip=2, within=0.1)"
    notebook = new_notebook(cells=[new_code_cell(code)])
    execute(notebook, tmp_path)
    (cell,) = notebook.cells
    with pytest.raises(SphinxError, match="outside any solution"):
        converted([cell])
    start = new_markdown_cell("```{solution-start} one\n:class: dropdown\n```")
    with pytest.raises(SphinxError, match="share a name"):
        converted([start, cell, cell])


def test_a_solution_without_code_may_be_one_directive():
    myst = "```{solution} one\n:class: dropdown\n\nA secret.\n```\n\nThe end."
    cells = converted([new_markdown_cell(myst)], solutions="blank")
    assert [cell.source for cell in cells] == [
        "*Your answer: double-click here to write it.*",
        "",
        "The end.",
    ]


@pytest.mark.parametrize(
    ("code", "label"),
    [
        ("try:\n    import a\nexcept ModuleNotFoundError:\n    raise", "the imports"),
        ("explore(\n    draw)", "the code that draws the figure"),
        ("def draw(fig): ...\nstill(draw)", "the code that draws the figure"),
        ("for x in xs:\n    check.close(x)", "the checks"),
        ("x = 1", "the code"),
    ],
    ids=["imports", "explore", "still", "checks", "other"],
)
def test_a_folded_cell_is_named_by_its_first_line(code, label):
    (cell,) = converted([new_code_cell(code, metadata={"tags": ["hide-input"]})])
    assert cell.source == f"# Folded: {label}\n{code}"
    assert cell.metadata.jupyter.source_hidden


def test_stills_have_the_numbers_of_the_page_even_where_one_is_left_out():
    cells = [
        figure("One."),
        new_markdown_cell("```{solution-start} one\n:class: dropdown\n```"),
        figure("Two."),
        new_markdown_cell("```{solution-end}\n```"),
        figure("Three."),
    ]
    assert captions(converted(cells, solutions="blank")) == [
        "Figure 2.1. One. (Drawn with cost = 4.)",
        "Figure 2.3. Three. (Drawn with cost = 4.)",
    ]
    assert captions(converted(cells[:1], number="")) == ["One. (Drawn with cost = 4.)"]


def test_a_still_keeps_its_description_and_its_caption_stays_text():
    picture, caption = converted([figure("a <b> c")])[0].outputs
    assert picture.data["text/plain"] == "A curve"
    assert "a &lt;b&gt; c" in caption.data["text/html"]


def test_links_are_found_in_a_box_and_not_in_a_listing():
    listing = "```python\nrules[0](a)\n```"
    text = f"```{{note}}\n[One](?a.b=1#a)\n```\n\n{listing}\n\n[Two](?a.b=2#a)"
    assert replace_book_links(text, lambda words, _: words) == (
        f"```{{note}}\nOne\n```\n\n{listing}\n\nTwo"
    )


@pytest.mark.parametrize("page", NOTEBOOKS)
def test_jupyterlab_saves_a_chapter_as_it_was_written(page):
    view = runpy.run_path(str(ROOT / ".binder" / "chapter_view.py"))
    chapter = jupytext.reads(source(page), "md:myst")
    written = jupytext.writes(chapter, "md:myst")
    view["show"](chapter)
    assert "{solution-end}" not in "".join(
        cell.source for cell in chapter.cells if "{solution-start}" not in cell.source
    )
    view["store"](chapter)
    assert jupytext.writes(chapter, "md:myst") == written
