from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.special import exprel

from tests.models.strategies import extreme, log_uniform, moderate, strategies
from vaxlib import DelayGame, HazardGame, NashEquilibrium, expected_utility

RIVALS = np.array([0, *np.geomspace(1e-3, 1e3, 25), np.inf])


def rate_matrix(game, force, rate):
    leaked = (1 - game.efficacy) * force
    flows = np.array(
        [
            [0, 0, game.natural_waning, game.vaccine_waning],
            [force, 0, 0, leaked],
            [0, game.recovery, 0, 0],
            [rate, 0, 0, 0],
        ]
    )
    return flows - np.diag(flows.sum(axis=0) + game.mortality)


@given(extreme["hazard"] | extreme["delay"], strategies, strategies)
def test_everything_has_the_right_sign(game, own, resident):
    assert 0 <= game.force_of_infection(resident) <= game.transmission * (1 + 1e-9)
    assert -np.inf < game.utility(own, resident) <= 0
    assert game.eradication_strategy() >= 0
    found = [point.strategy for point in game.nash_equilibria()]
    assert found == sorted(set(found))
    assert all(strategy >= 0 for strategy in found)


@given(moderate["hazard"] | moderate["delay"])
def test_no_strategy_beats_a_nash_equilibrium(game):
    for point in game.nash_equilibria():
        best = game.utility(RIVALS, point.strategy).max()
        assert game.utility(point.strategy, point.strategy) >= best * (1 + 1e-7)


@given(moderate["hazard"], log_uniform(1e-3, 10), log_uniform(1e-3, 10))
def test_utility_is_that_of_the_markov_chain(game, own, resident):
    game = replace(game, discount=game.discount + 0.01)
    rates = rate_matrix(game, game.force_of_infection(resident), own)
    fees = np.zeros((4, 4))
    fees[3, 0] = -game.vaccine_cost
    gains = [0, -game.infection_cost, 0, 0]
    value = expected_utility(rates, gains, fees, [1, 0, 0, 0], game.discount)
    decay = game.mortality + game.discount
    assert game.utility(own, resident) == pytest.approx(decay * value)


@given(moderate["hazard"], log_uniform(1e-3, 10))
def test_the_force_of_infection_reproduces_itself(game, resident):
    force = game.force_of_infection(resident)
    balance = rate_matrix(game, force, resident)
    balance[0] = 1  # The shares sum to 1.
    infected = np.linalg.solve(balance, [1, 0, 0, 0])[1]
    assert game.transmission * infected == pytest.approx(force, abs=1e-11)


@given(moderate["hazard"] | moderate["delay"])
def test_eradication_is_the_threshold(game):
    threshold = game.eradication_strategy()
    if 0 < threshold < np.inf:
        forces = game.force_of_infection(threshold * np.array([0.999, 1.001]))
        assert (forces > 0).tolist() == [
            isinstance(game, k) for k in (HazardGame, DelayGame)
        ]
    else:
        persists = game.force_of_infection(1e9) > 0
        assert persists == (isinstance(game, HazardGame) and threshold == np.inf)


@given(st.integers(50, 100), st.integers(1, 199), st.sampled_from([0, 0.02]))
def test_equilibria_are_where_the_best_reply_switches(efficacy, cost, discount):
    game = HazardGame(
        efficacy=efficacy / 100, vaccine_cost=cost / 100 + 1e-4, discount=discount
    )
    residents = np.array([0, *np.geomspace(1e-6, 1e6, 3000), np.inf])
    keen = game.utility(np.inf, residents) > game.utility(0, residents)
    switches = np.flatnonzero(keen[:-1] != keen[1:])
    expected = [(0, True)] * (not keen[0]) + [(residents[i], keen[i]) for i in switches]
    expected += [(np.inf, True)] * bool(keen[-1])
    found = [(point.strategy, point.invades) for point in game.nash_equilibria()]
    np.testing.assert_allclose(found, expected, rtol=0.01)


@pytest.mark.parametrize(
    ("game", "strategy"),
    [
        (HazardGame(efficacy=0), 0),
        (HazardGame(infection_cost=0, vaccine_cost=0), 0),
        (HazardGame(transmission=1, vaccine_cost=0), 0),
        (HazardGame(efficacy=0.5, vaccine_cost=0), np.inf),
        (DelayGame(infection_cost=0), np.inf),
        (DelayGame(transmission=1), np.inf),
        (DelayGame(vaccine_cost=0), 4),
    ],
)
def test_degenerate_games(game, strategy):
    assert game.nash_equilibria() == (NashEquilibrium(strategy, True),)


def test_a_cost_exactly_on_the_refusal_threshold_gives_one_equilibrium():
    dyadic = {"transmission": 4, "vaccine_cost": 3, "infection_cost": 8}
    hazard = HazardGame(natural_waning=1, vaccine_waning=1, **dyadic)
    assert hazard.nash_equilibria() == (NashEquilibrium(0, True),)
    assert DelayGame(waning=1, **dyadic).nash_equilibria()[0].strategy == np.inf


@pytest.mark.parametrize("name", ["natural_waning", "vaccine_waning"])
def test_immunity_must_end_somehow(name):
    assert HazardGame(**{name: 0}, mortality=0.01).force_of_infection(0) > 0
    with pytest.raises(ValueError, match=f"{name}.*mortality"):
        HazardGame(**{name: [0.1, 0]})


@given(moderate["delay"], log_uniform(0.01, 100))
def test_a_delay_has_the_force_of_its_equivalent_rate(waits, delay):
    shared = ("transmission", "recovery", "vaccine_cost", "infection_cost", "discount")
    hazard = HazardGame(
        natural_waning=waits.waning,
        vaccine_waning=waits.waning,
        **{name: getattr(waits, name) for name in shared},
    )
    force = waits.force_of_infection(delay)
    rate = 1 / (delay * exprel(force * delay))
    assert hazard.force_of_infection(rate) == pytest.approx(force, abs=1e-9)
    at_nash = [
        game.force_of_infection(game.nash_equilibria()[0].strategy)
        for game in (waits, hazard)
    ]
    assert at_nash[0] == pytest.approx(at_nash[1], abs=1e-9)


def test_people_vaccinate_against_a_disease_that_barely_spreads():
    (point,) = HazardGame(transmission=1.5, vaccine_cost=0.4).nash_equilibria()
    assert point.strategy == pytest.approx(0.05 * 1.5 - 0.05 / (1 - 0.1 * 1.05))


def test_a_dear_and_a_cheap_vaccine_when_the_unchecked_force_is_not_small():
    game = DelayGame(transmission=3, waning=1, infection_cost=1)
    assert game.force_of_infection(np.inf) == 1
    cheap, dear = (replace(game, vaccine_cost=c).nash_equilibria() for c in (0.3, 0.4))
    assert game.force_of_infection(cheap[0].strategy) == pytest.approx(0.75)
    assert dear[0].strategy == np.inf


@pytest.mark.parametrize(
    ("transmission", "others"),
    [(3, []), (3.5, [(3, False)]), (4, [(np.inf, False)]), (5, [])],
)
def test_a_cost_that_just_touches_the_hump(transmission, others):
    # The break-even cost peaks at 1/9, where the force is 1. As transmission rises,
    # that is the largest steady force, a middle one, the least, and then too small.
    game = HazardGame(
        transmission=transmission,
        natural_waning=1,
        vaccine_waning=1,
        efficacy=0.5,
        vaccine_cost=1,
        infection_cost=9,
    )
    found = [(point.strategy, point.invades) for point in game.nash_equilibria()]
    assert found == [(0, True), *others]
