"""Declare an exercise's answer, in a form that a build can gather."""

import html
import math
from collections.abc import Mapping
from typing import Any

import sympy as sp

from vaxlib._plumbing.validation import POSITIVE, require_text, single_number
from vaxlib.notebook._answers import formulas, spelling
from vaxlib.notebook._answers.keys import DEFAULT_RANGE, Part, Ranges
from vaxlib.notebook._checks import symbolic
from vaxlib.notebook._display import NO_MATHS, publish


def answer(
    name: str,
    value: Any,
    *,
    slip: Any,
    within: float | None = None,
    where: Mapping[Any, tuple[float, float]] | None = None,
) -> None:
    """In a solution, declare one part of the answer, and show it.

    The book's build makes the student's call of `attempt` from these.

    Parameters
    ----------
    name
        What is asked for. The student sees it.
    value
        A number, or a SymPy formula.
    slip
        A plausible wrong answer. It is a ``ValueError`` if this would pass.
        The student is told the symbols of both formulas.
    within
        For a number, how far from it an attempt may be.
    where
        For a formula, the intervals in which attempts must agree with it, as in
        ``{x: (1, 5)}``. Other symbols lie between 0 and 1.

    Examples
    --------
    >>> from vaxlib.notebook import answer
    >>> answer("a third", 1 / 3, slip=0.3, within=0.005)
    Answer for a third: 0.3333 (to within 0.005)
    """
    require_text(name=name)
    right, wrong = _expression("value", value), _expression("slip", slip)
    if right.free_symbols:
        if within is not None:
            raise ValueError(f"{name}: within is for a number, and not a formula")
        part = Part(name, None, _ranges(_symbols(value) | _symbols(slip), where or {}))
        shown = _typed(value)
    elif within is None or where is not None:
        raise ValueError(f"{name}: a number needs within=, and takes no where=")
    else:
        part = Part(name, single_number("within", within, POSITIVE), {})
    part = part.fitted_to(right)
    if part.accepts(wrong):
        raise ValueError(f"{name}: the slip {slip} would pass for {value}")
    if part.within is not None:
        places = max(0, 1 - math.floor(math.log10(part.within)))
        shown = f"{round(float(right), places):.15g} (to within {part.within:g})"

    line = f"Answer for {name}: {shown}"
    markup = f'<div class="vax-answer {NO_MATHS}">{html.escape(line)}</div>'
    declared = {"part": part._asdict(), "value": _typed(value), "slip": _typed(slip)}
    publish({"text/html": markup, "text/plain": line}, answer=declared)


def _expression(role: str, value: object) -> Any:
    try:
        if not isinstance(value, str):
            return formulas.read(value, ())
    except ValueError:
        pass
    raise TypeError(f"{role} must be one number or SymPy formula, not {value!r}")


def _symbols(value: object) -> set[Any]:
    return set(getattr(value, "free_symbols", ()))


def _typed(value: Any) -> str:
    if not (symbols := _symbols(value)):
        return repr(float(value))
    plain = {s: sp.Symbol(spelling.plain_name(s.name)) for s in symbols}
    return str(value.xreplace(plain))


def _ranges(symbols: set[Any], where: symbolic.Intervals) -> Ranges:
    names = sorted({symbol.name for symbol in symbols})
    if len(set(map(spelling.bare_name, names))) < len(names):
        raise ValueError(f"two of {', '.join(names)} would be typed alike")
    ranges = dict.fromkeys(names, DEFAULT_RANGE)
    for symbol, ends in symbolic.intervals(where).items():
        if symbol not in symbols:
            raise ValueError(f"where names {symbol}, which is not in the formula")
        finite = all(end.is_number and end.is_real for end in ends)
        if not (finite and ends[0] < ends[1]):
            raise ValueError(f"where must give {symbol} two numbers, the lower first")
        ranges[symbol.name] = float(ends[0]), float(ends[1])
    return {spelling.plain_name(name): ends for name, ends in ranges.items()}
