import re
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import sympy as sp

from vaxlib.notebook import check, show
from vaxlib.notebook._outputs import Record, read_output

x, y = sp.symbols("x y")
p = sp.Symbol("p", positive=True)
unknown = sp.Function("f")(x)
NAN = float("nan")
AB, BA = pd.Series({"a": 1, "b": 2}), pd.Series({"b": 1, "a": 2})
MASKED = np.ma.array([1, 1], mask=[False, True])


def refute(label, claim, *sides, **options):
    check.counterexample(label, claim, *sides, verdict="misprint", **options)


FAILURES = {
    "identity, false": (check.identity, (x + 1) ** 2, x**2 + 1),
    "identity, false in one entry": (check.identity, [x, y], [x, x]),
    "identity, true only for some x": (check.identity, sp.sqrt(x**2), x),
    "identity, undecided": (check.identity, unknown, x),
    "identity, NaN": (check.identity, sp.nan, sp.nan),
    "identity, infinite": (check.identity, 1 / (x - x), 1 / (x - x)),
    "identity, rounded": (check.identity, 0.1 * x, x / 10),
    "identity, empty": (check.identity, [], []),
    "identity, empty matrix": (check.identity, sp.zeros(0, 0), 0),
    "identity, lengths": (check.identity, [x, x], [x]),
    "identity, text": (check.identity, "x", "x"),
    "identity, shapes": (check.identity, sp.ones(2, 3), sp.ones(3, 2)),
    "identity, sets": (check.identity, {x}, {x}),
    "identity, labels": (check.identity, AB * x, BA * x),
    "identity, masked": (check.identity, MASKED, 1),
    "positive, unbounded below": (check.positive, 1 - sp.exp(x), {x: (-sp.oo, 1)}),
    "positive, masked": (check.positive, MASKED),
    "close, labels": (check.close, AB, BA),
    "close, masked": (check.close, MASKED, 1),
    "close, text among numbers": (check.close, np.array(["1", 1], object), 1),
    "positive, false": (check.positive, -p),
    "positive, zero": (check.positive, p - p),
    "positive, undecided": (check.positive, x**2),
    "positive, not on the whole interval": (check.positive, x - 1, {x: (0, 2)}),
    "positive, empty interval": (check.positive, x, {x: (2, 1)}),
    "positive, unbounded": (check.positive, 9 - x, {x: (0, sp.oo)}),
    "positive, symbolic NaN": (check.positive, [p, sp.nan]),
    "positive, one number": (check.positive, [1, 0]),
    "positive, NaN": (check.positive, [1, NAN]),
    "positive, complex": (check.positive, [1 + 1j]),
    "positive, a truth value": (check.positive, True),
    "positive, empty": (check.positive, []),
    "negative, false": (check.negative, p),
    "negative, undecided": (check.negative, unknown),
    "negative, NaN": (check.negative, NAN),
    "negative, empty": (check.negative, np.zeros((2, 0))),
    "close, false": (check.close, [1, 2], [1, 2.00001]),
    "close, tiny": (check.close, 1e-20, 2e-20),
    "close, undecided": (check.close, x, x),
    "close, NaN": (check.close, NAN, NAN),
    "close, infinite": (check.close, np.inf, 1),
    "close, empty": (check.close, [], []),
    "close, shapes": (check.close, [[1], [1]], [1, 1]),
    "close, text": (check.close, ["a", "b"], "a"),
    "close, truth": (check.close, [True, False], [True, True]),
    "counterexample, the claim holds": (refute, 1, "<", 2),
    "counterexample, only rounding": (refute, 0.1 + 0.2, "=", 0.3),
    "counterexample, undecided": (refute, x, "<", 1),
    "counterexample, NaN": (refute, NAN, "<", 1),
    "counterexample, empty": (refute, [], "<", []),
    "counterexample, several": (refute, [2, 3], "<", [1, 1]),
}


@pytest.mark.parametrize("case", FAILURES)
def test_a_check_fails_and_reports_nothing(case, outputs):
    function, *arguments = FAILURES[case]
    with pytest.raises(AssertionError, match="Lemma 9: the claim"):
        function("Lemma 9", "the claim", *arguments)
    assert outputs == []


@pytest.mark.parametrize("given", [False, [True, False], [], NAN, 1])
def test_a_counterexample_must_meet_the_assumptions(given):
    with pytest.raises(AssertionError):
        refute("(1)", "a claim", 2, "<", 1, given=given)


