"""The jobs that the book gives vaxlib, at any size."""

import numpy as np
from numpy.typing import NDArray

from vaxlib import FixedPerception, ImitationGame, ReplicatorGame

Array = NDArray[np.float64]

#: The values of r, H and L in the grid of Feng, Wu and Wang.
GRID = np.linspace(0.01, 0.1, 10), np.arange(1.5, 2060.1, 0.5), np.linspace(0.1, 1, 10)


def imitation_plane(rows: int = 200) -> ImitationGame:
    return ImitationGame(
        open_mindedness=np.geomspace(1, 1000, 200),
        selection=np.linspace(0.02, 5, rows)[:, None],
    )


def replicator_plane(rows: int = 50) -> ReplicatorGame:
    return ReplicatorGame(
        last_incidence=np.linspace(0.02, 1, 50),
        transmission=np.linspace(0.02, 1, rows)[:, None],
    )


def perception_slice(share: float, r0: float, finer: int = 1) -> Array:
    """Coverage over r, H and L, with `finer` times the values of H."""
    costs, highs, lows = GRID
    model = FixedPerception(
        high_share=share,
        r0=r0,
        vaccine_cost=costs[:, None, None],
        high_perception=np.linspace(highs[0], highs[-1], finer * highs.size)[:, None],
        low_perception=lows,
    )
    return np.asarray(model.coverage())
