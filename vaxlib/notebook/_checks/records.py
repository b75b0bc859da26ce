"""What a check or a figure says about a result, and the line that a check shows."""

from html import escape
from typing import NamedTuple

from vaxlib.notebook._display import NO_MATHS

SYMBOLIC, NUMERIC, REFUTED = "derived in SymPy", "checked numerically", "counterexample"
REDRAWN, UNCHECKED, HOLDS = "redrawn", "not checked", "holds"
#: The verdicts that a counterexample can carry, gravest first.
CORRECTIONS = ("false as written", "needs a condition", "misprint", "not reproduced")


class Record(NamedTuple):
    """One statement about one result. All fields are plain text."""

    label: str
    claim: str
    verdict: str
    method: str
    detail: str = ""

    def text(self) -> str:
        return "{} {}: {} {}".format(*self._parts())

    def html(self, anchor: str = "") -> str:
        mark, head, claim, how = map(escape, self._parts())
        named = f' id="{escape(anchor)}"' if anchor else ""
        return (
            f'<div class="vax-check {NO_MATHS}"{named}>'
            f"{mark} <b>{head}</b>: {claim} <small>{how}</small></div>"
        )

    def _parts(self) -> tuple[str, str, str, str]:
        mark = {HOLDS: "✓", UNCHECKED: "○"}.get(self.verdict, "✗")
        head = f"{self.label}, {self.verdict}" if mark == "✗" else self.label
        how = f"({self.method}: {self.detail})" if self.detail else f"({self.method})"
        return mark, head, self.claim, how
