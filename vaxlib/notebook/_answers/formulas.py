"""Read what a student enters, as a SymPy expression whose symbols have bare names.

Text goes through a grammar of its own and is never run as code. Nothing is
evaluated on the way, so that 9^9^9 takes no time.
"""

import math
import re
from collections.abc import Collection
from decimal import Decimal
from numbers import Complex
from typing import Any, Literal

import numpy as np
import sympy as sp

from vaxlib.notebook._answers.spelling import bare_name, tokens

#: The usual reading of a text, and the others that its writer may have had in mind.
Reading = Literal["usual", "grouped", "letter e", "exponential", "points"]
_LONGEST = 1000


def _times(*factors: Any) -> Any:
    return sp.Mul(*factors, evaluate=False)


def _power(base: Any, exponent: Any) -> Any:
    return sp.Pow(base, exponent, evaluate=False)


# These two are called as SymPy's functions are, with `evaluate`.
def _over(top: Any, bottom: Any = 1, evaluate: bool = False) -> Any:
    return _times(top, _power(bottom, -1))


def _log(value: Any, base: Any = sp.E, evaluate: bool = False) -> Any:
    return _over(*(sp.log(each, evaluate=False) for each in (value, base)))


_FUNCTIONS: dict[str, Any] = {
    name.lower(): getattr(sp, name)
    for name in ("exp", "sqrt", "sinh", "cosh", "tanh", "Abs", "Min", "Max", "LambertW")
}
_FUNCTIONS |= {"ln": _log, "log": _log}
# As Python prints a number.
_FUNCTIONS |= dict.fromkeys(["rational", "fraction", "float64", "array"], _over)
_CONSTANTS = {"e": sp.E, "E": sp.E, "pi": sp.pi}


def read(entry: object, symbols: Collection[str], reading: Reading = "usual") -> Any:
    """One expression, or a ValueError that tells the student what is amiss.

    Its symbols have bare names and no assumptions. Those in `symbols` are never
    taken for a constant, as the efficacy e would be.
    """
    if isinstance(entry, str):
        return _parse(entry, {bare_name(name) for name in symbols}, reading)
    if isinstance(entry, np.ndarray) and not entry.ndim:
        entry = entry.item()
    if isinstance(entry, Complex | Decimal) and not isinstance(entry, bool):
        entry = sp.sympify(entry)
    if isinstance(entry, sp.Equality):
        raise ValueError("give only the right-hand side")
    if not isinstance(entry, sp.Expr) or entry.is_Matrix:
        several = ". Pick one entry, as with [0]" if hasattr(entry, "__len__") else ""
        kind = type(entry).__name__
        raise ValueError(f"give one number or formula, not a {kind}{several}")
    return entry.xreplace({s: sp.Symbol(bare_name(s.name)) for s in entry.free_symbols})


def _parse(text: str, symbols: set[str], reading: Reading) -> Any:
    if len(text) > _LONGEST:
        raise ValueError(f"give at most {_LONGEST} characters")
    if reading == "letter e" and "e" in symbols:  # Not 2e-1 as 0.2, nor E as Euler's.
        text = re.sub(r"(?<=\d)e|\bE\b", " e", text)
    found = tokens(text, symbols, [*_FUNCTIONS, *_CONSTANTS, "frac"])
    parser = _Parser(found, symbols, reading)
    try:
        value = parser.sum()
        if parser.peek() == ",":
            raise ValueError("give one value, with a point and no comma, as in 1234.5")
        parser.expect("")
    except (SyntaxError, TypeError, RecursionError):
        advice = "Look at its brackets and signs"
        raise ValueError(f"{text} cannot be read. {advice}") from None
    return value


class _Parser:
    """Recursive descent, from the loosest operation to the tightest."""

    def __init__(self, found: list[str], symbols: set[str], reading: Reading) -> None:
        self._rest, self._symbols, self._reading = found[::-1], symbols, reading

    def peek(self) -> str:
        return self._rest[-1] if self._rest else ""

    def expect(self, token: str) -> None:
        if self._take() != token:
            raise SyntaxError

    def sum(self) -> Any:
        terms = [self._product()]
        while self.peek() in ("+", "-"):
            terms.append(self._product())
        return sp.Add(*terms, evaluate=False)

    def _take(self) -> str:
        return self._rest.pop() if self._rest else ""

    def _skip(self, token: str) -> bool:
        return self.peek() == token and bool(self._take())

    def _factor_follows(self) -> bool:
        return self.peek()[:1].isalnum() or self.peek()[:1] in ("(", ".")

    def _product(self) -> Any:
        factors = [self._signed()]
        while True:
            if self._skip("/"):
                factors.append(_power(self._operand(), -1))
            elif self._skip("*") or self._factor_follows():
                factors.append(self._signed())
            else:
                return _times(*factors)

    def _operand(self) -> Any:
        """A denominator, an exponent or an argument that has no brackets."""
        factors = [self._signed()]
        while self._reading == "grouped" and self._factor_follows():
            factors.append(self._signed())
        return _times(*factors)

    def _signed(self) -> Any:
        if self._skip("-"):
            return _times(-1, self._signed())
        if self._skip("+"):
            return self._signed()
        value = self._atom()
        if self._skip("^"):
            is_e = self._reading == "exponential" and value == sp.Symbol("e")
            value = _power(sp.E if is_e else value, self._operand())
        if self._skip("%") and self._reading != "points":
            value = _over(value, 100)
        return value

    def _atom(self) -> Any:
        token = self._take()
        if token in ("(", "|"):
            value = self.sum()
            self.expect(")" if token == "(" else "|")
            return value if token == "(" else sp.Abs(value, evaluate=False)
        if token in self._symbols:
            return sp.Symbol(token)
        if token == "frac":
            return _over(self._atom(), self._atom())
        if token in _FUNCTIONS:
            return _FUNCTIONS[token](*self._arguments(), evaluate=False)
        if token[:1].isalpha():
            return _CONSTANTS.get(token, sp.Symbol(token))
        if not token.lstrip(".")[:1].isdigit():
            raise SyntaxError
        if not math.isfinite(number := float(token)):
            raise ValueError("that number is too large")
        return sp.Rational(repr(number))

    def _arguments(self) -> list[Any]:
        if not self._skip("("):
            return [self._operand()]
        arguments = [self.sum()]
        while self._skip(","):
            arguments.append(self.sum())
        self.expect(")")
        return arguments
