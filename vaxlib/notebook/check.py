"""Checks that state a result, show one quiet line, and raise if it is untrue.

Each takes a *label*, which is the paper's own name for the result, and a
*claim* in plain words. A failure is an ``AssertionError``. An undecided claim,
a NaN and empty input all fail. A symbolic claim is first tried at a few points,
so that a false one fails at once, and shows where.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NoReturn

import numpy as np
import sympy as sp
from numpy.typing import ArrayLike, NDArray

from vaxlib._plumbing.labels import axes_of, shared
from vaxlib._plumbing.validation import (
    NON_NEGATIVE,
    Range,
    require_text,
    single_number,
    whole_number,
)
from vaxlib.notebook._checks import counterexamples, numeric, records, samples, symbolic
from vaxlib.notebook._checks.numeric import RELATIONS
from vaxlib.notebook._checks.records import HOLDS, NUMERIC, SYMBOLIC, UNCHECKED, Record
from vaxlib.notebook._display import publish

__all__ = ["close", "counterexample", "identity", "negative", "not_checked", "positive"]


def identity(label: str, claim: str, left: Any, right: Any) -> None:
    """Check in SymPy that two exact expressions, lists or matrices are equal.

    A single expression on the right is compared with every entry on the left.

    Examples
    --------
    >>> from vaxlib.notebook.check import identity
    >>> from sympy.abc import x
    >>> identity("(1)", "a square", (x + 1) ** 2, x**2 + 2 * x + 1)
    ✓ (1): a square (derived in SymPy)
    """
    record = _record(label, claim, HOLDS, SYMBOLIC)
    lefts, rights = _exact(record, left), _exact(record, right)
    _require_same_labels(record, left=left, right=right)
    shapes = symbolic.table_shape(left), symbolic.table_shape(right)
    if all(shapes) and shapes[0] != shapes[1]:
        _fail(record, f"the sides have the shapes {shapes[0]} and {shapes[1]}")
    if not symbolic.has_entries(right):
        rights *= len(lefts)
    if len(lefts) != len(rights):
        _fail(record, f"the sides have {len(lefts)} and {len(rights)} entries")
    pairs = list(zip(lefts, rights, strict=True))
    _fail_at_a_point(
        record, [partial(counterexamples.difference, *pair) for pair in pairs]
    )
    for one, other in pairs:
        if not symbolic.vanishes(one - other):
            _fail(record, f"SymPy cannot reduce {one - other} to 0")
    _report(record)


def positive(
    label: str, claim: str, value: Any, where: symbolic.Intervals | None = None
) -> None:
    """Check that SymPy expressions, or all of some numbers, are above 0.

    `where` confines symbols to open intervals, as in ``{x: (0, 1)}``. A bound
    may use the symbols that follow it, and may be ``sympy.oo`` or its negative.

    Examples
    --------
    >>> from vaxlib.notebook.check import positive
    >>> from sympy.abc import x
    >>> positive("(2)", "x exceeds x²", x - x**2, where={x: (0, 1)})
    ✓ (2): x exceeds x² (derived in SymPy)
    """
    _signed(label, claim, value, where or {}, sign=1)


def negative(
    label: str, claim: str, value: Any, where: symbolic.Intervals | None = None
) -> None:
    """Check that a value is below 0, as `positive` checks that it is above."""
    _signed(label, claim, value, where or {}, sign=-1)


def close(
    label: str,
    claim: str,
    found: ArrayLike,
    expected: ArrayLike,
    *,
    rtol: float = 1e-9,
    atol: float = 0,
    places: int | None = None,
) -> None:
    """Check that numbers agree, and show the worst case with its tolerance.

    `expected` has the shape of `found`, or is a single value. The tolerance is
    ``atol + rtol * abs(expected)``. With `places`, `expected` is `found` rounded
    to that many decimals, and a tie may go either way. Text and truth values must
    match exactly.

    Examples
    --------
    >>> import numpy as np
    >>> from vaxlib.notebook.check import close
    >>> close("(3)", "π is 3.14", np.pi, 3.14, places=2)
    ✓ (3): π is 3.14 (checked numerically: found 3.1416, expected 3.14 ± 0.005)
    """
    record = _record(label, claim, HOLDS, NUMERIC)
    rtol = single_number("rtol", rtol, NON_NEGATIVE)
    atol = single_number("atol", atol, NON_NEGATIVE)
    if places is not None:
        half = 0.5 * 10.0 ** -whole_number("places", places, Range(-30, 30))
        rtol, atol = numeric.ROUNDING, half * (1 + numeric.ROUNDING)
    got = _sample(record, "found", found)
    wanted = _sample(record, "expected", expected)
    _require_same_labels(record, found=got, expected=wanted)
    if wanted.ndim and wanted.shape != got.shape:
        _fail(record, f"found shape {got.shape}, but expected {wanted.shape}")
    if {got.dtype.kind, wanted.dtype.kind} & {"b", "U"}:
        if not np.all(got == wanted):
            _fail(record, f"found {got}, but expected {wanted}")
        detail = numeric.exact_match(got)
    else:
        detail = numeric.agreement(got, wanted, rtol, atol)
        if not np.allclose(got, wanted, rtol, atol):
            _fail(record, detail)
    _report(record._replace(detail=detail))


def counterexample(
    label: str,
    claim: str,
    left: float,
    relation: str,
    right: float,
    *,
    verdict: str,
    given: ArrayLike = True,
    names: tuple[str, str] | None = None,
) -> None:
    """Check that a claim, which implies ``left relation right``, fails.

    `relation` is one of <, <=, >, >= and =. `given` holds the truth values of
    the claim's own assumptions, which must all be met. `verdict` is "false as
    written", "needs a condition", "misprint" or "not reproduced". `names` says
    what `left` and `right` are.

    Examples
    --------
    >>> from vaxlib.notebook.check import counterexample
    >>> counterexample("(4)", "x² > x", 0.5**2, ">", 0.5, verdict="needs a condition")
    ✗ (4), needs a condition: x² > x (counterexample: it would need 0.25 > 0.5)
    >>> counterexample(
    ...     "(5)", "2³ is 6", 6, "=", 2**3,
    ...     verdict="misprint", names=("printed", "derived"),
    ... )  # doctest: +NORMALIZE_WHITESPACE
    ✗ (5), misprint: 2³ is 6
    (counterexample: it would need printed = derived, but they are 6 and 8)
    """
    record = _record(label, claim, verdict, records.REFUTED)
    if verdict not in records.CORRECTIONS:
        raise ValueError(f"verdict must be in {records.CORRECTIONS}, not {verdict!r}")
    if relation not in RELATIONS:
        raise ValueError(f"relation must be in {tuple(RELATIONS)}, not {relation!r}")
    if names is not None:
        if not isinstance(names, tuple | list) or len(names) != 2:
            raise TypeError(f"names must be a pair, for left and right, not {names!r}")
        for name in names:
            require_text(names=name)
    premises = _sample(record, "given", given)
    sides = _sample(record, "left", left), _sample(record, "right", right)
    if premises.dtype != bool or not premises.all():
        _fail(record, f"the example does not meet the claim's assumptions: {given!r}")
    if any(side.ndim or side.dtype != float for side in sides):
        _fail(record, "left and right must each be one real number")
    left, right = map(float, sides)
    if RELATIONS[relation](left, right):
        statement = numeric.comparison(left, relation, right)
        _fail(record, f"{statement} is true, so this is no counterexample")
    statement = numeric.comparison(left, relation, right, names)
    _report(record._replace(detail=f"it would need {statement}"))


def not_checked(label: str, claim: str, reason: str) -> None:
    """Put on record that a result is not checked, and why."""
    require_text(reason=reason)
    _report(_record(label, claim, UNCHECKED, UNCHECKED)._replace(detail=reason))


def _signed(
    label: str, claim: str, value: Any, where: symbolic.Intervals, sign: int
) -> None:
    wanted = "positive" if sign > 0 else "negative"
    if symbolic.is_symbolic(value):
        record = _record(label, claim, HOLDS, SYMBOLIC)
        entries, where = _exact(record, value), symbolic.intervals(where)
        searches = [
            partial(counterexamples.wrong_sign, e, sign, where) for e in entries
        ]
        _fail_at_a_point(record, searches)
        for entry in entries:
            if not symbolic.is_positive(sign * entry, where):
                _fail(record, f"SymPy cannot show that {entry} is {wanted}")
    else:
        record = _record(label, claim, HOLDS, NUMERIC)
        sample = _sample(record, "value", value)
        if sample.dtype != float or not (sign * sample > 0).all():
            _fail(record, f"not all of {sample} is {wanted}")
        record = record._replace(detail=numeric.margin(sample, sign))
    _report(record)


def _record(label: str, claim: str, verdict: str, method: str) -> Record:
    require_text(label=label, claim=claim)
    return Record(label, claim, verdict, method)


def _exact(record: Record, value: Any) -> list[Any]:
    try:
        entries = symbolic.entries(value)
    except ValueError:
        _fail(record, f"{value!r} is not a SymPy expression")
    if not entries:
        _fail(record, "there is nothing to check")
    # An integral, a sum or a limit may run to infinity, and yet be finite.
    entries = [e if symbolic.is_finite(e) else e.doit() for e in entries]
    if not all(map(symbolic.is_finite, entries)):
        _fail(record, f"{value} holds NaN or an infinity, even when it is evaluated")
    for rounded in sorted(set().union(*(entry.atoms(sp.Float) for entry in entries))):
        exact = sp.nsimplify(rounded, rational=True)
        _fail(
            record,
            f"{value} holds the float {float(rounded):g}, and a proof needs exact "
            f"numbers: write sp.Rational({exact.p}, {exact.q}), or use check.close",
        )
    return entries


def _sample(record: Record, name: str, value: object) -> NDArray[Any]:
    try:
        return samples.sample(name, value)
    except (TypeError, ValueError) as error:
        _fail(record, str(error))


def _require_same_labels(record: Record, **sides: object) -> None:
    try:
        shared({name: axes_of(side) for name, side in sides.items()})
    except ValueError as error:
        _fail(record, str(error))


def _fail_at_a_point(
    record: Record, searches: Sequence[Callable[[], str | None]]
) -> None:
    """Search every entry before proving any, since a proof can be slow."""
    for index, search in enumerate(searches):
        if place := search():
            _fail(record, f"in entry {index}, {place}" if len(searches) > 1 else place)


def _fail(record: Record, reason: str) -> NoReturn:
    message = f"{record.label}: {record.claim}. This check fails: {reason}"
    raise AssertionError(message) from None


def _report(record: Record) -> None:
    formats = {"text/html": record.html(), "text/plain": record.text()}
    publish(formats, check=record._asdict())
