"""Perceptions that people revise, after Feng, Wu and Wang (2018).

Before imitating, a vaccinator with perception P takes the high one with
probability q = F(P r - r), and anybody else with probability
p = w F(w - 1) + (1 - w) F(w). With u = 1 - x and Q = q_h x_h + q_l x_l,

    x_h' = -x_h + Q (1 - u b_h) + u x p a
    x_l' = -x_l + (x - Q) (1 - u b_l) + u x (1 - p) a
    y_h' = -y_h + u p (1 - x a) + Q u b_h.

The paper's system (9) is the part of this that is linear in β.
"""

import numpy as np
from scipy.special import expit, log_expit

from vaxlib._epidemic import excess_share
from vaxlib._perception import PerceptionModel, Season, bracketed_coverage
from vaxlib._plumbing.arrays import Array, Numbers, Values, in_blocks, shaped
from vaxlib._plumbing.logistic import logistic_gap, logistic_slope

_TRIAL_STEP = 1e-6  # How far below 0 the solver may try a share.


class EvolvingPerception(PerceptionModel):
    """People who revise what a vaccine seems to cost (Feng et al. 2018).

    A state is (x_h, x_l, y_h): the vaccinators of high and of low perception
    and the non-vaccinators of high perception, as shares of everybody.

    When β Hp r is not small, system (9) can make a share negative. `trajectory`
    then raises a ``RuntimeError``, and `equilibria` leaves out an e3 with such a
    share. The unstable e1 is listed even so, except at β r (Hp - Lp) = 4, where it
    does not exist. None of this happens with `exact`.

    Parameters
    ----------
    r0, vaccine_cost, high_perception, low_perception, selection
        As in `FixedPerception`.
    exact
        Use the rates of Appendix B in place of their expansion (9).

    Examples
    --------
    >>> from vaxlib import EvolvingPerception
    >>> [(e.name, e.stable) for e in EvolvingPerception().equilibria()]
    [('e1', False), ('e2', False), ('e3', True)]
    """

    def coverage(self) -> Values:
        """x_h + x_l at the mixed equilibrium e3; 0 where there is none."""
        solve = _exact_coverage if self.exact else _weak_coverage
        return shaped(in_blocks(solve, *self._numbers()), self._shape())

    def _length(self) -> int:
        return 3

    def _other_shares(self, *shares: float) -> list[float]:
        return [1 - sum(shares)]

    def _onto_edge(self, state: Array, rounding: float) -> Array:
        total = float(state.sum())
        return state / total if abs(total - 1) <= rounding else state

    def _rates_on_the_way(self, state: Array) -> list[Numbers]:
        if not self.exact and self._is_outside(state, _TRIAL_STEP):
            raise RuntimeError(
                "the weak-selection equations make a share negative, because selection "
                "× vaccine_cost × high_perception is not small; pass exact=True"
            )
        return self._rates(*state)

    def _without_overshoot(self, path: Array) -> Array:
        x_h = path[:, 0].clip(0, 1)
        x_l = path[:, 1].clip(0, 1 - x_h)
        return np.column_stack([x_h, x_l, path[:, 2].clip(0, 1 - (x_h + x_l))])

    def _rates(self, *shares: Numbers, risk: Numbers = None) -> list[Numbers]:
        inflows = self._inflows(shares[0], shares[1], risk)
        return [inflow - share for inflow, share in zip(inflows, shares, strict=True)]

    def _inflows(
        self, x_h: Numbers, x_l: Numbers, risk: Numbers = None
    ) -> list[Numbers]:
        """The chance that a revision ends in each of the three strategies."""
        _, r, beta, high, low = self._numbers()
        x, u = x_h + x_l, 1 - x_h - x_l
        season = self._season(x, risk)
        if self.exact:
            wary = _wary(season, high) * x_h + _wary(season, low) * x_l
            a, p = season.start(), _wary_unvaccinated(season)
            b_h, b_l = season.stop(high), season.stop(low)
            return [
                wary * (1 - u * b_h) + u * x * p * a,
                (x - wary) * (1 - u * b_l) + u * x * (1 - p) * a,
                u * p * (1 - x * a) + wary * u * b_h,
            ]
        felt = beta * r * (high * x_h + low * x_l) / 8
        kept = (2 - beta * r) * x / 4 + felt * (1 + x)
        high_gain = beta * x * u * (2 * season.risk() - high * r) / 8
        low_gain = beta * x * u * (2 * season.risk() - 2 * r - low * r) / 8
        return [kept + high_gain, x - kept + low_gain, u * (1 / 2 + felt) - high_gain]

    def _jacobian(self, *shares: Numbers) -> list[list[Numbers]]:
        # The inflows depend on the state only through x and one weighted sum.
        slopes = self._exact_slopes if self.exact else self._weak_slopes
        by_x, by_sum, weights = slopes(shares[0], shares[1])
        return [
            [by_x[i] + by_sum[i] * weights[j] - (i == j) for j in range(2)]
            + [-1.0 if i == 2 else 0.0]
            for i in range(3)
        ]

    def _exact_slopes(self, x_h: Numbers, x_l: Numbers) -> list[list[Numbers]]:
        high, low = self.high_perception, self.low_perception
        x, u = x_h + x_l, 1 - x_h - x_l
        season = self._season(x)
        weights = [_wary(season, high), _wary(season, low)]
        wary = weights[0] * x_h + weights[1] * x_l
        p, p_slope = _wary_unvaccinated(season), _wary_unvaccinated_slope(season)
        joining = u * x * season.start()
        joining_slope = (u - x) * season.start() + u * x * season.start_slope()
        wary_joining_slope = p * joining_slope + p_slope * joining
        leave_h, leave_l = u * season.stop(high), u * season.stop(low)
        slope_h = u * season.stop_slope(high) - season.stop(high)
        slope_l = u * season.stop_slope(low) - season.stop(low)
        by_x = [
            wary_joining_slope - wary * slope_h,
            1 - leave_l - (x - wary) * slope_l + joining_slope - wary_joining_slope,
            u * p_slope - p - wary_joining_slope + wary * slope_h,
        ]
        return [by_x, [1 - leave_h, leave_l - 1, leave_h], weights]

    def _weak_slopes(self, x_h: Numbers, x_l: Numbers) -> list[list[Numbers]]:
        _, r, beta, high, low = self._numbers()
        x, u = x_h + x_l, 1 - x_h - x_l
        season = self._season(x)
        weights = [beta * r * high / 8, beta * r * low / 8]
        felt = weights[0] * x_h + weights[1] * x_l
        kept = (2 - beta * r) / 4 + felt
        shared = beta * ((u - x) * season.risk() + x * u * season.risk_slope()) / 4
        high_gain = shared - (u - x) * weights[0]
        low_gain = shared - (u - x) * (weights[1] + beta * r / 4)
        by_x = [kept + high_gain, 1 - kept + low_gain, -1 / 2 - felt - high_gain]
        return [by_x, [1 + x, -1 - x, u], weights]

    def _rest_points(self) -> dict[str, list[float]]:
        points = {}
        if (x_h := self._wary_when_all_vaccinate()) is not None:
            points["e1"] = [x_h, 1 - x_h, 0]
        points["e2"] = [0, 0, self._inflows(0, 0)[2]]
        if (x := float(self.coverage())) > 0:
            x_h = self._wary_vaccinators_at_rest(x)
            # Under very strong selection, rounding in x can push y_h too high.
            y_h = min(self._inflows(x_h, x - x_h)[2], 1 - x)
            points["e3"] = [x_h, x - x_h, y_h]
        return points

    def _wary_when_all_vaccinate(self) -> float | None:
        _, r, beta, high, low = self._numbers()
        if self.exact:  # Both chances of changing one's mind can underflow.
            up, down = log_expit(beta * r * (low - 1)), log_expit(beta * r * (1 - high))
            return float(expit(up - down))
        turnover = 4 - beta * r * (high - low)
        return (2 + beta * r * (low - 1)) / turnover if turnover else None

    def _wary_vaccinators_at_rest(self, x: float) -> float:
        # At fixed x the inflow to x_h is linear in x_h.
        none, all_ = self._inflows(0, x)[0], self._inflows(x, 0)[0]
        turnover = none + (x - all_)
        return float(x * none / turnover) if turnover else x / 2


