"""The controls of a figure."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, TypeAlias

import numpy as np

from vaxlib._validation import REAL, Range, single_number, whole_number
from vaxlib.notebook._records import require_text

MOST_FRAMES = 64


@dataclass(frozen=True)
class Slider:
    """A number that slides: freely under a kernel, from stop to stop in the book.

    Parameters
    ----------
    label
        Plain text that names the quantity.
    low, high, default
        The range, and the value at which the figure opens.
    stops
        How many positions the built book has. The default takes the place of
        the nearest inner one, unless it falls on a stop.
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
        low, high = single_number("low", self.low, REAL), self.high
        if low >= single_number("high", high, REAL):
            raise ValueError(
                f"low must be below high, but they are {low:g} and {high:g}"
            )
        if self.log and low <= 0:
            raise ValueError(f"low must be positive on a log scale, not {low:g}")
        single_number("default", self.default, Range(low, high))
        stops = whole_number("stops", self.stops, Range(3, MOST_FRAMES))
        if len(self._positions()) < stops:
            raise ValueError(f"the range is too narrow to tell {stops} stops apart")

    def _positions(self) -> dict[str, Any]:
        space = np.geomspace if self.log else np.linspace
        # Rounded, so that the value shown is the value drawn.
        digits = 3 if self.log and self.high > 2 * self.low else 6
        even = space(self.low, self.high, int(self.stops))
        values = [self.low, *(float(f"{v:.{digits}g}") for v in even[1:-1]), self.high]
        if self.default not in values:
            distances = np.abs(even[1:-1] - self.default)
            values[1 + int(distances.argmin())] = self.default
        return {f"{value:g}": value for value in values}


@dataclass(frozen=True)
class Choice:
    """A slider over a list of values.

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
        if not 2 <= count <= MOST_FRAMES or len(self._positions()) < count:
            raise ValueError(f"options must be 2 to {MOST_FRAMES} different values")
        if self.default not in self._positions().values():
            raise ValueError(
                f"default must be one of the options, not {self.default!r}"
            )

    def _positions(self) -> dict[str, Any]:
        if isinstance(self.options, Mapping):
            return {str(text): value for text, value in self.options.items()}
        return {f"{v:g}" if isinstance(v, float) else str(v): v for v in self.options}


Control: TypeAlias = Slider | Choice
