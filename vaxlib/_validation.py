"""Turn what a user passed into arrays, or say what is wrong with it."""

import math
import reprlib
from collections.abc import Mapping, Sized
from numbers import Real
from typing import NamedTuple

import numpy as np

from vaxlib._arrays import Array

# Within these magnitudes no product in any model overflows.
SMALLEST, LARGEST = 1e-30, 1e30
MOST_VALUES = 10**8


class Range(NamedTuple):
    """A closed interval of valid values."""

    low: float
    high: float

    def __str__(self) -> str:
        return f"between {self.low:g} and {self.high:g}"


SHARE = Range(0, 1)
POSITIVE_SHARE = Range(SMALLEST, 1)
NON_NEGATIVE = Range(0, LARGEST)
POSITIVE = Range(SMALLEST, LARGEST)
REAL = Range(-LARGEST, LARGEST)
ZERO_TO_INFINITY = Range(0, math.inf)
FINITE_NON_NEGATIVE = Range(0, float(np.finfo(float).max))


def numbers(name: str, value: object, valid: Range) -> Array:
    """A private float copy of `value`, all of which lies in `valid`."""
    array = _floats(name, value, valid)
    # min and max pass NaN on, and NaN fails both comparisons.
    if array.size and not (array.min() >= valid.low and array.max() <= valid.high):
        culprit = float(array[~((array >= valid.low) & (array <= valid.high))][0])
        percentage = valid.high == 1 and 2 <= culprit <= 100
        hint = f" (for {culprit:g}%, write {culprit / 100:g})" if percentage else ""
        raise ValueError(f"{name} must be {valid}, not {culprit!r}{hint}")
    return array


def _floats(name: str, value: object, valid: Range) -> Array:
    if isinstance(value, Sized) and not isinstance(value, np.ndarray):
        limit_size(name, len(value))  # Before NumPy tries to store a huge range.
    try:
        array = np.asarray(value)
    except ValueError:
        raise ValueError(f"{name} has rows of unequal length") from None
    limit_size(name, array.size)
    exotic = array.dtype == object and all(isinstance(x, Real) for x in array.flat)
    if array.dtype.kind not in "iuf" and not exotic:
        raise TypeError(f"{name} must be a number {valid}, not {reprlib.repr(value)}")
    try:
        return array.astype(float)
    except OverflowError:
        raise ValueError(f"{name} must be {valid}, and is far outside") from None


def single_number(name: str, value: object, valid: Range) -> float:
    """One number in `valid`."""
    array = numbers(name, value, valid)
    if array.ndim:
        raise ValueError(f"{name} must be one number, not of shape {array.shape}")
    return float(array)


def whole_number(name: str, value: object, valid: Range) -> int:
    """One whole number in `valid`."""
    number = single_number(name, value, valid)
    if not number.is_integer():
        raise ValueError(f"{name} must be a whole number {valid}, not {number!r}")
    return int(number)


def states(name: str, value: object, length: int, valid: Range) -> Array:
    """States of the given length, on the last axis."""
    array = numbers(name, value, valid)
    if array.shape[-1:] != (length,):
        raise ValueError(
            f"{name} must have {length} entries on its last axis, "
            f"not shape {array.shape}"
        )
    return array


def vector(name: str, value: object, length: int, valid: Range) -> Array:
    """Exactly `length` numbers in a row."""
    array = numbers(name, value, valid)
    if array.shape != (length,):
        raise ValueError(f"{name} must have shape ({length},), not {array.shape}")
    return array


def limit_size(what: str, size: int, most: int = MOST_VALUES) -> None:
    """Refuse a request that would exhaust memory."""
    if size > most:
        raise ValueError(f"{what} would take {size:,} values; the limit is {most:,}")


def common_shape(shapes: Mapping[str, tuple[int, ...]]) -> tuple[int, ...]:
    """The shape to which the named shapes broadcast."""
    arrays = {name: shape for name, shape in shapes.items() if shape}
    if len(arrays) < 2:
        return next(iter(arrays.values()), ())
    listing = " and ".join(f"{name} {shape}" for name, shape in arrays.items())
    try:
        shape = np.broadcast_shapes(*arrays.values())
    except ValueError:
        raise ValueError(f"the shapes of {listing} do not broadcast") from None
    limit_size(listing, math.prod(shape))
    return shape
