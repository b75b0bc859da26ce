import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy.integrate import solve_ivp

from tests.models.calculus import finite_jacobian
from tests.models.strategies import extreme, moderate, shares
from vaxlib import Mindset, ProspectModel

interior = st.tuples(*[st.floats(0.02, 0.49)] * 2, st.floats(0.02, 0.98)).map(np.array)


@given(extreme["prospect"], st.tuples(shares, shares, shares))
def test_everything_is_finite_and_equilibria_are_populations(model, state):
    assert np.isfinite(model.jacobian(state)).all()
    assert np.isfinite([*model.rates(state), model.refusal_advantage(state[1])]).all()
    points = model.equilibria()
    assert [e.name for e in points] == sorted(e.name for e in points)
    for point in points:
        assert ((point.state >= 0) & (point.state <= 1)).all()
        assert (np.diff(point.eigenvalues.real) <= 0).all()


@given(moderate["prospect"])
def test_equilibria_are_rest_points(model):
    for point in model.equilibria():
        np.testing.assert_allclose(model.rates(point.state), 0, atol=1e-9)


@given(moderate["prospect"], interior)
def test_the_jacobian_matches_finite_differences(model, state):
    assume(abs(state[1] + model.imported_risk - 1) > 1e-3)  # The risk is capped at 1.
    expected = finite_jacobian(model.rates, state)
    np.testing.assert_allclose(model.jacobian(state), expected, 1e-5, 1e-7)


@given(moderate["prospect"], interior)
def test_a_trajectory_follows_the_rates(model, start):
    def rates(_, state):
        return model.rates(state.clip(0, 1))

    plain = solve_ivp(rates, (0, 0.2), start, "DOP853", rtol=1e-10, atol=1e-12)
    np.testing.assert_allclose(model.trajectory(start, [0.2])[0], plain.y[:, -1], 1e-6)


@pytest.mark.parametrize(
    ("vaccinators", "refusers", "norm", "count"),
    [(0.07, 0.35, 0.02, 3), (0.3, 0.3, 0.02988, 2), (0.3, 0.3, 0.02987, 0)],
)
def test_close_and_crowded_mixed_equilibria_are_all_found(
    vaccinators, refusers, norm, count
):
    model = ProspectModel(
        efficacy=1,
        vaccinator_norm=norm,
        refuser_norm=0,
        vaccinators=Mindset(weighting=vaccinators),
        refusers=Mindset(weighting=refusers),
    )
    found = [point.state[2] for point in model.equilibria() if point.name == "E6"]
    assert len(found) == count
    assert found == sorted(set(found))


def test_boundaries_persist_exactly():
    model, times = ProspectModel(efficacy=1), np.array([1, 100, 1000])
    s, i, x = model.trajectory([0.5, 0, 1], times).T
    np.testing.assert_allclose(s, 0.5 * np.exp(-times / 50), rtol=1e-6)
    assert (i.tolist(), x.tolist()) == ([0] * 3, [1] * 3)
    last = model.trajectory([0.06, 1e-3, 0], times)[-1]
    np.testing.assert_allclose(last, model.equilibria()[-2].state, rtol=1e-6)


def test_a_start_must_be_a_population():
    with pytest.raises(ValueError, match=r"start.*S \+ I"):
        ProspectModel().trajectory([0.6, 0.5, 0.5], [1])


@pytest.mark.parametrize("rows", [[], [1, 0.5], [[1, 0.5, 0]], [[0.9, 0.5]], [[1, 2]]])
def test_bad_outcome_tables(rows):
    with pytest.raises(ValueError, match="infection_outcomes"):
        ProspectModel(infection_outcomes=rows)


def test_a_certain_outcome_has_a_finite_slope():
    model = ProspectModel(
        infection_outcomes=[[1, 0.5], [0, 0]], refusers=Mindset(weighting=0.5)
    )
    assert model.jacobian([0, 1, 0.5])[2, 1] == 0
    assert model.jacobian([0, 0, 0.5])[2, 1] > 0


def test_mixed_equilibria_are_those_that_a_fine_scan_finds():
    rng, counts = np.random.default_rng(0), set()
    for _ in range(150):
        model = ProspectModel(
            transmission=rng.choice([25, 60, 282]),
            efficacy=rng.uniform(0.5, 1),
            vaccinator_norm=rng.uniform(0.02, 0.08),
            refuser_norm=rng.uniform(0, 0.02),
            vaccinators=Mindset(weighting=rng.uniform(0.2, 0.4)),
            refusers=Mindset(weighting=0.3, omission_aversion=rng.uniform(1, 3)),
        )
        removal = model.mortality + model.recovery
        herd = 1 - removal / model.transmission
        x = min(herd / model.efficacy, 1) * (1 - np.linspace(1, 0, 5001) ** 4)
        ill = model.mortality / removal * np.maximum(herd - model.efficacy * x, 0)
        pressure = model.vaccinator_norm * x - model.refuser_norm * (1 - x)
        scanned = x[:-1][np.diff(pressure > model.refusal_advantage(ill))]
        found = [point.state[2] for point in model.equilibria() if point.name == "E6"]
        np.testing.assert_allclose(found, scanned, atol=1e-3)
        counts.add(len(found))
    assert counts >= {0, 1, 2}


def test_a_start_may_have_nobody_immune():
    assert ProspectModel().trajectory([0.5, 0.5, 0.5], [1])[0, 0] < 0.5
