"""Tell a student whether an answer is right."""

import ast
import inspect
import linecache
import math
from collections.abc import Mapping
from types import FrameType
from typing import Any

import sympy as sp

from vaxlib.notebook._answers import formulas
from vaxlib.notebook._answers.keys import Part, read_key, real
from vaxlib.notebook._answers.spelling import bare_name
from vaxlib.notebook._display import NO_MATHS, as_html, publish

_RIGHT, _WRONG, _BLANK, _UNCLEAR = "✓", "✗", "○", "?"
# The advice for a text that is right only if it is read in another way.
_OTHER_READINGS: dict[formulas.Reading, str] = {
    "grouped": "put brackets round the whole of a denominator, an exponent or a "
    "function's argument, as in 1/(2x)",
    "letter e": "write the symbol e in lower case, with * after a number, as in 2*e",
    "exponential": "e is a symbol here, so write the exponential as exp(x)",
    "points": "leave out the % sign",
}


def attempt(answers: Mapping[str, object], *, key: str) -> None:
    """Say of each answer whether it is right, and show the hint if one is not yet.

    The students' notebooks have this call ready under each exercise. An answer
    that is wrong, unreadable or left as ``...`` raises nothing.

    Parameters
    ----------
    answers
        For each part's name, a number, a SymPy expression, or text such as
        ``"93%"``, ``"2ke - c"`` or a formula's TeX. Symbols are matched by name.
        Text is never run as code.
    key
        What the book's build wrote there. It recognises the answers.
    """
    parts, hint = read_key(key)
    if not isinstance(answers, Mapping):
        raise TypeError(f"answers must map each name to an answer, not {answers!r}")
    names = [part.name for part in parts]
    frame = inspect.currentframe()
    unquoted = any(isinstance(entry, int | float) for entry in answers.values())
    carets = _entries_with_a_caret(frame.f_back) if frame and unquoted else set()
    lines = [
        (part.name, *_judge(part, answers.get(part.name), part.name in carets))
        for part in parts
    ]
    lines += [
        (str(name), _UNCLEAR, f"no part has this name. They are: {'; '.join(names)}")
        for name in answers
        if name not in names
    ]
    markup = "".join(
        f'<div class="vax-attempt {NO_MATHS}">'
        f"{mark} <b>{as_html(name)}</b>: {as_html(verdict)}.</div>"
        for name, mark, verdict in lines
    )
    text = "\n".join(f"{mark} {name}: {verdict}." for name, mark, verdict in lines)
    publish({"text/html": markup, "text/plain": text})
    if hint and any(mark == _WRONG for _, mark, _ in lines):
        publish({"text/markdown": f"**Hint**\n\n{hint}", "text/plain": f"Hint: {hint}"})


def _judge(part: Part, entry: object, used_caret: bool) -> tuple[str, str]:
    blank = isinstance(entry, str) and not entry.strip(" .…")
    if blank or entry is None or entry is ...:
        return _BLANK, "not answered"
    if used_caret:
        return _UNCLEAR, "put it in quotes, because outside them ^ is not a power"
    try:
        value = formulas.read(entry, part.ranges)
        if part.accepts(value):
            return _RIGHT, "right"
        for reading, advice in _OTHER_READINGS.items():
            if part.accepts(formulas.read(entry, part.ranges, reading)):
                return _UNCLEAR, advice
    except ValueError as fault:
        return _UNCLEAR, str(fault)
    return _diagnose(part, value)


def _diagnose(part: Part, value: Any) -> tuple[str, str]:
    known = set(map(bare_name, part.ranges))
    if strangers := sorted({symbol.name for symbol in value.free_symbols} - known):
        names = ", ".join(strangers)
        advice = "A variable of your own goes without the quotes"
        return _UNCLEAR, f"give {part.wanted}, without {names}. {advice}"
    if value.free_symbols:
        return _WRONG, "not yet"
    if not math.isfinite(number := real(value, {})):
        return _UNCLEAR, "that is not a finite real number, or is far too large"
    # Any small number, divided by 100, would pass for an answer of 0.
    share, zero = sp.Float(number / 100), sp.S.Zero
    if part.within and part.accepts(share) and not part.accepts(zero):
        return _UNCLEAR, "if that is a percentage, add % or give it as a share of 1"
    return _WRONG, "not yet"


def _entries_with_a_caret(caller: FrameType | None) -> set[object]:
    """The parts whose entries use ^ outside quotes, which Python reads as XOR."""
    if caller is None:
        return set()
    try:
        code = ast.parse("".join(linecache.getlines(caller.f_code.co_filename)))
    except SyntaxError:
        return set()
    return {
        name.value
        for call in ast.walk(code)
        if isinstance(call, ast.Call) and call.lineno == caller.f_lineno
        for entries in call.args
        if isinstance(entries, ast.Dict)
        for name, entry in zip(entries.keys, entries.values, strict=True)
        if isinstance(name, ast.Constant) and "BitXor()" in ast.dump(entry)
    }
