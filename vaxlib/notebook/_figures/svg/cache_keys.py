"""Keys that are equal only if two axes, or two legends, would be drawn alike.

A key holds every attribute of the artists, private ones included, so that no
property is overlooked. Matplotlib may add attributes, and a user may set one to
anything. So a value of a type that is not known here gives no key at all, and the
artist is drawn afresh.
"""

from collections.abc import Hashable, Iterable, Mapping
from functools import partial
from types import FunctionType, MethodType
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axis import Axis, Ticker, XAxis, YAxis
from matplotlib.backend_bases import RendererBase
from matplotlib.cbook import CallbackRegistry
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.markers import MarkerStyle
from matplotlib.patches import Patch, Rectangle
from matplotlib.path import Path
from matplotlib.scale import ScaleBase
from matplotlib.text import Text
from matplotlib.transforms import (
    BboxBase,
    IdentityTransform,
    Transform,
    TransformedPath,
)

_PLAIN = frozenset({str, int, float, bool, type(None), np.float64})
# Links to other artists, and Matplotlib's own callbacks and caches.
_NO_LOOK = (Artist, CallbackRegistry, RendererBase, TransformedPath)
_CALLBACKS = (FunctionType, MethodType, partial, type)
# A key holds what these give: the ticks' places and their text.
_ASKED = (ScaleBase, Ticker)


class _UnknownValueError(Exception):
    """There is no telling whether this value has changed."""


def of_axis(axis: Axis) -> Hashable | None:
    """None for an axis that is not a plain x or y axis."""
    if type(axis) not in (XAxis, YAxis) or axis.axes.name != "rectilinear":
        return None
    ticks = [*axis.majorTicks, *axis.minorTicks]
    artists = [axis, axis.label, axis.offsetText, *ticks]
    artists += [c for tick in ticks for c in tick.get_children() if c.get_visible()]
    if any(map(_is_decorated, artists)):
        return None
    key: list[Any] = [axis.axes.bbox, axis.get_view_interval()]
    for places, formatter in (
        (axis.get_majorticklocs(), axis.get_major_formatter()),
        (axis.get_minorticklocs(), axis.get_minor_formatter()),
    ):
        ends = np.append(places, axis.get_view_interval())
        key += [axis.get_transform().transform(ends), places]
        key += [formatter.format_ticks(list(places)), formatter.get_offset()]
    return _key([type(axis).__name__, key, *map(vars, artists)])


def of_legend(entries: Mapping[str, Artist]) -> Hashable | None:
    """None unless every entry is a line or a patch, whose style can be copied."""
    key = []
    for label, handle in entries.items():
        if not isinstance(handle, Line2D | Patch) or _is_decorated(handle):
            return None
        swatch = (
            Line2D([], []) if isinstance(handle, Line2D) else Rectangle((0, 0), 1, 1)
        )
        swatch.update_from(handle)
        # As a legend does, or the key would change with the axes' limits.
        swatch.set(transform=IdentityTransform(), clip_box=None)
        key.append((label, vars(swatch)))
    return _key(key)


def _is_decorated(artist: Artist) -> bool:
    """Whether its look depends on another artist or on a function."""
    boxed = isinstance(artist, Text) and artist.get_bbox_patch()
    effects = artist.get_path_effects() or artist.get_agg_filter()
    return bool(boxed or effects or artist.get_clip_path())


def _key(values: Iterable[Any]) -> Hashable | None:
    try:
        return _all_frozen(values)
    except _UnknownValueError:
        return None


def _all_frozen(values: Iterable[Any]) -> Hashable:
    return tuple([v if type(v) in _PLAIN else _frozen(v) for v in values])


def _frozen(value: Any) -> Hashable:
    if isinstance(value, list | tuple):
        return _all_frozen(value)
    if isinstance(value, dict):
        return tuple(value), _all_frozen(value.values())
    if isinstance(value, (*_NO_LOOK, *_CALLBACKS, *_ASKED)):
        return None
    if isinstance(value, np.ndarray | np.generic) and value.dtype != object:
        return value.tobytes()
    if isinstance(value, Transform):
        return value.get_affine().get_matrix().tobytes()
    if isinstance(value, BboxBase):
        return value.get_points().tobytes()
    if isinstance(value, Path):
        return _all_frozen([value.vertices, value.codes])
    if isinstance(value, FontProperties | MarkerStyle):
        return _frozen(vars(value))
    if isinstance(value, str):
        return value
    raise _UnknownValueError
