"""Output to a notebook."""

import html
import re
from collections.abc import Mapping
from typing import Any

import sympy
from IPython.core.getipython import get_ipython
from IPython.display import display
from sympy.printing.latex import LatexPrinter

from vaxlib._plumbing.validation import require_text

#: The classes that keep MathJax 2 and 3 out of an element.
NO_MATHS = "tex2jax_ignore mathjax_ignore"
#: Our key in an output's metadata.
METADATA = "vaxlib"


def as_html(text: str) -> str:
    """Plain text as HTML, in which Jupyter finds no formula."""
    # A dollar sign that is alone in its element cannot open one.
    return html.escape(text).replace("$", "<span>$</span>")


def caption_html(text: str) -> str:
    """A caption as HTML, in which no line ends inside a statement such as e = 0.9."""
    return html.escape(re.sub(r" ([=<>≤≥≈]) ", "\N{NBSP}\\1\N{NBSP}", text))


def publish(formats: Mapping[str, object], **data: object) -> None:
    """Display one output, given in several formats. A script prints the plain one.

    The `data` go into the output's metadata as JSON, for a book's build to read.
    """
    if get_ipython() is None:
        print(formats["text/plain"])
    else:
        display(dict(formats), metadata={METADATA: data} if data else {}, raw=True)


def show(name: str, expression: object) -> None:
    """Display ``name = expression`` as mathematics.

    Parameters
    ----------
    name
        LaTeX for the left-hand side.
    expression
        Anything that SymPy can typeset.
    """
    require_text(name=name)
    if isinstance(expression, sympy.Expr):
        turned = expression.replace(lambda part: part.is_Mul, _with_ones_first)
        if _has_minus(expression) or not _has_minus(turned):
            expression = turned
    printer = _Printer({"ln_notation": True})
    latex = f"$${name} = {printer.doprint(expression)}$$"
    publish({"text/latex": latex, "text/plain": f"{name} = {expression}"})


def _with_ones_first(product: Any) -> Any:
    """The same product with factors such as 1 - x, where SymPy has x - 1."""
    sign, factors = 1, []
    for factor in product.args:
        base, power = factor.as_base_exp()
        if base.is_Add and power.is_Integer and base.as_coeff_Add()[0] < 0:
            sign, factor = sign * (-1) ** power, (-base) ** power
        factors.append(factor)
    return sympy.Mul(sign, *factors)


def _has_minus(expression: Any) -> bool:
    return bool(expression.as_coeff_Mul()[0] < 0)


class _Printer(LatexPrinter):  # type: ignore[misc]
    """Starts a sum with its positive terms, and leaves the letter e to efficacy.

    Of SymPy's underscored names, only ``_print`` and ``_print_<class>`` are public.
    """

    def _print_ExpBase(self, expr: Any, exp: str | None = None) -> str:
        text = rf"\exp\left({self._print(expr.args[0])}\right)"
        return text if exp is None else rf"\left({text}\right)^{{{exp}}}"

    def _print_Add(self, expr: Any, order: str | None = None) -> str:
        terms = sorted(
            expr.as_ordered_terms(order),
            key=lambda term: (term.could_extract_minus_sign(), not term.is_Number),
        )
        in_order = sympy.Add(*terms, evaluate=False)
        return str(super()._print_Add(in_order, order="none"))
