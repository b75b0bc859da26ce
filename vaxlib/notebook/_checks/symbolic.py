"""The SymPy behind the checks. Whatever it cannot decide counts as a failure."""

from collections.abc import Iterator, Mapping
from typing import Any, TypeAlias

import numpy as np
import sympy as sp

Intervals: TypeAlias = Mapping[Any, tuple[Any, Any]]


def entries(value: Any) -> list[Any]:
    """The expressions in a matrix, a nested sequence or a single expression."""
    if has_entries(value):
        return [entry for item in _items(value) for entry in entries(item)]
    expression = sp.sympify(value, strict=True)
    if not isinstance(expression, sp.Expr):
        raise ValueError(f"{value!r} is not an expression")
    return [expression]


def has_entries(value: Any) -> bool:
    """Whether it is a sequence, an array or a matrix."""
    if isinstance(value, list | tuple | sp.Tuple | sp.MatrixBase | sp.NDimArray):
        return True
    return not isinstance(value, sp.Basic) and getattr(value, "ndim", 0) > 0


def _items(value: Any) -> Any:
    # A table would give its headings, and a masked array keeps its gaps.
    if isinstance(value, np.ndarray):
        return value.tolist()
    return value.to_numpy().tolist() if hasattr(value, "to_numpy") else value


def table_shape(value: Any) -> tuple[int, ...]:
    """The shape of a matrix, or () for a row, a column or a single expression."""
    shape = tuple(getattr(value, "shape", ()))
    if isinstance(value, list | tuple) and all(map(has_entries, value)):
        widths = {len(entries(row)) for row in value}
        shape = (len(value), *widths) if len(widths) == 1 else ()
    return shape if len(shape) == 2 and min(shape) > 1 else ()


def is_symbolic(value: Any) -> bool:
    """Whether a value holds any SymPy object."""
    if isinstance(value, sp.Basic | sp.MatrixBase | sp.NDimArray):
        return True
    if isinstance(value, list | tuple):
        return any(map(is_symbolic, value))
    # An array of SymPy's numbers alone is a sample: it may hold rounded ones.
    objects = has_entries(value) and np.asarray(value).dtype == object
    return objects and any(getattr(x, "free_symbols", ()) for x in np.ravel(value))


def is_finite(expression: Any) -> bool:
    """Whether it is written without NaN and infinities."""
    return not expression.has(sp.nan, sp.zoo, sp.oo, -sp.oo)


def vanishes(expression: Any) -> bool:
    """Whether SymPy can reduce the expression to 0."""
    numerator, _ = sp.together(expression).as_numer_denom()
    return sp.expand(numerator) == 0 or any(form == 0 for form in _forms(expression))


def intervals(where: Intervals) -> Intervals:
    """The `where` argument of a check, with SymPy's numbers for its bounds."""
    if not isinstance(where, Mapping):
        raise TypeError(f"where must map symbols to (low, high), not {where!r}")
    checked = {}
    for symbol, interval in where.items():
        if not isinstance(symbol, sp.Expr):
            raise TypeError(f"where must have symbols for keys, not {symbol!r}")
        try:
            low, high = entries(interval)
        except ValueError:
            raise TypeError(
                f"where must give {symbol} a (low, high), not {interval!r}"
            ) from None
        checked[symbol] = low, high
    return checked


def is_positive(expression: Any, where: Intervals) -> bool:
    """Whether SymPy can show it to be positive throughout the open intervals."""
    # A fresh positive symbol sweeps each interval, so signs can be read off factors.
    for symbol, (low, high) in where.items():
        if (width := high - low) is sp.nan or width.is_extended_nonpositive:
            return False
        expression = expression.subs(symbol, _sweep(low, high))
    return any(form.is_positive for form in _forms(expression))


def _sweep(low: Any, high: Any) -> Any:
    if low == -sp.oo and high == sp.oo:
        return sp.Dummy(real=True)
    sweep = sp.Dummy(positive=True)
    if low == -sp.oo:
        return high - sweep
    return low + sweep if high == sp.oo else (low + high * sweep) / (1 + sweep)


def _forms(expression: Any) -> Iterator[Any]:
    """The same expression in other forms, the cheapest first."""
    yield expression
    yield sp.factor(sp.together(expression.rewrite(sp.sinh, sp.cosh, sp.exp)))
    yield sp.simplify(expression)
