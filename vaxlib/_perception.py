"""What the two perception models of Feng, Wu and Wang (2018) share.

A vaccine costs r, where an infection costs 1, but feels like H r or L r. With
coverage x, risk w and F(z) = expit(β z), someone who meets a person of the
other habit copies them with probability

    a = F(w - r)                             if unvaccinated,
    b = w F(P r - 1) + (1 - w) F(P r)        if vaccinated, for P = H or L.

The paper expands these to first order in β; ``exact=True`` does not.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize.elementwise import find_root
from scipy.special import expit

from vaxlib._epidemic import excess_share
from vaxlib._equilibrium import Equilibrium, linearised
from vaxlib._plumbing.arrays import Array, Numbers, stacked
from vaxlib._plumbing.labels import require_order
from vaxlib._plumbing.logistic import log_logistic_gap, logistic_gap, logistic_slope
from vaxlib._plumbing.ode import integrate, rising_times
from vaxlib._plumbing.parameters import Parameters, parameter
from vaxlib._plumbing.rounding import sum_allowance
from vaxlib._plumbing.validation import (
    LARGEST,
    NON_NEGATIVE,
    POSITIVE,
    REAL,
    SHARE,
    Range,
    coordinates,
    states,
    vector,
)

_ROUNDING = 1e-12  # How far below 0 a starting share may lie.
_STATE = (
    ("x_h", "x_high", "high"),
    ("x_l", "x_low", "low"),
    ("y_h", "y_high"),
)


class Season(NamedTuple):
    """A season's circumstances. A method named ..._slope is a derivative in x."""

    coverage: Numbers
    r0: Numbers
    cost: Numbers
    selection: Numbers
    exact: bool
    given_risk: Numbers = None

    def risk(self) -> Numbers:
        if self.given_risk is not None:
            return self.given_risk
        return excess_share(self.r0 * (1 - self.coverage))

    def risk_slope(self) -> Numbers:
        number = self.r0 * (1 - self.coverage)
        return np.where(number > 1, -self.r0 / np.maximum(number, 1) ** 2, 0)

    def fermi(self, gap: Numbers) -> Numbers:
        scaled = self.selection * gap
        return expit(scaled) if self.exact else 1 / 2 + scaled / 4

    def start(self) -> Numbers:
        return self.fermi(self.risk() - self.cost)

    def start_slope(self) -> Numbers:
        beta = self.selection
        slope = logistic_slope(beta * (self.risk() - self.cost)) if self.exact else 0.25
        return beta * slope * self.risk_slope()

    def stop(self, perception: Numbers) -> Numbers:
        felt, risk = perception * self.cost, self.risk()
        return risk * self.fermi(felt - 1) + (1 - risk) * self.fermi(felt)

    def stop_slope(self, perception: Numbers) -> Numbers:
        beta, felt = self.selection, perception * self.cost
        gap = logistic_gap(beta * (felt - 1), beta * felt) if self.exact else -beta / 4
        return gap * self.risk_slope()

    def balance(self, *groups: tuple[Numbers, Numbers]) -> Numbers:
        """A positive multiple of Σ weight (a - b), with the exact rates.

        Each group is a (weight, perception) pair. The terms are scaled in
        logarithms, because under strong selection they can all underflow.
        """
        risk, beta = self.risk(), self.selection
        start = beta * (risk - self.cost)
        signs, logs = [], []
        for weight, perception in groups:
            for chance, loss in ((risk, 1), (1 - risk, 0)):
                stop = beta * (perception * self.cost - loss)
                signs.append(np.sign(start - stop))
                with np.errstate(divide="ignore"):  # A weight may be 0.
                    log_weight = np.log(weight) + np.log(chance)
                logs.append(log_weight + log_logistic_gap(start, stop))
        largest = np.maximum(np.max(logs, axis=0), np.finfo(float).min)
        return (np.array(signs) * np.exp(logs - largest)).sum(axis=0)


def bracketed_coverage(
    balance: Callable[..., Array], r0: Array, *others: Array
) -> Array:
    """The root of ``balance(x, r0, *others)``, or 0 unless it starts positive."""
    coverage = np.zeros(r0.shape)
    grows = balance(coverage, r0, *others) > 0
    if grows.any():
        args = tuple(values[grows] for values in (r0, *others))
        no_risk = np.minimum(excess_share(args[0]) + 1e-15, 1)
        solved = find_root(balance, (0, no_risk), args=args)
        if not solved.success.all():
            raise RuntimeError("the search for the interior equilibrium failed")
        coverage[grows] = solved.x
    return coverage


