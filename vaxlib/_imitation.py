"""Open-minded imitation, after Xin, Gerberry and Just (2018).

Between seasons everyone meets one other person, and copies them with
probability p(d) = 1/(α + exp(-β d)), where d is their own cost less the
other's. With D(d) = p(d) - p(-d), A = D(ci - cv) and B = D(cv), coverage follows

    J(V) = V + V (1 - V) (A x - B (1 - x)),

where x is the final size at R0 (1 - V). It rests where x/(1 - x) = B/A, so the
equilibrium needs no root-finding.
"""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import expit, exprel

from vaxlib._epidemic import (
    coverage_for_exposure,
    excess_number,
    excess_share,
    outbreak_risk,
)
from vaxlib._plumbing.arrays import Array, Numbers, Values, limit_size, shaped
from vaxlib._plumbing.parameters import Parameters, parameter
from vaxlib._plumbing.validation import (
    NON_NEGATIVE,
    REAL,
    SHARE,
    Range,
    numbers,
    whole_number,
)

_LEAST_SAVING = 1e-100  # Dividing by a smaller one could overflow.
#: What a subclass may replace.
_PARTS = ("infection_risk", "copy_chance", "net_pull")


class ImitationGame(Parameters):
    """Seasonal vaccination by people who copy each other (Xin et al. 2018).

    Parameters
    ----------
    r0
        The basic reproduction number R0. The default is ours.
    selection
        β in (3): how sharply people react to a difference in cost. At 0 each
        method gives its limit as β falls to 0. The default is ours.
    open_mindedness
        α in (3), from 1 to 1e300. At 1 the rule is the usual Fermi rule.
    vaccine_cost, infection_cost
        cv and ci. With a free vaccine every coverage from herd immunity on is at
        rest, and the methods give the least.

    Notes
    -----
    A subclass may override `infection_risk`, `copy_chance` or `net_pull`, and the
    other methods follow it. The risk must not rise with coverage. `optimal_coverage`,
    `multiplier` and `critical_r0` have only the paper's formulas, and raise
    ``NotImplementedError`` if those no longer apply.

    Examples
    --------
    >>> from vaxlib import ImitationGame
    >>> game = ImitationGame(open_mindedness=100)
    >>> round(game.nash_coverage(), 4), round(game.coverage(), 4)
    (0.5823, 0.5955)
    """

    r0: Numbers = parameter(2.5, NON_NEGATIVE)
    selection: Numbers = parameter(1.0, NON_NEGATIVE)
    open_mindedness: Numbers = parameter(1.0, Range(1, 1e300))
    vaccine_cost: Numbers = parameter(1.0, NON_NEGATIVE)
    infection_cost: Numbers = parameter(12.0, NON_NEGATIVE)

    _BUILT_IN = ("step", "tolerated_risk")

    def infection_risk(self, coverage: ArrayLike) -> Values:
        """x(V) of (10): the chance that an unvaccinated person falls ill."""
        share = numbers("coverage", coverage, SHARE)
        shape = self._shape(coverage=share)
        return shaped(outbreak_risk(self.r0 * (1 - share)), shape)

    def copy_chance(self, gap: ArrayLike) -> Values:
        """p(d) of (3): the chance of copying somebody who paid `gap` less than you."""
        saved = numbers("gap", gap, REAL)
        shape, alpha = self._shape(gap=saved), self.open_mindedness
        return shaped(expit(self.selection * saved + np.log(alpha)) / alpha, shape)

    def net_pull(self, gap: ArrayLike) -> Values:
        """D(d) = p(d) - p(-d): the net chance that a pair takes the cheaper choice."""
        saved = numbers("gap", gap, REAL)
        shape = self._shape(gap=saved)
        if self._overrides("copy_chance"):
            pull = np.subtract(self.copy_chance(saved), self.copy_chance(-saved))
        else:  # This form neither overflows nor cancels.
            alpha, scaled = self.open_mindedness, self.selection * np.abs(saved)
            q = np.exp(-scaled)
            pull = (
                np.sign(saved) * -np.expm1(-2 * scaled) / (alpha + q) / (1 + alpha * q)
            )
        return shaped(pull, shape)

    def tolerated_risk(self) -> Values:
        """x* = B/(A + B): the risk at which as many join as leave.

        It belongs to the rule, whatever the epidemic. It is 1 if an infection
        costs no more than the vaccine.
        """
        if self._overrides("copy_chance", "net_pull"):
            inward, outward = self._pulls()
            risk = outward / np.where(inward > 0, inward + outward, 1)
            return shaped(np.where(inward > 0, risk, 1), self._shape())
        risk = -np.expm1(-self._tolerated_exposure()) * (self.vaccine_cost > 0)
        return shaped(np.where(self._worthwhile(), risk, 1), self._shape())

    def social_cost(self, coverage: ArrayLike) -> Values:
        """PC(V) of (9): the mean cost of a season."""
        share = numbers("coverage", coverage, SHARE)
        shape = self._shape(coverage=share)
        illness = self.infection_cost * (1 - share) * self._risk(share)
        return shaped(self.vaccine_cost * share + illness, shape)

    def step(self, coverage: ArrayLike, *, risk: ArrayLike | None = None) -> Values:
        """J(V) of (20): next season's coverage.

        To face the rule with another epidemic, give the `risk` that it brings to
        the unvaccinated at this coverage.
        """
        share = numbers("coverage", coverage, SHARE)
        chance, shape = self._given_risk(risk, coverage=share)
        chance = self._risk(share) if chance is None else chance
        return shaped(_step(share, chance, *self._pulls()), shape)

    def trajectory(self, start: ArrayLike, seasons: int) -> Array:
        """Coverage in season 0, which is `start`, and in each of `seasons` more.

        The result has shape ``(seasons + 1, ...)``. `seasons` is at most 1e6.
        """
        share = numbers("start", start, SHARE)
        seasons = whole_number("seasons", seasons, Range(0, 10**6))
        shape = (seasons + 1, *self._shape(start=share))
        limit_size(f"{seasons:,} seasons", math.prod(shape))
        pulls = self._pulls()
        path = np.empty(shape)
        path[0] = share
        for season in range(seasons):
            path[season + 1] = _step(path[season], self._risk(path[season]), *pulls)
        return path

    def coverage(self) -> Values:
        """The interior equilibrium V*, stable or not; 0 where there is none."""
        if self._overrides(*_PARTS):
            return self._search_coverage(self.tolerated_risk())
        return shaped(self._coverage_at(self._tolerated_exposure()), self._shape())

    def nash_coverage(self) -> Values:
        """The coverage at which both choices cost the same; 0 if there is none."""
        if self._overrides("infection_risk"):
            risk = self.vaccine_cost / (self.vaccine_cost + self._saving())
            return self._search_coverage(np.where(self._worthwhile(), risk, 1))
        exposure = np.log1p(self.vaccine_cost / self._saving())
        return shaped(self._coverage_at(exposure), self._shape())

    def optimal_coverage(self) -> Values:
        """The coverage of least social cost: herd immunity, or else 0."""
        self._require_formula("optimal_coverage", "infection_risk")
        herd = excess_share(self.r0)
        pays = self.vaccine_cost * herd < self.infection_cost * self._risk(0.0)
        return shaped(np.where(pays, herd, 0), self._shape())

    def multiplier(self) -> Values:
        """The slope of J at `coverage()`.

        Nearby coverage approaches from one side if this is between 0 and 1,
        zigzags in if it is between -1 and 0, and zigzags away below -1. The
        paper plots this slope less 1.
        """
        self._require_formula("multiplier", *_PARTS)
        exposure = self._tolerated_exposure()
        share = self._coverage_at(exposure)
        interior = 1 - self._stiffness(exposure) * share
        at_zero = 1 + _drift(self._risk(0.0), *self._pulls())
        return shaped(np.where(share > 0, interior, at_zero), self._shape())

    def critical_r0(self, multiplier: ArrayLike) -> Values:
        """The R0 at which V* has a given multiplier; inf if it never has.

        The model's own `r0` is ignored. A multiplier of 1 gives the R0 at
        which V* appears.
        """
        self._require_formula("critical_r0", *_PARTS)
        slope = numbers("multiplier", multiplier, REAL)
        shortfall, shape = 1 - slope, self._shape(multiplier=slope)
        exposure = self._tolerated_exposure()
        stiffness = self._stiffness(exposure)
        moves = (shortfall > 0) & (shortfall < stiffness)
        share = np.where(moves, shortfall, 0) / np.where(moves, stiffness, 1)
        r0 = 1 / (exprel(-exposure) * (1 - share))
        reached = self._worthwhile() & (moves | (shortfall == 0))
        return shaped(np.where(reached, r0, np.inf), shape)

    def _overrides(self, *methods: str) -> bool:
        own = type(self)
        return any(getattr(own, m) is not getattr(ImitationGame, m) for m in methods)

    def _require_formula(self, method: str, *parts: str) -> None:
        for part in filter(self._overrides, parts):
            raise NotImplementedError(
                f"{method}() holds only for the paper's {part}(), which "
                f"{type(self).__name__} overrides: find it from step() or social_cost()"
            )

    def _search_coverage(self, risk: Numbers) -> Values:
        """The least coverage that leaves at most this risk, by bisection."""
        low, width = np.zeros(self._shape()), 1.0
        for _ in range(np.finfo(float).nmant):
            width /= 2
            low += width * (self._risk(low + width) > risk)
        return shaped(low, self._shape())

    def _risk(self, share: Numbers) -> Numbers:
        if self._overrides("infection_risk"):
            return numbers("infection_risk()", self.infection_risk(share), SHARE)
        return outbreak_risk(self.r0 * (1 - share))

    def _pulls(self) -> tuple[Numbers, Numbers]:
        """A, the net pull of vaccination on the ill, and B, that of luck."""
        saving = self.infection_cost - self.vaccine_cost
        return self.net_pull(saving), self.net_pull(self.vaccine_cost)

    def _worthwhile(self) -> Numbers:
        return self.infection_cost > self.vaccine_cost

    def _saving(self) -> Numbers:
        """ci - cv where that is positive. Callers discard the other entries."""
        saving = np.maximum(self.infection_cost - self.vaccine_cost, _LEAST_SAVING)
        return np.where(self._worthwhile(), saving, 1)

    def _tolerated_exposure(self) -> Numbers:
        """-ln(1 - x*) = ln(1 + B/A)."""
        # A and B both underflow at large α, so divide them factor by factor.
        beta, cost, saving = self.selection, self.vaccine_cost, self._saving()
        tops = cost * exprel(-2 * beta * cost) / (saving * exprel(-2 * beta * saving))
        # In place, because fresh memory is most of a heat map's time.
        with np.errstate(over="ignore"):
            odds = self._denominator(saving)
            odds /= self._denominator(cost)
            odds *= tops
        odds += np.finfo(float).tiny
        exposure = np.log1p(odds)
        if np.isinf(exposure).any():
            bottoms = self._denominator(saving) / self._denominator(cost)
            huge = np.log(tops) + np.log(bottoms)
            exposure = np.where(np.isinf(exposure), huge, exposure)
        return exposure

    def _denominator(self, gap: Numbers) -> Numbers:
        """That of D(gap), (α + q)(1 + α q), over 1 + α² so that it cannot overflow."""
        alpha, q = self.open_mindedness, np.exp(-self.selection * gap)
        scaled = (1 + q * q) * (1 / (alpha + 1 / alpha))
        scaled += q
        return scaled

    def _coverage_at(self, exposure: Numbers) -> Numbers:
        return coverage_for_exposure(self.r0 * self._worthwhile(), exposure)

    def _stiffness(self, exposure: Numbers) -> Numbers:
        """K, by which the multiplier at an interior equilibrium is 1 - K V*."""
        inward, _ = self._pulls()
        return inward / (1 - excess_number(exposure) / exposure)


def _drift(risk: Numbers, inward: Numbers, outward: Numbers) -> Numbers:
    return inward * risk - outward * (1 - risk)


def _step(share: Numbers, risk: Numbers, inward: Numbers, outward: Numbers) -> Numbers:
    return share + share * (1 - share) * _drift(risk, inward, outward)
