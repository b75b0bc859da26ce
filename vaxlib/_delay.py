"""Vaccination after a fixed wait, after Reluga and Galvani (2011), section 3.2.

A delay w is worth exactly as much as the rate k/(exp(k w) - 1), where k is the
force of infection λ plus the discount. Under a resident delay w, λ solves

    (1 + a/γ)(λ - λ₀) + λ/(exp(λ w) - 1) = 0,

where λ₀ is the force of infection without vaccination.
"""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize.elementwise import find_root
from scipy.special import exprel

from vaxlib._equilibrium import NashEquilibrium
from vaxlib._life_cycle import LifeCycle
from vaxlib._plumbing.arrays import Numbers, Values, shaped
from vaxlib._plumbing.parameters import Parameters, parameter
from vaxlib._plumbing.validation import (
    NON_NEGATIVE,
    POSITIVE,
    ZERO_TO_INFINITY,
    numbers,
)

_FOREVER = 1e120  # Longer delays are no different, and would overflow.


class DelayGame(Parameters):
    """Each person chooses how long to stay unprotected (Reluga and Galvani 2011).

    A strategy is the delay w between losing immunity and being vaccinated,
    from 0 (at once) to inf (never). The vaccine is perfect and nobody dies.

    Parameters
    ----------
    transmission, recovery, vaccine_cost, infection_cost, discount
        As in `HazardGame`.
    waning
        a in (3.38), positive: the rate at which either kind of immunity is lost.

    Examples
    --------
    >>> from vaxlib import DelayGame
    >>> round(DelayGame().nash_equilibria()[0].strategy, 3)
    4.545
    """

    transmission: Numbers = parameter(6.0, NON_NEGATIVE)
    recovery: Numbers = parameter(1.0, POSITIVE)
    waning: Numbers = parameter(0.05, POSITIVE)
    vaccine_cost: Numbers = parameter(2.0, NON_NEGATIVE)
    infection_cost: Numbers = parameter(4.0, NON_NEGATIVE)
    discount: Numbers = parameter(0.0, NON_NEGATIVE)

    _BUILT_IN = ("break_even_cost", "force_of_infection", "utility")

    def force_of_infection(self, resident: ArrayLike) -> Values:
        """The steady-state λ of (3.41) when everybody uses the `resident` delay."""
        delay = numbers("resident", resident, ZERO_TO_INFINITY)
        shape = self._shape(resident=delay)
        return shaped(self._force(delay), shape)

    def utility(self, own: ArrayLike, resident: ArrayLike) -> Values:
        """What the delay `own` is worth among people who use `resident`.

        This is h U of (3.46), from the susceptible state. Without discounting
        it is the long-run rate U⁺ of (3.47).
        """
        mine = numbers("own", own, ZERO_TO_INFINITY)
        theirs = numbers("resident", resident, ZERO_TO_INFINITY)
        shape = self._shape(own=mine, resident=theirs)
        force, delay = self._force(theirs), np.minimum(mine, _FOREVER)
        decay = (force + self.discount) * delay
        rate = np.exp(-decay) * np.isfinite(mine), delay * exprel(-decay)
        costs = self.vaccine_cost, self.infection_cost
        return shaped(self._life().utility(force, rate, *costs), shape)

    def break_even_cost(self, force: ArrayLike) -> Values:
        """C(λ): the ratio cV/cI below which a dose pays, at this force of infection."""
        hazard = numbers("force", force, NON_NEGATIVE)
        shape = self._shape(force=hazard)
        return shaped(self._life().break_even_cost(hazard), shape)

    def eradication_strategy(self) -> Values:
        """The longest delay that eradicates; inf if the disease cannot spread."""
        rate = self._eradicating_rate()
        delay = np.where(rate > 0, 1 / np.where(rate > 0, rate, 1), np.inf)
        return shaped(delay, self._shape())

    def nash_equilibria(self) -> tuple[NashEquilibrium, ...]:
        """The one Nash equilibrium, in a tuple as `HazardGame` gives it.

        With a free vaccine every eradicating delay is one, and the longest is given.
        """
        self._require_scalars("nash_equilibria")
        return (NashEquilibrium(self._nash_delay(), invades=True),)

    def _nash_delay(self) -> float:
        life, most = self._life(), float(self._unchecked_force())
        if most == 0 or self.infection_cost == 0:
            return math.inf
        cost = self.vaccine_cost / self.infection_cost
        if cost >= life.break_even_cost(most):
            return math.inf
        _, linear, constant = life.break_even_quadratic(cost)
        if constant >= -linear * most:  # The same test, should rounding differ.
            return math.inf
        force = constant / -linear
        rate = float(self._eradicating_rate()) * (1 - force / most)
        if rate <= 0:
            return math.inf
        odds = force / rate
        return (math.log1p(odds) / odds if odds else 1) / rate

    def _life(self) -> LifeCycle:
        return LifeCycle.of(self.recovery, self.waning, self.waning, 1, self.discount)

    def _eradicating_rate(self) -> Numbers:
        surplus = np.maximum(self.transmission - self.recovery, 0)
        return self.waning * surplus / self.recovery

    def _unchecked_force(self) -> Numbers:
        """λ₀."""
        return self._eradicating_rate() / (1 + self.waning / self.recovery)

    def _force(self, delay: Numbers) -> Numbers:
        most, delay = self._unchecked_force(), np.minimum(delay, _FOREVER)
        lateness, exposure = np.broadcast_arrays(
            self._eradicating_rate() * delay, most * delay
        )
        share = np.zeros(lateness.shape)  # λ/λ₀
        if (endemic := lateness > 1).any():
            args = lateness[endemic], exposure[endemic]
            solved = find_root(_imbalance, (0.0, 1.0), args=args)
            if not solved.success.all():
                raise RuntimeError("the search for the endemic state failed")
            share[endemic] = solved.x
        return share * most


def _imbalance(share: Numbers, lateness: Numbers, exposure: Numbers) -> Numbers:
    """The module's equation times w, in terms of λ/λ₀."""
    return lateness * (share - 1) + 1 / exprel(exposure * share)
