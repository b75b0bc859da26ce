"""Tell a student whether an answer is right."""

import math
from collections.abc import Mapping
from typing import Any

from vaxlib.notebook._answers import formulas
from vaxlib.notebook._answers.keys import Part, read_key, real
from vaxlib.notebook._display import NO_MATHS, as_html, publish

_RIGHT, _WRONG, _BLANK, _UNCLEAR = "✓", "✗", "○", "?"


def attempt(answers: Mapping[str, object], *, key: str) -> None:
    """Say of each answer whether it is right, and show the hint if one is not yet.

    The students' notebooks have this call ready under each exercise. An answer
    that is wrong, unreadable or left as ``...`` raises nothing.

    Parameters
    ----------
    answers
        For each part's name, a number, a SymPy expression, or text such as
        ``"2*exp(-x)/(1 + x^2)"``. Symbols are matched by name.
    key
        What the book's build wrote there. It recognises the answers.
    """
    parts, hint = read_key(key)
    if not isinstance(answers, Mapping):
        raise TypeError(f"answers must map each name to an answer, not {answers!r}")
    names = [part.name for part in parts]
    lines = [(part.name, *_judge(part, answers.get(part.name))) for part in parts]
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


def _judge(part: Part, entry: object) -> tuple[str, str]:
    blank = isinstance(entry, str) and not entry.strip(" .…")
    if blank or entry is None or entry is ...:
        return _BLANK, "not answered"
    try:
        value = formulas.read(entry, part.ranges)
    except ValueError as fault:
        return _UNCLEAR, str(fault)
    return (_RIGHT, "right") if part.accepts(value) else _diagnose(part, value)


def _diagnose(part: Part, value: Any) -> tuple[str, str]:
    known = set(map(formulas.bare_name, part.ranges))
    if strangers := sorted({symbol.name for symbol in value.free_symbols} - known):
        return _UNCLEAR, f"give {part.wanted}, without {', '.join(strangers)}"
    if not value.free_symbols and not math.isfinite(real(value, {})):
        return _UNCLEAR, f"{value} is not a finite real number"
    # Any small number, divided by 100, would pass for an answer of 0.
    if part.within and part.accepts(value / 100) and not part.accepts(0 * value):
        return _UNCLEAR, "if that is a percentage, give it as a share of 1"
    return _WRONG, "not yet"
