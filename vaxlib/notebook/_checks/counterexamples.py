"""Find a point at which a symbolic claim is false.

SymPy can take minutes to give up on a false claim, and one point settles it.
Finding no point proves nothing, so a check then goes on to its proof.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

import mpmath
import sympy as sp
from sympy.core.evalf import PrecisionExhausted
from sympy.core.function import AppliedUndef

from vaxlib.notebook._checks.symbolic import Intervals
from vaxlib.notebook._checks.trial_points import Point, at, fits, trial_points

_DIGITS, _LARGEST_EXPONENT = 60, 1e6
_LIKE_EXP = (sp.sinh, sp.cosh, sp.tanh, sp.sin, sp.cos, sp.tan, sp.gamma)
# SymPy evaluates these slowly, and cannot vouch for the digits.
_LIMITS = (sp.Integral, sp.Sum, sp.Product, sp.Limit)
_UNEVALUATED = (*_LIMITS, sp.Derivative, sp.Subs)


def difference(left: Any, right: Any) -> str | None:
    """Where two expressions differ, in words, if such a place is found."""
    sides, functions = _with_example_functions(sp.Tuple(left, right))
    if left == right or sides.has(*_UNEVALUATED):
        return None
    points = trial_points(sides, {}, rounds=2)
    for point in _suspects(sides, points, lambda a, b: mpmath.almosteq(a, b, 1e-45)):
        one, other = (at(side, point) for side in sides)
        if gap := _value(one - other):
            return (
                f"{_place(functions | point)}the left side is {_text(one)} and the "
                f"right side is {_text(other)}, a difference of {_text(gap)}"
            )
    return None


def wrong_sign(expression: Any, sign: int, where: Intervals) -> str | None:
    """Where an expression lacks the sign, in words, if such a place is found."""
    expression, functions = _with_example_functions(expression)
    if expression.has(*_UNEVALUATED) or not all(key.is_Symbol for key in where):
        return None
    points = trial_points(expression, where, rounds=4)
    for point in _suspects([expression], points, lambda value: sign * value > 0):
        value = _value(at(expression, point))
        if value is not None and value.is_real and sign * value <= 0:
            return f"{_place(functions | point)}it is {_text(value)}"
    return None


def _suspects(
    expressions: Any, points: Iterator[Point], holds: Callable[..., bool]
) -> Iterator[Point]:
    """The points that rounded arithmetic does not clear, since exact is far slower."""
    whole = sp.Tuple(*expressions)
    symbols = sorted(whole.free_symbols, key=str)
    points = _moderate(whole, symbols, points)
    try:
        rounded = sp.lambdify(symbols, list(expressions), "mpmath", docstring_limit=0)
    except Exception:  # Any of SymPy's functions may be one that mpmath lacks.
        yield from points
        return
    for point in points:
        with suppress(Exception), mpmath.workdps(_DIGITS):
            inputs = (mpmath.mpf(point[symbol].evalf(_DIGITS)) for symbol in symbols)
            if holds(*rounded(*inputs)):
                continue
        yield point


def _moderate(
    expression: Any, symbols: list[Any], points: Iterator[Point]
) -> Iterator[Point]:
    """Leave out points with a vast exponent: exp(exp(exp(24))) would never finish."""
    exponents = [power.exp for power in expression.atoms(sp.Pow, sp.exp)]
    exponents += [call.args[0] for call in expression.atoms(*_LIKE_EXP)]
    try:
        estimate = sp.lambdify(symbols, exponents, "math", docstring_limit=0)
    except Exception:
        yield from points
        return
    for point in points:
        try:
            sizes = estimate(*(float(point[symbol]) for symbol in symbols))
        except OverflowError:
            continue
        except Exception:  # A complex value, or a function that math lacks.
            sizes = []
        if all(abs(size) < _LARGEST_EXPONENT for size in sizes):
            yield point


def _with_example_functions(expression: Any) -> tuple[Any, Point]:
    """A claim about any function f is a claim about the one that we choose."""
    examples: Point = {}
    calls = sorted(expression.atoms(AppliedUndef), key=str)
    for count, call in enumerate(calls, start=1):
        inputs = sp.symbols(f"u:{len(call.args)}", real=True)
        waves = (2 + sp.sin(count + n * u) for n, u in enumerate(inputs, start=1))
        example = sp.Lambda(inputs, sp.Mul(*waves))
        if fits(call.func.default_assumptions, example(*[1] * len(inputs))):
            examples.setdefault(call.func, example)
    for function, example in examples.items():
        expression = expression.replace(function, example)
    if expression.has(sp.Derivative) and not expression.has(*_LIMITS):
        expression = expression.doit()
    return expression, examples


def _value(number: Any) -> Any:
    """An exact number in digits that are all certain, or None."""
    if not number.is_number:
        return None
    try:
        # Even in strict mode, SymPy overstates its accuracy for a huge power.
        value, finer = (number.evalf(digits, strict=True) for digits in (15, 60))
    except (PrecisionExhausted, OverflowError):
        return None
    parts = *value.as_real_imag(), *finer.as_real_imag()
    if not all(part.is_Number and part.is_finite for part in parts):
        return None
    return value if abs(value - finer) <= 1e-10 * abs(finer) else None


def _place(point: Point) -> str:
    values = sorted(f"{name} = {_text(value)}" for name, value in point.items())
    return f"at {', '.join(values)}, " if values else ""


def _text(value: Any) -> str:
    if isinstance(value, sp.Lambda):
        return str(value)
    digits: str = sp.sstr(value.evalf(8), full_prec=False, min=-5, max=9)
    return digits.removesuffix(".0")
