"""What an epidemic does to the unvaccinated.

One outbreak with reproduction number R infects the share x of the
susceptible that solves 1 - x = exp(-R x). We call u = R x the *exposure*: the
expected number of infectious contacts that one person receives.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import log1p

from vaxlib._plumbing.arrays import Numbers, Values, in_blocks, shaped
from vaxlib._plumbing.validation import (
    FINITE_NON_NEGATIVE,
    SHARE,
    common_shape,
    numbers,
)

_CERTAIN = 50.0  # From this reproduction number on, the final size rounds to 1.


def final_size(reproduction_number: ArrayLike) -> Values:
    """The share of the susceptible whom one SIR outbreak infects.

    This is the largest root x of 1 - x = exp(-R x), also called the attack
    rate. Its relative error is below 1e-13, even next to R = 1.

    Parameters
    ----------
    reproduction_number
        R, at least 0. With vaccination, use R0 times the unprotected share.

    Examples
    --------
    >>> from vaxlib import final_size
    >>> final_size([0.9, 1.5, 2.5]).round(4)
    array([0.    , 0.5828, 0.8926])
    """
    number = numbers("reproduction_number", reproduction_number, FINITE_NON_NEGATIVE)
    return shaped(outbreak_risk(number), number.shape)


def herd_immunity_threshold(r0: ArrayLike) -> Values:
    """The immune share, 1 - 1/R0, from which no outbreak can grow.

    Parameters
    ----------
    r0
        The basic reproduction number, at least 0. Up to 1 the threshold is 0.

    Examples
    --------
    >>> from vaxlib import herd_immunity_threshold
    >>> herd_immunity_threshold(2.5)
    0.6
    """
    number = numbers("r0", r0, FINITE_NON_NEGATIVE)
    return shaped(excess_share(number), number.shape)


def endemic_risk(r0: ArrayLike, coverage: ArrayLike) -> Values:
    """The lifetime risk of an unvaccinated child where a disease is endemic.

    This is 1 - 1/(R0 (1 - x)), or 0 from herd immunity on: equation (4) of
    Feng, Wu and Wang.

    Parameters
    ----------
    r0
        The basic reproduction number, at least 0.
    coverage
        x, the share of newborns who get a perfect vaccine.

    Examples
    --------
    >>> from vaxlib import endemic_risk
    >>> endemic_risk(4, [0, 0.5, 0.8])
    array([0.75, 0.5 , 0.  ])
    """
    number = numbers("r0", r0, FINITE_NON_NEGATIVE)
    share = numbers("coverage", coverage, SHARE)
    shape = common_shape({"r0": number, "coverage": share})
    return shaped(excess_share(number * (1 - share)), shape)


def coverage_for_risk(r0: ArrayLike, risk: ArrayLike) -> Values:
    """The least coverage at which one outbreak leaves at most this risk.

    This inverts the final-size equation: V = 1 + ln(1 - x)/(R0 x). It is herd
    immunity for a risk of 0, and 0 where the risk is that low with no vaccine.

    Parameters
    ----------
    r0
        The basic reproduction number, at least 0.
    risk
        x, the chance that an unvaccinated person is infected.

    Examples
    --------
    >>> from vaxlib import coverage_for_risk
    >>> coverage_for_risk(2.5, [0, 1 / 12, 0.95]).round(4)
    array([0.6   , 0.5823, 0.    ])
    """
    number = numbers("r0", r0, FINITE_NON_NEGATIVE)
    chance = numbers("risk", risk, SHARE)
    shape = common_shape({"r0": number, "risk": chance})
    return shaped(coverage_for_exposure(number, -log1p(-chance)), shape)


def coverage_for_exposure(r0: Numbers, exposure: Numbers) -> Numbers:
    """The coverage that leaves the unvaccinated with this exposure."""
    exposure = np.maximum(exposure, np.finfo(float).tiny)
    return np.maximum(exposure / np.expm1(-exposure) / np.maximum(r0, 1) + 1, 0)


def excess_share(number: Numbers) -> Numbers:
    """1 - 1/R, or 0 up to R = 1, in a form that keeps its digits next to 1."""
    number = np.maximum(number, 1)
    return (number - 1) / number


def excess_number(exposure: Numbers) -> Numbers:
    """R - 1 for the outbreak with a given positive exposure: u/(1 - e^-u) - 1."""
    u, u2 = exposure, exposure * exposure
    tail = 1 / 30240 - u2 * (1 / 1209600 - u2 / 47900160)
    series = u / 2 + u2 * (1 / 12 - u2 * (1 / 720 - u2 * tail))
    return np.where(u < 0.25, series, u / -np.expm1(-u) - 1)


def outbreak_risk(number: Numbers) -> Numbers:
    """`final_size` for input that is known to be valid."""
    return in_blocks(_newton, number) if np.ndim(number) else _newton(number)


def _newton(number: Numbers) -> Numbers:
    # SciPy's Lambert W solves this too, but keeps no digit within 1e-8 of R = 1.
    spreads = number > 1
    excess = np.where(spreads, np.minimum(number, _CERTAIN) - 1, 1.0)
    exposure = np.minimum(2 * excess, 1 + excess)  # Both are upper bounds.
    for _ in range(4):
        reached = excess_number(exposure)
        slope = (1 + reached) * (1 - reached / exposure)
        exposure = exposure - (reached - excess) / slope
    return np.where(spreads, -np.expm1(-exposure), 0.0)
