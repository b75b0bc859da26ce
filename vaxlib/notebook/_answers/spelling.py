"""The ways in which people write a formula, turned into one list of tokens."""

import re
import unicodedata
from collections.abc import Collection
from functools import cache

# In ordinary quotes, Python has already read the \f of \frac as one character.
_ESCAPES = {"\a": r"\a", "\b": r"\b", "\f": r"\f", "\r": r"\r", "\v": r"\v"}
_SIGNS = str.maketrans(
    dict.fromkeys("−–—‐‑", "-")
    | dict.fromkeys("×·⋅∗•", "*")
    | dict.fromkeys("÷⁄∕", "/")
    | dict.fromkeys("[{", "(")
    | dict.fromkeys("]}", ")")
    | dict.fromkeys("$≈~“”‘’\"'`", " ")
    | {"√": " sqrt "}
)
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻"
# Applied in order, to text that may be TeX or Python.
_REWRITES = [
    (r"\t(?=heta|imes|frac|ext|anh|au)", r"\\t"),
    (r"\n(?=u\b)", r"\\n"),
    (f"[{_RAISED}]+", r"^(\g<0>)"),
    ("[¼-¾⅐-⅞]", r" \g<0> "),
    (r"\\(?:left|right|[bB]igg?[lr]?|quad|approx)(?![a-z])|\\[,;:! ()[\]]", " "),
    (r"\\(?:cdot|times)", "*"),
    (r"\\%|\bper ?cent\b", "%"),
    (r"\\(?:text|mathrm|operatorname)\{(\w+)\}", r"\1"),
    (r"_\{(\w+)\}", r"_\1 "),
    (r"\\[dt]?frac\s*(\w)", r"\\frac{\1}"),
    (r"\\[dt]?frac", " frac "),
    (r"\\(?:var)?([A-Za-z]+)", r" \1"),
    (r"\b(?:np|numpy|math|sp|sympy)\.", ""),
    (r"\.[\s$]*$", ""),
]
_TOKEN = re.compile(
    r"(?P<mixed>(?<![\^.])\d+ +\d+ */ *\d+(?![\d.]))"
    r"|(?P<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)"
    r"|(?P<name>[^\W\d]\w*)|(?P<sign>\*\*|[-+*/^(),%|])|\S"
)
_UNCLEAR = {
    "=": "give only the right-hand side",
    r"(?<![\w.])\d+ +\d{3}\b": "write a number without spaces, as in 1234.5",
    r"(?<![\w.])0[·⋅]\d|\d\.\d+\.\d": "write a number with one point, as in 0.25",
}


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


def tokens(text: str, symbols: Collection[str], words: Collection[str]) -> list[str]:
    """Numbers, signs and bare names. `words` are the functions and constants."""
    for pattern, advice in _UNCLEAR.items():
        if re.search(pattern, text):
            raise ValueError(advice)
    text = text.translate(str.maketrans(_ESCAPES))
    for pattern, replacement in _REWRITES:
        text = re.sub(pattern, replacement, text)
    found = []
    for token in _TOKEN.finditer(unicodedata.normalize("NFKC", text).translate(_SIGNS)):
        if token["mixed"]:
            whole, top, bottom = re.findall(r"\d+", token[0])
            found += ["(", whole, "+", top, "/", bottom, ")"]
        elif token["name"]:
            found += _factors(bare_name(token[0]) or token[0], symbols, words)
        elif token.lastgroup:
            found.append(token[0].replace("**", "^"))
        else:
            example = "2*exp(-x)/(1 + x^2)"
            raise ValueError(f"{token[0]} has no meaning here. Write as in {example}")
    return found


def _factors(name: str, symbols: Collection[str], words: Collection[str]) -> list[str]:
    """A run such as eR0 or ln2 as the names in it, or else as one unknown name."""
    known = sorted({*symbols, *words}, key=lambda word: (-len(word), word))

    @cache
    def split(rest: str, any_case: bool) -> list[str] | None:
        if not rest:
            return []
        for word in known:
            head, tail = rest[: len(word)], rest[len(word) :]
            if head == word or (any_case and head.lower() == word.lower()):
                if word not in symbols and tail.isdigit():
                    return [word, tail]
                if (others := split(tail, any_case)) is not None:
                    return [word, *others]
        return None

    return split(name, False) or split(name, True) or [name]
