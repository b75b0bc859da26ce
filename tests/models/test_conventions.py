"""What every public function and class promises: errors, shapes, immutability."""

import dataclasses
import inspect
import pickle
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import vaxlib

CHAIN = {
    "rates": [[-1, 3], [1, -3]],
    "state_gain": [0, -4],
    "transition_gain": [[0, 0], [-1, 0]],
}
FUNCTIONS = {
    vaxlib.final_size: {"reproduction_number": 2},
    vaxlib.herd_immunity_threshold: {"r0": 2},
    vaxlib.endemic_risk: {"r0": 2, "coverage": 0.1},
    vaxlib.coverage_for_risk: {"r0": 2, "risk": 0.1},
    vaxlib.expected_utility: CHAIN | {"start": [1, 0], "discount": 1},
    vaxlib.utility_rate: CHAIN,
}
STATES = {
    vaxlib.ImitationGame: 0.3,
    vaxlib.ReplicatorGame: 0.3,
    vaxlib.FixedPerception: [0.2, 0.3],
    vaxlib.EvolvingPerception: [0.2, 0.3, 0.1],
    vaxlib.ProspectModel: [0.1, 0.001, 0.5],
    vaxlib.HazardGame: None,
    vaxlib.DelayGame: None,
    vaxlib.Mindset: None,
}
ARGUMENTS = {
    "coverage": 0.3,
    "prevalence": 0.01,
    "multiplier": 0.9,
    "risk": 0.2,
    "gap": 2,
    "force": 0.1,
    "probability": 0.1,
    "own": 0.1,
    "resident": 5,
    "seasons": 2,
    "times": [0, 1],
    "agents": 20,
    "runs": 2,
    "rng": 0,
    "index_cases": 1,
    "rounds": 3,
}
ELEMENTWISE = {"coverage", "prevalence", "multiplier", "own", "resident"}
ELEMENTWISE |= {"reproduction_number", "r0", "discount"}
ELEMENTWISE |= {"risk", "gap", "force", "probability"}
SHARES = {"coverage", "prevalence", "start", "efficacy", "last_incidence", "high_share"}
SHARES |= {"low_perception", "curvature", "weighting", "imported_risk"}
SHARES |= {"risk", "probability"}
NEED_SCALARS = {"trajectory", "equilibria", "nash_equilibria"}


def methods(model):
    """The name of each public method, and valid arguments for it."""
    known = ARGUMENTS | {"start": STATES[model], "state": STATES[model]}
    for name, method in inspect.getmembers(model, inspect.isfunction):
        if not name.startswith("_"):
            names = list(inspect.signature(method).parameters)[1:]
            yield name, {argument: known[argument] for argument in names}
            if name in ("step", "rates"):
                yield name, {argument: known[argument] for argument in names[:-1]}


def numeric_fields(model):
    return [f.name for f in dataclasses.fields(model) if isinstance(f.default, float)]


def is_scalar_valued(call):
    return not inspect.isclass(call) and call.__name__ != "rates"


def every_argument():
    for function, valid in FUNCTIONS.items():
        yield from ((function, valid, name) for name in valid)
    for model in STATES:
        yield from ((model, {}, field.name) for field in dataclasses.fields(model))
        for method, valid in methods(model):
            yield from ((getattr(model(), method), valid, name) for name in valid)


def over_arguments(keep=lambda call, name: True):
    cases = [
        pytest.param(call, valid, name, id=f"{call.__qualname__}-{name}")
        for call, valid, name in every_argument()
        if keep(call, name)
    ]
    return pytest.mark.parametrize(("call", "valid", "name"), cases)


over_models = pytest.mark.parametrize("model", STATES)


def test_every_public_function_and_model_is_covered_here():
    results = {"Equilibrium", "NashEquilibrium", "Simulation"}
    covered = {item.__name__ for item in [*FUNCTIONS, *STATES]}
    assert covered | results == set(vaxlib.__all__)


@over_arguments()
def test_nonsense_is_refused_by_name(call, valid, name):
    nonsense = ["0.5", float("nan"), -np.inf, 1j, {"a": 1}]
    if name != "rng":  # There None and any pile of integers are valid.
        nonsense += [[[1, 2], [3]], 10**400, range(10**12), [None]]
        nonsense += [np.broadcast_to(0.5, 10**10)]
    if inspect.signature(call).parameters[name].default is not None:
        nonsense += [None]
    for value in nonsense:
        with pytest.raises((TypeError, ValueError), match=name):
            call(**valid | {name: value})


@over_arguments(lambda call, name: name in SHARES)
def test_a_percentage_is_not_taken_for_a_share(call, valid, name):
    with pytest.raises(ValueError, match=name):
        call(**valid | {name: np.full(np.shape(valid.get(name)), 80)})


def test_an_error_gives_the_value_the_range_and_a_hint():
    message = r"efficacy must be between 0 and 1, not 80.0 \(for 80%, write 0.8\)"
    with pytest.raises(ValueError, match=message):
        vaxlib.ReplicatorGame(efficacy=[0.5, 80, 90])
    with pytest.raises(TypeError, match=r"r0 must be a number between 0 and .*'high'"):
        vaxlib.ImitationGame(r0="high")
    with pytest.raises(TypeError, match="r0"):
        vaxlib.ImitationGame(r0=True)


