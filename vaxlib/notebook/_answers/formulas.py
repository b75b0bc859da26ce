"""Read what a student enters, as a SymPy expression whose symbols have plain names."""

import re
import unicodedata
import warnings
from collections.abc import Collection
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np
import sympy as sp
from sympy.parsing import sympy_parser

_FUNCTIONS = {
    name: getattr(sp, name)
    for name in ("exp", "log", "sqrt", "sinh", "cosh", "tanh", "Abs", "Min", "Max")
}
_FUNCTIONS |= {name.lower(): f for name, f in _FUNCTIONS.items()} | {"ln": sp.log}
_CONSTANTS = {"e": sp.E, "E": sp.E, "pi": sp.pi}
_SIGNS = str.maketrans(
    {"−": "-", "×": "*", "·": "*", "%": "/100", "²": "^2", "³": "^3"}
    | {"[": "(", "]": ")"}
)
_TOKEN = re.compile(
    r"(?P<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)|(?P<name>[^\W\d]\w*)"
    r"|(?P<sign>\*\*|[-+*/^(),])|\S"
)
_GRAMMAR = (
    *sympy_parser.standard_transformations,
    sympy_parser.convert_xor,
    sympy_parser.implicit_multiplication,
)


def plain_name(name: str) -> str:
    r"""A symbol's name as a keyboard has it: alpha for both α and \alpha."""

    def spelled(letter: re.Match[str]) -> str:
        word = unicodedata.name(letter[0]).split()[-1].replace("LAMDA", "LAMBDA")
        return word.capitalize() if letter[0].isupper() else word.lower()

    name = re.sub("[Α-Ωα-ω]", spelled, unicodedata.normalize("NFKC", name))
    return re.sub(r"\W", "", name)


def bare_name(name: str) -> str:
    """What R_0, R0 and R₀ have in common."""
    return plain_name(name).replace("_", "")


def read(entry: object, symbols: Collection[str]) -> Any:
    """One expression, or a ValueError that tells the student what is amiss.

    Its symbols have bare names and no assumptions. Those in `symbols` are never
    taken for a constant, as the efficacy e would be.
    """
    if isinstance(entry, np.ndarray) and not entry.ndim:
        entry = entry.item()
    if isinstance(entry, str):
        entry = _parse(entry, {bare_name(name) for name in symbols})
    elif isinstance(entry, Real | Decimal) and not isinstance(entry, bool):
        entry = sp.sympify(entry)
    if isinstance(entry, sp.Equality):
        raise ValueError("give only the right-hand side")
    if not isinstance(entry, sp.Expr) or entry.is_Matrix:
        raise ValueError(f"give one number or formula, not a {type(entry).__name__}")
    return entry.xreplace({s: sp.Symbol(bare_name(s.name)) for s in entry.free_symbols})


def _parse(text: str, symbols: set[str]) -> Any:
    if "=" in text:
        raise ValueError("give only the right-hand side")
    if re.search(r"(?<![\w.])\d+ +\d{3}\b", text):  # It would be read as a product.
        raise ValueError("write a number without spaces, as in 1234.5")
    # Each name gets a stand-in, or Python would take lambda, and SymPy gamma or I.
    meanings: dict[str, Any] = {}
    words = []
    for token in _TOKEN.finditer(text.translate(_SIGNS)):
        if not token.lastgroup:
            raise ValueError(
                f"{token[0]} has no meaning here. Write as in 2*exp(-x)/(1 + x^2)"
            )
        word = token[0]
        if token["name"]:
            name, word = bare_name(word), f"name{len(meanings)}"
            known = {} if name in symbols else _FUNCTIONS | _CONSTANTS
            meanings[word] = known.get(name, sp.Symbol(name))
        words.append(word)
    try:
        with warnings.catch_warnings(action="ignore"):
            parsed = sympy_parser.parse_expr(" ".join(words), meanings, _GRAMMAR)
    except Exception:  # The parser raises errors of many kinds.
        parsed = None
    if isinstance(parsed, tuple):
        raise ValueError("give one value, with a point and no comma, as in 1234.5")
    if not isinstance(parsed, sp.Expr):
        raise ValueError(f"{text} cannot be read. Look at its brackets and signs")
    return parsed
