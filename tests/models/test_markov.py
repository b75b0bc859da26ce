import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from vaxlib import expected_utility, utility_rate


def honest(flows):
    flows = np.array(flows, dtype=float)
    return flows - np.diag(flows.sum(axis=0))


@st.composite
def chains(draw):
    size, rng = (
        draw(st.integers(1, 6)),
        np.random.default_rng(draw(st.integers(0, 999))),
    )
    off_diagonal = 1 - np.eye(size)
    rates = honest(rng.exponential(size=(size, size)) * off_diagonal)
    fees = rng.normal(size=(size, size)) * off_diagonal
    return rates, rng.normal(size=size), fees, rng.dirichlet(np.ones(size))


@given(chains(), st.floats(0.01, 10))
def test_utility_is_the_resolvent_and_death_acts_as_a_discount(chain, h):
    rates, gains, fees, start = chain
    decay = h * np.eye(len(start))
    resolvent = (gains + (fees * rates).sum(0)) @ np.linalg.solve(decay - rates, start)
    assert expected_utility(*chain, h) == pytest.approx(resolvent)
    assert expected_utility(rates - decay, *chain[1:], 0) == pytest.approx(resolvent)


@given(chains())
def test_the_rate_is_the_limit_even_at_a_discount_that_defeats_lu(chain):
    limit = 1e-20 * expected_utility(*chain, 1e-20)
    assert utility_rate(*chain[:3]) == pytest.approx(limit, rel=1e-10)


def test_transient_states_do_not_count_in_the_long_run():
    rates = honest([[0, 0, 0], [1e-20, 0, 3], [0, 1, 0]])
    assert utility_rate(rates, [100, 0, -4], np.zeros((3, 3))) == pytest.approx(-1)


def test_a_long_chain_with_a_strong_drift():
    size = 400
    rates = honest(10 * np.eye(size, k=-1) + np.eye(size, k=1))
    last = np.eye(size)[-1]
    assert utility_rate(rates, last, 0 * rates) == pytest.approx(0.9)


VALID = {
    "rates": [[-1, 3], [1, -3]],
    "state_gain": [0, -4],
    "transition_gain": [[0, 0], [-1, 0]],
}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"rates": [[-1, 1], [3, -3]]}, "column 0 of rates.*transposing"),
        ({"rates": [[1, 3], [-1, -3]]}, "rates has a negative rate"),
        ({"rates": [[-1, 3, 0], [1, -3, 0]]}, "rates must be a square"),
        ({"rates": np.zeros((1001, 1001))}, "rates.*1000 states"),
        ({"rates": np.zeros((0, 0))}, "rates must be a square"),
        ({"state_gain": [1]}, "state_gain"),
        ({"transition_gain": [[1, 0], [0, 0]]}, "transition_gain"),
        ({"transition_gain": [0, 0]}, "transition_gain"),
        ({"start": [0.5, 0.4]}, "start must sum to 1"),
        ({"discount": [1, 0]}, "discount must be positive"),
        ({"rates": [[-2, 0], [1, 0]], "discount": 0}, "discount must be positive"),
        ({"discount": 1e-320}, "discount is too small"),
        ({"discount": np.ones(10**7)}, "discount.*limit"),
    ],
)
def test_expected_utility_names_the_fault(change, message):
    with pytest.raises(ValueError, match=message):
        expected_utility(**VALID | {"start": [1, 0], "discount": 1} | change)


@pytest.mark.parametrize(
    ("rates", "message"),
    [
        ([[-1, 3], [1, -5]], "column 1 of rates sums to -2"),
        (np.zeros((2, 2)), "closed"),
    ],
)
def test_utility_rate_names_the_fault(rates, message):
    with pytest.raises(ValueError, match=message):
        utility_rate(**VALID | {"rates": rates})


def test_rounding_in_a_column_sum_is_not_death():
    rates = [[-0.1 - 0.2, 3e9], [0.3, -3e9 + 1e-4]]
    assert utility_rate(rates, [1, 1], np.zeros((2, 2))) == pytest.approx(1)


def test_a_slow_death_is_not_lost_beside_a_fast_state():
    rates = [[-1 - 1e-6, 1e9], [1, -1e9]]
    with pytest.raises(ValueError, match="column 0 of rates sums to -1e-06"):
        utility_rate(rates, [1, 1], np.zeros((2, 2)))
