"""The views of the results page."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from typing import NamedTuple

from docutils import nodes
from sphinx.application import Sphinx

from book._ext.results.index import Index
from book._ext.results.paper_order import position
from vaxlib.notebook._outputs import Record, records

#: The label of a result that is the book's own.
OURS = "Ours"
# A result takes the first of these verdicts that any of its records has.
_PRECEDENCE = (*records.CORRECTIONS, records.UNCHECKED, records.REDRAWN, records.HOLDS)


class Entry(NamedTuple):
    """A record, with its own anchor and that of the section which derives it."""

    record: Record
    page: str
    anchor: str
    section: str
    heading: str


class Tables:
    """Views of all entries, with links that work from one page."""

    def __init__(
        self, app: Sphinx, page: str, chapters: Mapping[str, list[Entry]]
    ) -> None:
        self._app, self._page, self._chapters = app, page, chapters
        self._entries = [e for entries in chapters.values() for e in _ordered(entries)]

    def summary(self) -> nodes.raw:
        def counts(entries: list[Entry]) -> list[str]:
            methods = Counter(entry.record.method for entry in entries)
            corrected = sum(
                entry.record.verdict in records.CORRECTIONS for entry in entries
            )
            totals = (
                methods[kind]
                for kind in (records.SYMBOLIC, records.NUMERIC, records.REDRAWN)
            )
            return list(map(str, [*totals, corrected, methods[records.UNCHECKED]]))

        rows = [
            [self._link(entries[0], self._title(entries[0]), ""), *counts(entries)]
            for entries in self._chapters.values()
        ]
        head = ["Chapter", "Sym&shy;bolic checks", "Numer&shy;ical checks"]
        head += ["Figures redrawn", "Counter&shy;examples", "Not checked"]
        return _table("summary", head, [*rows, ["All", *counts(self._entries)]])

    def correction(self, chapter: str, label: str) -> list[nodes.raw]:
        """What goes above and below the statement of a correction, if it was run."""
        entries = [
            entry
            for entry in self._chapters.get(chapter, [])
            if entry.record.label == label
            and entry.record.verdict in records.CORRECTIONS
        ]
        if not entries:
            return []
        title = self._link(entries[0], label, entries[0].section)
        evidence = f"<summary>Our evidence</summary>{self._account(entries)}"
        return [
            _html(f'<p class="vax-head">{title} {_verdict(entries[0])}</p>'),
            _html(f'<details class="vax-fold mathjax_ignore">{evidence}</details>'),
        ]

    def unchecked(self) -> nodes.raw:
        rows = [
            [
                self._place(entry),
                escape(entry.record.claim),
                escape(entry.record.detail),
            ]
            for entry in self._entries
            if entry.record.verdict == records.UNCHECKED
        ]
        return _table("unchecked", ["Result", "Claim", "Why it is not checked"], rows)

    def chapter(self, name: str) -> list[nodes.raw]:
        """An index of the paper's numbers, its results in order, and then ours."""
        results: dict[tuple[str, str], list[Entry]] = {}
        for entry in _ordered(self._chapters.get(name, [])):
            label = entry.record.label
            key = label, entry.heading if label == OURS else ""
            results.setdefault(key, []).append(entry)
        index = Index(name, [label for label, _ in results])
        rows = ""
        for ((label, heading), entries), anchor in zip(
            results.items(), index.anchors, strict=True
        ):
            lead = min(entries, key=lambda e: _PRECEDENCE.index(e.record.verdict))
            is_figure = lead.record.verdict == records.REDRAWN
            title = self._link(lead, label, lead.anchor if is_figure else lead.section)
            claim = f"<span>{escape(heading or lead.record.claim)}</span>"
            rows += (
                f'<li id="{anchor}">{title}<details><summary>{claim} {_verdict(lead)}'
                f"</summary>{self._account(entries)}{index.see_also(label)}</details></li>"
            )
        opening = f'<ul class="vax-results mathjax_ignore" data-view="{escape(name)}">'
        return [index.listing(), _html(f"{opening}{rows}</ul>")]

    def _account(self, entries: Iterable[Entry]) -> str:
        lines = []
        for entry in entries:
            record = entry.record
            how = self._link(entry, record.method, entry.anchor)
            how += f": {escape(record.detail)}" if record.detail else ""
            mark = "✗ " if record.verdict in records.CORRECTIONS else ""
            lines.append(f"<p>{mark}{escape(record.claim)} <small>({how})</small></p>")
        return "".join(lines)

    def _link(self, entry: Entry, text: str, anchor: str) -> str:
        address = self._app.builder.get_relative_uri(self._page, entry.page)
        address += f"#{anchor}" if anchor else ""
        return f'<a href="{escape(address)}">{escape(text)}</a>'

    def _title(self, entry: Entry) -> str:
        return self._app.env.titles[entry.page].astext()

    def _place(self, entry: Entry) -> str:
        link = self._link(entry, entry.record.label, entry.anchor)
        return f"{link}<br><small>{escape(self._title(entry))}</small>"


def _verdict(entry: Entry) -> str:
    kind = " vax-differs" if entry.record.verdict in records.CORRECTIONS else ""
    return f'<small class="vax-verdict{kind}">{entry.record.verdict}</small>'


def _html(markup: str) -> nodes.raw:
    return nodes.raw("", markup, format="html")


def _ordered(entries: list[Entry]) -> list[Entry]:
    return sorted(
        entries, key=lambda e: (e.record.label == OURS, position(e.record.label))
    )


def _table(name: str, head: Sequence[str], rows: Sequence[Sequence[str]]) -> nodes.raw:
    """A table from cells that are already HTML."""
    header = "".join(f'<th scope="col">{cell}</th>' for cell in head)
    body = "".join(f"<tr><td>{'</td><td>'.join(row)}</td></tr>" for row in rows)
    return _html(
        '<div class="pst-scrollable-table-container mathjax_ignore">'
        f'<table class="table" data-view="{escape(name)}">'
        f"<thead><tr>{header}</tr></thead><tbody>{body}</tbody></table></div>"
    )
