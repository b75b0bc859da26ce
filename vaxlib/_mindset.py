"""Prospect theory: how one group of parents weighs a vaccine against a disease.

A loss L is worth -λ L^α, and a probability p counts as

    w(p) = p^η / (p^η + (1 - p)^η)^(1/η).

These are the forms of Tversky and Kahneman (1992).
"""

from __future__ import annotations

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from vaxlib._plumbing.arrays import Numbers, Values, shaped
from vaxlib._plumbing.labels import require_order
from vaxlib._plumbing.parameters import Parameters, parameter
from vaxlib._plumbing.rounding import probabilities
from vaxlib._plumbing.validation import POSITIVE, POSITIVE_SHARE, SHARE, numbers

#: Rows of (probability, utility), where full health has utility 1.
Outcomes: TypeAlias = tuple[tuple[float, float], ...]
_COLUMNS = (("probability", "p", "prob", "chance"), ("utility", "u"))


class Mindset(Parameters):
    """The biases of one group in `ProspectModel`. The defaults are rational.

    Parameters
    ----------
    curvature
        α, above 0 and at most 1. Below 1, small losses loom large.
    commission_aversion, omission_aversion
        λc and λo, positive: the weight of harm by the vaccine, and by the disease.
    weighting
        η, above 0 and at most 1. Below 1, rare events loom large.

    Examples
    --------
    >>> from vaxlib import Mindset
    >>> Mindset(curvature=0.88).curvature
    0.88
    """

    curvature: Numbers = parameter(1.0, POSITIVE_SHARE)
    commission_aversion: Numbers = parameter(1.0, POSITIVE)
    omission_aversion: Numbers = parameter(1.0, POSITIVE)
    weighting: Numbers = parameter(1.0, POSITIVE_SHARE)

    _BUILT_IN = ("decision_weight",)

    def decision_weight(self, probability: ArrayLike) -> Values:
        """w(p): how much an outcome with this probability counts in a decision."""
        chance = numbers("probability", probability, SHARE)
        return shaped(_weight(chance, self.weighting), self._shape(probability=chance))


class Appraisal(NamedTuple):
    """The gain from refusing, as one group sees it, at a risk r of infection.

    It is `side_effects` plus stake × w(chance × r) for each of the `illnesses`.
    """

    side_effects: Numbers
    illnesses: list[tuple[Numbers, Numbers]]
    weighting: Numbers

    def gain(self, risk: Numbers) -> Numbers:
        # Plain arithmetic, so that the integrator can call it with Python floats.
        total = self.side_effects
        for stake, chance in self.illnesses:
            total = total + stake * _weight(chance * risk, self.weighting)
        return total

    def slope(self, risk: Numbers) -> Numbers:
        """The derivative of `gain`, taken as 0 once the risk has reached 1."""
        below_cap = risk < 1
        risk = np.where(below_cap, risk, 0.5)
        total = sum(
            stake * _weight_by_log(chance * risk, self.weighting)
            for stake, chance in self.illnesses
        )
        return below_cap * total / risk


def appraise(
    mindset: Mindset,
    vaccine: Outcomes,
    infection: Outcomes,
    efficacy: Numbers,
    cost: Numbers,
) -> Appraisal:
    """Equations (2) to (5) of Oraby and Bauch, for one group."""
    alpha, eta = mindset.curvature, mindset.weighting
    side_effects = mindset.commission_aversion * sum(
        _weight(chance, eta) * (1 - utility + cost) ** alpha
        for chance, utility in vaccine
    )
    illnesses = []
    for chance, utility in infection:
        unvaccinated = mindset.omission_aversion * (1 - utility) ** alpha
        vaccinated = mindset.omission_aversion * (1 - utility + cost) ** alpha
        illnesses += [(-unvaccinated, chance), (vaccinated, (1 - efficacy) * chance)]
    return Appraisal(side_effects, illnesses, eta)


def outcome_table(name: str, rows: object) -> Outcomes:
    """A checked, immutable table of outcomes."""
    table = numbers(name, rows, SHARE)
    if table.ndim != 2 or table.shape[1] != 2:
        raise ValueError(
            f"{name} must be rows of (probability, utility), not of shape {table.shape}"
        )
    require_order(name, table, _COLUMNS)
    table[:, 0] = probabilities(name, rows, table[:, 0], f"the probabilities in {name}")
    return tuple((chance, utility) for chance, utility in table.tolist())


def _weight(p: Numbers, eta: Numbers) -> Numbers:
    power = p**eta
    # The sum is at least 1, so its negative power cannot overflow at tiny η.
    return power * (power + (1 - p) ** eta) ** (-1 / eta)


def _weight_by_log(p: Numbers, eta: Numbers) -> Numbers:
    """p w'(p), which is 0 at p = 0, where w' itself is infinite."""
    pull = (p**eta - p * (1 - p) ** (eta - 1)) / (p**eta + (1 - p) ** eta)
    return _weight(p, eta) * (eta - pull)
