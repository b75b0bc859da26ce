"""Numerical comparisons, and their numbers with enough digits to bear them out."""

import math
import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

#: A few roundings of a float, as a share of its size.
ROUNDING = 4 * float(np.finfo(float).eps)


def _at_most(left: float, right: float) -> bool:
    """Rounding must not refute a claim that holds with equality."""
    return left <= right or math.isclose(
        left, right, rel_tol=1e-12, abs_tol=0 if left and right else ROUNDING
    )


RELATIONS: dict[str, Callable[[float, float], bool]] = {
    "<": operator.lt,
    "<=": _at_most,
    ">": operator.gt,
    ">=": lambda left, right: _at_most(right, left),
    "=": lambda left, right: bool(np.isclose(left, right, rtol=1e-6, atol=1e-12)),
}
_SIGNS = {"<=": "≤", ">=": "≥"}
_DIGITS = range(5, 18)  # 17 tell any two floats apart.


def agreement(
    found: NDArray[Any], expected: NDArray[Any], rtol: float, atol: float
) -> str:
    """The case that comes nearest to its tolerance, or goes furthest beyond it."""
    found, expected = (a.ravel() for a in np.broadcast_arrays(found, expected))
    sizes = np.where(np.isfinite(expected), np.abs(expected), 0)
    with np.errstate(all="ignore"):
        tolerances = atol + rtol * sizes
        used = np.where(found == expected, 0, np.abs(found - expected) / tolerances)
    # Where all are exact, the largest says more than a 0 does.
    worst = np.argmax(used if used.any() else sizes)
    case = _case(found[worst].item(), expected[worst].item(), tolerances[worst].item())
    return f"worst of {_cases(found)}: {case}" if found.size > 1 else case


def _case(found: complex, expected: complex, tolerance: float) -> str:
    def agree(one: complex, other: complex, within: float) -> bool:
        return one == other or abs(one - other) <= within

    for digits in _DIGITS:
        one, other = _number(found, digits), _number(expected, digits)
        within = _number(tolerance, 17 if digits == 17 else digits - 3)
        # A reader works in decimals, in which 0.125 is within 0.005 of 0.12.
        slack = ROUNDING * abs(expected) if digits < 15 and float(within) else 0
        as_read = agree(complex(one), complex(other), float(within) + slack)
        if as_read == agree(found, expected, tolerance):
            break
    wanted = f"{other} ± {within}" if tolerance else f"exactly {other}"
    return f"found {one}, expected {wanted}"


def margin(sample: NDArray[Any], sign: int) -> str:
    """The case that is nearest to having the wrong sign."""
    value = _number(sample.flat[np.argmin(sign * sample)], _DIGITS[0])
    extreme = "least" if sign > 0 else "greatest"
    among = f"{extreme} of {_cases(sample)}: " if sample.size > 1 else ""
    return f"{among}found {value}"


def comparison(
    left: float, relation: str, right: float, names: tuple[str, str] | None = None
) -> str:
    """``left relation right``, in the names of the two numbers if they have any."""
    holds, sign = RELATIONS[relation], _SIGNS.get(relation, relation)
    for digits in _DIGITS:
        one, other = _number(left, digits), _number(right, digits)
        if holds(float(one), float(other)) == holds(left, right):
            break
    if names is None:
        return f"{one} {sign} {other}"
    return f"{names[0]} {sign} {names[1]}, but they are {one} and {other}"


def exact_match(sample: NDArray[Any]) -> str:
    """For text and truth values, which have no tolerance."""
    return f"{_cases(sample)}, all as expected" if sample.size > 1 else "as expected"


def _cases(sample: NDArray[Any]) -> str:
    return f"{sample.size:,} cases"


def _number(value: complex, digits: int) -> str:
    text = f"{value + 0:.{digits}g}"  # Adding 0 turns -0 into 0.
    if "e+" in text and not isinstance(value, complex) and abs(value) < 1e9:
        return f"{float(text):.0f}"
    return text.replace("e-0", "e-").replace("e+0", "e").replace("e+", "e")