@pytest.mark.parametrize(
    "case",
    [
        (check.identity, [x - x, 0], np.int64(0)),
        (check.identity, np.array([x, y]), pd.Series([x, y])),
        (check.identity, pd.DataFrame([[x, 1], [2, y]]), sp.Matrix([[x, 1], [2, y]])),
        (check.identity, Fraction(1, 2) * x, x / 2),
        (check.positive, np.array([p, p + 1])),
        (check.positive, 1 - x, {x: (-sp.oo, 1)}),
        (check.positive, x**2 + 1, {x: (-np.inf, np.inf)}),
        (check.positive, np.float32([1, 2])),
        (check.negative, Decimal("-0.5")),
        (check.close, Decimal("0.5"), Fraction(1, 2)),
        (check.close, AB, AB + 0.0),
        (check.close, pd.Series(["E1", "E2"]), ["E1", "E2"]),
        (check.close, [sp.S(2) > 1], True),
        (refute, np.float32(2), "<", np.float32(1)),
    ],
)
def test_a_check_takes_values_as_they_are_held(case, outputs):
    function, *arguments = case
    function("a", "b", *arguments)
    assert len(outputs) == 1


def test_places_means_rounding(outputs):
    check.close("(1)", "a claim", 0.1249, 0.12, places=2)
    with pytest.raises(AssertionError):
        check.close("(1)", "a claim", 0.1251, 0.12, places=2)


def test_each_check_says_how_strong_it_is(outputs):
    check.identity("a", "b", sp.Matrix([sp.sinh(x)]), (sp.exp(x) - sp.exp(-x)) / 2)
    check.positive("a", "b", y - x, where={x: (0, y), y: (0, 1)})
    check.negative("a", "b", [-1, -2])
    check.close("a", "b", [1.001, np.inf], [1, np.inf], atol=0.01)
    refute("a", "b", 2, "<=", 1)
    check.not_checked("a", "b", "no data")
    greatest = "greatest of 2 cases: found -1"
    worst = "worst of 2 cases: found 1.001, expected 1 ± 0.01"
    assert list(map(read_output, outputs)) == [
        Record("a", "b", "holds", "derived in SymPy"),
        Record("a", "b", "holds", "derived in SymPy"),
        Record("a", "b", "holds", "checked numerically", greatest),
        Record("a", "b", "holds", "checked numerically", worst),
        Record("a", "b", "misprint", "counterexample", "it would need 2 ≤ 1"),
        Record("a", "b", "not checked", "not checked", "no data"),
    ]


def detail(outputs):
    record = read_output(outputs[-1])
    assert record.detail in outputs[-1]["text/plain"]
    return record.detail


@pytest.mark.parametrize(
    ("found", "expected", "tolerance", "shown"),
    [
        (20018, 20000, {"rtol": 0.01}, "found 20018, expected 20000 ± 200"),
        (0.5, 0.5, {}, "found 0.5, expected 0.5 ± 5e-10"),
        (-0.0, 0, {}, "found 0, expected exactly 0"),
        (np.inf, np.inf, {}, "found inf, expected exactly inf"),
        (1 + 2j, 1 + 2j, {"atol": 0.1}, "found 1+2j, expected 1+2j ± 0.1"),
        (["E1", "E5"], ["E1", "E5"], {}, "2 cases, all as expected"),
        # The worst case is the nearest to its own tolerance, not the largest gap.
        ([101, 1.05], [100, 1], {"rtol": 0.1}, "found 1.05, expected 1 ± 0.1"),
        ([0, 2], [0, 2], {}, "worst of 2 cases: found 2, expected 2 ± 2e-9"),
    ],
)
def test_a_numerical_check_shows_value_and_tolerance(
    found, expected, tolerance, shown, outputs
):
    check.close("a", "b", found, expected, **tolerance)
    assert detail(outputs).endswith(shown)


@pytest.mark.parametrize(
    ("found", "expected", "atol"),
    [(0.12345499999, 0.12345500001, 1e-10), (1.1044, 1, 0.1045)],
)
def test_rounding_never_makes_a_pass_look_like_a_failure(
    found, expected, atol, outputs
):
    check.close("a", "b", found, expected, rtol=0, atol=atol)
    shown = re.fullmatch("found (.*), expected (.*) ± (.*)", detail(outputs))
    one, other, within = map(float, shown.groups())
    assert abs(one - other) <= within


def test_a_failure_shows_the_case_that_fails():
    found = np.where(np.arange(5000) == 2500, 1.000001, 1)
    with pytest.raises(AssertionError, match=r"found 1\.000001, expected 1 ± 1e-9"):
        check.close("a", "b", found, 1)


