"""The controls of a figure."""

import inspect
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from numbers import Integral, Real
from typing import Any, TypeAlias

import numpy as np

from vaxlib._plumbing.validation import (
    REAL,
    Range,
    require_text,
    single_number,
    whole_number,
)

_MOST_STOPS, _MOST_BUTTONS = 10_000, 5
# Under a kernel each step of a slider is cut into parts, to give about this many.
_LIVE_STEPS = 100


@dataclass(frozen=True)
class Slider:
    """A number that slides: from stop to stop in the book, finely under a kernel.

    Parameters
    ----------
    label
        Plain text that names the quantity.
    low, high, default
        The range, and the value at which the figure opens. If these are integers
        and every stop is a whole number, the slider gives only integers. Write one
        as a float, such as 10.0, to slide between them.
    stops
        How many positions the built book has. They are evenly spaced, and then
        rounded. The default takes the place of the nearest inner one, unless it
        falls on a stop.
    log
        Whether the positions are evenly spaced on a logarithmic scale.
    """

    label: str
    low: float
    high: float
    default: float
    _: KW_ONLY
    stops: int = 11
    log: bool = False

    def __post_init__(self) -> None:
        require_text(label=self.label)
        for name in ("low", "high", "default"):
            number = single_number(name, getattr(self, name), REAL)
            is_integer = isinstance(getattr(self, name), Integral)
            object.__setattr__(self, name, int(number) if is_integer else number)
        low, high = self.low, self.high
        if low >= high:
            raise ValueError(
                f"low must be below high, but they are {low:g} and {high:g}"
            )
        if self.log and low <= 0:
            raise ValueError(f"low must be positive on a log scale, not {low:g}")
        single_number("default", self.default, Range(low, high))
        stops = whole_number("stops", self.stops, Range(3, _MOST_STOPS))
        if len(self._positions()) < stops:
            raise ValueError(f"the range is too narrow to tell {stops} stops apart")

    def _positions(self) -> dict[str, Any]:
        """The text and the value of each stop. The value shown is the value drawn."""
        inner = self._between(int(self.stops))
        if self.default not in (self.low, *inner, self.high):
            inner[int(np.abs(np.subtract(inner, self.default)).argmin())] = self.default
        return self._with_texts([self.low, *inner, self.high])

    def _with_texts(self, values: list[Any]) -> dict[str, Any]:
        given = all(type(value) is int for value in (self.low, self.high, self.default))
        if given and all(map(float.is_integer, self._between(int(self.stops)))):
            values = list(map(round, values))
        return {f"{value:g}": value for value in values}

    def _live_positions(self) -> dict[str, Any]:
        steps = int(self.stops) - 1
        parts = next(
            n for n in (50, 20, 10, 5, 2, 1) if n * steps <= _LIVE_STEPS or n == 1
        )
        finer = self._with_texts(self._between(parts * steps + 1))
        return dict(sorted((finer | self._positions()).items(), key=lambda p: p[1]))

    def _between(self, stops: int) -> list[float]:
        """The inner stops, each as round as it can be within a fifth of a step."""
        space = np.geomspace if self.log else np.linspace
        even = space(float(self.low), float(self.high), stops)
        steps = np.diff(even)[:-1].tolist()
        return list(map(_rounded, even[1:-1].tolist(), steps))


def _rounded(value: float, step: float) -> float:
    if step <= 0:
        return value
    # An even step of two figures, such as 0.25, is round already.
    places = 1 - math.floor(math.log10(step) + 1e-9)
    if not math.isclose(step, round(step, places), rel_tol=1e-9):
        places = -math.floor(math.log10(0.4 * step))
    return round(value, places) + 0.0  # Never −0.


@dataclass(frozen=True)
class Choice:
    """A choice among values: a row of buttons for up to five, or else a slider.

    Parameters
    ----------
    label
        Plain text that names the quantity.
    options
        Two or more values, or a mapping from the text to show to the value.
    default
        The value at which the figure opens.
    """

    label: str
    options: Sequence[Any] | Mapping[str, Any]
    default: Any

    def __post_init__(self) -> None:
        require_text(label=self.label)
        if isinstance(self.options, str) or not hasattr(self.options, "__len__"):
            raise TypeError(
                f"options must be a list or a mapping, not {self.options!r}"
            )
        count = len(self.options)
        if not 2 <= count <= _MOST_STOPS or len(self._positions()) < count:
            raise ValueError(f"options must be 2 to {_MOST_STOPS} different values")
        values = list(self._positions().values())
        if self.default not in values:
            # np.linspace(0, 1, 11) holds 0.30000000000000004, and not 0.3.
            near = [value for value in values if _nearly_equal(value, self.default)]
            if not near:
                raise ValueError(
                    f"default must be one of the options, not {self.default!r}"
                )
            object.__setattr__(self, "default", near[0])

    def _positions(self) -> dict[str, Any]:
        if isinstance(self.options, Mapping):
            return {str(text): value for text, value in self.options.items()}
        return {f"{v:g}" if isinstance(v, float) else str(v): v for v in self.options}

    _live_positions = _positions


def _nearly_equal(one: object, other: object) -> bool:
    return (
        isinstance(one, Real) and isinstance(other, Real) and math.isclose(one, other)
    )


Control: TypeAlias = Slider | Choice


def defaults(controls: Mapping[str, Control]) -> dict[str, Any]:
    """The values at which a figure opens."""
    return {name: control.default for name, control in controls.items()}


def has_buttons(control: Control) -> bool:
    return isinstance(control, Choice) and len(control.options) <= _MOST_BUTTONS


def opening_stop(control: Control) -> int:
    """The index of the default among a control's stops."""
    return list(control._positions().values()).index(control.default)


def require_fit(draw: Callable[..., object], arguments: Mapping[str, object]) -> None:
    """Refuse a drawing function that cannot take a figure and these arguments."""
    if not callable(draw):
        raise TypeError(f"draw must be a function, not {draw!r}")
    try:
        inspect.signature(draw).bind("the figure", **arguments)
    except TypeError as mismatch:
        raise TypeError(
            f"draw{inspect.signature(draw)} does not fit the controls "
            f"({', '.join(arguments)}): {mismatch}"
        ) from None
