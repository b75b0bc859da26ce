"""The tables of the results page."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from html import escape
from typing import NamedTuple

from docutils import nodes
from sphinx.application import Sphinx

from vaxlib.notebook._records import (
    CORRECTIONS,
    HOLDS,
    NUMERIC,
    REDRAWN,
    SYMBOLIC,
    UNCHECKED,
    Record,
)

#: The label of a result that is the book's own.
OURS = "Ours"
# A result takes the first of these verdicts that any of its records has.
_PRECEDENCE = (*CORRECTIONS, UNCHECKED, REDRAWN, HOLDS)


class Entry(NamedTuple):
    """A record, and the place in the book that it comes from."""

    record: Record
    page: str
    anchor: str


class Tables:
    """Views of all entries, with links that work from one page."""

    def __init__(
        self, app: Sphinx, page: str, chapters: Mapping[str, list[Entry]]
    ) -> None:
        self._app, self._page, self._chapters = app, page, chapters
        self._entries = [entry for entries in chapters.values() for entry in entries]

    def summary(self) -> nodes.raw:
        def counts(entries: list[Entry]) -> list[str]:
            methods = Counter(entry.record.method for entry in entries)
            corrected = sum(entry.record.verdict in CORRECTIONS for entry in entries)
            totals = (methods[kind] for kind in (SYMBOLIC, NUMERIC, REDRAWN))
            return list(map(str, [*totals, corrected, methods[UNCHECKED]]))

        rows = [
            [self._chapter_link(entries[0]._replace(anchor="")), *counts(entries)]
            for entries in self._chapters.values()
        ]
        head = ["Chapter", "Sym&shy;bolic checks", "Numer&shy;ical checks"]
        head += ["Figures redrawn", "Counter&shy;examples", "Not checked"]
        return _table("summary", head, [*rows, ["All", *counts(self._entries)]])

    def corrections(self) -> nodes.raw:
        rows = [
            [self._place(entry), verdict, _account([entry])]
            for verdict in CORRECTIONS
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
            if entry.record.verdict == UNCHECKED
        ]
        return _table("unchecked", ["Result", "Claim", "Why it is not checked"], rows)

    def chapter(self, name: str) -> nodes.raw:
        """A row for each of the paper's results, and then for each of ours."""
        results: dict[tuple[bool, str], list[Entry]] = {}
        for entry in self._chapters.get(name, []):
            ours = entry.record.label == OURS
            key = ours, entry.anchor if ours else entry.record.label
            results.setdefault(key, []).append(entry)
        rows = []
        for key in sorted(results, key=lambda key: key[0]):
            entries = results[key]
            lead = min(entries, key=lambda e: _PRECEDENCE.index(e.record.verdict))
            link = self._link(lead, lead.record.label)
            rows.append([link, lead.record.verdict, _account(entries)])
        return _table(name, ["Result", "Verdict", "What was checked, and how"], rows)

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


def _account(entries: Iterable[Entry]) -> str:
    lines = []
    for record, _, _ in entries:
        how = f"{record.method}: {record.detail}" if record.detail else record.method
        mark = "✗ " if record.verdict in CORRECTIONS else ""
        lines.append(
            f"<p>{mark}{escape(record.claim)} <small>({escape(how)})</small></p>"
        )
    return "".join(lines)


def _table(name: str, head: Sequence[str], rows: Iterable[Sequence[str]]) -> nodes.raw:
    """A table from cells that are already HTML."""
    header = "".join(f'<th scope="col">{cell}</th>' for cell in head)
    body = "".join(f"<tr><td>{'</td><td>'.join(row)}</td></tr>" for row in rows)
    markup = (
        '<div class="pst-scrollable-table-container mathjax_ignore">'
        f'<table class="table vax-results" data-view="{escape(name)}">'
        f"<thead><tr>{header}</tr></thead><tbody>{body}</tbody></table></div>"
    )
    return nodes.raw("", markup, format="html")
