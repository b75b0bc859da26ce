"""An imperfect vaccine under replicator dynamics, after Steinegger et al. (2018).

With efficacy e, vaccine cost c and perceived stake k = β α T, coverage follows

    y' = y (1 - y) (k e (1 - e y) - c).

Once it has settled, an SIR epidemic runs among the unprotected share 1 - e y.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import expit, logit

from vaxlib._epidemic import outbreak_risk
from vaxlib._monte_carlo import Seed, generator, imitate, spread
from vaxlib._plumbing.arrays import Array, Numbers, Values, limit_size, shaped
from vaxlib._plumbing.ode import integrate, rising_times
from vaxlib._plumbing.parameters import Parameters, parameter
from vaxlib._plumbing.validation import (
    NON_NEGATIVE,
    POSITIVE,
    SHARE,
    Range,
    numbers,
    single_number,
    whole_number,
)

_MOST_AGENTS, _MOST_RUNS, _MOST_ROUNDS = 10**6, 10**7, 10**6


class Simulation(NamedTuple):
    """The outcome of each run of `ReplicatorGame.simulate`, runs on the last axis."""

    #: The share of agents who vaccinated.
    coverage: Array
    #: The share of agents who were infected, index cases included.
    outbreak_size: Array

    # A tuple's own comparison cannot cope with arrays.
    def __eq__(self, other: object) -> bool:
        if not isinstance(other, tuple) or len(other) != len(self):
            return False
        return all(map(np.array_equal, self, other))

    def __ne__(self, other: object) -> bool:
        return not self == other


class ReplicatorGame(Parameters):
    """A vaccination game, and then an outbreak (Steinegger et al. 2018).

    Parameters
    ----------
    transmission
        β, in both the payoffs (1) and the epidemic (11).
    last_incidence
        α, the share of the unprotected who fell ill last season.
    efficacy
        1 - γ, the share of the vaccinated who are protected.
    vaccine_cost, infection_cost
        c and T.
    recovery
        μ, positive, and independent of T.

    Examples
    --------
    >>> from vaxlib import ReplicatorGame
    >>> game = ReplicatorGame(transmission=0.9, last_incidence=0.4, efficacy=[1, 0.6])
    >>> game.coverage().round(3)
    array([0.722, 0.895])
    """

    transmission: Numbers = parameter(0.55, NON_NEGATIVE)
    last_incidence: Numbers = parameter(0.3, SHARE)
    efficacy: Numbers = parameter(0.9, SHARE)
    vaccine_cost: Numbers = parameter(0.1, NON_NEGATIVE)
    infection_cost: Numbers = parameter(1.0, NON_NEGATIVE)
    recovery: Numbers = parameter(0.2, POSITIVE)

    _BUILT_IN = ("gradient", "stake")

    def stake(self) -> Values:
        """k = β α T: the loss that the unprotected expect if nobody is protected."""
        return shaped(self._stake(), self._shape())

    def gradient(self, coverage: ArrayLike, *, risk: ArrayLike | None = None) -> Values:
        """F(y) of (4): the rate at which coverage changes.

        A `risk` to the unprotected takes the place of the paper's β α (1 - e y).
        """
        share = numbers("coverage", coverage, SHARE)
        chance, shape = self._given_risk(risk, coverage=share)
        if chance is None:
            advantage = self._advantage(share)
        else:
            advantage = self.efficacy * chance * self.infection_cost - self.vaccine_cost
        return shaped(share * (1 - share) * advantage, shape)

    def trajectory(self, start: float, times: ArrayLike) -> Array:
        """Coverage at each of the rising `times`, from `start` at time 0."""
        self._require_scalars("trajectory")
        share, moments = single_number("start", start, SHARE), rising_times(times)
        if share in (0, 1):
            return np.full(moments.shape, share)
        # In log odds, a start of 1e-15 is as well resolved as one of 1/2.
        odds = integrate(lambda u: self._advantage(expit(u)), [logit(share)], moments)
        return np.where(moments == 0, share, expit(odds[:, 0]))

    def coverage(self) -> Values:
        """The stable equilibrium: y* of (5), clipped to [0, 1]."""
        protected = 1 - self._break_even()
        interior = protected < self.efficacy
        share = protected / np.where(interior, self.efficacy, 1)
        return shaped(np.where(interior, share, protected > 0), self._shape())

    def outbreak_size(self) -> Values:
        """R∞ of (15): the share of everybody infected at that coverage."""
        exposed = np.maximum(self._break_even(), 1 - self.efficacy)
        risk = outbreak_risk(exposed * self.transmission / self.recovery)
        return shaped(exposed * risk, self._shape())

    def best_efficacy(self) -> Values:
        """The largest efficacy at which coverage is greatest.

        It is 1 - γc of (9), unless coverage is full on a whole plateau. The
        model's own `efficacy` is ignored.
        """
        price = np.minimum(_capped_ratio(self.vaccine_cost, self._stake()), 0.5)
        plateau_end = (1 + np.sqrt(np.maximum(1 - 4 * price, 0))) / 2
        return shaped(np.where(price < 0.25, plateau_end, 2 * price), self._shape())

    def simulate(
        self,
        agents: int = 1000,
        runs: int = 50,
        rng: Seed = None,
        index_cases: int = 10,
        *,
        start: float = 0.5,
        rounds: int | None = None,
    ) -> Simulation:
        """Let a finite population imitate by (2), and then meet an outbreak.

        Outbreaks that die out at once are kept among the runs.

        Parameters
        ----------
        agents
            The population size N, from 2 to 1e6.
        runs
            Runs for each set of parameters; at most 1e7 in all.
        rng
            A seed or a NumPy generator.
        index_cases
            The number first infected, if that many are unprotected.
        start
            The share vaccinated at first, rounded down to whole agents.
        rounds
            How long imitation goes on, up to 1e6 rounds. If None, it stops within
            one agent of its rest point, or after 20 rounds per agent. That is far
            quicker, but leaves coverage about one agent nearer to `start`.
        """
        agents = whole_number("agents", agents, Range(2, _MOST_AGENTS))
        runs = whole_number("runs", runs, Range(1, _MOST_RUNS))
        index_cases = whole_number("index_cases", index_cases, Range(1, 10**9))
        share = single_number("start", start, SHARE)
        if rounds is not None:
            rounds = whole_number("rounds", rounds, Range(0, _MOST_ROUNDS))
        shape = (*self._shape(), runs)
        limit_size("runs", math.prod(shape), _MOST_RUNS)
        random = generator(rng)

        def each_run(values: Numbers) -> Array:
            return np.broadcast_to(np.expand_dims(values, -1), shape).ravel()

        lead, crowding = map(each_run, self._finite_advantage(agents))
        vaccinated = imitate(agents, lead, crowding, random, share, rounds)
        exposed = agents - random.binomial(vaccinated, each_run(self.efficacy))
        contacts = each_run(self.transmission / self.recovery / agents)
        infected = spread(exposed, index_cases, contacts, random)
        return Simulation(
            vaccinated.reshape(shape) / agents, infected.reshape(shape) / agents
        )

    def _stake(self) -> Numbers:
        return self.transmission * self.last_incidence * self.infection_cost

    def _advantage(self, share: Numbers) -> Numbers:
        """The payoff of vaccinating less that of not vaccinating."""
        benefit = self._stake() * self.efficacy * (1 - self.efficacy * share)
        return benefit - self.vaccine_cost

    def _break_even(self) -> Numbers:
        """The unprotected share at which the vaccine just pays, or 1."""
        return _capped_ratio(self.vaccine_cost, self._stake() * self.efficacy)

    def _finite_advantage(self, agents: int) -> tuple[Numbers, Numbers]:
        """a and b: with n vaccinated, (2) is a - b n in favour of the vaccine."""
        stake, cost, efficacy = self._stake(), self.vaccine_cost, self.efficacy
        leak = 1 - efficacy
        worst = np.maximum(cost + leak * stake, stake)
        best = np.minimum(cost + leak**2 * stake, leak * stake)
        span = np.where(worst > best, worst - best, np.inf)  # No span, no imitation.
        lead = stake * efficacy * (1 - leak / (agents - 1)) - cost
        return lead / span, stake * efficacy**2 / (agents - 1) / span


def _capped_ratio(top: Numbers, bottom: Numbers) -> Numbers:
    """min(top/bottom, 1), with 0/0 taken as 1."""
    below = top < bottom
    return np.where(below, top, 1) / np.where(below, bottom, 1)