def test_a_counterexample_names_its_numbers(outputs):
    refute("a", "b", 0.25, "=", 0.5, names=("printed", "<i>derived"))
    wanted = "it would need printed = <i>derived, but they are 0.25 and 0.5"
    assert detail(outputs) == wanted
    assert "<i>" not in outputs[0]["text/html"]


def test_a_counterexample_shows_the_digits_that_differ(outputs):
    refute("a", "b", 1.0000001, "<=", 1)
    assert detail(outputs) == "it would need 1.0000001 ≤ 1"


def test_text_stays_text(outputs):
    text = '"><script>alert(1)</script>'
    check.close(text, text, 1, 1)
    assert "<script" not in outputs[0]["text/html"]
    assert read_output(outputs[0])[:2] == (text, text)


@pytest.mark.parametrize(
    ("call", "name"),
    [
        (lambda: check.close(" ", "b", 1, 1), "label"),
        (lambda: check.identity("a", None, x, x), "claim"),
        (lambda: check.close("a", "b", 1, 2, atol=np.inf), "atol"),
        (lambda: check.close("a", "b", 1, 2, rtol=NAN), "rtol"),
        (lambda: check.close("a", "b", 1, 1, places=0.5), "places"),
        (lambda: check.positive("a", "b", x, where={x: 1}), "where"),
        (lambda: check.positive("a", "b", x, where={"x": (0, 1)}), "where"),
        (lambda: check.positive("a", "b", x, where=[x, 0, 1]), "where"),
        (lambda: refute("a", "b", 2, "~", 1), "relation"),
        (lambda: check.counterexample("a", "b", 2, "<", 1, verdict="bad"), "verdict"),
        (lambda: refute("a", "b", 2, "<", 1, names="ab"), "names"),
        (lambda: refute("a", "b", 2, "<", 1, names=("a",)), "names"),
        (lambda: refute("a", "b", 2, "<", 1, names=("a", " ")), "names"),
        (lambda: check.not_checked("a", "b", ""), "reason"),
        (lambda: show(None, x), "name"),
    ],
)
def test_a_bad_call_names_its_argument(call, name):
    with pytest.raises((TypeError, ValueError), match=name):
        call()


@pytest.mark.parametrize(
    ("expression", "latex"),
    [
        (-y / (x - 1), r"\frac{y}{1 - x}"),
        (y / (x - 1) ** 2, r"\frac{y}{\left(1 - x\right)^{2}}"),
        (y * (x - 1), r"y \left(x - 1\right)"),
        (y - x, "y - x"),
        (1 + y / (x - 1), r"1 - \frac{y}{1 - x}"),
        (sp.exp(-x), r"\exp\left(- x\right)"),
    ],
)
def test_show_writes_signs_as_a_person_would(expression, latex, outputs):
    show("f", expression)
    assert outputs[0]["text/latex"] == f"$$f = {latex}$$"


@pytest.mark.parametrize(
    ("left", "relation", "right"),
    [(0.1 + 0.2, "<=", 0.3), (0.3, ">=", 0.1 + 0.2), (0.1 + 0.2 - 0.3, "<=", 0)],
)
def test_rounding_refutes_nothing(left, relation, right):
    with pytest.raises(AssertionError, match="no counterexample"):
        refute("a", "b", left, relation, right)


@pytest.mark.parametrize(
    ("found", "low", "high"), [(0.125, 0.12, 0.13), (0.585, 0.58, 0.59)]
)
def test_a_tie_rounds_either_way_and_a_near_tie_only_one(found, low, high, outputs):
    for expected in (low, high):
        check.close("a", "b", found, expected, places=2)
        assert detail(outputs) == f"found {found}, expected {expected} ± 0.005"
    with pytest.raises(AssertionError):
        check.close("a", "b", found + 1e-12, low, places=2)


def test_an_integral_a_sum_or_a_limit_may_run_to_infinity():
    p, n = sp.Symbol("p", positive=True), sp.Symbol("n", integer=True)
    discounted, endless = (sp.Integral(f, (x, 0, sp.oo)) for f in (sp.exp(-p * x), p))
    check.identity("a", "b", discounted, 1 / p)
    check.identity("a", "b", sp.Sum(2**-n, (n, 0, sp.oo)), 2)
    check.positive("a", "b", sp.Limit(p + 1 / x, x, sp.oo))
    with pytest.raises(AssertionError, match="the left side is"):
        check.identity("a", "b", discounted, 2 / p)
    with pytest.raises(AssertionError, match="infinity"):
        check.identity("a", "b", endless, endless)


def test_a_float_in_a_symbolic_claim_gets_its_rational():
    with pytest.raises(AssertionError, match=r"sp\.Rational\(1, 2\)"):
        check.identity("a", "b", x / 2, 0.5 * x)
