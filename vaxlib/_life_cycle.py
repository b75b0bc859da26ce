"""One person's passage through S, I, R and V, shared by the two population games.

With d = mortality + discount, leak σ = 1 - efficacy and

    g = γ + d,   v = aV + d,   K = 1/g + γ/(g (aR + d)),

a person who vaccinates at rate π under a force of infection λ has utility

    d U = -(cV π (σλ + v) + cI λ (σλ + v + σπ)/g)
          / ((σλ + v)(1 + Kλ) + π (1 + Kσλ)).

It is monotone in π, so the best reply is never, at once, or anything at all.
"""

from typing import NamedTuple, Self

from vaxlib._plumbing.arrays import Numbers


class LifeCycle(NamedTuple):
    """The constants g, v, K and 1 - σ of the module's docstring."""

    removal: Numbers
    waning: Numbers
    absence: Numbers
    efficacy: Numbers

    @classmethod
    def of(
        cls,
        recovery: Numbers,
        natural_waning: Numbers,
        vaccine_waning: Numbers,
        efficacy: Numbers,
        decay: Numbers,
    ) -> Self:
        removal = recovery + decay
        absence = (1 + recovery / (natural_waning + decay)) / removal
        return cls(removal, vaccine_waning + decay, absence, efficacy)

    def utility(
        self,
        force: Numbers,
        rate: tuple[Numbers, Numbers],
        vaccine_cost: Numbers,
        infection_cost: Numbers,
    ) -> Numbers:
        """d U. The rate is a (numerator, denominator) pair, so it can be infinite."""
        act, wait = rate
        leaked = (1 - self.efficacy) * force
        lapse = leaked + self.waning
        infections = (force * wait * lapse + leaked * act) / self.removal
        costs = vaccine_cost * act * lapse + infection_cost * infections
        time = wait * lapse * (1 + self.absence * force)
        return 0 - costs / (time + act * (1 + self.absence * leaked))

    def break_even_cost(self, force: Numbers) -> Numbers:
        """C(λ): the ratio cV/cI below which faster vaccination is better."""
        lapse = (1 - self.efficacy) * force + self.waning
        time = self.removal * (1 + self.absence * force) * lapse
        return self.efficacy * force / time

    def break_even_quadratic(self, cost: float) -> tuple[float, float, float]:
        """The coefficients of C(λ) = cost, as a quadratic in λ."""
        leak, scaled = 1 - self.efficacy, cost * self.removal
        linear = scaled * (self.absence * self.waning + leak) - self.efficacy
        return scaled * self.absence * leak, linear, scaled * self.waning
