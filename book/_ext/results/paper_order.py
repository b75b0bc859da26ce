"""Read a paper's own numbers out of a label, such as "(18) to (20), Lemma 4"."""

import re
from collections.abc import Iterator
from typing import NamedTuple

KINDS = ("Equations", "Figures and tables", "Statements", "Sections")
_EQUATION, _EXHIBIT, _STATEMENT, _SECTION = range(len(KINDS))
# Theorems and their kin often share one count. The others each have their own.
_SERIES = {
    "Figure": (_EXHIBIT, 0),
    "Table": (_EXHIBIT, 1),
    **dict.fromkeys(["Theorem", "Lemma", "Proposition", "Corollary"], (_STATEMENT, 0)),
    "Definition": (_STATEMENT, 1),
    "Remark": (_STATEMENT, 2),
    "§": (_SECTION, 1),
    "Appendix": (_SECTION, 2),
}
_NUMBERED = r"(?:[A-Z]\.?)?\d+(?:\.\d+)*[a-z]?"
_NUMBER = rf"(?:{_NUMBERED}|[IVX]+(?:\.\w+)*|[A-Z])\b"
_REFERENCE = re.compile(
    rf"(?<!\w)\((?P<first>{_NUMBERED})\)(?:(?: to |–)\((?P<last>{_NUMBERED})\))?"
    rf"|(?P<word>{'|'.join(_SERIES)})(?P<plural>s)? ?"
    rf"(?P<numbers>{_NUMBER}(?(plural)(?:(?:, | and | to ){_NUMBER})*))"
    r"|^Abstract\b"
)
_ROMAN = {"I": 1, "V": 5, "X": 10}


class Reference(NamedTuple):
    """One numbered thing in a paper. These sort in the paper's order, kind by kind."""

    kind: int
    series: int
    number: tuple[tuple[int, int], ...]
    name: str


def references(label: str) -> list[Reference]:
    """Everything that a label names, with each range written out."""
    return list(dict.fromkeys(_references(label)))


def position(label: str) -> tuple[object, ...]:
    """A sort key: by the first thing that a label names, and then by its panel."""
    named = references(label)
    if not named:
        return (len(KINDS),)
    panel = re.search(r"\w\(([a-z])\)", label)
    return *named[0], panel[1] if panel else "", label != named[0].name


def _references(label: str) -> Iterator[Reference]:
    for match in _REFERENCE.finditer(label):
        if first := match["first"]:
            for number in _span(first, match["last"] or first):
                yield Reference(_EQUATION, 0, _order(number), f"({number})")
        elif word := match["word"]:
            for part in re.split(", | and ", match["numbers"]):
                ends = part.split(" to ")
                for number in _span(ends[0], ends[-1]):
                    name = f"§{number}" if word == "§" else f"{word} {number}"
                    yield Reference(*_SERIES[word], _order(number), name)
        else:
            yield Reference(_SECTION, 0, (), match[0])


def _span(first: str, last: str) -> list[str]:
    """From 3.9 to 3.11, say. Only the ends are known of a span across sections."""
    start, end = (re.fullmatch(r"(.*?)(\d+)", number) for number in (first, last))
    if not start or not end or start[1] != end[1] or int(start[2]) > int(end[2]):
        return [first, last]
    return [f"{start[1]}{n}" for n in range(int(start[2]), int(end[2]) + 1)]


def _order(number: str) -> tuple[tuple[int, int], ...]:
    """Numerals by their value, and then letters, which number the appendices."""
    return tuple(map(_rank, re.findall(r"\d+|[IVX]+|[A-Za-z]", number)))


def _rank(part: str) -> tuple[int, int]:
    if part.isdigit():
        return 0, int(part)
    if part[0] not in _ROMAN:
        return 1, ord(part)
    values = [_ROMAN[letter] for letter in part]
    following = zip(values, [*values[1:], 0], strict=True)
    return 0, sum(-value if value < after else value for value, after in following)
