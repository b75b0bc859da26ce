from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, example, given
from hypothesis import strategies as st

from tests.models.calculus import finite_jacobian
from tests.models.strategies import extreme, moderate
from vaxlib import EvolvingPerception, FixedPerception

any_model = extreme["fixed"] | extreme["evolving"]
moderate_model = moderate["fixed"] | moderate["evolving"]
parts = st.floats(0.05, 0.95)


def inside(model, first, second):
    """A state strictly between nobody and everybody vaccinating."""
    if isinstance(model, FixedPerception):
        return np.array([first * model.high_share, second * (1 - model.high_share)])
    return np.array([first, second, 1 - first]) / 2


@given(any_model)
@example(
    EvolvingPerception(
        r0=100,
        vaccine_cost=1e-30,
        high_perception=7.9e14,
        low_perception=1,
        selection=3.6e15,
        exact=True,
    )
)
def test_equilibria_are_finite_and_the_mixed_one_is_a_population(model):
    coverage, points = model.coverage(), {e.name: e for e in model.equilibria()}
    assert 0 <= coverage <= 1
    strength = model.selection * model.vaccine_cost * model.high_perception
    if model.exact or isinstance(model, FixedPerception) or strength < 1:
        assert ("e3" in points) == (coverage > 0)
    assert all(np.isfinite([*e.state, *e.eigenvalues]).all() for e in points.values())
    if "e3" in points:
        state = points["e3"].state
        assert state[:2].sum() == pytest.approx(coverage)
        assert state.min() >= -1e-12
        assert state.sum() <= 1 + 1e-12


@given(moderate_model)
def test_equilibria_are_rest_points_and_the_last_is_stable(model):
    points = model.equilibria()
    for point in points:
        size = 1 + np.abs(point.state).max() ** 2
        np.testing.assert_allclose(model.rates(point.state), 0, atol=1e-12 * size)
    assert len(points) < 3 or points[-1].stable


@given(moderate_model, parts, parts)
def test_the_jacobian_matches_finite_differences(model, first, second):
    state = inside(model, first, second)
    assume(abs(model.r0 * (1 - state[:2].sum()) - 1) > 1e-3)  # The risk has a kink.
    expected = finite_jacobian(model.rates, state)
    np.testing.assert_allclose(model.jacobian(state), expected, atol=1e-7)


@given(moderate_model, parts, parts)
def test_exact_trajectories_stay_in_the_simplex(model, first, second):
    model = replace(model, exact=True)
    path = model.trajectory(inside(model, first, second), [1, 10, 100])
    assert path.min() >= 0
    assert path.sum(axis=1).max() <= 1


@given(moderate_model, parts, parts)
def test_the_weak_rates_are_the_first_order_of_the_exact_ones(model, first, second):
    state = inside(model, first, second)
    weak, exact = (replace(model, selection=1e-6, exact=flag) for flag in (False, True))
    np.testing.assert_allclose(weak.rates(state), exact.rates(state), atol=1e-9)


def test_every_point_of_a_wide_sweep_is_at_rest():
    """This reaches the corners in which Newton gives way to the bracket."""
    rng = np.random.default_rng(0)
    size = 200_000
    model = FixedPerception(
        r0=1 + 10 ** rng.uniform(-3, 3, size),
        vaccine_cost=10 ** rng.uniform(-3, 0, size),
        high_perception=10 ** rng.uniform(0, 5, size),
        low_perception=rng.random(size),
        selection=rng.uniform(0.01, 1, size),
        high_share=10 ** rng.uniform(-4, 0, size),
    )
    x = np.maximum(model.coverage(), 1e-9)
    risk = 1 - 1 / (model.r0 * (1 - x))
    start = 2 + model.selection * (risk - model.vaccine_cost)
    total = 0
    for share, felt in [
        (model.high_share, model.high_perception),
        (1 - model.high_share, model.low_perception),
    ]:
        stop = 2 + model.selection * (felt * model.vaccine_cost - risk)
        total += share * start / (x * start + (1 - x) * stop)
    mixed = model.coverage() > 0
    assert 0.1 < mixed.mean() < 0.9
    np.testing.assert_allclose(total[mixed], 1, atol=1e-11)
    assert (total[~mixed] <= 1 + 1e-8).all()


def test_strong_selection_survives_underflow():
    # Both a and b are within exp(-3000) of 1, and balance at w - r = Hr - 1.
    model = FixedPerception(
        high_share=1, high_perception=130, selection=1e4, exact=True
    )
    risk = 1 - 1 / (13 * (1 - model.coverage()))
    assert risk == pytest.approx(0.31 - np.log(risk) / 1e4, abs=1e-10)
    assert EvolvingPerception(selection=1e7, exact=True).equilibria()[0].state[0] == 1


def test_e1_is_left_out_where_it_does_not_exist():
    model = EvolvingPerception(
        selection=1, vaccine_cost=1, high_perception=5, low_perception=1
    )
    assert [point.name for point in model.equilibria()] == ["e2"]


@pytest.mark.parametrize(
    ("model", "start"),
    [
        (FixedPerception(high_share=0.3), [0.31, 0.1]),
        (FixedPerception(high_share=0.3), [0.1, 0.71]),
        (EvolvingPerception(), [0.4, 0.4, 0.21]),
        (EvolvingPerception(), [-0.01, 0.4, 0.2]),
    ],
)
def test_a_start_must_be_a_population(model, start):
    with pytest.raises(ValueError, match="start must leave"):
        model.trajectory(start, [1])


def test_strong_selection_needs_the_exact_rates():
    assert FixedPerception(selection=1).coverage() > 0
    with pytest.raises(ValueError, match=r"selection.*not 1.5.*exact=True"):
        FixedPerception(selection=[0.5, 1.5])


@pytest.mark.parametrize("model", [FixedPerception(), EvolvingPerception()])
def test_equilibria_have_the_papers_names(model):
    coverages = {point.name: point.state[:2].sum() for point in model.equilibria()}
    assert coverages == pytest.approx({"e1": 1, "e2": 0, "e3": model.coverage()})


def test_newton_alone_solves_the_papers_grid(monkeypatch):
    """The fallback would hide a broken Newton step, and slow the sweep."""
    monkeypatch.delattr("vaxlib._fixed_perception.bracketed_coverage")
    model = FixedPerception(
        high_share=np.array([0.1, 0.5, 0.9])[:, None, None],
        vaccine_cost=np.linspace(0.01, 0.1, 10)[:, None],
        high_perception=np.geomspace(1.5, 2060, 300),
    )
    assert 0.3 < np.mean(model.coverage() > 0) < 0.9


def test_underflow_at_one_point_does_not_spread_to_its_neighbours():
    strengths = [1, 1e4]
    model = FixedPerception(high_share=1, high_perception=130, exact=True)
    alone = [replace(model, selection=each).coverage() for each in strengths]
    np.testing.assert_allclose(replace(model, selection=strengths).coverage(), alone)
