"""One look for every figure.

Each name is a set of keywords for Matplotlib, as in
``ax.axvline(0.6, **style.HERD)``. The colours ``BLUE``, ``SKY``, ``GREEN``,
``ORANGE``, ``RED``, ``PURPLE`` and ``GREY`` follow Okabe and Ito's palette for
colour blindness, and lines differ in their dashes too.
"""

from typing import Any

from matplotlib.rcsetup import cycler

__all__ = [
    "BLUE",
    "GREEN",
    "GREY",
    "GUIDE",
    "HERD",
    "NASH",
    "ORANGE",
    "PURPLE",
    "RED",
    "SKY",
    "STABLE",
    "UNSTABLE",
]

BLUE, ORANGE, PURPLE, SKY = "#0072B2", "#C98600", "#B5548C", "#56B4E9"
GREEN, RED, GREY = "#008662", "#D55E00", "#666666"

#: A line at the Nash equilibrium.
NASH: dict[str, Any] = {"color": RED, "ls": "--", "lw": 1.5, "label": "Nash"}
#: A line at the herd immunity threshold.
HERD: dict[str, Any] = {"color": GREEN, "ls": "-.", "lw": 1.5, "label": "herd immunity"}
#: Any other threshold or reference line.
GUIDE: dict[str, Any] = {"color": GREY, "ls": ":", "lw": 1.2}

_POINT = {"ls": "", "marker": "o", "ms": 7, "color": "k", "zorder": 5, "clip_on": False}
#: A filled dot for a stable equilibrium.
STABLE: dict[str, Any] = _POINT | {"label": "stable"}
#: A hollow dot for an unstable one.
UNSTABLE: dict[str, Any] = _POINT | {"mfc": "white", "label": "unstable"}

_RC: dict[Any, Any] = {
    "font.size": 11.5,
    "axes.titlesize": 11.5,
    "axes.linewidth": 0.7,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.prop_cycle": cycler(
        color=[BLUE, "#222222", PURPLE, ORANGE, SKY],
        linestyle=[
            "-",
            (0, (6, 1.5)),
            (0, (1, 1)),
            (0, (5, 1, 1, 1, 1, 1)),
            (0, (2, 2)),
        ],
    ),
    "image.cmap": "cividis",
    "image.interpolation": "none",
    "text.hinting": "no_hinting",  # As in SVG, so that both kinds of frame agree.
    "contour.negative_linestyle": "solid",
    "legend.frameon": False,
    "legend.fontsize": 11,
    "legend.columnspacing": 1.2,
    "lines.linewidth": 2,
}
