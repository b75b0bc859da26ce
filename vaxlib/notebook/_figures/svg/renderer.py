"""Matplotlib's drawing calls, each turned into one SVG element."""

import hashlib
from typing import Any

import numpy as np
from matplotlib.backend_bases import GraphicsContextBase, RendererBase
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Transform

from vaxlib.notebook._figures.svg import bitmaps, lettering, markers, paint, shapes
from vaxlib.notebook._figures.svg.shapes import UNITS, Shape, Unsupported
from vaxlib.notebook._figures.svg.theme import Panels

# Beyond this a bitmap is smaller, and quicker for a browser.
_MOST_PARTS = 3000


class Renderer(RendererBase):
    """Collects the elements of one frame at a time in `parts`."""

    def __init__(self, width: float, height: float, dpi: float, name: str) -> None:
        super().__init__()
        self.width, self.height, self.dpi, self._name = width, height, dpi, name
        self._point = UNITS * dpi / 72
        self._to_svg = Affine2D().translate(0, -height).scale(UNITS, -UNITS)
        self.begin(None)

    def begin(self, panels: Panels | None) -> None:
        """Start a frame. Only one with a colour map has panels."""
        self.panels = panels
        self.parts: list[str] = []
        self.definitions: dict[str, str] = {}
        self.spills = False  # Whether text runs off the figure.

    def draw_path(
        self,
        gc: GraphicsContextBase,
        path: Path,
        transform: Transform,
        rgbFace: Any = None,
    ) -> None:
        filled, hatched = paint.opacity(gc, rgbFace) > 0, gc.get_hatch() is not None
        crop = None if filled or hatched else (self.width, self.height)
        shape = shapes.placed(path, transform, crop=crop)
        if len(shape.points) < 2:
            return
        data = self._data(shape)
        themed = self._is_themed(gc, shape.points, filled or hatched)
        if filled and self.panels and gc.get_clip_rectangle() is None:
            self.panels.add(Path(*shape))
        if hatched:
            self._hatched(gc, data, rgbFace, themed)
        elif look := paint.attributes(gc, rgbFace, self._point, themed):
            self._add(gc, f'<path {look} d="{data}"/>')

    def draw_markers(
        self,
        gc: GraphicsContextBase,
        marker_path: Path,
        marker_trans: Transform,
        path: Path,
        trans: Transform,
        rgbFace: Any = None,
    ) -> None:
        centres = trans.transform(path.vertices)
        marker = shapes.placed(marker_path, marker_trans)
        if len(marker.points) < 2:
            return
        reach = np.abs(marker.points).max() + gc.get_linewidth() * self.dpi / 72
        size = np.array([self.width, self.height])
        centres = centres[(np.abs(centres - size / 2) < size / 2 + reach).all(axis=1)]
        if not len(centres):
            return
        themed = self._is_themed(gc, centres, paint.opacity(gc, rgbFace) > 0)
        places = shapes.whole(self._to_svg.transform(centres))
        self._add(gc, markers.element(gc, rgbFace, marker, places, self._point, themed))

    def draw_text(
        self,
        gc: GraphicsContextBase,
        x: float,
        y: float,
        s: str,
        prop: FontProperties,
        angle: float,
        ismath: Any = False,
        mtext: Any = None,
    ) -> None:
        if not (data := lettering.outline(s, prop, ismath)):
            return
        width, height, descent = self.get_text_width_height_descent(s, prop, ismath)
        place = Affine2D().rotate_deg(angle).translate(x, y)
        corners = place.transform([(0, -descent), (width, height - descent)])
        if gc.get_clip_rectangle() is None:
            size = np.array([self.width, self.height])
            self.spills |= bool((np.abs(corners - size / 2) > size / 2 + 1).any())
        em = self.points_to_pixels(prop.get_size_in_points())
        columns = (self._to_svg.get_matrix() @ place.get_matrix())[:2].T
        columns[:2] *= em / lettering.EM
        matrix = " ".join(f"{v:.5g}" for v in columns.ravel().round(5).tolist())
        ink = gc.get_rgb(), paint.opacity(gc, gc.get_rgb())
        look = paint.colours(self._is_themed(gc, corners, False), fill=ink)
        self._add(gc, f'<path {look} transform="matrix({matrix})" d="{data}"/>')

    def draw_image(
        self,
        gc: GraphicsContextBase,
        x: float,
        y: float,
        im: Any,
        transform: Any = None,
    ) -> None:
        rows, columns = im.shape[:2]
        if rows and columns:
            if transform is not None:  # Matplotlib has not applied its alpha.
                im = np.rint(im * [1, 1, 1, gc.get_alpha()]).astype(np.uint8)
            place = transform or Affine2D().scale(columns, rows)
            place = place + Affine2D().translate(x, y)
            self._bitmap(gc, im, place, blocky=transform is not None)

    def draw_quad_mesh(self, gc: GraphicsContextBase, *mesh: Any) -> None:
        transform, _, _, corners, offsets, _, faces, _, edges = mesh
        corners = np.ma.filled(corners, np.nan)
        corners = transform.transform(corners.reshape(-1, 2)).reshape(corners.shape)
        plain = not np.any(offsets) and not len(edges) and gc.get_hatch() is None
        if plain and (grid := bitmaps.mesh(corners, faces)):
            self._bitmap(gc, *grid, blocky=True)
        else:
            raise Unsupported("a mesh that is curved, or has edges")

    def draw_gouraud_triangles(self, *_: Any, **__: Any) -> None:
        raise Unsupported("Gouraud shading")

    def draw_tex(self, *_: Any, **__: Any) -> None:
        raise Unsupported("text set by TeX")

    def start_filter(self) -> None:
        raise Unsupported("an Agg filter")

    def get_text_width_height_descent(
        self, s: str, prop: FontProperties, ismath: Any
    ) -> tuple[float, float, float]:
        width, height, descent = lettering.extent(s, prop, ismath)
        scale = self.dpi / 72
        return width * scale, height * scale, descent * scale

    def get_canvas_width_height(self) -> tuple[float, float]:
        return self.width, self.height

    def points_to_pixels(self, points: Any) -> Any:
        return points * self.dpi / 72

    def flipy(self) -> bool:
        return False

    def option_scale_image(self) -> bool:
        return True

    def option_image_nocomposite(self) -> bool:
        return True

    def _data(self, shape: Shape) -> str:
        return shapes.path_data(self._to_svg.transform(shape.points), shape.codes)

    def _is_themed(self, gc: GraphicsContextBase, points: Any, filled: bool) -> bool:
        if self.panels is None:
            return True
        if filled or gc.get_clip_rectangle() or gc.get_clip_path()[0] is not None:
            return False
        return not self.panels.cover(*(points.min(axis=0) + points.max(axis=0)) / 2)

    def _bitmap(self, gc: Any, pixels: Any, place: Any, *, blocky: bool) -> None:
        element = bitmaps.image(pixels, place + self._to_svg, blocky=blocky)
        self._add(gc, element)
        if self.panels and gc.get_clip_rectangle() is not None:
            self.panels.add(Path(gc.get_clip_rectangle().corners()[[0, 1, 3, 2]]))

    def _hatched(self, gc: Any, data: str, face: Any, themed: bool) -> None:
        side = UNITS * int(self.dpi)  # Agg repeats a hatch every inch.
        tile = shapes.placed(
            gc.get_hatch_path(), Affine2D().scale(side, -side).translate(0, side)
        )
        ink = gc.get_hatch_color(), gc.get_hatch_color()[3]
        pattern = self._define(
            "pattern",
            f'patternUnits="userSpaceOnUse" width="{side}" height="{side}">'
            f"<path {paint.colours(themed, fill=ink, stroke=ink)} "
            f'stroke-width="{gc.get_hatch_linewidth() * self._point:.3g}" '
            'stroke-linecap="square" '
            f'd="{shapes.path_data(*tile)}"/>',
        )
        layers = [f'fill="{pattern}"', paint.attributes(gc, None, self._point, themed)]
        if alpha := paint.opacity(gc, face):
            layers.insert(0, paint.colours(themed, fill=(face, alpha)))
        paths = "".join(f'<path {look} d="{data}"/>' for look in layers if look)
        self._add(gc, f"<g>{paths}</g>")

    def _define(self, tag: str, rest: str) -> str:
        """Add a definition to the frame, under a name that no other figure uses."""
        name = "v" + hashlib.sha256(f"{self._name}{rest}".encode()).hexdigest()[:10]
        self.definitions[name] = f'<{tag} id="{name}" {rest}</{tag}>'
        return f"url(#{name})"

    def _add(self, gc: GraphicsContextBase, element: str) -> None:
        if gc.get_sketch_params() is not None:
            raise Unsupported("a sketched line")
        if len(self.parts) > _MOST_PARTS:
            raise Unsupported("thousands of shapes")
        path, transform = gc.get_clip_path()
        if path is not None and transform is not None:
            data = self._data(shapes.placed(path, transform))
            clip = self._define("clipPath", f'><path d="{data}"/>')
            element = f'<g clip-path="{clip}">{element}</g>'
        if (box := gc.get_clip_rectangle()) is not None:
            corners = shapes.whole(self._to_svg.transform(box.get_points()))
            (x, y), (width, height) = corners.min(axis=0), np.ptp(corners, axis=0)
            element = (
                f'<svg x="{x}" y="{y}" width="{width}" height="{height}" '
                f'viewBox="{x} {y} {width} {height}">{element}</svg>'
            )
        self.parts.append(element)
