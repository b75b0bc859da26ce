import pytest
import sympy as sp

from vaxlib.notebook import show

x, y = sp.symbols("x y")


@pytest.mark.parametrize(
    ("expression", "latex"),
    [
        (x - y + 2, "2 + x - y"),
        (y * sp.exp(1 - x), r"y \exp\left(1 - x\right)"),
        (sp.Matrix([y - x]), r"\left[\begin{matrix}y - x\end{matrix}\right]"),
        (sp.Eq(y, 1 - x), "y = 1 - x"),
        (sp.log(1 - x), r"\ln{\left(1 - x \right)}"),
        (
            sp.Eq(y, sp.Pow(sp.exp(x), 2, evaluate=False)),
            r"y = \left(\exp\left(x\right)\right)^{2}",
        ),
    ],
)
def test_sums_and_exponentials_keep_their_form_at_any_depth(expression, latex, outputs):
    show("f", expression)
    assert outputs[0]["text/latex"] == f"$$f = {latex}$$"
