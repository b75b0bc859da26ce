"""The values that a numerical check is given, read as the models read theirs."""

from typing import Any

import numpy as np
import sympy as sp
from numpy.typing import NDArray

from vaxlib._plumbing.containers import unpack
from vaxlib._plumbing.labels import attach
from vaxlib._plumbing.validation import floats

_TRUTHS = (bool, np.bool_, type(sp.true), type(sp.false))


def sample(name: str, value: object) -> NDArray[Any]:
    """Floats, complex numbers, text or truth values, with their labels attached."""
    contents = unpack(name, value)
    values = contents.values
    if not values.size:
        raise ValueError("there is nothing to check")
    if values.dtype == object and all(isinstance(x, _TRUTHS) for x in values.flat):
        values = values.astype(bool)
    elif values.dtype.kind in "bUc":
        values = values.astype(complex if values.dtype.kind == "c" else values.dtype)
    else:
        values = floats(name, values, "to check")
    if values.dtype.kind in "fc" and np.isnan(values).any():
        raise ValueError(f"{name} holds NaN")
    return attach(values, contents.axes)
