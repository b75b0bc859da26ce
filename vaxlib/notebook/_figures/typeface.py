"""The book's typeface for figures. Without its package they keep Matplotlib's own."""

import re
from collections.abc import Iterator
from importlib.resources import files
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axis import Axis
from matplotlib.font_manager import fontManager
from matplotlib.text import Text

_FAMILY, _FACES = "Fira Sans", ("Regular", "Italic", "Bold")
_SMALL_LETTERS = re.compile("[ᴬ-ᵪₐ-ₜ]")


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


def keep_small_letters(artist: Artist) -> None:
    """Fira Sans lacks letters such as ᵢ, and text with a formula has no fallback."""
    for text in _texts(artist):
        if "$" in text.get_text() and _SMALL_LETTERS.search(text.get_text()):
            text.set_fontfamily("DejaVu Sans")


def _texts(artist: Artist) -> Iterator[Text]:
    if isinstance(artist, Text):
        yield artist
    elif isinstance(artist, Axis):  # To ask for its children would make every tick.
        yield artist.label
    else:
        for child in artist.get_children():
            yield from _texts(child)
