"""Turn what a user passed into arrays, or say what is wrong with it."""

import math
import reprlib
from collections.abc import Mapping, Sequence
from numbers import Complex, Real
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from vaxlib._plumbing.arrays import Array, limit_size
from vaxlib._plumbing.containers import unpack
from vaxlib._plumbing.labels import attach, axes_of, require_order, shared

# Within these magnitudes no product in any model overflows.
SMALLEST, LARGEST = 1e-30, 1e30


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
    """A private float copy of `value`, all of which lies in `valid`.

    Its labels stay attached, for `common_shape` to compare.
    """
    contents = unpack(name, value)
    array = floats(name, contents.values, valid)
    # min and max pass NaN on, and NaN fails both comparisons.
    if array.size and not (array.min() >= valid.low and array.max() <= valid.high):
        culprit = float(array[~((array >= valid.low) & (array <= valid.high))][0])
        advice = _advice(culprit, valid)
        raise ValueError(f"{name} must be {valid}, not {culprit!r}{advice}")
    return attach(array, contents.axes)


def _advice(culprit: float, valid: Range) -> str:
    """A number that somebody typed has few digits, and a solver's guess has many."""
    if float(f"{culprit:.5g}") == culprit or math.isnan(culprit):
        percentage = valid.high == 1 and 2 <= culprit <= 100
        return f" (for {culprit:g}%, write {culprit / 100:g})" if percentage else ""
    if valid.low == 0 and (valid.high == 1 or culprit < 0):
        return (
            ". A solver such as solve_ivp may try values outside the range: in the "
            "function that it calls, first pass each share through np.clip(share, 0, 1)"
        )
    return ""


def floats(name: str, values: NDArray[Any], wanted: object) -> Array:
    """A float copy of an array of real numbers of any type."""
    if values.dtype.kind in "iuf" and values.dtype.itemsize <= 8:
        return values.astype(float)
    if values.dtype.names:
        raise TypeError(f"{name} holds records with the fields {values.dtype.names}")
    if values.dtype.kind not in "fO":
        first = values.flat[0].item() if values.size else values
        raise _not_a_number(name, first, wanted)
    converted = [_float(name, entry, wanted) for entry in values.flat]
    return np.array(converted, dtype=float).reshape(values.shape)


def _float(name: str, entry: Any, wanted: object) -> float:
    if isinstance(entry, str) or _is_complex(entry):
        raise _not_a_number(name, entry, wanted)
    try:
        number = float(entry)
    except OverflowError:
        number = math.inf
    except (TypeError, ValueError):
        raise _not_a_number(name, entry, wanted) from None
    if math.isinf(number) and entry != number:
        raise ValueError(f"{name} must be a number {wanted}, and is far too large")
    return number


def _is_complex(entry: object) -> bool:
    if isinstance(entry, Complex):
        return not isinstance(entry, Real)
    return getattr(entry, "is_extended_real", None) is False


def _not_a_number(name: str, entry: object, wanted: object) -> TypeError:
    cause = ", which is complex" if _is_complex(entry) else ""
    if symbols := getattr(entry, "free_symbols", None):
        cause = f": give {', '.join(sorted(map(str, symbols)))} a value"
    shown = reprlib.repr(entry)
    return TypeError(f"{name} must be a number {wanted}, not {shown}{cause}")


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


def states(
    name: str, value: object, entries: Sequence[Sequence[str]], valid: Range
) -> Array:
    """States on the last axis. `entries` holds the names of each coordinate."""
    array = numbers(name, value, valid)
    if array.shape[-1:] != (len(entries),):
        raise ValueError(
            f"{name} must have {len(entries)} entries on its last axis, "
            f"not shape {array.shape}"
        )
    require_order(name, array, entries)
    return array


def coordinates(array: Array) -> list[Array]:
    """The entries on the last axis, each with the labels of the other axes."""
    leading = axes_of(array)[:-1]
    return [attach(part, leading) for part in np.moveaxis(array, -1, 0)]


def vector(name: str, value: object, length: int, valid: Range) -> Array:
    """Exactly `length` numbers in a row."""
    array = numbers(name, value, valid)
    if array.shape != (length,):
        raise ValueError(f"{name} must have shape ({length},), not {array.shape}")
    return array


def common_shape(named: Mapping[str, Array]) -> tuple[int, ...]:
    """The shape to which the named arrays broadcast, if their labels agree."""
    arrays = {name: array.shape for name, array in named.items() if array.ndim}
    if len(arrays) < 2:
        return next(iter(arrays.values()), ())
    shared({name: axes_of(named[name]) for name in arrays})
    listing = " and ".join(f"{name} {shape}" for name, shape in arrays.items())
    try:
        shape = np.broadcast_shapes(*arrays.values())
    except ValueError:
        raise ValueError(f"the shapes of {listing} do not broadcast") from None
    limit_size(listing, math.prod(shape))
    return shape


def require_text(**texts: object) -> None:
    """Refuse a label or a description that is not text, or is blank."""
    for name, text in texts.items():
        if not isinstance(text, str):
            raise TypeError(f"{name} must be text, not {text!r}")
        if not text.strip():
            raise ValueError(f"{name} must not be blank")
