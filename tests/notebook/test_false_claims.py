"""A false symbolic claim fails at a point, before SymPy tries to prove it."""

import re

import pytest
import sympy as sp

from vaxlib.notebook import check
from vaxlib.notebook._checks import counterexamples, symbolic

x, y = sp.symbols("x y")
p, q = sp.symbols("p q", positive=True)
n, loss = sp.Symbol("n", integer=True), sp.Symbol("loss", negative=True)
f = sp.Function("f")
ONE = sp.sin(p) ** 2 + sp.cos(p) ** 2
HUGE = (x + y + p + q + 1) ** 60 / (1 + sp.exp(x * p)) ** 9


@pytest.fixture
def no_proofs(monkeypatch):
    def prove(*_):
        pytest.fail("a proof was attempted")

    monkeypatch.setattr(symbolic, "vanishes", prove)
    monkeypatch.setattr(symbolic, "is_positive", prove)


def failure(function, *arguments):
    """The message of a check that fails, and the point that it names."""
    with pytest.raises(AssertionError) as error:
        function("a", "b", *arguments)
    message = str(error.value)
    values = re.findall(r"(\w+) = (-?[\d.]+),", message)
    return message, {name: sp.Rational(value) for name, value in values}


def at(expression, point):
    return expression.subs({s: point[s.name] for s in expression.free_symbols})


@pytest.mark.parametrize(
    ("left", "right"),
    [
        (HUGE, sp.tanh(x + y) ** 7),
        (sp.sqrt(x**2), x),
        (sp.Min(p, 10), p),
        (sp.Piecewise((x, x > 0), (0, True)), x),
        ((-1) ** n, sp.S(1)),
        (abs(loss), loss),
        (x + sp.Rational(1, 10**40), x),
        (sp.log(2), sp.Rational(7, 10)),
    ],
)
def test_an_identity_shows_where_its_sides_differ(left, right, no_proofs):
    message, point = failure(check.identity, left, right)
    shown = re.search(r"left side is (\S+) and the right side is (\S+),", message)
    sides = at(left, point), at(right, point)
    assert sides[0] != sides[1]
    assert list(map(float, shown.groups())) == pytest.approx(list(map(float, sides)))


def test_the_point_meets_the_assumptions(no_proofs):
    _, point = failure(check.identity, p + n + loss, 99)
    assert point["p"] > 0 > point["loss"]
    assert point["n"].is_integer


def test_a_false_entry_is_found_before_any_is_proved(no_proofs):
    message, _ = failure(check.identity, [HUGE * (1 + x), x], [HUGE + HUGE * x, y])
    assert "in entry 1, at x = " in message


def test_a_claim_about_any_function_fails_for_one(no_proofs):
    message, _ = failure(check.identity, (f(x) ** 2).diff(x), 2 * f(x))
    assert "f = Lambda(" in message


@pytest.mark.parametrize(
    ("function", "sign"), [(check.positive, 1), (check.negative, -1)]
)
def test_a_sign_fails_inside_its_intervals(function, sign, no_proofs):
    value = sign * HUGE * (y - 2 * x)
    message, point = failure(function, value, {x: (0, y), y: (0, 1)})
    assert 0 < point["x"] < point["y"] < 1
    assert sign * at(value, point) < 0
    assert float(message.split()[-1]) == pytest.approx(float(at(value, point)))


@pytest.mark.parametrize(
    ("left", "right"),
    [
        (1 - 1 / (1 + sp.exp(-1000 * p)), 1 / (1 + sp.exp(1000 * p))),
        (sp.log(1 + sp.exp(1000 * p)) - 1000 * p, sp.log(1 + sp.exp(-1000 * p))),
        (sp.tanh(500 * p), (1 - sp.exp(-1000 * p)) / (1 + sp.exp(-1000 * p))),
        (sp.sin(x) ** 2 + sp.cos(x) ** 2, sp.S(1)),
        ((x**2 - y**2) / (x - y), x + y),
        (sp.log(p * q), sp.log(p) + sp.log(q)),
        (sp.LambertW(p) * sp.exp(sp.LambertW(p)), p),
        (p ** (q**p + 1), p * p ** (q**p)),
        (sp.exp(-sp.exp(sp.exp(p + q))), sp.exp(-sp.exp(sp.exp(p) * sp.exp(q)) * ONE)),
        (sp.Derivative(f(x) ** 2, x), 2 * f(x) * f(x).diff(x)),
        (sp.Integral(x, (x, 0, p)), p**2 / 2),
    ],
)
def test_rounding_is_never_taken_for_a_difference(left, right):
    assert counterexamples.difference(left, right) is None


def test_agreement_at_every_point_is_no_proof():
    message, _ = failure(check.identity, sp.Min(p, 10**9), p)
    assert "cannot reduce" in message
