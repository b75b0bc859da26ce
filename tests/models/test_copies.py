"""Copies and pickles, those of the released version included."""

import copy
import dataclasses
import pickle
from pathlib import Path

import numpy as np
import pytest

import vaxlib
from tests.models.released import objects, results

OBJECTS = objects()
MODELS = OBJECTS.keys() - {"equilibrium", "nash", "simulation"}
DUPLICATES = {
    "copy": copy.copy,
    "deepcopy": copy.deepcopy,
    "pickle 2": lambda item: pickle.loads(pickle.dumps(item, 2)),
    "pickle 5": lambda item: pickle.loads(pickle.dumps(item, 5)),
}


def load(name):
    return pickle.loads((Path(__file__).parent / "values" / name).read_bytes())


@pytest.fixture(scope="module")
def released():
    return load("released.pickle")


def assert_read_only(model):
    for value in vars(model).values():
        if isinstance(value, vaxlib.Mindset):
            assert_read_only(value)
        elif isinstance(value, np.ndarray):
            with pytest.raises(ValueError, match="read-only"):
                value[0] = 1


@pytest.mark.parametrize("how", DUPLICATES)
@pytest.mark.parametrize("name", OBJECTS)
def test_a_duplicate_is_equal_and_a_model_stays_read_only(name, how):
    duplicate = DUPLICATES[how](OBJECTS[name])
    assert duplicate == OBJECTS[name]
    if name in MODELS:
        assert_read_only(duplicate)


def test_every_class_has_a_released_pickle(released):
    classes = {name for name in vaxlib.__all__ if name[0].isupper()}
    assert {type(item).__name__ for item in released.values()} == classes


@pytest.mark.parametrize("name", OBJECTS)
def test_a_released_pickle_loads_whole(released, name):
    old, new = released[name], OBJECTS[name]
    assert old == new
    assert repr(old) == repr(new)
    if name != "simulation":
        assert vars(old).keys() == vars(new).keys()
        assert hash(old) == hash(new)
        assert dataclasses.replace(old) == new
    if name in MODELS:
        assert_read_only(old)


def test_a_released_model_still_computes(released):
    found = released["imitation"].coverage()
    np.testing.assert_array_equal(found, OBJECTS["imitation"].coverage())


def test_released_results_are_those_that_the_models_give_now():
    old, new = load("released_results.pickle"), results()
    assert old["simulation"] == new["simulation"]
    # Roots and eigenvalues differ in their last digits from one machine to another.
    for was, now in zip(old["nash"], new["nash"], strict=True):
        assert was.strategy == pytest.approx(now.strategy, rel=1e-9)
        assert dataclasses.replace(was, strategy=now.strategy) == now
    for was, now in zip(old["equilibria"], new["equilibria"], strict=True):
        assert (type(was), was.name, was.stable) == (type(now), now.name, now.stable)
        assert was.state == pytest.approx(now.state, rel=1e-9)
        assert np.sort(was.eigenvalues) == pytest.approx(np.sort(now.eigenvalues))


def test_results_that_differ_are_unequal():
    rest, runs = OBJECTS["equilibrium"], OBJECTS["simulation"]
    for change in ({"name": "E1"}, {"state": np.zeros(2)}, {"eigenvalues": np.ones(2)}):
        assert dataclasses.replace(rest, **change) != rest
    assert runs._replace(outbreak_size=np.zeros(2)) != runs


def test_an_equilibrium_may_be_nudged_in_place():
    rest = vaxlib.ProspectModel().equilibria()[0]
    rest.state[1] += 1e-6
    assert rest != vaxlib.ProspectModel().equilibria()[0]
