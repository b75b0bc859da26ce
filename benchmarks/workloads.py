"""The jobs that the book gives vaxlib, at any size."""

import numpy as np
from numpy.typing import NDArray

from vaxlib import FixedPerception, ImitationGame, ReplicatorGame

Array = NDArray[np.float64]

#: The grid of Feng, Wu and Wang: C, R0, r, H and L.
GRID = (
    np.array([0.1, 0.5, 0.9]),
    np.linspace(12, 18, 31),
    np.linspace(0.01, 0.1, 10),
    np.arange(1.5, 2060.1, 0.5),
    np.linspace(0.1, 1, 10),
)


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


def perception_sweep(finer: int = 1) -> float:
    """The share of the grid with vaccinators, with `finer` times the values of H."""
    shares, numbers, costs, highs, lows = GRID
    highs = np.linspace(highs[0], highs[-1], finer * highs.size)
    slices = (
        FixedPerception(
            high_share=share,
            r0=r0,
            vaccine_cost=costs[:, None, None],
            high_perception=highs[:, None],
            low_perception=lows,
        )
        for share in shares
        for r0 in numbers
    )
    return float(np.mean([np.mean(model.coverage() > 0) for model in slices]))
