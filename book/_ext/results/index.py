"""Lead from each of a paper's numbers to the rows of the table that cover it."""

from collections import Counter
from collections.abc import Sequence
from html import escape
from itertools import groupby

from docutils import nodes

from book._ext.results.paper_order import KINDS, Reference, references


class Index:
    """The index of one chapter's table, whose rows have these labels."""

    def __init__(self, chapter: str, labels: Sequence[str]) -> None:
        #: One for each row.
        self.anchors: list[str] = []
        self._rows: dict[Reference, dict[str, str]] = {}
        seen: Counter[str] = Counter()
        for label in labels:
            name = nodes.make_id(f"result {chapter} {label}")
            seen[name] += 1
            self.anchors.append(name if seen[name] == 1 else f"{name}--{seen[name]}")
            for reference in references(label):
                self._rows.setdefault(reference, {})[label] = self.anchors[-1]

    def listing(self) -> nodes.raw:
        """Every number as a link, kind by kind."""
        markup = ""
        for kind, group in groupby(sorted(self._rows), key=lambda r: r.kind):
            links = [_link(self._rows[r][self._home(r)], r.name) for r in group]
            markup += f"<dt>{KINDS[kind]}</dt><dd>{' '.join(links)}</dd>"
        markup = markup and f'<dl class="vax-index">{markup}</dl>'
        return nodes.raw("", markup, format="html")

    def see_also(self, label: str) -> str:
        """For a row that the index leads to, the rows elsewhere on the same numbers."""
        others = {
            other: anchor
            for reference in references(label)
            if self._home(reference) == label
            for other, anchor in self._rows[reference].items()
            if references(other)[0] != references(label)[0]
        }
        links = "; ".join(_link(anchor, other) for other, anchor in others.items())
        return links and f"<p><small>See also {links}</small></p>"

    def _home(self, reference: Reference) -> str:
        """The first label that begins with this number, or else the first with it."""
        return min(self._rows[reference], key=lambda x: references(x)[0] != reference)


def _link(anchor: str, text: str) -> str:
    return f'<a href="#{anchor}">{escape(text)}</a>'
