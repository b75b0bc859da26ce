"""The value of a life that is a finite Markov chain, after Reluga and Galvani (2011).

Q[i, j] is the rate from state j to state i, so p' = Q p. A column that sums to
less than 0 loses probability, as by death. State j gains f[j] per unit time and
a move from j to i gains F[i, j], which makes y = f + 1ᵀ(F ∘ Q) in all.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from vaxlib._plumbing.arrays import Array, Values, limit_size, shaped
from vaxlib._plumbing.labels import axes_of, require_same_states, shared
from vaxlib._plumbing.rounding import probabilities, sum_allowance
from vaxlib._plumbing.validation import NON_NEGATIVE, REAL, SHARE, numbers, vector

_MOST_STATES = 1000


def expected_utility(
    rates: ArrayLike,
    state_gain: ArrayLike,
    transition_gain: ArrayLike,
    start: ArrayLike,
    discount: ArrayLike,
) -> Values:
    """The discounted value of a whole life: y (hI - Q)⁻¹ p, equation (2.8).

    Parameters
    ----------
    rates
        Q, with Q[i, j] the rate from j to i, for at most 1000 states. Each
        column sums to 0, or to minus the death rate.
    state_gain
        f, the gain per unit time in each state. Costs are negative.
    transition_gain
        F, the gain from each move, laid out as Q is. Its diagonal is 0.
    start
        p, the probability of starting in each state.
    discount
        h, which gives the result its shape. It may be 0 if everybody dies.

    Examples
    --------
    Fall ill at rate 1, recover at rate 3, and lose 4 per unit time while ill:

    >>> from vaxlib import expected_utility
    >>> rates, no_fees = [[-1, 3], [1, -3]], [[0, 0], [0, 0]]
    >>> round(expected_utility(rates, [0, -4], no_fees, [1, 0], discount=1), 6)
    -0.8
    """
    chain = _chain(rates, state_gain, transition_gain)
    entry = vector("start", start, len(chain["rates"]), SHARE)
    require_same_states(chain | {"start": entry})
    entry = probabilities("start", start, entry, "start")
    flows, deaths, gains = _flows(chain, rates)
    discounts = numbers("discount", discount, NON_NEGATIVE)
    limit_size("discount", discounts.size * (len(flows) + 2) ** 2)
    immortal = any(not deaths[group].any() for group in _closed_classes(flows))
    if immortal and (discounts == 0).any():
        raise ValueError(
            "discount must be positive when some lives never end; "
            "utility_rate gives the long-run gain per unit time"
        )
    with np.errstate(all="ignore"):
        value = _eliminate(flows, deaths + discounts[..., None], gains, entry)
    if not np.isfinite(value).all():
        raise ValueError("discount is too small for these rates: the utility overflows")
    return shaped(value, discounts.shape)


def utility_rate(
    rates: ArrayLike, state_gain: ArrayLike, transition_gain: ArrayLike | None = None
) -> float:
    """The long-run gain per unit time of a life without end: equation (2.9).

    Parameters
    ----------
    rates, state_gain, transition_gain
        As in `expected_utility`. Every column of `rates` sums to 0, and the
        long run must not depend on the start. Without `transition_gain`, moves
        are free.

    Examples
    --------
    >>> from vaxlib import utility_rate
    >>> utility_rate([[-1, 3], [1, -3]], [0, -4])
    -1.0
    """
    if transition_gain is None:
        transition_gain = np.zeros(_square(rates).shape)
    chain = _chain(rates, state_gain, transition_gain)
    require_same_states(chain)
    flows, deaths, gains = _flows(chain, rates)
    if deaths.any():
        raise ValueError(
            f"column {deaths.argmax()} of rates sums to {-deaths.max():g}, not 0; "
            "expected_utility values a life that ends"
        )
    closed = _closed_classes(flows)
    if len(closed) > 1:
        raise ValueError(
            f"rates has {len(closed)} closed classes of states, so the long run "
            "depends on the start"
        )
    recurrent = closed[0]
    shares = _stationary(flows[np.ix_(recurrent, recurrent)])
    return float(gains[recurrent] @ shares)


def _square(rates: ArrayLike) -> Array:
    matrix = numbers("rates", rates, REAL)
    if matrix.ndim != 2 or not 0 < len(matrix) == matrix.shape[1] <= _MOST_STATES:
        raise ValueError(
            f"rates must be a square matrix of 1 to {_MOST_STATES} states, "
            f"not of shape {matrix.shape}"
        )
    return matrix


def _chain(
    rates: ArrayLike, state_gain: ArrayLike, transition_gain: ArrayLike
) -> dict[str, Array]:
    """The three arguments by name, as arrays that fit each other."""
    matrix, fees = _square(rates), numbers("transition_gain", transition_gain, REAL)
    if fees.shape != matrix.shape:
        raise ValueError(
            f"transition_gain must have shape {matrix.shape}, not {fees.shape}"
        )
    dimensions = {
        name: tuple(axis._replace(labels=None) for axis in axes_of(array))
        for name, array in (("rates", matrix), ("transition_gain", fees))
    }
    shared(dimensions)
    gains = vector("state_gain", state_gain, len(matrix), REAL)
    return {"rates": matrix, "state_gain": gains, "transition_gain": fees}


def _flows(chain: dict[str, Array], given: ArrayLike) -> tuple[Array, Array, Array]:
    """The off-diagonal rates, the death rates and y. `given` is the user's rates."""
    matrix, fees = chain["rates"], chain["transition_gain"]
    flows = matrix - np.diag(matrix.diagonal())
    if flows.min() < 0:
        raise ValueError(f"rates has a negative rate off its diagonal: {flows.min():g}")
    deaths = _deaths(matrix, given)
    if deaths.min() < 0:
        transposed = _deaths(matrix.T, given).min() >= 0
        advice = "try transposing it" if transposed else "no column may sum above 0"
        raise ValueError(
            f"column {deaths.argmin()} of rates sums to {-deaths.min():g}, above 0. "
            f"rates[i, j] is the rate from j to i: {advice}"
        )
    if fees.diagonal().any():
        raise ValueError("transition_gain must have a diagonal of zeros")
    return flows, deaths, chain["state_gain"] + (fees * flows).sum(axis=0)


