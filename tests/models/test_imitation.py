from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given

from tests.models.strategies import extreme, moderate, shares
from vaxlib import ImitationGame


@given(extreme["imitation"], shares)
def test_shares_stay_shares(game, start):
    path = game.trajectory(start, 3)
    found = [game.coverage(), game.nash_coverage(), game.optimal_coverage(), *path]
    assert all(0 <= share <= 1 for share in [*found, game.infection_risk(start)])
    assert game.step([0, 1]).tolist() == [0, 1]
    assert game.social_cost(start) >= 0
    assert -1.26 < game.multiplier() <= 2
    assert (game.critical_r0([1, 0, -1]) >= 1).all()


@given(extreme["imitation"])
def test_the_equilibrium_is_a_rest_point(game):
    assert game.step(game.coverage()) == pytest.approx(game.coverage(), abs=1e-13)


@given(moderate["imitation"], shares)
def test_a_step_is_the_sum_of_all_meetings(game, v):
    x, cv, ci = game.infection_risk(v), game.vaccine_cost, game.infection_cost

    def copy(gap):
        with np.errstate(over="ignore"):  # The chance is then rightly 0.
            return 1 / (game.open_mindedness + np.exp(-game.selection * gap))

    joins = x * copy(ci - cv) + (1 - x) * copy(-cv)
    leaves = x * copy(cv - ci) + (1 - x) * copy(cv)
    assert game.step(v) == pytest.approx(v + v * (1 - v) * (joins - leaves), abs=1e-14)


@given(moderate["imitation"])
def test_the_multiplier_is_the_slope_of_the_map(game):
    rest, step = game.coverage(), 1e-8
    slope = (game.step(rest + step) - game.step(rest)) / step
    assert game.multiplier() == pytest.approx(slope, abs=1e-5)


@given(moderate["imitation"])
def test_critical_r0_inverts_the_multiplier(game):
    for wanted in (1, 0.99, 0.5, -1):
        if np.isfinite(r0 := game.critical_r0(wanted)):
            assert replace(game, r0=r0).multiplier() == pytest.approx(wanted)
        elif wanted < 1:
            far = replace(game, r0=1e9)
            assert far.coverage() == 0 or far.multiplier() > wanted


@given(moderate["imitation"])
def test_nobody_gains_by_leaving_nash_and_nothing_beats_the_optimum(game):
    nash = game.nash_coverage()
    gain = game.infection_cost * game.infection_risk(nash) - game.vaccine_cost
    assert gain == pytest.approx(0, abs=1e-10) if nash else gain <= 1e-12
    least = game.social_cost(np.linspace(0, 1, 101)).min()
    assert game.social_cost(game.optimal_coverage()) <= least + 1e-12


def test_odds_beyond_the_largest_float():
    game = ImitationGame(
        selection=1e3, open_mindedness=1e300, infection_cost=1 + 2**-50
    )
    exposure = np.log(1e300) - np.log(2e3 * 2**-50)
    assert game.critical_r0(1) == pytest.approx(exposure)


@pytest.mark.parametrize("seasons", [2.5, -1, 10**6 + 1, [1, 2]])
def test_seasons_is_a_count(seasons):
    with pytest.raises(ValueError, match="seasons"):
        ImitationGame().trajectory(0.5, seasons)


def test_a_trajectory_too_large_to_store_is_refused():
    with pytest.raises(ValueError, match=r"seasons.*limit"):
        ImitationGame().trajectory(np.zeros(1000), 10**6)
