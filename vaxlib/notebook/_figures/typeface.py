"""The book's typeface for figures. Without its package they keep Matplotlib's own."""

from importlib.resources import files
from typing import Any

from matplotlib.font_manager import fontManager

_FAMILY, _FACES = "Fira Sans", ("Regular", "Italic", "Bold")


def typeface_settings() -> dict[str, Any]:
    try:
        folder = files("fontpkg_fira_sans") / "files"
        for face in _FACES:
            fontManager.addfont(str(folder / f"FiraSans-{face}.ttf"))
    except (ModuleNotFoundError, OSError):
        return {"font.size": 11, "axes.titlesize": 11}  # Its letters are wider.
    return {
        "font.family": [_FAMILY, "DejaVu Sans"],  # The second has ᵢ, ᵥ and ẋ.
        "mathtext.fontset": "custom",
        "mathtext.fallback": "stixsans",
        "mathtext.rm": _FAMILY,
        "mathtext.sf": _FAMILY,
        "mathtext.it": f"{_FAMILY}:italic",
        "mathtext.cal": f"{_FAMILY}:italic",
        "mathtext.bf": f"{_FAMILY}:bold",
    }
