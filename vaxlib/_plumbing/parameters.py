"""The conventions that every model shares: frozen, checked, broadcasting."""

import dataclasses
import warnings
from collections.abc import Iterator
from typing import Any, ClassVar, dataclass_transform

import numpy as np
from numpy.typing import ArrayLike

from vaxlib._plumbing.arrays import Array, Numbers, as_key, frozen
from vaxlib._plumbing.labels import Axis, attach, axes_of
from vaxlib._plumbing.validation import SHARE, Range, common_shape, numbers


def parameter(default: float, valid: Range) -> Any:
    """Declare a field that holds a number or an array of numbers."""
    return dataclasses.field(default=default, metadata={"valid": valid})


@dataclass_transform(kw_only_default=True, frozen_default=True)
class Parameters:
    """Makes each subclass a frozen, keyword-only dataclass of checked numbers."""

    #: Public methods whose formulas are built into the other methods.
    _BUILT_IN: ClassVar[tuple[str, ...]] = ()

    def __init_subclass__(cls) -> None:
        for name in cls._BUILT_IN:
            if name in vars(cls) and hasattr(super(cls, cls), name):
                warnings.warn(
                    f"{cls.__name__} overrides {name}(), but the model's other methods "
                    "keep the paper's formula and will not call it",
                    stacklevel=2,
                )
        # The generated repr and == cannot cope with arrays.
        dataclasses.dataclass(frozen=True, kw_only=True, repr=False, eq=False)(cls)

    def __post_init__(self) -> None:
        for field in self._fields():
            if "valid" in field.metadata:
                given = getattr(self, field.name)
                array = numbers(field.name, given, field.metadata["valid"])
                array.flags.writeable = False
                self._store(field.name, array if array.ndim else float(array))
        self._shape()

    def __repr__(self) -> str:
        pairs = (f"{f.name}={getattr(self, f.name)!r}" for f in self._fields())
        return f"{type(self).__name__}({', '.join(pairs)})"

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and other._key() == self._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __getstate__(self) -> dict[str, Any]:
        labels = {
            name: [tuple(axis) for axis in axes_of(value)]
            for name, value in vars(self).items()
            if isinstance(value, np.ndarray) and axes_of(value)
        }
        return vars(self) | ({"_labels": labels} if labels else {})

    def __setstate__(self, state: dict[str, Any]) -> None:
        # NumPy's copies and pickles are writeable, whatever the original was.
        values = dict(state)
        labels = values.pop("_labels", {})
        for name, value in values.items():
            if isinstance(value, np.ndarray):
                axes = tuple(Axis(*axis) for axis in labels.get(name, ()))
                value = attach(frozen(value), axes)
            self._store(name, value)

    def _fields(self: Any) -> tuple[dataclasses.Field[Any], ...]:
        return dataclasses.fields(self)

    def _store(self, name: str, value: object) -> None:
        object.__setattr__(self, name, value)

    def _key(self) -> tuple[object, ...]:
        values = (getattr(self, field.name) for field in self._fields())
        return tuple(as_key(v) if isinstance(v, np.ndarray) else v for v in values)

    def _arrays(self, prefix: str = "") -> Iterator[tuple[str, Array]]:
        """Every parameter that is an array, with its name."""
        for field in self._fields():
            value = getattr(self, field.name)
            if isinstance(value, Parameters):
                yield from value._arrays(f"{field.name}.")
            elif "valid" in field.metadata and isinstance(value, np.ndarray):
                yield prefix + field.name, value

    def _shape(self, **arguments: Numbers) -> tuple[int, ...]:
        """The shape of a result, given the arguments that join the parameters."""
        return common_shape(dict(self._arrays()) | arguments)

    def _given_risk(
        self, risk: ArrayLike | None, **arguments: Numbers
    ) -> tuple[Array | None, tuple[int, ...]]:
        """The optional `risk` of a method, checked, and the shape of its result."""
        if risk is None:
            return None, self._shape(**arguments)
        chance = numbers("risk", risk, SHARE)
        return chance, self._shape(**arguments, risk=chance)

    def _require_scalars(self, method: str) -> None:
        for name, array in self._arrays():
            raise ValueError(
                f"{method}() needs scalar parameters, but {name} has shape "
                f"{array.shape}"
            )
