"""Hypothesis strategies for the models.

`extreme` covers the whole documented range. `moderate` covers the part of it in
which finite differences and other brute force can serve as a yardstick.
"""

import numpy as np
from hypothesis import strategies as st

import vaxlib


def log_uniform(low, high):
    powers = st.floats(np.log10(low), np.log10(high))
    return powers.map(lambda power: min(max(10**power, low), high))


def _any_size(low, high):
    smallest = max(low, 1e-30)
    everyday = log_uniform(max(smallest, 0.01), min(high, 100))
    return st.floats(low, high) | log_uniform(smallest, high) | everyday


shares = st.floats(0, 1)
strategies = st.floats(0, np.inf) | log_uniform(1e-3, 1e3)


def _models(positive, non_negative, share, positive_share, at_least_one, alpha):
    def perception(model, **more):
        common = {
            "r0": non_negative,
            "vaccine_cost": positive_share,
            "high_perception": at_least_one,
            "low_perception": share,
        } | more
        weak = st.builds(model, selection=positive_share, **common)
        exact = st.builds(model, selection=positive, exact=st.just(True), **common)
        return weak | exact

    mindsets = st.builds(
        vaxlib.Mindset,
        curvature=positive_share,
        commission_aversion=positive,
        omission_aversion=positive,
        weighting=positive_share,
    )
    game = {
        "transmission": non_negative,
        "recovery": positive,
        "vaccine_cost": non_negative,
        "infection_cost": non_negative,
    }
    optional = st.just(0) | non_negative
    hazard = game | {"efficacy": share, "discount": optional}
    return {
        "imitation": st.builds(
            vaxlib.ImitationGame,
            r0=non_negative,
            selection=non_negative,
            open_mindedness=alpha,
            vaccine_cost=non_negative,
            infection_cost=non_negative,
        ),
        "replicator": st.builds(
            vaxlib.ReplicatorGame, last_incidence=share, efficacy=share, **game
        ),
        "fixed": perception(vaxlib.FixedPerception, high_share=share),
        "evolving": perception(vaxlib.EvolvingPerception),
        "prospect": st.builds(
            vaxlib.ProspectModel,
            transmission=non_negative,
            recovery=non_negative,
            mortality=positive,
            efficacy=share,
            vaccine_cost=optional,
            imitation_rate=positive,
            selection=positive,
            vaccinator_norm=non_negative,
            refuser_norm=optional,
            imported_risk=positive_share,
            vaccinators=mindsets,
            refusers=mindsets,
        ),
        "hazard": st.builds(
            vaxlib.HazardGame,
            natural_waning=positive,
            vaccine_waning=positive,
            **hazard,
        )
        | st.builds(
            vaxlib.HazardGame,
            natural_waning=optional,
            vaccine_waning=optional,
            mortality=positive,
            **hazard,
        ),
        "delay": st.builds(
            vaxlib.DelayGame, waning=positive, discount=optional, **game
        ),
    }


extreme = _models(
    positive=_any_size(1e-30, 1e30),
    non_negative=_any_size(0, 1e30),
    share=shares,
    positive_share=_any_size(1e-30, 1),
    at_least_one=_any_size(1, 1e30),
    alpha=_any_size(1, 1e300),
)
moderate = _models(
    positive=log_uniform(0.02, 5),
    non_negative=log_uniform(0.02, 30),
    share=st.integers(0, 100).map(lambda percent: percent / 100),
    positive_share=log_uniform(0.02, 1),
    at_least_one=log_uniform(1, 50),
    alpha=log_uniform(1, 100),
)
