"""A key, which recognises an answer without holding it.

The number line is cut into bins as wide as the tolerance allows, and shifted so
that the answer is in the middle of one. The key holds the shift, and a hash of
that bin's number. A formula is treated as its values at a few fixed points.
"""

import base64
import hashlib
import json
import math
import zlib
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import sympy as sp

from vaxlib.notebook._answers.spelling import bare_name

#: For each symbol, by name, the interval in which formulas are compared.
Ranges = Mapping[str, Sequence[float]]
DEFAULT_RANGE = (0.0, 1.0)
_FORMAT = 1
_POINTS, _DIGITS = 12, 60
_LARGEST = 1e300
# Formulas agree to this relative error, and a value below the floor counts as 0.
_RELATIVE, _FLOOR = 1e-7, 1e-20
# So that an answer at the very edge of the tolerance passes.
_SLACK = 1 + 1e-5


class Part(NamedTuple):
    """One thing asked for. A number has a tolerance, and a formula has ranges."""

    name: str
    within: float | None
    ranges: Ranges
    shifts: Sequence[float] = ()
    digest: str = ""

    @property
    def wanted(self) -> str:
        if self.within is not None:
            return f"a number, to within {self.within:g}"
        *most, last = self.ranges
        return f"a formula in {', '.join(most)}{' and ' * bool(most)}{last}"

    def fitted_to(self, value: Any) -> "Part":
        """The part that accepts this value."""
        places = self._places(value)
        if places is None:
            raise ValueError(
                f"{self.name}: {value} is not a finite real number. For a formula, "
                "where= gives the intervals in which it is one"
            )
        shifts = [round((0.5 - place) % 1, 6) for place in places]
        return self._replace(shifts=shifts, digest=self._hash(places, shifts))

    def accepts(self, value: Any) -> bool:
        places = self._places(value)
        return places is not None and self._hash(places, self.shifts) == self.digest

    def _places(self, value: Any) -> list[float] | None:
        """Where it lies, in bins, or None if it is not real and finite."""
        count = _POINTS if self.within is None else 1
        numbers = [real(value, self._point(value, index)) for index in range(count)]
        places = [
            math.asinh(number / _FLOOR) / (2 * _RELATIVE)
            if self.within is None
            else number / (2 * self.within * _SLACK)
            for number in numbers
        ]
        return places if all(map(math.isfinite, places)) else None

    def _point(self, value: Any, index: int) -> dict[Any, Any]:
        """Any symbol has a value, so one that cancels does no harm."""
        ranges = {bare_name(name): ends for name, ends in self.ranges.items()}
        point = {}
        for symbol in value.free_symbols:
            low, high = ranges.get(symbol.name, DEFAULT_RANGE)
            share = int(_digest([symbol.name, index]), 16) / 2**64
            point[symbol] = sp.Float(
                low + (high - low) * (0.02 + 0.96 * share), _DIGITS
            )
        return point

    def _hash(self, places: Sequence[float], shifts: Sequence[float]) -> str:
        bins = [math.floor(p + s) for p, s in zip(places, shifts, strict=True)]
        return _digest([self.name, bins])


def real(value: Any, point: Mapping[Any, Any]) -> float:
    """An expression's value at a point, or NaN if that is not a real number."""
    try:
        return float(_evaluated(value, point))
    except (ArithmeticError, TypeError, ValueError):
        return math.nan


def _evaluated(value: Any, point: Mapping[Any, Any]) -> Any:
    """In floats from the inside out, so that a tower of powers is stopped in time."""
    if isinstance(value, sp.Add | sp.Mul | sp.Pow | sp.Min | sp.Max) or (
        value.is_Function and not value.is_Piecewise
    ):
        parts = [_evaluated(part, point) for part in value.args]
        if any(abs(part) > _LARGEST for part in parts):
            raise OverflowError
        return value.func(*parts).evalf(_DIGITS)
    return value.doit().xreplace(point).evalf(_DIGITS)


def _digest(data: object) -> str:
    return hashlib.sha256(json.dumps(data).encode()).hexdigest()[:16]


def write_key(parts: Sequence[Part], hint: str) -> str:
    """One word that holds an exercise's parts, and its hint in Markdown."""
    packed = zlib.compress(json.dumps([_FORMAT, hint, parts]).encode())
    return base64.urlsafe_b64encode(packed).decode()


def read_key(key: str) -> tuple[list[Part], str]:
    try:
        form, hint, parts = json.loads(zlib.decompress(base64.urlsafe_b64decode(key)))
        if form == _FORMAT:
            return [Part(*fields) for fields in parts], hint
    except (TypeError, ValueError, zlib.error):
        pass
    raise ValueError(
        "key has been changed, or is for another version of vaxlib. Copy this cell "
        "again from the course pack"
    )
