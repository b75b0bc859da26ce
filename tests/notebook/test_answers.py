"""An answer, from its declaration to the student's attempt."""

import base64
import zlib
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy as sp
from bs4 import BeautifulSoup

from vaxlib.notebook import answer, attempt
from vaxlib.notebook._outputs import read_output, write_key

R0, e, x, lam, gamma = sp.symbols(r"R_0 e x \lambda gamma", positive=True)
COVERAGE = (1 - 1 / R0) / e


@pytest.fixture
def key_for(outputs):
    def declare(value, name="it", **options):
        answer(name, value, **{"slip": value + 1} | options)
        declared = read_output(outputs.pop())
        return write_key([declared.part], "Think of $x$.")

    return declare


@pytest.fixture
def reply(outputs):
    def to(entry, key):
        outputs.clear()
        attempt({"it": entry}, key=key)
        return "\n".join(output["text/plain"] for output in outputs)

    return to


RIGHT, NOT_YET = "✓ it: right.", "✗ it: not yet.\nHint: Think of $x$."


@pytest.mark.parametrize("value", [0, 0.125, -3.3, 2 / 3, 12345.678])
def test_the_tolerance_is_exact_on_both_sides(key_for, reply, value):
    key = key_for(value, within=0.005)
    replies = [reply(value + 0.005 * n, key) for n in (-1.01, -1, 0, 1, 1.01)]
    assert replies == [NOT_YET, RIGHT, RIGHT, RIGHT, NOT_YET]


@pytest.mark.parametrize(
    "entry",
    [
        *[Fraction(3, 5), Decimal("0.6"), np.float32(0.6), np.array(0.6)],
        *[sp.Rational(3, 5), "3/5", " 60 %", "6e-1", "1 − 1/2.5", "ln(e^.6)"],
    ],
)
def test_a_number_may_be_written_in_any_way(key_for, reply, entry):
    assert reply(entry, key_for(0.6, within=0.005)) == RIGHT


@pytest.mark.parametrize(
    ("formula", "entry"),
    [
        (COVERAGE, "(R0 - 1)/(e R_0)"),
        (COVERAGE, "1/e − [e·R₀]^-1"),
        (COVERAGE, "c (1.0 - 1/R_0)/(c e)"),
        (COVERAGE, sp.factor(COVERAGE)),
        (COVERAGE, (1 - 1 / sp.Symbol("R0")) / sp.Symbol("e")),
        (sp.exp(-x), "e^(-x)"),
        (sp.tanh(x / 2), "2/(1 + exp(-x)) - 1"),
        (lam * (1 - gamma), "lambda(1 - gamma)"),
        (lam * (1 - gamma), "λ - γ λ"),
        (2 * x**2 / 5, "0.4x²"),
        (sp.Max(0, x - sp.S.Half), "(abs(x - 1/2) + x - 1/2)/2"),
    ],
)
def test_an_equivalent_formula_passes(key_for, reply, formula, entry):
    assert reply(entry, key_for(formula)) == RIGHT


@pytest.mark.parametrize(
    "entry", ["e(1 - 1/R0)", "(1/R0 - 1)/e", "1.00001(1 - 1/R0)/e", 0.6, "sqrt(-e)"]
)
def test_a_wrong_formula_gets_the_hint(key_for, reply, entry):
    assert reply(entry, key_for(COVERAGE)) == NOT_YET


def test_formulas_need_agree_only_where_they_are_meant(key_for, reply):
    entry = "max(0, 1 - 1/R0)"
    assert reply(entry, key_for(1 - 1 / R0)) == NOT_YET
    assert reply(entry, key_for(1 - 1 / R0, where={R0: (1, 5)})) == RIGHT


@pytest.mark.parametrize("entry", [..., "...", "", None])
def test_a_blank_gets_neither_an_error_nor_the_hint(key_for, reply, entry):
    assert reply(entry, key_for(COVERAGE)) == "○ it: not answered."


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ("(1 - 2", "cannot be read"),
        ("exp", "cannot be read"),
        ("0,6", "a point and no comma"),
        ("5 820", "without spaces"),
        ("V = 0.6", "right-hand side"),
        (sp.Eq(x, 1), "right-hand side"),
        (r"\frac{3}{5}", "\\ has no meaning"),
        ("y/2", "a number, to within 0.005, without y"),
        ([0.6], "not a list"),
        (True, "not a bool"),
        (sp.eye(2).as_immutable(), "one number or formula"),
        (float("nan"), "not a finite real number"),
        ("1/0", "not a finite real number"),
        ("sqrt(-1)", "not a finite real number"),
        (60, "percentage"),
    ],
)
def test_bad_input_is_explained_and_not_marked(key_for, reply, entry, message):
    said = reply(entry, key_for(0.6, within=0.005))
    assert said.startswith("? it: ")
    assert message in said
    assert "Hint" not in said


def test_the_symbols_that_are_named_include_the_slips(key_for, reply):
    assert "a formula in R_0 and x, without y" in reply("y", key_for(R0, slip=R0 * x))


def test_a_damaged_call_says_what_to_do(key_for, outputs):
    key = key_for(COVERAGE)
    attempt({"that": 1}, key=key)
    assert "no part has this name. They are: it" in outputs[0]["text/plain"]
    with pytest.raises(ValueError, match="Copy this cell again"):
        attempt({"it": 1}, key=key[:-9])
    with pytest.raises(TypeError, match="must map each name"):
        attempt(1, key=key)


def test_an_unpacked_key_shows_no_answer(key_for):
    def unpacked(key):
        return zlib.decompress(base64.urlsafe_b64decode(key)).decode()

    assert "4321" not in unpacked(key_for(4321.25, within=0.5))
    formula = unpacked(key_for(sp.tanh(x)))
    assert "Think of" in formula
    assert "tanh" not in formula


def test_a_name_stays_text(outputs):
    name = '<i>"a"</i> $b$'
    answer(name, 1, slip=2, within=0.1)
    declared = read_output(outputs[0])
    attempt({name: 1}, key=write_key([declared.part], ""))
    for output in outputs:
        shown = BeautifulSoup(output["text/html"], "html.parser")
        assert name in shown.text
        assert not shown.i


@pytest.mark.parametrize(
    ("value", "options", "message"),
    [
        (0.6, {"slip": 0.601, "within": 0.005}, "would pass"),
        (COVERAGE, {"slip": sp.expand(COVERAGE)}, "would pass"),
        (0.6, {}, "needs within"),
        (0.6, {"within": 0}, "within"),
        (x, {"within": 0.1}, "not a formula"),
        (np.nan, {"within": 0.1}, "not a finite real"),
        (sp.log(R0 - 1), {}, "where="),
        (x, {"where": {R0: (1, 2)}}, "not in the formula"),
        (x, {"where": {x: (1, sp.oo)}}, "two numbers"),
        (R0 + sp.Symbol("R0"), {}, "typed alike"),
        ([0.6], {"within": 0.1}, "one number or SymPy formula"),
        ("x", {}, "one number or SymPy formula"),
    ],
)
def test_a_faulty_declaration_is_refused(value, options, message):
    with pytest.raises((TypeError, ValueError), match=message):
        answer("it", value, **{"slip": 7} | options)
