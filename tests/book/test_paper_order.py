"""How labels are read and ordered on the results page."""

import random

import pytest
from bs4 import BeautifulSoup

from book._ext.results.index import Index
from book._ext.results.paper_order import position, references


@pytest.mark.parametrize(
    ("label", "names"),
    [
        ("(18), Lemma 4", ["(18)", "Lemma 4"]),
        ("(3.9) to (3.11), (B.1)", ["(3.9)", "(3.10)", "(3.11)", "(B.1)"]),
        ("(2.9) to (3.2)", ["(2.9)", "(3.2)"]),
        ("Remark 1(b), (33)", ["Remark 1", "(33)"]),
        ("Figures 1 and 2", ["Figure 1", "Figure 2"]),
        ("Figures A1 to A3", ["Figure A1", "Figure A2", "Figure A3"]),
        ("Figure 3(c) inset", ["Figure 3"]),
        ("Appendix II E1, E2", ["Appendix II"]),
        ("§II.B costs", ["§II.B"]),
        ("§3.1 step 1.2", ["§3.1"]),
        ("Figure It Out", []),
        ("Ours", []),
    ],
)
def test_a_label_names_the_papers_numbers(label, names):
    assert [reference.name for reference in references(label)] == names


def test_labels_sort_as_the_paper_numbers_them():
    labels = ["(2.8)", "(2.10)", "(3.1), (3.29)", "(B.1) to (B.7)", "(B.10)"]
    labels += ["Figure 2", "Figure 2 inset", "Figure 3(a)", "Figure 3(b)", "Figure 10"]
    labels += ["Figure A1", "Table 1", "Theorem 1(a)", "Theorem 1(b)", "Lemma 2"]
    labels += ["Theorem 3", "Remark 1", "Abstract", "§II", "§II.B", "§IV", "§V", "§IX"]
    labels += ["Appendix A", "Appendix C", "Appendix D", "Main text"]
    assert sorted(random.Random(0).sample(labels, len(labels)), key=position) == labels


def test_the_index_leads_to_every_row_about_a_number():
    labels = ["(6), (10)", "(7) to (9)", "(10)", "(10) <i>", "(10) [i]"]
    index = Index("paper", labels)
    rows = {f"#{a}": label for a, label in zip(index.anchors, labels, strict=True)}
    assert len(rows) == len(labels)

    def targets(markup):
        return {
            a.text: rows[a["href"]] for a in BeautifulSoup(markup, "html.parser")("a")
        }

    spanned = dict.fromkeys(["(7)", "(8)", "(9)"], "(7) to (9)")
    wanted = {"(6)": "(6), (10)", **spanned, "(10)": "(10)"}
    assert targets(index.listing().astext()) == wanted
    assert targets(index.see_also("(10)")) == {"(6), (10)": "(6), (10)"}
    assert index.see_also("(7) to (9)") == ""
