import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.models.strategies import log_uniform, shares
from vaxlib import endemic_risk, final_size, herd_immunity_threshold

finite = st.floats(0, allow_infinity=False)


def test_final_size_keeps_its_digits_from_the_threshold_up():
    numbers = 1 + np.geomspace(2.3e-16, 100, 400)
    with mpmath.workdps(80):
        exact = [
            float(1 + mpmath.lambertw(-r * mpmath.exp(-r)).real / r)
            for r in map(mpmath.mpf, numbers)
        ]
    np.testing.assert_allclose(final_size(numbers), exact, rtol=1e-14)


@given(finite)
def test_an_outbreak_overshoots_herd_immunity(r0):
    size, herd = final_size(r0), herd_immunity_threshold(r0)
    assert 0 <= herd <= size <= 1
    assert (size > 0) == (herd > 0) == (r0 > 1)


def test_blocks_join_up():
    numbers = np.linspace(0, 5, 50_001).reshape(3, -1).T
    sizes = final_size(numbers)
    np.testing.assert_allclose(1 - sizes, np.exp(-numbers * sizes), rtol=1e-13)
    np.testing.assert_array_equal(sizes > 0, numbers > 1)


@given(log_uniform(1.01, 1e6), shares)
def test_endemic_risk_falls_to_zero_at_herd_immunity(r0, share):
    herd = herd_immunity_threshold(r0)
    assert endemic_risk(r0, 0) == herd >= endemic_risk(r0, share) >= 0
    assert endemic_risk(r0, herd) == pytest.approx(0, abs=1e-9)


def test_endemic_risk_names_clashing_shapes():
    with pytest.raises(ValueError, match=r"r0.*coverage"):
        endemic_risk([2, 3], [0, 0.1, 0.2])
