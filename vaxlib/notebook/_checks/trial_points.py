"""The points at which a symbolic claim is tried: the same ones on every run."""

import random
from collections.abc import Iterator
from typing import Any, TypeAlias

import sympy as sp

from vaxlib.notebook._checks.symbolic import Intervals

Point: TypeAlias = dict[Any, Any]

_SHARES = [sp.Rational(n, 100) for n in range(11, 90, 2)]
_ABOVE_ONE = [sp.Rational(n, 10) for n in range(11, 60, 2)]
_NEAR_ENDS = [sp.Rational(n, 100) for n in (1, 3, 97, 99)]
# None is whole, or SymPy would write out every digit of a power of a power.
_LARGE = [sp.Rational(n, 2) for n in (47, 83, 131, 195)]
_WHOLE = [sp.S(n) for n in (1, 2, 3, 4, 5, 6, 7, 0, -1, -2, -3)]
_POSITIVE = _SHARES + _ABOVE_ONE
_NEGATIVE = [-value for value in _POSITIVE]
# Each trial draws from one of these, the likeliest values of a model first.
_POOLS = [_SHARES, _ABOVE_ONE, _POSITIVE, _NEGATIVE, _POSITIVE + _NEGATIVE]
_POOLS += [_LARGE, _NEAR_ENDS, _NEAR_ENDS + _LARGE]


def trial_points(expression: Any, where: Intervals, rounds: int) -> Iterator[Point]:
    """Exact values that meet the symbols' assumptions and lie in their intervals."""
    symbols = sp.Tuple(expression, *where, *where.values()).free_symbols
    free = sorted(symbols - set(where), key=str)
    draw = random.Random(0)
    for pool in _POOLS * rounds if symbols else _POOLS[:1]:
        point = {symbol: _allowed(symbol, pool, draw) for symbol in free}
        if None in point.values():
            return
        shares = _NEAR_ENDS if _NEAR_ENDS[0] in pool else _SHARES
        # A bound may use the symbols that follow it.
        for symbol, bounds in reversed(list(where.items())):
            low, high = (at(bound, point) for bound in bounds)
            if not (high - low).is_extended_positive or not (high - low).is_number:
                break
            point[symbol] = _between(low, high, draw.choice(shares))
            if not fits(symbol.assumptions0, point[symbol]):
                break
        else:
            yield point


def _allowed(symbol: Any, pool: list[Any], draw: random.Random) -> Any:
    for values in (pool, _POSITIVE + _NEGATIVE, _WHOLE):
        for value in draw.sample(values, len(values)):
            if symbol.is_Symbol and fits(symbol.assumptions0, value):
                return value
    return None


def fits(assumptions: dict[str, bool], value: Any) -> bool:
    """Whether a number is one that a symbol with these assumptions stands for."""
    return all(getattr(value, f"is_{k}") == v for k, v in assumptions.items())


def _between(low: Any, high: Any, share: Any) -> Any:
    if low.is_finite and high.is_finite:
        return low + (high - low) * share
    odds = share / (1 - share)
    if low.is_finite or high.is_finite:
        return low + odds if low.is_finite else high - odds
    return odds - 1 / odds


def at(expression: Any, point: Point) -> Any:
    """The exact value at a point, or NaN if there is none."""
    try:
        return expression.xreplace(point)
    except (TypeError, ValueError, ZeroDivisionError):  # As in Max(sqrt(-1), 0).
        return sp.nan
