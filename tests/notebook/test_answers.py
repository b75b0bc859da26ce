"""An answer, from its declaration to the student's attempt."""

import base64
import json
import runpy
import zlib
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import sympy as sp
from bs4 import BeautifulSoup

from vaxlib.notebook import answer, attempt
from vaxlib.notebook._outputs import read_output, write_key

R0, e, x, lam, gamma = sp.symbols(r"R_0 e x \lambda gamma", positive=True)
a, b_H, b_L, c, k, r, theta, C, H, L = sp.symbols("a b_H b_L c k r theta C H L")
COVERAGE = (1 - 1 / R0) / e
REASSURED = r * (1 + theta * H + (1 - theta) * L) / 2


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
        *["60 percent", "≈ 0.6", "0.6.", "⅗", "3 ÷ 5", "1 – 2/5", "6×10⁻¹", "6*10^-1"],
        *[
            "1-2.5^-1",
            "√0.36",
            "|-0.6|",
            "0.6ln e",
            "Ln(4)/ln4 - .4",
            "2ln2/ln 4 - 0.4",
        ],
        *[r"\frac{3}{5}", "$\frac35$", r"60\%", "np.float64(0.6)", "Rational(3, 5)"],
        *["1 3/5 - 1", "log(8, 2)/5", 0.6 + 0j, np.complex128(0.6)],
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
        (COVERAGE, "(R_0-1)/(eR_0)"),
        (COVERAGE, "(r0-1)/(R₀e)"),
        (COVERAGE, r"$$\frac{1}{e}\left(1 - \frac{1}{R_{0}}\right).$$"),
        (COVERAGE, r"\dfrac1e \cdot \Bigl(1 - R_0^{-1}\Bigr)"),
        (k * e, "ke"),
        (k * e, "ek"),
        (k * e - c, "ke − c"),
        ((2 * k * e - c) / (2 * k * e**2), "(2ke-c)/(2ke^2)"),
        (REASSURED, "r(1+θH+(1-θ)L)/2"),
        (REASSURED, "\frac r2\\bigl(1 + \theta H + (1 - \theta)L\\bigr)"),
        (C * b_H + (1 - C) * b_L - a, "Cb_H+(1-C)b_L-a"),
        (C * b_H, r"C\,b_\text{H}"),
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
        ("3!", "! has no meaning"),
        ("0.9.33", "one point"),
        ("0·6", "one point"),
        ("10^5000", "too large"),
        ("9^9^9^9", "too large"),
        ("1e999999999", "too large"),
        ("exp(exp(exp(exp(9))))", "too large"),
        pytest.param(10**5000, "too large", id="a vast integer"),
        pytest.param("(" * 400 + "1" + ")" * 400, "cannot be read", id="deep"),
        pytest.param("1+" * 10**6, "at most", id="long"),
        ("max()", "cannot be read"),
        ("exp(1, 2)", "cannot be read"),
        ("my_result", "without the quotes"),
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


@pytest.mark.parametrize(
    ("formula", "entry", "advice", "mended"),
    [
        (c / (2 * k), "c/2k", "brackets", "c/(2k)"),
        (sp.exp(-r * x), "e^-rx", "brackets", "e^(-rx)"),
        (COVERAGE, "(1-1/R0)/E", "lower case", "(1-1/R0)/e"),
        (2 * e - 1, "2e-1", "2*e", "2*e-1"),
        (e * sp.exp(-x), "e e^(-x)", "exp(x)", "e exp(-x)"),
    ],
)
def test_an_ambiguous_formula_gets_the_advice_that_mends_it(
    key_for, reply, formula, entry, advice, mended
):
    key = key_for(formula)
    assert reply(entry, key).startswith("? it: ")
    assert advice in reply(entry, key)
    assert reply(mended, key) == RIGHT


def test_a_mixed_number_is_not_a_product(key_for, reply):
    assert reply("1 1/2", key_for(1.49, within=0.02)) == RIGHT
    assert reply("1 3/5", key_for(0.6, within=0.005)) == NOT_YET


def test_a_caret_outside_quotes_gets_advice(key_for, outputs, tmp_path):
    cell = tmp_path / "cell.py"
    cell.write_text('attempt(\n    {"it": 1-15^-1},\n    key=key,\n)', encoding="utf-8")
    runpy.run_path(cell, {"attempt": attempt, "key": key_for(14 / 15, within=0.005)})
    (output,) = outputs
    assert output["text/plain"].startswith("? it: put it in quotes")


def test_text_is_never_run(key_for, reply, tmp_path):
    entry = f"open({str(tmp_path / 'made')!r}, 'w')"
    assert reply(entry, key_for(0.6, within=0.005)).startswith("? it: ")
    assert list(tmp_path.iterdir()) == []


def test_any_jumble_gets_a_reply_and_no_error(key_for, reply):
    pieces = [*"0129.,+-*/^()|%{}_ xeθ²√", "R0", "ln", "exp", "max", "tanh", "\\frac"]
    rng, keys = (
        np.random.default_rng(0),
        [key_for(COVERAGE), key_for(0.6, within=0.005)],
    )
    for _ in range(400):
        entry = "".join(rng.choice(pieces, rng.integers(1, 9)))
        assert all(reply(entry, key)[0] in "✓✗?○" for key in keys)


RELEASED = json.loads(Path(__file__).with_name("released_keys.json").read_bytes())


@pytest.mark.parametrize("exercise", RELEASED, ids=lambda found: found["key"][-12:])
def test_a_released_key_still_tells_right_from_wrong(exercise, outputs):
    for entries, mark in (("right", "✓"), ("wrong", "✗")):
        outputs.clear()
        attempt(exercise[entries], key=exercise["key"])
        marks = [line[0] for line in outputs[0]["text/plain"].splitlines()]
        assert marks == [mark] * len(exercise[entries])
