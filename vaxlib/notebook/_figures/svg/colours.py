"""Each colour's counterpart in a dark theme."""

from functools import lru_cache

import numpy as np
from matplotlib.colors import to_hex

_PAPER, _INK = 0.07, 0.9  # What white and black become.
_LUMA = np.array([0.299, 0.587, 0.114])
_LEAST_LUMA = 0.58
_PALE_CHROMA = 0.35


@lru_cache(4096)
def light_and_dark(red: float, green: float, blue: float) -> tuple[str, str]:
    """Greys and pale tints swap light for dark. Strong colours only grow lighter."""
    colour = np.array([red, green, blue])
    luma = colour @ _LUMA
    if np.ptp(colour) <= _PALE_CHROMA:
        dark = _INK + (_PAPER - _INK) * luma + (colour - luma)
    else:
        dark = colour + (1 - colour) * max(_LEAST_LUMA - luma, 0) / (1 - luma)
    return to_hex((red, green, blue)), to_hex(tuple(dark.clip(0, 1)))
