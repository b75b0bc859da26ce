"""Vaccination at a constant rate, after Reluga and Galvani (2011), section 3.1.

With λ = β I, leak σ and resident vaccination rate π,

    S' = μ + aR R + aV V - (λ + π + μ) S     I' = λ (S + σ V) - (γ + μ) I
    R' = γ I - (aR + μ) R                    V' = π S - (σ λ + aV + μ) V.

At a steady state λ solves a quadratic, and so does the λ at which one person is
indifferent. Nash equilibria therefore need no search.
"""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from vaxlib._equilibrium import NashEquilibrium
from vaxlib._life_cycle import LifeCycle
from vaxlib._plumbing.arrays import Numbers, Values, shaped
from vaxlib._plumbing.parameters import Parameters, parameter
from vaxlib._plumbing.validation import (
    NON_NEGATIVE,
    POSITIVE,
    SHARE,
    SMALLEST,
    ZERO_TO_INFINITY,
    numbers,
)


class HazardGame(Parameters):
    """Each person chooses how fast to be revaccinated (Reluga and Galvani 2011).

    A strategy is a vaccination rate π, from 0 (never) to inf (at once).

    Parameters
    ----------
    transmission, recovery
        β in (3.18), and γ, which is positive.
    natural_waning, vaccine_waning
        aR and aV in (3.29). Without mortality both must be positive.
    efficacy
        1 - σ in (3.31): the factor by which the vaccine cuts the force of infection.
    vaccine_cost, infection_cost
        cV for each dose, and cI per unit time spent ill.
    mortality, discount
        μ, which is also the birth rate, and h.

    Examples
    --------
    >>> from vaxlib import HazardGame
    >>> game = HazardGame()
    >>> round(game.nash_equilibria()[0].strategy, 3), game.eradication_strategy()
    (0.195, 0.25)
    """

    transmission: Numbers = parameter(6.0, NON_NEGATIVE)
    recovery: Numbers = parameter(1.0, POSITIVE)
    natural_waning: Numbers = parameter(0.05, NON_NEGATIVE)
    vaccine_waning: Numbers = parameter(0.05, NON_NEGATIVE)
    efficacy: Numbers = parameter(1.0, SHARE)
    vaccine_cost: Numbers = parameter(2.0, NON_NEGATIVE)
    infection_cost: Numbers = parameter(4.0, NON_NEGATIVE)
    mortality: Numbers = parameter(0.0, NON_NEGATIVE)
    discount: Numbers = parameter(0.0, NON_NEGATIVE)

    _BUILT_IN = ("break_even_cost", "force_of_infection", "utility")

    def __post_init__(self) -> None:
        super().__post_init__()
        for name in ("natural_waning", "vaccine_waning"):
            if np.any(getattr(self, name) + self.mortality < SMALLEST):
                raise ValueError(
                    f"{name} must be at least {SMALLEST:g} when mortality is 0, "
                    f"not {np.min(getattr(self, name)):g}"
                )

    def force_of_infection(self, resident: ArrayLike) -> Values:
        """The largest steady-state λ when everybody uses the `resident` rate."""
        rate = numbers("resident", resident, ZERO_TO_INFINITY)
        shape = self._shape(resident=rate)
        return shaped(self._force(rate), shape)

    def utility(self, own: ArrayLike, resident: ArrayLike) -> Values:
        """What the rate `own` is worth among people who use `resident`.

        This is (μ + h) U of (3.6), from the susceptible state. Without
        mortality and discounting it is the long-run rate U' of (3.22).
        """
        mine = numbers("own", own, ZERO_TO_INFINITY)
        theirs = numbers("resident", resident, ZERO_TO_INFINITY)
        shape = self._shape(own=mine, resident=theirs)
        costs = self.vaccine_cost, self.infection_cost
        life = self._life(self.discount)
        return shaped(life.utility(self._force(theirs), _ratio(mine), *costs), shape)

    def break_even_cost(self, force: ArrayLike) -> Values:
        """C(λ): the ratio cV/cI below which a dose pays, at this force of infection."""
        hazard = numbers("force", force, NON_NEGATIVE)
        shape = self._shape(force=hazard)
        return shaped(self._life(self.discount).break_even_cost(hazard), shape)

    def eradication_strategy(self) -> Values:
        """The rate beyond which no endemic state is left; inf if there is none."""
        rate = self._resident(self._least_force())
        return shaped(np.where(self._excess() > 0, rate, 0), self._shape())

    def nash_equilibria(self) -> tuple[NashEquilibrium, ...]:
        """The Nash equilibria, by rising rate. There can be none, or three.

        Each resident rate is taken at its largest steady force of infection, as
        in `force_of_infection`. So an equilibrium on the unstable branch of a
        backward bifurcation is left out.

        With a free vaccine every eradicating rate is one, and the least is given.
        """
        self._require_scalars("nash_equilibria")
        if self._excess() <= 0 or self.efficacy == 0 or self.infection_cost == 0:
            return (NashEquilibrium(0.0, True),)
        if self.vaccine_cost == 0:
            return (NashEquilibrium(float(self.eradication_strategy()), True),)
        life, cost = self._life(self.discount), self.vaccine_cost / self.infection_cost
        least, most = float(self._least_force()), self._excess() / self._life(0).absence
        # The break-even cost rises with the force up to one peak, and then falls.
        bend = life.absence * (1 - self.efficacy)
        peak = min(max(math.sqrt(life.waning / bend), least), most) if bend else most
        at_least, at_peak, at_most = map(life.break_even_cost, (least, peak, most))

        rising, falling = _roots(*life.break_even_quadratic(min(cost, at_peak)))
        forces = []
        if at_most < cost < at_peak:
            forces.append((falling, False))
        if at_least < cost < at_peak:
            forces.append((rising, True))
        if cost == at_peak and least < peak < most:
            forces.append((peak, False))
        found = {
            float(self._resident(min(max(force, least), most))): invades
            for force, invades in forces
        }
        if cost >= at_most:
            found[0.0] = cost > at_most or peak == most
        if cost <= at_least and self._margin() < 0:
            found[math.inf] = cost < at_least or peak > least
        return tuple(NashEquilibrium(*item) for item in sorted(found.items()))

    def _life(self, discount: Numbers) -> LifeCycle:
        """The life cycle. The population's own dynamics know no discount."""
        waning = self.natural_waning, self.vaccine_waning
        decay = self.mortality + discount
        return LifeCycle.of(self.recovery, *waning, self.efficacy, decay)

    def _excess(self) -> Numbers:
        """R0 - 1."""
        removal = self.recovery + self.mortality
        return (self.transmission - removal) / removal

    def _margin(self) -> Numbers:
        """1 - σ R0, which is positive if instant vaccination eradicates."""
        return self.efficacy - (1 - self.efficacy) * self._excess()

    def _force(self, rate: Numbers) -> Numbers:
        act, wait = _ratio(rate)
        life, excess, leak = self._life(0), self._excess(), 1 - self.efficacy
        exposed = life.waning * wait + leak * act
        a = life.absence * leak * wait
        b = life.absence * exposed - leak * excess * wait
        c = act * self._margin() - excess * life.waning * wait
        discriminant = b * b - 4 * a * c
        spread = np.abs(b) + np.sqrt(np.abs(discriminant))
        # Each branch is the form of the larger root that does not cancel.
        top, bottom = np.where(b > 0, -2 * c, spread), np.where(b > 0, spread, 2 * a)
        endemic = (discriminant >= 0) & (top > 0) & (bottom > 0)
        return np.where(endemic, top, 0) / np.where(endemic, bottom, 1)

    def _least_force(self) -> Numbers:
        """Where the endemic branch ends: at 0, at a fold, or at an infinite rate."""
        life, margin, leak = self._life(0), self._margin(), 1 - self.efficacy
        slack = np.maximum(margin - life.absence * life.waning, 0)
        scaled = np.maximum(np.sqrt(self.efficacy * slack) - margin, 0)
        return scaled / np.where(leak > 0, leak * life.absence, np.inf)

    def _resident(self, force: Numbers) -> Numbers:
        """The resident rate under which a force is steady; inf if none is enough."""
        life, leak = self._life(0), 1 - self.efficacy
        relief = np.maximum(self._excess() - life.absence * force, 0)
        room = self._margin() + leak * life.absence * force
        finite = (room > 0) & ((self._margin() > 0) | (force > self._least_force()))
        rate = relief * (leak * force + life.waning) / np.where(finite, room, 1)
        return np.where(finite, rate, np.inf)


def _ratio(rate: Numbers) -> tuple[Numbers, Numbers]:
    """A rate as a ratio of two numbers in [0, 1]."""
    return np.minimum(rate, 1), 1 / np.maximum(rate, 1)


def _roots(a: float, b: float, c: float) -> tuple[float, float]:
    """The two positive roots of a quadratic, of which a = 0 sends one to infinity."""
    spread = math.sqrt(max(b * b - 4 * a * c, 0)) - b
    smaller = 2 * c / spread if spread > 0 else math.inf
    larger = spread / (2 * a) if a else math.inf
    return smaller, larger
