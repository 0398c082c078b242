"""The names of variables, and the head that may declare them, as in f(a, b) = …"""

import re
import unicodedata
from typing import NamedTuple

from problems.formulas.operations import FUNCTIONS, SYNONYMS
from problems.formulas.source import LOWERED, RAISED, Source

GREEK = {
    unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda"): letter
    for letter in "αβγδεζηθικλμνξπρστυφχψω"
}
GREEK |= {f"var{name}": GREEK[name] for name in ("epsilon", "theta", "phi", "rho")}
LETTER = rf"[^\W\d_{RAISED}{LOWERED}¼-¾⅐-⅞]"
INDEX = re.compile(
    rf"([0-9]+|[{LOWERED}]+)|\s*_\s*(?:([0-9]+)|\{{\s*([0-9]+)\s*\}})|\s*\[\s*([0-9]+)\s*\]",
)
DECLARED = re.compile(rf"\\?({LETTER}+(?:_{LETTER}+)*)({INDEX.pattern})?")
HEADS = (
    re.compile(r"\s*\\?(?P<name>\w+)\s*(?:\((?P<list>[^()=]*)\)\s*)?:?="),
    re.compile(r"\s*(?:(?P<name>\w+)\s*=\s*)?lambda\s(?P<list>[^:]*):"),
    re.compile(r"\s*def\s+(?P<name>\w+)\s*\((?P<list>[^()]*)\)\s*:\s*return\b"),
)


class Name(NamedTuple):
    """x_1, x[1], x₁ and x1 are one name."""

    stem: str
    number: int | None = None

    def __str__(self) -> str:
        return self.stem if self.number is None else f"{self.stem}{self.number}"


class Head(NamedTuple):
    function: str = ""
    declared: tuple[Name, ...] = ()
    end: int = 0


def number_in(index: str) -> int:
    """Digits past the ninth change nothing: it is over the limit already."""
    digits = re.sub(r"\D", "", unicodedata.normalize("NFKC", index))
    return int(digits.lstrip("0")[:9] or 0)


def head_of(source: Source) -> Head:
    """A list that is not all names, such as x_1, …, x_n, declares nothing."""
    found = next(filter(None, (head.match(source.plain) for head in reversed(HEADS))), None)
    if not found or SYNONYMS.get(found["name"], found["name"]) in FUNCTIONS:
        return Head()
    listed = [DECLARED.fullmatch(each.strip()) for each in (found["list"] or "").rstrip(", ").split(",")]
    declared = tuple(
        Name(GREEK.get(each[1], each[1]), number_in(each[2]) if each[2] else None) for each in listed if each
    )
    whole = len(declared) == len(listed) and not any(name.stem.endswith("dots") for name in declared)
    return Head(found["name"] or "", declared if whole else (), found.end())
