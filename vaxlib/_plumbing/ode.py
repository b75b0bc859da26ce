"""Integration of the models' differential equations."""

import warnings
from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import ArrayLike
from scipy.integrate import ODEintWarning, odeint

from vaxlib._plumbing.arrays import Array
from vaxlib._plumbing.validation import NON_NEGATIVE, numbers

_MOST_STEPS = 10**6  # Between two reported times.
# A path that settles takes a few thousand calls, however long it is followed.
_CALLS_TO_SETTLE, _MOST_CALLS = 20_000, 500_000


def rising_times(times: ArrayLike) -> Array:
    """The `times` argument of a trajectory, checked."""
    array = numbers("times", times, NON_NEGATIVE)
    if array.ndim != 1:
        raise ValueError(f"times must be a 1-D sequence, not of shape {array.shape}")
    if (np.diff(array) <= 0).any():
        raise ValueError("times must be strictly increasing")
    return array


def integrate(
    rates: Callable[[Array], ArrayLike],
    start: Sequence[float] | Array,
    times: Array,
    atol: ArrayLike = 1e-12,
    *,
    may_cycle: bool = False,
) -> Array:
    """The state at each time, one a row, from `start` at time 0.

    Slow progress is taken for a stall, unless the path `may_cycle`.
    """
    # odeint is LSODA, as in solve_ivp, but it does not return to Python after
    # every step. It reports failure only by a warning.
    with warnings.catch_warnings():
        warnings.simplefilter("error", ODEintWarning)
        try:
            path: Array = odeint(
                (lambda now, _: rates(now)) if may_cycle else _watched(rates, times),
                start,
                np.concatenate([[0], times]),
                rtol=1e-12,
                atol=atol,
                mxstep=_MOST_STEPS,
            )
        except ODEintWarning as failure:
            raise RuntimeError(
                f"the solver could not reach the end of times ({times[-1]:g})"
            ) from failure
    if not np.isfinite(path).all():
        raise RuntimeError(f"the solution diverges within times ({times[-1]:g})")
    return path[1:]


def _watched(
    rates: Callable[[Array], ArrayLike], times: Array
) -> Callable[[Array, float], ArrayLike]:
    """At a near jump in the rates, odeint would take minutes to use up its steps."""
    calls, reached = 0, 0.0

    def watched(state: Array, time: float) -> ArrayLike:
        nonlocal calls, reached
        calls += 1
        if calls % _CALLS_TO_SETTLE == 0:
            pace, reached = (time - reached) / _CALLS_TO_SETTLE, time
            if time + pace * _MOST_CALLS < times[-1]:
                raise RuntimeError(
                    f"the solver stalls at {time:g}, short of the end of times "
                    f"({times[-1]:g}), because the rates change too sharply there"
                )
        return rates(state)

    return watched
