"""A graphics context as SVG attributes."""

from typing import Any

import numpy as np
from matplotlib.backend_bases import GraphicsContextBase

from vaxlib.notebook._figures.svg.colours import light_and_dark

_CAPS = {"butt": "", "projecting": "square", "round": "round"}


def opacity(gc: GraphicsContextBase, colour: Any) -> float:
    if colour is None:
        return 0
    return float(gc.get_alpha() if gc.get_forced_alpha() else (*colour, 1)[3])


def is_stroked(gc: GraphicsContextBase) -> bool:
    return gc.get_linewidth() > 0 and opacity(gc, gc.get_rgb()) > 0


def colours(themed: bool, **paints: tuple[Any, float]) -> str:
    """Attributes for a `fill` and a `stroke`, each a colour and its opacity."""
    attributes, styles = [], []
    for name, (colour, alpha) in paints.items():
        light, dark = light_and_dark(*map(float, colour[:3]))
        # A browser that lacks light-dark() falls back on the attribute.
        attributes.append(f'{name}="{light}"')
        if alpha < 1:
            attributes.append(f'{name}-opacity="{alpha:.3g}"')
        if themed and dark != light:
            styles.append(f"{name}:light-dark({light},{dark})")
    if styles:
        attributes.append(f'style="{";".join(styles)}"')
    return " ".join(attributes)


def attributes(gc: GraphicsContextBase, face: Any, point: float, themed: bool) -> str:
    """How to fill and stroke a path. `point` is the SVG units in one point."""
    paints, more = {}, []
    if alpha := opacity(gc, face):
        paints["fill"] = face, alpha
    if is_stroked(gc):
        paints["stroke"] = gc.get_rgb(), opacity(gc, gc.get_rgb())
        more = _pen(gc, point)
    elif not gc.get_antialiased() and alpha == 1:
        # Such shapes tile an area, and a hairline hides the seams between them.
        paints["stroke"], more = paints["fill"], [f'stroke-width="{point / 2:.3g}"']
    elif not gc.get_antialiased():
        more = ['shape-rendering="crispEdges"']
    return " ".join([colours(themed, **paints), *more]) if paints else ""


def _pen(gc: GraphicsContextBase, point: float) -> list[str]:
    pen = [f'stroke-width="{gc.get_linewidth() * point:.3g}"']
    if cap := _CAPS[gc.get_capstyle()]:
        pen.append(f'stroke-linecap="{cap}"')
    if (join := gc.get_joinstyle()) != "miter":
        pen.append(f'stroke-linejoin="{join}"')
    offset, dashes = gc.get_dashes()
    if dashes is not None:
        lengths = " ".join(f"{dash * point:.5g}" for dash in np.asarray(dashes))
        pen.append(f'stroke-dasharray="{lengths}"')
        if offset:
            pen.append(f'stroke-dashoffset="{offset * point:.5g}"')
    return pen