@over_arguments(lambda call, name: name in ELEMENTWISE and is_scalar_valued(call))
def test_arguments_may_be_any_kind_of_array(call, valid, name):
    def result(value):
        return call(**valid | {name: value})

    assert type(result(1)) is float
    for ones in [
        [1, 1],
        (1.0, Fraction(1)),
        np.ones(2, int),
        pd.Series([1, 1], [7, 3]),
    ]:
        assert type(result(ones)) is np.ndarray
        np.testing.assert_allclose(result(ones), [result(1)] * 2, rtol=1e-14)
    assert result([]).shape == (0,)


@over_models
def test_broadcasting_equals_looping(model):
    for field in numeric_fields(model):
        default = getattr(model(), field)
        values = [0.7, 0.4] if default <= 1 else [1.5 * default, 0.9 * default]
        values = [3, 40] if field == "open_mindedness" else values
        for method, valid in methods(model):
            if method in NEED_SCALARS | {"simulate"}:
                continue

            def result(value, field=field, method=method, valid=valid):
                return getattr(model(**{field: value}), method)(**valid)

            looped = [result(value) for value in values]
            np.testing.assert_allclose(result(pd.Series(values)), looped, rtol=1e-12)
            assert result([]).shape == (0, *np.shape(looped[0]))
            assert type(looped[0]) is float or looped[0].ndim > 0


@over_models
def test_clashing_or_absurd_shapes_name_the_parameters(model):
    first, second = numeric_fields(model)[:2]
    with pytest.raises(ValueError, match=rf"{first} \(2,\) and {second} \(3,\)"):
        model(**{first: np.ones(2), second: np.ones(3)})
    with pytest.raises(ValueError, match=f"{first}.*{second}.*limit"):
        model(**{first: np.ones(10**5), second: np.ones((10**5, 1))})


@over_models
def test_methods_name_the_array_that_they_cannot_take(model):
    field = numeric_fields(model)[0]
    instance = model(**{field: np.ones(2)})
    for method, valid in methods(model):
        if method in NEED_SCALARS and model is not vaxlib.ImitationGame:
            with pytest.raises(ValueError, match=f"{method}.*{field}"):
                getattr(instance, method)(**valid)
        for name in valid.keys() & (ELEMENTWISE | {"state"}):
            with pytest.raises(ValueError, match=f"{field}.*{name}"):
                getattr(instance, method)(**valid | {name: [valid[name]] * 3})


def test_a_mindset_is_named_with_its_group():
    model = vaxlib.ProspectModel(refusers=vaxlib.Mindset(weighting=[0.5, 1]))
    with pytest.raises(ValueError, match=r"refusers\.weighting"):
        model.equilibria()


@over_models
def test_a_model_is_a_frozen_value(model):
    field, array = numeric_fields(model)[0], np.array([0.5, 1.0])
    instance = model(**{field: array})
    array[0] = 0.25
    assert getattr(instance, field).tolist() == [0.5, 1]
    with pytest.raises(ValueError, match="read-only"):
        getattr(instance, field)[0] = 1
    with pytest.raises(dataclasses.FrozenInstanceError):
        setattr(instance, field, 1)
    with pytest.raises(TypeError, match="positional"):
        model(1)

    twin = dataclasses.replace(model(), **{field: [0.5, 1]})
    assert instance == twin == pickle.loads(pickle.dumps(instance)) != model()
    assert instance != model(**{field: [[0.5, 1]]})
    assert len({instance, twin, model()}) == 2
    assert eval(repr(instance), vars(vaxlib) | {"array": np.array}) == instance


@pytest.mark.parametrize("times", [[1, 1], [2, 1], [-1, 0], [[0, 1]], 3])
def test_times_must_rise(times):
    with pytest.raises(ValueError, match="times"):
        vaxlib.ReplicatorGame().trajectory(0.5, times)


@pytest.mark.parametrize("model", list(STATES)[1:5])
def test_a_trajectory_starts_at_time_zero(model):
    start = STATES[model]
    whole = model().trajectory(start, [0, 2, 3])
    np.testing.assert_array_equal(whole[0], start)
    np.testing.assert_allclose(model().trajectory(start, [2, 3]), whole[1:], 1e-8)
    assert model().trajectory(start, []).shape == (0, *np.shape(start))
    with pytest.raises(ValueError, match="start"):
        model().trajectory([start, start], [0, 1])


def test_a_solver_that_stalls_raises():
    model = vaxlib.EvolvingPerception(selection=1e9, exact=True)
    with pytest.raises(RuntimeError, match=r"stalls.*times \(100\)"):
        model.trajectory([0.25] * 3, [100])


def test_a_solver_that_runs_out_of_steps_raises(monkeypatch):
    monkeypatch.setattr("vaxlib._plumbing.ode._MOST_STEPS", 10)
    with pytest.raises(RuntimeError, match=r"times \(1000\)"):
        vaxlib.ReplicatorGame().trajectory(0.1, [1000])


@pytest.mark.parametrize("model", list(STATES)[2:5])
def test_a_state_of_the_wrong_length_is_named(model):
    with pytest.raises(ValueError, match=r"state must have . entries.*\(4,\)"):
        model().rates([0.1] * 4)


@pytest.mark.parametrize(
    ("name", "value", "hinted"),
    [
        ("low_perception", 2, True),
        ("low_perception", 100, True),
        ("low_perception", 1.5, False),
        ("low_perception", 101, False),
        ("r0", -1, False),
    ],
)
def test_only_a_likely_percentage_gets_the_hint(name, value, hinted):
    with pytest.raises(ValueError, match=name) as error:
        vaxlib.FixedPerception(**{name: value})
    assert ("%" in str(error.value)) == hinted
