"""The labels on a container's axes, which must not contradict its positions.

Values are paired by position, as in NumPy. Labelled containers are recognised
by their attributes, so that none of their libraries is imported.
"""

import reprlib
from collections.abc import Mapping, Sequence
from itertools import combinations, product
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from vaxlib._plumbing.arrays import Array


class Axis(NamedTuple):
    """What a container says about one of its axes. Either part may be absent."""

    labels: tuple[Any, ...] | None = None
    dimension: str | None = None


#: The last axes of an array, so that they line up as they do in broadcasting.
Axes: TypeAlias = tuple[Axis, ...]


class _LabelledMemory:
    """The owner of an array's values, which NumPy keeps as the array's `base`.

    A model holds its labels this way because ``dataclasses.replace`` hands a new
    model nothing but the old one's arrays, and those must stay plain NumPy arrays.
    """

    def __init__(self, values: Array, axes: Axes) -> None:
        self.values, self.axes = values, axes
        self.__array_interface__ = values.__array_interface__


def attach(array: Array, axes: Axes) -> Array:
    """The same values with these labels. A slice or a copy of it has none."""
    return np.asarray(_LabelledMemory(array, axes)) if axes else array


def axes_of(value: Any) -> Axes:
    """The labels of a table, a series, a named tuple or an array that has some."""
    if isinstance(value, np.ndarray):
        return value.base.axes if isinstance(value.base, _LabelledMemory) else ()
    if isinstance(value, list | tuple):
        fields = getattr(value, "_fields", None)
        return (Axis(tuple(fields)),) if fields else ()
    # A Series answers to the name of any of its labels, so it is tried first.
    if hasattr(type(value), "axes"):
        return tuple(Axis(_listed(index)) for index in value.axes)
    if hasattr(value, "dims"):
        coords = getattr(value, "coords", {})
        return tuple(
            Axis(_listed(coords[name]) if name in coords else None, str(name))
            for name in value.dims
        )
    return (Axis(_listed(value.columns)),) if hasattr(value, "columns") else ()


def shared(named: Mapping[str, Axes]) -> Axes:
    """The labels of arrays that are paired entry by entry, which must agree."""
    merged = []
    for place in range(-max(map(len, named.values()), default=0), 0):
        here = {
            name: _paired_axis(axes, place)
            for name, axes in named.items()
            if len(axes) >= -place
        }
        # One of each kind, since a long list may repeat the same labels.
        kinds: dict[Axis, str] = {}
        for name, axis in here.items():
            kinds.setdefault(axis, name)
        for (one, first), (other, second) in combinations(kinds.items(), 2):
            _require_agreement(first, one, second, other)
        labelled = [axis.labels for axis in kinds if axis.labels is not None]
        dimensions = [axis.dimension for axis in kinds if axis.dimension]
        labels = min(labelled, key=_are_positions, default=None)
        merged.append(Axis(labels, dimensions[0] if dimensions else None))
    return tuple(merged)


def require_same_states(named: Mapping[str, Array]) -> None:
    """Every labelled axis of these arrays lists one set of states in one order."""
    lists = {
        name: [axis.labels for axis in axes_of(array) if axis.labels is not None]
        for name, array in named.items()
    }
    for name, axes in lists.items():
        # Rows may be "to S" where columns are "from S", but no label may move.
        if len(axes) == 2 and _any_moved(*axes):
            raise _clash(f"the rows of {name}", axes[0], "its columns", axes[1])
    for first, second in combinations(lists, 2):
        pairs = sorted(product(lists[first], lists[second]), key=_any_positions)
        telling = [pair for pair in pairs if not _any_positions(pair)] or pairs
        if pairs and not any(_agree(*pair) for pair in telling):
            raise _clash(first, pairs[0][0], second, pairs[0][1])


def require_order(name: str, array: Array, entries: Sequence[Sequence[str]]) -> None:
    """Refuse labels on the last axis that put a known entry in the wrong place.

    Each entry lists the names that it goes by, its usual one first.
    """
    axes = axes_of(array)
    if not axes or (labels := axes[-1].labels) is None:
        return
    places = {
        _spelling(alias): place
        for place, aliases in enumerate(entries)
        for alias in aliases
    }
    if set(labels) == set(range(len(entries))):
        places = {str(place): place for place in range(len(entries))}
    if any(places.get(_spelling(x), place) != place for place, x in enumerate(labels)):
        order = ", ".join(aliases[0] for aliases in entries)
        raise ValueError(
            f"{name} is read in the order ({order}), but has the labels "
            f"{_brief(labels)}: reorder it"
        )


def _listed(index: Any) -> tuple[Any, ...]:
    labels = np.asarray(index, dtype=object).tolist()
    # A missing label does not equal itself, and should.
    return tuple(None if isinstance(x, float) and np.isnan(x) else x for x in labels)


def _paired_axis(axes: Axes, place: int) -> Axis:
    """An axis, less the heading of a table's only row or column."""
    axis = axes[place]
    heading = len(axes) > 1 and axis.labels is not None and len(axis.labels) == 1
    return Axis(None, axis.dimension) if heading else axis


def _require_agreement(first: str, one: Axis, second: str, other: Axis) -> None:
    if one.dimension and other.dimension and one.dimension != other.dimension:
        raise ValueError(
            f"{first} has the dimension {one.dimension!r} where {second} has "
            f"{other.dimension!r}. Axes are paired by position, so broadcast and "
            "transpose them to the same dimensions first"
        )
    if one.labels and other.labels and not _agree(one.labels, other.labels):
        raise _clash(first, one.labels, second, other.labels)


def _agree(one: tuple[Any, ...], other: tuple[Any, ...]) -> bool:
    # pandas numbers whatever has no labels, which can contradict only numbers.
    for plain, named in ((one, other), (other, one)):
        if _are_positions(plain) and not any(isinstance(x, int | float) for x in named):
            return True
    return _same(one, other)


def _same(one: tuple[Any, ...], other: tuple[Any, ...]) -> bool:
    try:
        return one == other
    except TypeError:  # pandas.NA is neither equal nor unequal to another label.
        return False


def _are_positions(labels: tuple[Any, ...]) -> bool:
    return _same(labels, tuple(range(len(labels))))


def _any_positions(lists: Sequence[tuple[Any, ...]]) -> bool:
    return any(map(_are_positions, lists))


def _any_moved(one: tuple[Any, ...], other: tuple[Any, ...]) -> bool:
    common = set(one) & set(other)
    pairs = zip(one, other, strict=True)
    return any(a != b and (a in common or b in common) for a, b in pairs)


def _spelling(label: object) -> str:
    return "".join(filter(str.isalnum, str(label))).casefold()


def _brief(labels: tuple[Any, ...]) -> str:
    return reprlib.repr(list(labels))


def _clash(
    first: str, one: tuple[Any, ...], second: str, other: tuple[Any, ...]
) -> ValueError:
    fault = "are in a different order" if set(one) == set(other) else "differ"
    return ValueError(
        f"the labels of {first} and {second} {fault}: {_brief(one)} and "
        f"{_brief(other)}. Values are paired by position, so give both the same "
        "labels in the same order, or pass plain arrays"
    )