def _deaths(matrix: Array, given: ArrayLike) -> Array:
    """What each column loses, where that is more than rounding."""
    deaths: Array = -matrix.sum(axis=0)
    rounding = 1e-12 * np.abs(matrix).max(axis=0)
    deaths[np.abs(deaths) <= rounding + sum_allowance("rates", given, matrix)] = 0
    return deaths


def _closed_classes(flows: Array) -> list[list[int]]:
    """The groups of states that reach each other and no other state."""
    # SciPy's connected_components takes several times as long as all else in a
    # small chain, which matters inside a search for a best reply.
    reach = np.sign(flows + np.eye(len(flows)))
    for _ in range(len(flows).bit_length()):
        reach = np.sign(reach @ reach)
    returns = (reach <= reach.T).all(axis=0)
    groups = {tuple(np.flatnonzero(column).tolist()) for column in reach.T[returns]}
    return [list(group) for group in groups]


# Both solvers remove one state at a time and reroute its traffic, which needs no
# subtraction (Grassmann, Taksar and Heyman's method). LU factorisation loses a
# digit for each factor of ten between the discount and the rates.


def _eliminate(flows: Array, exits: Array, gains: Array, entry: Array) -> Array:
    """The expected total gain before exit. `exits` may have leading axes."""
    # Row 0 holds gains and row 1 exits. Column 0 is the entry to the chain.
    size = len(flows)
    table = np.zeros((*exits.shape[:-1], size + 2, size + 1))
    table[..., 0, 1:], table[..., 1, 1:] = gains, exits
    table[..., 2:, 0], table[..., 2:, 1:] = entry, flows
    for _ in range(size):
        onward, arrivals = table[..., :-1, -1:], table[..., -1:, :-1]
        total = onward[..., 1:, :].sum(axis=-2, keepdims=True)
        table = table[..., :-1, :-1] + onward / total * arrivals
    return table[..., 0, 0]


def _stationary(flows: Array) -> Array:
    """The long-run share of time in each state of an irreducible chain."""
    flows, size = flows.copy(), len(flows)
    outflow = np.ones(size)
    for k in range(size - 1, 0, -1):
        outflow[k] = max(flows[:k, k].sum(), np.finfo(float).smallest_subnormal)
        flows[:k, :k] += np.outer(flows[:k, k] / outflow[k], flows[k, :k])
    shares = np.ones(1)
    for k in range(1, size):
        shares = np.append(shares * outflow[k], flows[k, :k] @ shares)
        shares /= shares.sum()
    return shares
