"""Models come apart: their rules face other epidemics, and their parts are public."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given
from scipy.integrate import solve_ivp

import vaxlib
from tests.models.strategies import extreme, moderate, shares
from vaxlib import (
    EvolvingPerception,
    FixedPerception,
    ImitationGame,
    ProspectModel,
    coverage_for_risk,
    endemic_risk,
    final_size,
)

PERCEIVERS = [(FixedPerception, [0.2, 0.3]), (EvolvingPerception, [0.2, 0.3, 0.1])]


def test_the_default_imitators_rule():
    game = ImitationGame()
    assert game.copy_chance(1) == pytest.approx(0.731059, abs=5e-7)
    assert game.tolerated_risk() == pytest.approx(0.316068, abs=5e-7)
    assert ImitationGame(open_mindedness=4).copy_chance(
        [-1e9, 0, 1e9]
    ) == pytest.approx([0, 0.2, 0.25])


@given(moderate["imitation"])
def test_nobody_moves_at_the_tolerated_risk(game):
    risk, gaps = game.tolerated_risk(), np.array([-3, 0.1, 2])
    assume(not 0 < 1 - risk < 1e-6)  # There a float holds few digits of 1 - risk.
    net = game.copy_chance(gaps) - game.copy_chance(-gaps)
    assert game.net_pull(gaps) == pytest.approx(net, abs=1e-14)
    assert coverage_for_risk(game.r0, risk) == pytest.approx(game.coverage(), abs=1e-9)
    if game.vaccine_cost < game.infection_cost:
        assert game.step(0.3, risk=risk) == pytest.approx(0.3, abs=1e-14)
    else:
        assert risk == 1


@given(extreme["imitation"], shares)
def test_a_risk_and_its_coverage_are_shares(game, risk):
    assert 0 <= game.tolerated_risk() <= 1
    assert 0 <= coverage_for_risk(game.r0, risk) <= 1


def test_coverage_for_risk_inverts_the_final_size():
    coverage = np.linspace(0, 0.7, 15)
    assert coverage_for_risk(4, final_size(4 * (1 - coverage))) == pytest.approx(
        coverage
    )
    assert coverage_for_risk([4, 4, 0.5], [0, 1, 0]).tolist() == [0.75, 0, 0]


def test_imitators_can_face_an_endemic_disease():
    game, coverage = ImitationGame(), 0.3
    for _ in range(300):
        coverage = game.step(coverage, risk=endemic_risk(2.5, coverage))
    assert coverage == pytest.approx(0.41515, abs=5e-6)


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize(("kind", "state"), PERCEIVERS)
def test_perceivers_given_a_risk_act_as_under_a_disease_with_it(kind, state, exact):
    given_risk = kind(exact=exact).rates(state, risk=endemic_risk(3, 0.5))
    assert given_risk == pytest.approx(kind(r0=3, exact=exact).rates(state), rel=1e-12)
    assert given_risk != pytest.approx(kind(exact=exact).rates(state), rel=1e-4)


def test_parents_go_by_a_given_risk_and_the_disease_by_its_own_state():
    model, state = ProspectModel(), [0.1, 0.001, 0.5]
    *disease, parents = model.rates(state, risk=0.2)
    assert disease == model.rates(state)[:2].tolist()
    assert parents == model.gradient(0.5, risk=0.2) == model.rates([0, 0.2, 0.5])[2]


def test_replicators_given_the_papers_risk_follow_the_paper():
    game = vaxlib.ReplicatorGame(infection_cost=2)
    assert game.stake() == pytest.approx(0.55 * 0.3 * 2)
    risk = 0.55 * 0.3 * (1 - 0.9 * 0.4)
    assert game.gradient(0.4, risk=risk) == pytest.approx(game.gradient(0.4))
    assert game.gradient(0.4, risk=0) == pytest.approx(-0.4 * 0.6 * 0.1)


@pytest.mark.parametrize(
    "game", [vaxlib.HazardGame(efficacy=0.9, discount=0.01), vaxlib.DelayGame()]
)
def test_at_the_break_even_cost_every_strategy_is_as_good(game):
    resident = 0.1 if isinstance(game, vaxlib.HazardGame) else 10
    ratio = game.break_even_cost(game.force_of_infection(resident))
    even = replace(game, vaccine_cost=ratio * game.infection_cost)
    assert np.ptp(even.utility([0, 1, np.inf], resident)) < 1e-12 < ratio


def test_decision_weights_magnify_rare_events():
    weights = vaxlib.Mindset(weighting=0.5).decision_weight([0, 0.1, 1])
    assert weights == pytest.approx([0, 0.1**0.5 / 1.6, 1])


@given(extreme["fixed"] | extreme["evolving"])
def test_with_a_free_vaccine_perceivers_reach_herd_immunity(model):
    free = replace(model, vaccine_cost=0)
    herd = vaxlib.herd_immunity_threshold(model.r0)
    assert free.coverage() == pytest.approx(herd, abs=1e-9)
    assert all(np.isfinite(point.eigenvalues).all() for point in free.equilibria())


def test_a_free_vaccine_is_the_limit_of_a_cheap_one():
    game = ImitationGame(vaccine_cost=[0, 1e-12])
    for method in (game.coverage, game.nash_coverage, game.optimal_coverage):
        assert method() == pytest.approx([0.6, 0.6])
    assert game.multiplier()[0] == pytest.approx(game.multiplier()[1])
    assert game.tolerated_risk()[0] == 0
    for kind, _ in PERCEIVERS:
        for exact in (False, True):
            model = kind(vaccine_cost=[0, 1e-14], exact=exact)
            assert model.coverage() == pytest.approx([12 / 13] * 2)


class Endemic(ImitationGame):
    def infection_risk(self, coverage):
        return endemic_risk(self.r0, coverage)


class Proportional(ImitationGame):
    def copy_chance(self, gap):
        return np.maximum(gap, 0) / self.infection_cost


def test_a_subclass_with_its_own_epidemic_is_followed():
    game = Endemic()
    assert game.trajectory(0.3, 300)[-1] == pytest.approx(0.41515, abs=5e-6)
    assert game.coverage() == pytest.approx(0.41515, abs=5e-6)
    assert game.step(0.3) == ImitationGame().step(0.3, risk=endemic_risk(2.5, 0.3))
    assert game.social_cost(0) == pytest.approx(12 * 0.6)
    assert Endemic(r0=[1, 2.5]).nash_coverage() == pytest.approx([0, 1 - 12 / 27.5])


def test_a_subclass_with_its_own_rule_is_followed():
    game = Proportional()
    assert game.tolerated_risk() == pytest.approx(1 / 12)
    assert game.coverage() == pytest.approx(game.nash_coverage())
    assert game.trajectory(0.3, 300)[-1] == pytest.approx(game.nash_coverage())


@pytest.mark.parametrize(
    "call",
    [
        Endemic().optimal_coverage,
        Endemic().multiplier,
        lambda: Proportional().critical_r0(0),
    ],
)
def test_a_formula_that_no_longer_holds_is_refused(call):
    with pytest.raises(NotImplementedError, match="overrides"):
        call()


@pytest.mark.parametrize(
    ("model", "method"),
    [
        (ImitationGame, "step"),
        (vaxlib.ReplicatorGame, "gradient"),
        (FixedPerception, "rates"),
        (ProspectModel, "refusal_advantage"),
        (vaxlib.Mindset, "decision_weight"),
        (vaxlib.HazardGame, "force_of_infection"),
        (vaxlib.DelayGame, "utility"),
    ],
)
def test_an_override_that_would_be_ignored_brings_a_warning(model, method):
    with pytest.warns(UserWarning, match=f"Mine overrides {method}"):
        type("Mine", (model,), {method: lambda self, value: 0})


def test_the_library_accepts_its_own_trajectory():
    model = FixedPerception(high_share=0.9, high_perception=1000, selection=0.1)
    path = model.trajectory([0.4, 0.05], np.linspace(0, 1000, 101))
    assert endemic_risk(13, path.sum(axis=1))[-1] == pytest.approx(12 / 13)
    assert model.trajectory(path[-1], [1]).min() >= 0


@pytest.mark.parametrize("r0", [18, 50])
def test_a_point_with_a_negative_share_is_no_stable_equilibrium(r0):
    points = EvolvingPerception(r0=r0, selection=1).equilibria()
    assert [point.name for point in points if point.stable] == []


def test_weak_equations_that_leave_the_population_are_refused():
    model = EvolvingPerception(vaccine_cost=0.05, selection=1)
    with pytest.raises(RuntimeError, match="exact=True"):
        model.trajectory([0.25] * 3, [1, 10, 100])


def test_a_solvers_trial_step_is_not_taken_for_a_percentage():
    def rate(time, v):
        return v * (1 - v) * (endemic_risk(2.5, v) - 1 / 12 + 0.12)

    with pytest.raises(ValueError, match=r"solve_ivp.*np\.clip") as refusal:
        solve_ivp(rate, (0, 600), [0.3])
    assert "%" not in str(refusal.value)
    assert solve_ivp(lambda t, v: rate(t, np.clip(v, 0, 1)), (0, 600), [0.3]).success