def _wary(season: Season, perception: Numbers) -> Numbers:
    """q: the chance that a vaccinator takes the high perception."""
    return season.fermi((perception - 1) * season.cost)


def _wary_unvaccinated(season: Season) -> Numbers:
    """p: the chance that a non-vaccinator does."""
    w = season.risk()
    return w * season.fermi(w - 1) + (1 - w) * season.fermi(w)


def _wary_unvaccinated_slope(season: Season) -> Numbers:
    w, beta = season.risk(), season.selection
    ill, well = beta * (w - 1), beta * w
    bends = w * logistic_slope(ill) + (1 - w) * logistic_slope(well)
    return (logistic_gap(ill, well) + beta * bends) * season.risk_slope()


def _weak_coverage(*numbers: Array) -> Numbers:
    r0, cost, _, high, low = numbers
    return excess_share(r0 * (1 - (2 + high + low) * cost / 4))


def _exact_coverage(*numbers: Array) -> Array:
    return bracketed_coverage(_exact_balance, *numbers)


def _exact_balance(x: Array, *numbers: Array) -> Numbers:
    """The sign of x', once the vaccinators' perceptions have settled at this x."""
    r0, cost, beta, high, low = numbers
    season = Season(x, r0, cost, beta, exact=True)
    inertia = (1 - x) * (_wary(season, high) - _wary(season, low))
    joining = _wary_unvaccinated(season) * season.start()
    wary = _wary(season, low) + inertia * joining
    calm = season.fermi((1 - high) * cost) + inertia * (season.stop(high) - joining)
    return season.balance(
        (np.maximum(wary, 1e-300), high), (np.maximum(calm, 1e-300), low)
    )
