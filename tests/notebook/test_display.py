import re
from pathlib import Path

import pytest
import sympy as sp

from vaxlib.notebook import _display, show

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


def test_the_printer_uses_only_the_hooks_that_sympy_documents():
    code = Path(_display.__file__).read_text(encoding="utf-8")
    mentioned = set(re.findall(r"\b_[a-z]\w*", code))
    inherited = mentioned & set(dir(_display.LatexPrinter))
    assert {name for name in inherited if not name.startswith("_print_")} == {"_print"}
