from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from scipy.integrate import quad
from scipy.stats import ks_2samp

from tests.models.strategies import extreme, moderate
from vaxlib import ReplicatorGame


@given(extreme["replicator"])
def test_shares_stay_shares_and_coverage_is_at_rest(game):
    runs = game.simulate(agents=7, runs=2, rng=0)
    found = [game.coverage(), game.outbreak_size(), game.best_efficacy()]
    assert all(0 <= share <= 1 for share in [*found, *np.ravel(runs)])
    scale = game.transmission * game.infection_cost + 1e-300
    assert abs(game.gradient(game.coverage())) <= 1e-14 * scale


@given(moderate["replicator"])
def test_coverage_attracts_from_both_sides(game):
    shares = np.linspace(0.01, 0.99, 50)
    assert (game.gradient(shares) * (game.coverage() - shares) >= -1e-15).all()
    path = game.trajectory(0.4, [0, 1, 10, 100])
    assert (np.diff(np.abs(path - game.coverage())) <= 1e-9).all()


@given(moderate["replicator"])
def test_no_efficacy_beats_the_best(game):
    others = replace(game, efficacy=np.linspace(0, 1, 201)).coverage()
    assert (
        replace(game, efficacy=game.best_efficacy()).coverage() >= others.max() - 1e-9
    )


@pytest.mark.parametrize(
    ("start", "end"), [(1e-15, 1e-9), (0.05, 0.3), (1 - 1e-6, 0.5)]
)
def test_travel_time_matches_quadrature(start, end):
    game = ReplicatorGame()
    limits = np.log([start, end])
    time, _ = quad(lambda z: np.exp(z) / game.gradient(np.exp(z)), *limits, limit=200)
    assert game.trajectory(start, [time])[0] == pytest.approx(end, rel=1e-6)


def agent_by_agent(game, agents, index_cases, rng):
    """One run, with a strategy for every agent and an event for every infection."""
    stake = game.transmission * game.last_incidence * game.infection_cost
    exposure = np.array([1, 1 - game.efficacy])
    payoff = -stake * np.outer(exposure, exposure) - [[0], [game.vaccine_cost]]
    one_agent = stake * game.efficacy**2 / (agents - 1)
    choice = (np.arange(agents) < agents // 2).astype(int)
    while 0 < choice.sum() < agents:
        meetings = payoff[np.ix_(choice, choice)]
        fitness = (meetings.sum(axis=1) - meetings.diagonal()) / (agents - 1)
        if np.ptp(fitness) <= one_agent:
            break
        model = (np.arange(agents) + rng.integers(1, agents, agents)) % agents
        copies = rng.random(agents) < (fitness[model] - fitness) / np.ptp(payoff)
        choice = np.where(copies, choice[model], choice)

    exposed = (rng.random(agents) < exposure[choice]).sum()
    ill = min(index_cases, exposed)
    spared = exposed - ill
    while ill:
        infection = game.transmission * spared / agents
        infects = rng.random() < infection / (infection + game.recovery)
        spared, ill = (spared - 1, ill + 1) if infects else (spared, ill - 1)
    return choice.mean(), (exposed - spared) / agents


@pytest.mark.parametrize(
    "game",
    [
        ReplicatorGame(),
        ReplicatorGame(transmission=0.9, last_incidence=0.4, efficacy=0.6),
        ReplicatorGame(transmission=0.3),
    ],
)
def test_simulate_has_the_law_of_a_simulation_agent_by_agent(game):
    rng = np.random.default_rng(1)
    plain = np.array([agent_by_agent(game, 30, 2, rng) for _ in range(500)]).T
    fast = game.simulate(agents=30, runs=20_000, rng=2, index_cases=2)
    for slow_runs, fast_runs in zip(plain, fast, strict=True):
        assert ks_2samp(slow_runs, fast_runs, method="asymp").pvalue > 0.01
        error = 4 * fast_runs.std() / np.sqrt(500)
        assert slow_runs.mean() == pytest.approx(fast_runs.mean(), abs=error)


def test_a_large_simulation_agrees_with_the_theory():
    game = ReplicatorGame(transmission=[0.3, 0.55, 0.8], last_incidence=[[0.1], [0.3]])
    runs = game.simulate(agents=10**5, runs=20, rng=0, index_cases=50)
    assert runs.coverage.shape == runs.outbreak_size.shape == (2, 3, 20)
    np.testing.assert_allclose(runs.coverage.mean(-1), game.coverage(), atol=3e-5)
    np.testing.assert_allclose(runs.outbreak_size.mean(-1), game.outbreak_size(), 0.02)


def test_a_fixed_number_of_rounds_forgets_the_start():
    game = ReplicatorGame()

    def ends(**options):
        runs = [game.simulate(runs=400, rng=0, start=s, **options) for s in (0.1, 0.9)]
        return np.array([1000 * run.coverage.mean() for run in runs])

    assert ends(rounds=0) == pytest.approx([100, 900])
    assert np.ptp(ends()) > 0.5
    assert np.ptp(ends(rounds=200)) < 0.15
    # An agent does not meet itself, which moves the rest point.
    assert ends(rounds=200) == pytest.approx(999 * game.coverage() - 1 / 9, abs=0.15)


@pytest.mark.parametrize(("name", "value"), [("start", 2), ("rounds", -1)])
def test_simulate_refuses_a_bad_protocol(name, value):
    with pytest.raises(ValueError, match=name):
        ReplicatorGame().simulate(**{name: value})


def test_a_seed_fixes_the_runs():
    game = ReplicatorGame()
    first = game.simulate(rng=3)
    assert first.coverage.shape == (50,)
    assert set(first.coverage) == {0.362, 0.363}
    np.testing.assert_array_equal(
        first, game.simulate(1000, 50, np.random.default_rng(3), 10)
    )
    assert not np.array_equal(first, game.simulate(rng=4))


def test_without_stakes_nobody_moves_and_only_index_cases_fall_ill():
    game = ReplicatorGame(transmission=0, vaccine_cost=0, efficacy=1)
    assert np.ravel(game.simulate(11, 1, 0, 2)).tolist() == [5 / 11, 2 / 11]
    assert np.ravel(game.simulate(11, 1, 0, 99)).tolist() == [5 / 11, 6 / 11]


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("agents", 1),
        ("agents", 10**7),
        ("agents", 9.5),
        ("runs", 0),
        ("index_cases", 0),
    ],
)
def test_simulate_refuses_bad_counts(name, value):
    with pytest.raises(ValueError, match=name):
        ReplicatorGame().simulate(**{name: value})


