import numpy as np


def finite_jacobian(rates, state, step=1e-6):
    """Central differences, laid out as the models' Jacobians are."""
    steps = step * np.eye(len(state))
    return (rates(state + steps) - rates(state - steps)).T / (2 * step)
