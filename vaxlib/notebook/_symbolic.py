"""The SymPy behind the checks. Whatever it cannot decide counts as a failure."""

from collections.abc import Iterator, Mapping
from typing import Any, TypeAlias

import sympy as sp

Intervals: TypeAlias = Mapping[Any, tuple[Any, Any]]


def entries(value: Any) -> list[Any]:
    """The expressions in a matrix, a nested sequence or a single expression."""
    if isinstance(value, list | tuple | sp.MatrixBase):
        return [entry for item in value for entry in entries(item)]
    return [sp.sympify(value, strict=True)]


def is_symbolic(value: Any) -> bool:
    """Whether a value holds any SymPy object."""
    if isinstance(value, list | tuple):
        return any(map(is_symbolic, value))
    return isinstance(value, sp.Basic | sp.MatrixBase)


def is_exact(expression: Any) -> bool:
    """Whether it is free of NaN, infinities and rounded numbers."""
    return not expression.has(sp.nan, sp.zoo, sp.oo, -sp.oo, sp.Float)


def vanishes(expression: Any) -> bool:
    """Whether SymPy can reduce the expression to 0."""
    numerator, _ = sp.together(expression).as_numer_denom()
    return sp.expand(numerator) == 0 or any(form == 0 for form in _forms(expression))


def is_positive(expression: Any, where: Intervals) -> bool:
    """Whether SymPy can show it to be positive throughout the open intervals."""
    # A fresh positive symbol sweeps each interval, so signs can be read off factors.
    for symbol, interval in where.items():
        if not isinstance(interval, tuple | list) or len(interval) != 2:
            raise TypeError(f"where must give {symbol} a (low, high), not {interval!r}")
        low, high = interval
        if sp.sympify(high - low, strict=True).is_nonpositive:
            return False
        sweep = sp.Dummy(positive=True)
        inside = low + sweep if high == sp.oo else (low + high * sweep) / (1 + sweep)
        expression = expression.subs(symbol, inside)
    return any(form.is_positive for form in _forms(expression))


def _forms(expression: Any) -> Iterator[Any]:
    """The same expression in other forms, the cheapest first."""
    yield expression
    yield sp.factor(sp.together(expression.rewrite(sp.sinh, sp.cosh, sp.exp)))
    yield sp.simplify(expression)
