"""Prospect theory and social norms, after the supplement to Oraby and Bauch (2015).

    S' = μ (1 - e x) - β S I - μ S
    I' = β S I - (μ + γ) I
    x' = κ x (1 - x) (P(s - D_N(I)) - P(D_V(I) - s))

Here P(z) = expit(c z), s = δ_V x - δ_N (1 - x) is the social pressure to
vaccinate, and D is the gain from refusing as vaccinators or refusers see it.
Coverage rises while s exceeds M = (D_V + D_N)/2.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq
from scipy.special import expit, logit

from vaxlib._equilibrium import Equilibrium, linearised
from vaxlib._mindset import Appraisal, Mindset, Outcomes, appraise, outcome_table
from vaxlib._plumbing.arrays import Array, Numbers, Values, shaped, stacked
from vaxlib._plumbing.labels import require_order
from vaxlib._plumbing.logistic import logistic_gap, logistic_slope
from vaxlib._plumbing.ode import integrate, rising_times
from vaxlib._plumbing.parameters import Parameters, parameter
from vaxlib._plumbing.rounding import sum_allowance
from vaxlib._plumbing.validation import (
    NON_NEGATIVE,
    POSITIVE,
    POSITIVE_SHARE,
    SHARE,
    coordinates,
    numbers,
    states,
    vector,
)


def _mostly(mildest: float, *rare: tuple[float, float]) -> Outcomes:
    return ((1 - sum(chance for chance, _ in rare), mildest), *rare)


# The paper's Table 1, with the remaining probability given to the mildest outcome.
_VACCINE = _mostly(0.99, (1 / 1000, 0.7), (1 / 14000, 0.3), (10.5e-6, 0.1))
_INFECTION = _mostly(0.9, (1 / 8, 0.5), (1 / 20, 0.1), (1 / 1500, 0.0))
_RATIONAL = Mindset()
_STATE = (
    ("S", "susceptible"),
    ("I", "infectious", "infected", "prevalence"),
    ("x", "vaccinators", "coverage"),
)


class ProspectModel(Parameters):
    """A childhood disease among biased, conforming parents (Oraby and Bauch 2015).

    A state is (S, I, x): the susceptible, the infectious and the vaccinators.
    Time is in years.

    Parameters
    ----------
    transmission, recovery, mortality
        β, γ and μ in (1). Mortality, which is also the birth rate, is positive.
    efficacy
        e, the share of vaccinated children who are protected.
    vaccine_cost
        m, in units where full health is 1.
    imitation_rate, selection
        κ and c, both positive.
    vaccinator_norm, refuser_norm
        δV and δN, the social support that each group gives its members. The
        default of δN is ours.
    imported_risk
        ε, added to the prevalence to give the perceived risk. The default is ours.
    vaccinators, refusers
        The `Mindset` of each group.
    vaccine_outcomes, infection_outcomes
        Rows of (probability, utility), whose probabilities sum to 1.

    Examples
    --------
    >>> from vaxlib import ProspectModel
    >>> [e.name for e in ProspectModel().equilibria() if e.stable]
    ['E1', 'E5']
    """

    transmission: Numbers = parameter(282.385, NON_NEGATIVE)
    recovery: Numbers = parameter(365 / 22, NON_NEGATIVE)
    mortality: Numbers = parameter(1 / 50, POSITIVE)
    efficacy: Numbers = parameter(0.95, SHARE)
    vaccine_cost: Numbers = parameter(0.0, NON_NEGATIVE)
    imitation_rate: Numbers = parameter(1.69, POSITIVE)
    selection: Numbers = parameter(1.46, POSITIVE)
    vaccinator_norm: Numbers = parameter(0.02, NON_NEGATIVE)
    refuser_norm: Numbers = parameter(0.02, NON_NEGATIVE)
    imported_risk: Numbers = parameter(1e-8, POSITIVE_SHARE)
    vaccinators: Mindset = _RATIONAL
    refusers: Mindset = _RATIONAL
    vaccine_outcomes: Outcomes = _VACCINE
    infection_outcomes: Outcomes = _INFECTION

    _BUILT_IN = ("gradient", "rates", "refusal_advantage")

    def __post_init__(self) -> None:
        for name in ("vaccinators", "refusers"):
            if not isinstance(given := getattr(self, name), Mindset):
                raise TypeError(f"{name} must be a Mindset, not {given!r}")
        for name in ("vaccine_outcomes", "infection_outcomes"):
            self._store(name, outcome_table(name, getattr(self, name)))
        super().__post_init__()

    def refusal_advantage(self, prevalence: ArrayLike) -> Values:
        """M(y): the gain from refusing, as the two groups see it on average."""
        infected = numbers("prevalence", prevalence, SHARE)
        shape = self._shape(prevalence=infected)
        return shaped(self._mean(Appraisal.gain)(infected), shape)

    def gradient(self, coverage: ArrayLike, *, risk: ArrayLike) -> Values:
        """x' of (1): the rate at which coverage changes, for the parents alone.

        The `risk` of any epidemic takes the place of the prevalence I.
        """
        share, chance = (
            numbers("coverage", coverage, SHARE),
            numbers("risk", risk, SHARE),
        )
        shape = self._shape(coverage=share, risk=chance)
        return shaped(self._gradient(chance, share), shape)

    def rates(self, state: ArrayLike, *, risk: ArrayLike | None = None) -> Array:
        """The right-hand side of (1), with states on the last axis.

        Parents go by the `risk`, if one is given, and not by the prevalence I.
        """
        (s, i, x), _ = self._unpack(state)
        chance, shape = self._given_risk(risk, state=s)
        infections = self.transmission * s * i
        rates = [
            self.mortality * (1 - self.efficacy * x - s) - infections,
            infections - self._removal() * i,
            self._gradient(i if chance is None else chance, x),
        ]
        return stacked(rates, shape)

    def jacobian(self, state: ArrayLike) -> Array:
        """The matrix (6): the derivative of rate i in coordinate j, at [..., i, j]."""
        (s, i, x), shape = self._unpack(state)
        beta, mu, risk = self.transmission, self.mortality, self._risk(i)
        vaccinators, refusers = self._appraisals()
        join, leave = self._temptations(i, x)
        mixing = self.imitation_rate * self.selection * x * (1 - x)
        joining, leaving = mixing * logistic_slope(join), mixing * logistic_slope(leave)
        by_i = -joining * refusers.slope(risk) - leaving * vaccinators.slope(risk)
        by_x = (joining + leaving) * (self.vaccinator_norm + self.refuser_norm)
        by_x = by_x + self.imitation_rate * (1 - 2 * x) * logistic_gap(join, leave)
        rows = [
            [-beta * i - mu, -beta * s, -mu * self.efficacy],
            [beta * i, beta * s - self._removal(), 0.0],
            [0.0, by_i, by_x],
        ]
        return np.stack([stacked(row, shape) for row in rows], axis=-2)

    def equilibria(self) -> tuple[Equilibrium, ...]:
        """Those of E1 to E6 that exist, in order. E6 can occur more than once."""
        self._require_scalars("equilibria")
        disease_free = [("E1", 1.0), ("E2", 0.0)]
        fear = self._mean(Appraisal.gain)(0.0)
        if -self.refuser_norm < fear < self.vaccinator_norm:
            norms = self.vaccinator_norm + self.refuser_norm
            disease_free.append(("E3", (self.refuser_norm + fear) / norms))
        endemic = [("E4", 1.0), ("E5", 0.0), *(("E6", x) for x in self._mixed())]
        points = [(name, [1 - self.efficacy * x, 0, x]) for name, x in disease_free]
        points += [
            (name, [self._removal() / self.transmission, self._prevalence(x), x])
            for name, x in endemic
            if self._prevalence(x) > 0
        ]
        return tuple(
            linearised(name, np.array(state, dtype=float), self.jacobian(state))
            for name, state in points
        )

    def trajectory(self, start: ArrayLike, times: ArrayLike) -> Array:
        """The state at each of the rising `times`, from `start` at time 0.

        Each entry has a relative error below 1e-6, however small I becomes.
        """
        self._require_scalars("trajectory")
        state, moments = vector("start", start, 3, SHARE), rising_times(times)
        require_order("start", state, _STATE)
        s, i, x = state.tolist()
        if s + i > 1 + 1e-12 + sum_allowance("start", start, state[:2]):
            raise ValueError(f"start must have S + I at most 1, not {s + i!r}")
        # Troughs of 1e-20 are common, so integrate log I and logit x. A coordinate
        # that starts on its boundary stays there, and is replaced by a dummy.
        infected, mixed = i > 0, 0 < x < 1
        path = integrate(
            self._transformed_rates(infected, None if mixed else x),
            [s, math.log(i) if infected else 0, logit(x) if mixed else 0],
            moments,
            atol=[1e-24, 1e-12, 1e-12],
            may_cycle=True,
        )
        path[:, 0] = np.clip(path[:, 0], 0, 1)
        path[:, 1] = np.exp(np.minimum(path[:, 1], 0)) if infected else 0
        path[:, 2] = expit(path[:, 2]) if mixed else x
        path[moments == 0] = state
        return path

    def _transformed_rates(
        self, infected: bool, fixed_x: float | None
    ) -> Callable[[Array], list[float]]:
        """The rates of (S, log I, logit x), in Python floats: 40 times as fast."""
        beta, mu, e = self.transmission, self.mortality, self.efficacy
        removal, half_c = self._removal(), self.selection / 2
        vaccinators, refusers = self._appraisals()

        def rates(state: Array) -> list[float]:
            s, log_i, odds = state.tolist()
            i = math.exp(min(log_i, 0)) if infected else 0.0
            refusing = 1 / (1 + math.exp(min(odds, 700)))
            if fixed_x is not None:
                refusing = 1 - fixed_x
            risk = min(i + self.imported_risk, 1)
            pressure = self._pressure(1 - refusing)
            join = math.tanh(half_c * (pressure - refusers.gain(risk)))
            leave = math.tanh(half_c * (vaccinators.gain(risk) - pressure))
            return [
                mu * (1 - e + e * refusing - s) - beta * s * i,
                beta * s - removal if infected else 0,
                self.imitation_rate * (join - leave) / 2,
            ]

        return rates

    def _unpack(self, state: ArrayLike) -> tuple[list[Array], tuple[int, ...]]:
        parts = coordinates(states("state", state, _STATE, SHARE))
        return parts, self._shape(state=parts[0])

    def _gradient(self, i: Numbers, x: Numbers) -> Numbers:
        switching = logistic_gap(*self._temptations(i, x))
        return self.imitation_rate * x * (1 - x) * switching

    def _removal(self) -> Numbers:
        return self.mortality + self.recovery

    def _risk(self, infected: Numbers) -> Numbers:
        return np.minimum(infected + self.imported_risk, 1)

    def _pressure(self, x: Numbers) -> Numbers:
        return self.vaccinator_norm * x - self.refuser_norm * (1 - x)

    def _appraisals(self) -> list[Appraisal]:
        tables = self.vaccine_outcomes, self.infection_outcomes
        return [
            appraise(mindset, *tables, self.efficacy, self.vaccine_cost)
            for mindset in (self.vaccinators, self.refusers)
        ]

    def _mean(
        self, view: Callable[[Appraisal, Numbers], Numbers]
    ) -> Callable[[Numbers], Numbers]:
        """The two groups' mean view, as a function of prevalence."""
        groups = self._appraisals()
        return lambda i: sum(view(group, self._risk(i)) for group in groups) / 2

    def _temptations(self, i: Numbers, x: Numbers) -> tuple[Numbers, Numbers]:
        """The log odds that a refuser joins, and that a vaccinator leaves."""
        vaccinators, refusers = self._appraisals()
        risk, pressure = self._risk(i), self._pressure(x)
        return (
            self.selection * (pressure - refusers.gain(risk)),
            self.selection * (vaccinators.gain(risk) - pressure),
        )

    def _prevalence(self, x: Numbers) -> Numbers:
        """I at the endemic state with coverage x; 0 if there is none."""
        removal, spread = self._removal(), self.transmission * (1 - self.efficacy * x)
        surplus = np.maximum(spread - removal, 0) / max(self.transmission, removal)
        return self.mortality / removal * surplus

    def _mixed(self) -> list[float]:
        """The coverage at each E6: the roots of s(x) - M(I(x))."""
        if self.transmission <= self._removal():
            return []
        herd = 1 - self._removal() / self.transmission
        top = herd / self.efficacy if self.efficacy > herd else 1.0
        gain, gain_slope = self._mean(Appraisal.gain), self._mean(Appraisal.slope)
        norms = self.vaccinator_norm + self.refuser_norm
        relief = self.mortality * self.efficacy / self._removal()

        def surplus(x: Numbers) -> Numbers:
            return self._pressure(x) - gain(self._prevalence(x))

        def slope(x: Numbers) -> Numbers:
            return norms + relief * gain_slope(self._prevalence(x))

        # Roots come in close pairs and crowd against the top, so first find the
        # turning points, between which there is at most one.
        grid = top * np.union1d(np.linspace(0, 1, 400), 1 - np.logspace(-15, 0, 400))
        knots = np.array([0, *_sign_changes(slope, grid), top])
        return [x for x in _sign_changes(surplus, knots) if 0 < x < 1]


def _sign_changes(function: Callable[[Numbers], Numbers], grid: Array) -> list[float]:
    """A root between each two neighbours at which the function's sign differs."""
    signs = np.sign(function(grid))
    return [
        brentq(function, left, right, xtol=1e-17, maxiter=500)
        for (left, right), change in zip(
            pairwise(grid), signs[:-1] * signs[1:] < 0, strict=True
        )
        if change
    ]