def test_simulate_limits_the_total_of_runs():
    with pytest.raises(ValueError, match=r"runs.*limit"):
        ReplicatorGame(efficacy=np.ones(1000)).simulate(runs=10**5)


@pytest.mark.parametrize("share", [0, 1])
def test_a_pure_population_stays_pure(share):
    assert ReplicatorGame().trajectory(share, [0, 100]).tolist() == [share] * 2


@pytest.mark.parametrize("vaccinated", [1, 4])
@pytest.mark.parametrize("cost", [0.01, 0.1, 0.3])
def test_one_round_among_five_agents_follows_rule_2(vaccinated, cost):
    game, refusing = ReplicatorGame(vaccine_cost=cost), 5 - vaccinated
    stake = game.transmission * game.last_incidence * game.infection_cost
    exposure = np.array([1, 1 - game.efficacy])
    payoff = -stake * np.outer(exposure, exposure) - [[0], [cost]]
    refuser, vaccinator = (payoff @ [refusing, vaccinated] - payoff.diagonal()) / 4
    chance = (vaccinator - refuser) / np.ptp(payoff)

    runs = game.simulate(5, 10**6, rng=0, start=vaccinated / 5, rounds=1)
    converts = 5 * runs.coverage - vaccinated
    error = converts.std() / np.sqrt(converts.size)
    expected = chance * vaccinated * refusing / 4
    assert converts.mean() == pytest.approx(expected, abs=4 * error)


def test_the_smallest_population():
    runs = ReplicatorGame(vaccine_cost=10).simulate(agents=2, runs=9, rng=0)
    assert runs.coverage.tolist() == [0] * 9


def test_a_trajectory_is_exactly_its_start_at_time_zero_and_then_moves():
    first, second = ReplicatorGame().trajectory(0.1, [0, 1])
    assert first == 0.1 < second
