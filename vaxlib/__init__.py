"""Models of voluntary vaccination, one for each paper in *Vaccination Games*.

A model is a frozen dataclass whose defaults are its paper's baseline. Its
parameters broadcast as NumPy arrays do, so a heat map is one call.

>>> from vaxlib import ImitationGame
>>> ImitationGame(open_mindedness=[1, 10, 100]).coverage().round(3)
array([0.519, 0.566, 0.595])
"""

from vaxlib._delay import DelayGame
from vaxlib._epidemic import (
    coverage_for_risk,
    endemic_risk,
    final_size,
    herd_immunity_threshold,
)
from vaxlib._equilibrium import Equilibrium, NashEquilibrium
from vaxlib._evolving_perception import EvolvingPerception
from vaxlib._fixed_perception import FixedPerception
from vaxlib._hazard import HazardGame
from vaxlib._imitation import ImitationGame
from vaxlib._markov import expected_utility, utility_rate
from vaxlib._mindset import Mindset
from vaxlib._prospect import ProspectModel
from vaxlib._replicator import ReplicatorGame, Simulation

__version__ = "0.2.0"

__all__ = [
    "DelayGame",
    "Equilibrium",
    "EvolvingPerception",
    "FixedPerception",
    "HazardGame",
    "ImitationGame",
    "Mindset",
    "NashEquilibrium",
    "ProspectModel",
    "ReplicatorGame",
    "Simulation",
    "coverage_for_risk",
    "endemic_risk",
    "expected_utility",
    "final_size",
    "herd_immunity_threshold",
    "utility_rate",
]
