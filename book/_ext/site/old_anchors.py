"""Keep the address of a section that has changed its heading."""

from docutils import nodes
from sphinx.application import Sphinx

# A section's anchor, and the anchors that must also lead to it.
_ALSO = {
    "going-further": ["beyond-the-paper"],
    "notes-on-the-paper": ["where-we-differ-from-the-paper"],
    "a-more-contagious-disease-can-infect-fewer-people": ["regime-ii-in-closed-form"],
    "fixed-perception-and-eigenvalues": ["fixed-perception"],
    "an-equilibrium-that-the-epidemic-cannot-hold": ["a-game-with-no-equilibrium"],
    "how-much-bias-can-a-norm-withstand": [
        "curvature-plane",
        "aversion-plane",
        "weighting-plane",
    ],
}
# A lecturer may rename or drop any part of the plan. Its address then leads to the top.
_PLAN = "book/teaching"
_PLAN_SECTIONS = (
    "teaching-from-this-book",
    "the-course-pack",
    "a-module-of-six-weeks",
    "week-1-the-dilemma",
    "week-2-from-a-game-to-a-dynamic",
    "week-3-imitation-and-maps",
    "week-4-perception-and-eigenvalues",
    "week-5-bias-and-conformity",
    "week-6-the-general-recipe",
    "one-lecture",
    "projects",
    "a-marking-guide",
)


def _add(app: Sphinx, doctree: nodes.document, page: str) -> None:
    for section in doctree.findall(nodes.section):
        for anchor in list(section["ids"]):
            section["ids"] += _ALSO.get(anchor, [])
    if page == _PLAN and (sections := list(doctree.findall(nodes.section))):
        present = {anchor for section in sections for anchor in section["ids"]}
        sections[0]["ids"] += [a for a in _PLAN_SECTIONS if a not in present]


def setup(app: Sphinx) -> None:
    app.connect("doctree-resolved", _add)
