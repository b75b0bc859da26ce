"""What a cell's output tells a book's build, which may import no other module here.

A check, an answer and a prerendered figure each put JSON into the metadata of their
output. None of this is public.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

from vaxlib.notebook._answers.keys import Part, write_key
from vaxlib.notebook._checks import records
from vaxlib.notebook._checks.records import Record
from vaxlib.notebook._display import METADATA, as_html, caption_html
from vaxlib.notebook._explore import PRERENDER
from vaxlib.notebook._figures.prerendered import STATIC, Prerendered

__all__ = [
    "PRERENDER",
    "STATIC",
    "Declared",
    "Part",
    "Prerendered",
    "Record",
    "as_html",
    "caption_html",
    "read_output",
    "records",
    "write_key",
]


class Declared(NamedTuple):
    """A part of an answer, with its value and its slip as a student might type them."""

    part: Part
    value: str
    slip: str


def read_output(output: Mapping[str, Any]) -> Record | Declared | Prerendered | None:
    """The check, the answer or the figure that an output shows, if it shows one."""
    match output.get("metadata", {}).get(METADATA):
        case {"check": fields}:
            return Record(**fields)
        case {"answer": {"part": part, "value": value, "slip": slip}}:
            return Declared(Part(**part), value, slip)
        case {"figure": fields}:
            return Prerendered(**fields)
    return None
