"""Values are paired by position, and labels that say otherwise are refused."""

import copy
import dataclasses
import pickle
from collections import namedtuple
from itertools import combinations
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import vaxlib
from tests.models.test_conventions import (
    ELEMENTWISE,
    STATES,
    methods,
    numeric_fields,
    over_models,
)

ORDER, REVERSED = ["flu", "measles"], ["measles", "flu"]
R0 = pd.Series({"flu": 2, "measles": 15})
COST = pd.Series({"measles": 1, "flu": 5})
STATE_NAMES = ["well", "ill"]
CHAIN = {
    "rates": pd.DataFrame([[-1, 3], [1, -3]], STATE_NAMES, STATE_NAMES),
    "state_gain": pd.Series([0, -4], STATE_NAMES),
    "transition_gain": pd.DataFrame([[0, 0], [-1, 0]], STATE_NAMES, STATE_NAMES),
    "start": pd.Series([1, 0], STATE_NAMES),
}


def twice(value, labels):
    holder = pd.DataFrame if np.ndim(value) else pd.Series
    return holder([value, value], labels)


def test_the_error_shows_both_orders():
    message = r"r0 and vaccine_cost are in a different order: \['flu', 'measles'\]"
    with pytest.raises(ValueError, match=message):
        vaxlib.ImitationGame(r0=R0, vaccine_cost=COST)


@pytest.mark.parametrize("cost", [COST[ORDER], pd.Series([5, 1]), [5, 1]])
def test_labels_that_agree_change_nothing(cost):
    plain = vaxlib.ImitationGame(r0=[2, 15], vaccine_cost=[5, 1])
    assert vaxlib.ImitationGame(r0=R0, vaccine_cost=cost) == plain


@over_models
def test_any_two_parameters_must_agree(model):
    for first, second in combinations(numeric_fields(model), 2):
        one = twice(getattr(model(), first), ORDER)
        other = twice(getattr(model(), second), REVERSED)
        with pytest.raises(ValueError, match=f"labels of {first} and {second}"):
            model(**{first: one, second: other})


def broadcasting_arguments():
    for model in STATES:
        for method, valid in methods(model):
            starts = {"start"} if model is vaxlib.ImitationGame else set()
            for name in sorted(valid.keys() & (ELEMENTWISE | {"state"} | starts)):
                yield model, method, valid, name


@pytest.mark.parametrize(
    ("model", "method", "valid", "name"), [*broadcasting_arguments()]
)
def test_an_argument_must_agree_with_the_parameters(model, method, valid, name):
    field = numeric_fields(model)[0]
    call = getattr(model(**{field: twice(getattr(model(), field), ORDER)}), method)
    np.testing.assert_array_equal(
        call(**valid | {name: twice(valid[name], ORDER)}), call(**valid)
    )
    with pytest.raises(ValueError, match=f"labels of {field} and {name}"):
        call(**valid | {name: twice(valid[name], REVERSED)})


@pytest.mark.parametrize(
    ("r0", "coverage", "fault"),
    [
        (R0, COST / 10, "different order"),
        (R0, pd.Series({"flu": 0.1, "mumps": 0.2}), "differ"),
        (pd.Series([2, 3]), pd.Series([0.2, 0.1]).sort_values(), "different order"),
        (R0, pd.DataFrame(np.eye(2), index=ORDER, columns=["a", "b"]), "differ"),
        ([R0, COST], 0.1, r"r0\[0\] and r0\[1\]"),
        (R0, namedtuple("Row", REVERSED)(0.1, 0.2), "different order"),
        (R0.to_xarray(), (COST / 10).to_xarray(), "different order"),
        (xr.DataArray([2, 3], dims="a"), xr.DataArray([0, 1], dims="b"), "dimension"),
    ],
)
def test_every_kind_of_label_is_compared(r0, coverage, fault):
    with pytest.raises(ValueError, match=fault):
        vaxlib.endemic_risk(r0, coverage)


def test_a_column_and_a_row_make_a_grid():
    found = vaxlib.endemic_risk(R0.to_frame(), pd.Series({"none": 0, "some": 0.2}))
    np.testing.assert_array_equal(found, vaxlib.endemic_risk([[2], [15]], [0, 0.2]))


@pytest.mark.parametrize(
    "duplicate",
    [copy.copy, copy.deepcopy, lambda model: pickle.loads(pickle.dumps(model))],
)
def test_labels_survive_a_copy_and_a_replacement(duplicate):
    game = duplicate(vaxlib.ImitationGame(r0=R0))
    with pytest.raises(ValueError, match="labels of r0 and vaccine_cost"):
        dataclasses.replace(game, vaccine_cost=COST)


def test_a_mindset_must_agree_with_its_model():
    refusers = vaxlib.Mindset(weighting=twice(0.5, REVERSED))
    with pytest.raises(ValueError, match=r"efficacy and refusers\.weighting"):
        vaxlib.ProspectModel(efficacy=twice(0.9, ORDER), refusers=refusers)


@pytest.mark.parametrize(
    ("model", "names"),
    [
        (vaxlib.ProspectModel, ["S", "I", "x"]),
        (vaxlib.FixedPerception, ["x_h", "x_l"]),
        (vaxlib.EvolvingPerception, ["x_h", "x_l", "y_h"]),
    ],
)
def test_a_labelled_state_must_be_in_order(model, names):
    state, instance = pd.Series(STATES[model], names), model()
    for call in (
        instance.rates,
        instance.jacobian,
        lambda s: instance.trajectory(s, [1]),
    ):
        np.testing.assert_array_equal(call(state), call(STATES[model]))
        with pytest.raises(ValueError, match="is read in the order"):
            call(state[::-1])


def test_the_columns_of_outcomes_must_be_in_order():
    table = pd.DataFrame({"utility": [0.3, 0.7], "probability": [0.9, 0.1]})
    with pytest.raises(ValueError, match=r"order \(probability, utility\)"):
        vaxlib.ProspectModel(vaccine_outcomes=table)
    model = vaxlib.ProspectModel(vaccine_outcomes=table[["probability", "utility"]])
    assert model.vaccine_outcomes == ((0.9, 0.3), (0.1, 0.7))


@pytest.mark.parametrize("name", CHAIN)
def test_a_chain_lists_its_states_in_one_order(name):
    plain = {key: value.to_numpy() for key, value in CHAIN.items()}
    expected = vaxlib.expected_utility(**plain, discount=1)
    assert vaxlib.expected_utility(**CHAIN, discount=1) == expected
    with pytest.raises(ValueError, match=f"{name}.* different order"):
        vaxlib.expected_utility(**CHAIN | {name: CHAIN[name][::-1]}, discount=1)


def test_a_parameter_is_a_plain_array_whose_slices_have_no_labels():
    r0 = vaxlib.ImitationGame(r0=R0).r0
    assert type(r0) is np.ndarray
    np.testing.assert_array_equal(
        vaxlib.endemic_risk(r0[::-1], COST / 10),
        vaxlib.endemic_risk([15, 2], [0.1, 0.5]),
    )


def test_labels_survive_in_a_pickle_from_version_0_2():
    path = Path(__file__).with_name("values") / "released_labels.pickle"
    game = pickle.loads(path.read_bytes())
    assert game == vaxlib.ImitationGame(r0=R0)
    with pytest.raises(ValueError, match="labels of r0 and coverage"):
        game.step(COST / 10)