class PerceptionModel(Parameters, ABC):
    """The parameters and methods common to fixed and evolving perception."""

    r0: Numbers = parameter(13.0, NON_NEGATIVE)
    vaccine_cost: Numbers = parameter(0.01, SHARE)
    high_perception: Numbers = parameter(352.0, Range(1, LARGEST))
    low_perception: Numbers = parameter(0.1, SHARE)
    selection: Numbers = parameter(0.01, POSITIVE)
    exact: bool = False

    _BUILT_IN = ("rates",)

    def __post_init__(self) -> None:
        super().__post_init__()
        if not isinstance(self.exact, bool | np.bool_):
            raise TypeError(f"exact must be True or False, not {self.exact!r}")
        if not self.exact and np.any(self.selection > 1):
            raise ValueError(
                "selection must be at most 1 in the weak-selection equations, not "
                f"{np.max(self.selection):g}; pass exact=True for stronger selection"
            )

    def rates(self, state: ArrayLike, *, risk: ArrayLike | None = None) -> Array:
        """The rate of change of each share, with states on the last axis.

        To face these people with another epidemic, give the `risk` that it brings
        to the unvaccinated at the state's coverage.
        """
        shares, _ = self._unpack(state)
        chance, shape = self._given_risk(risk, state=shares[0])
        return stacked(self._rates(*shares, risk=chance), shape)

    def jacobian(self, state: ArrayLike) -> Array:
        """The derivative of rate i in share j, at [..., i, j]."""
        shares, shape = self._unpack(state)
        rows = [stacked(row, shape) for row in self._jacobian(*shares)]
        return np.stack(rows, axis=-2)

    def equilibria(self) -> tuple[Equilibrium, ...]:
        """e1 (all vaccinate), e2 (nobody does) and, if it exists, the mixed e3."""
        self._require_scalars("equilibria")
        return tuple(
            linearised(name, np.array(state, dtype=float), self.jacobian(state))
            for name, state in self._rest_points().items()
            if name != "e3" or not self._is_outside(np.array(state), 1e-9)
        )

    def trajectory(self, start: ArrayLike, times: ArrayLike) -> Array:
        """The state at each of the rising `times`, from `start` at time 0."""
        self._require_scalars("trajectory")
        state = vector("start", start, self._length(), REAL)
        require_order("start", state, _STATE[: self._length()])
        if self._is_outside(state):
            state = self._onto_edge(state, float(sum_allowance("start", start, state)))
        if self._is_outside(state):
            raise ValueError(
                f"start must leave all four shares at least 0, not {state.tolist()}"
            )
        path = integrate(self._rates_on_the_way, state, rising_times(times))
        return self._without_overshoot(path)

    def _rates_on_the_way(self, state: Array) -> list[Numbers]:
        return self._rates(*state)

    def _is_outside(self, state: Array, allowance: float = _ROUNDING) -> bool:
        return bool(min(*state, *self._other_shares(*state)) < -allowance)

    def _unpack(self, state: ArrayLike) -> tuple[list[Array], tuple[int, ...]]:
        shares = coordinates(states("state", state, _STATE[: self._length()], REAL))
        return shares, self._shape(state=shares[0])

    def _season(self, coverage: Numbers, risk: Numbers = None) -> Season:
        cost = self.vaccine_cost
        return Season(coverage, self.r0, cost, self.selection, self.exact, risk)

    def _numbers(self) -> tuple[Numbers, ...]:
        """R0, r, β, H and L: the order in which the solvers take them."""
        perceptions = self.high_perception, self.low_perception
        return self.r0, self.vaccine_cost, self.selection, *perceptions

    @abstractmethod
    def _length(self) -> int:
        """The number of shares in a state."""

    @abstractmethod
    def _other_shares(self, *shares: float) -> list[float]:
        """Those of the four shares that a state leaves out."""

    @abstractmethod
    def _onto_edge(self, state: Array, rounding: float) -> Array:
        """The state with no other share left where only rounding made one.

        A path that starts just outside the valid states can leave them for good.
        """

    @abstractmethod
    def _without_overshoot(self, path: Array) -> Array:
        """A path with no share below 0, where the solver's error had put one."""

    @abstractmethod
    def _rates(self, *shares: Numbers, risk: Numbers = None) -> list[Numbers]: ...

    @abstractmethod
    def _jacobian(self, *shares: Numbers) -> list[list[Numbers]]: ...

    @abstractmethod
    def _rest_points(self) -> dict[str, list[float]]: ...
