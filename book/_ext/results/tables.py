"""The tables of the results page."""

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
    """A record, and the place in the book that it comes from."""

    record: Record
    page: str
    anchor: str
    heading: str = ""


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
            [self._chapter_link(entries[0]._replace(anchor="")), *counts(entries)]
            for entries in self._chapters.values()
        ]
        head = ["Chapter", "Sym&shy;bolic checks", "Numer&shy;ical checks"]
        head += ["Figures redrawn", "Counter&shy;examples", "Not checked"]
        return _table("summary", head, [*rows, ["All", *counts(self._entries)]])

    def corrections(self) -> nodes.raw:
        rows = [
            [self._place(entry), verdict, self._account([entry])]
            for verdict in records.CORRECTIONS
            for entry in self._entries
            if entry.record.verdict == verdict
        ]
        return _table(
            "corrections", ["Result", "Verdict", "The claim that fails"], rows
        )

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
        rows = []
        for (label, heading), entries in results.items():
            lead = min(entries, key=lambda e: _PRECEDENCE.index(e.record.verdict))
            title = self._link(lead, label)
            title += f"<br><small>{escape(heading)}</small>" if heading else ""
            account = self._account(entries) + index.see_also(label)
            rows.append([title, lead.record.verdict, account])
        head = ["Result", "Verdict", "What was checked, and how"]
        return [index.listing(), _table(name, head, rows, index.anchors)]

    def _account(self, entries: Iterable[Entry]) -> str:
        lines = []
        for entry in entries:
            record = entry.record
            how = self._link(entry, record.method)
            how += f": {escape(record.detail)}" if record.detail else ""
            mark = "✗ " if record.verdict in records.CORRECTIONS else ""
            lines.append(f"<p>{mark}{escape(record.claim)} <small>({how})</small></p>")
        return "".join(lines)

    def _link(self, entry: Entry, text: str) -> str:
        address = self._app.builder.get_relative_uri(self._page, entry.page)
        address += f"#{entry.anchor}" if entry.anchor else ""
        return f'<a href="{escape(address)}">{escape(text)}</a>'

    def _title(self, entry: Entry) -> str:
        return self._app.env.titles[entry.page].astext()

    def _chapter_link(self, entry: Entry) -> str:
        return self._link(entry, self._title(entry))

    def _place(self, entry: Entry) -> str:
        link = self._link(entry, entry.record.label)
        return f"{link}<br><small>{escape(self._title(entry))}</small>"


def _ordered(entries: list[Entry]) -> list[Entry]:
    return sorted(
        entries, key=lambda e: (e.record.label == OURS, position(e.record.label))
    )


def _table(
    name: str,
    head: Sequence[str],
    rows: Sequence[Sequence[str]],
    anchors: Sequence[str] = (),
) -> nodes.raw:
    """A table from cells that are already HTML."""
    header = "".join(f'<th scope="col">{cell}</th>' for cell in head)
    starts = [f'<tr id="{anchor}">' for anchor in anchors] or ["<tr>"] * len(rows)
    body = "".join(
        f"{start}<td>{'</td><td>'.join(row)}</td></tr>"
        for start, row in zip(starts, rows, strict=True)
    )
    markup = (
        '<div class="pst-scrollable-table-container mathjax_ignore">'
        f'<table class="table vax-results" data-view="{escape(name)}">'
        f"<thead><tr>{header}</tr></thead><tbody>{body}</tbody></table></div>"
    )
    return nodes.raw("", markup, format="html")
