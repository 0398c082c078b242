"""Numbers as people write them: with a decimal point or comma, and perhaps in groups of thousands."""

import re
from collections.abc import Iterable

from problems.core.errors import InputError
from problems.settings.parts import MAX_SIZE

MISSING = frozenset({"", "?", "na", "n/a", "#n/a", "nan", "null", "<na>", "#н/д", "н/д"})
MISSING_NUMBER = MISSING | {"none", "-", "–", "—", ".", "#div/0!", "#value!", "#дел/0!", "#знач!"}
SIGN, EXPONENT = r"[-+−]?", r"(?:[eE][-+−]?\d+)?"
MARK_NAMES = {".": "point", ",": "comma"}


def _numeral(mark: str, other: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?:[{other} \xa0\u202f'’]\d{{3}})+"
    return re.compile(rf"{SIGN}(?:(?:{grouped}|\d+)(?:[{mark}]\d*)?|[{mark}]\d+){EXPONENT}", re.ASCII)


NUMERALS = {".": _numeral(".", ","), ",": _numeral(",", ".")}


def is_numeral(text: str) -> bool:
    """With either mark."""
    return any(numeral.fullmatch(text) for numeral in NUMERALS.values())


def with_point(text: str, mark: str) -> str | None:
    """As Python writes it; None if it is no number with that mark."""
    if not NUMERALS[mark].fullmatch(text):
        return None
    return re.sub(rf"[^-+\deE{mark}]", "", text.replace("−", "-")).replace(",", ".")


def decimal_mark(cells: Iterable[tuple[str, str]], delimiter: str) -> str | None:
    """From cells, each with its place. None if none has a mark; an error if they could be read either way."""
    open_cases: dict[str, tuple[str, str]] = {}
    for text, place in cells:
        marks = [mark for mark, numeral in NUMERALS.items() if numeral.fullmatch(text)]
        if len(marks) == 1:
            return marks[0]
        if marks:
            open_cases.setdefault("," if "," in text else ".", (text, place))
    # Semicolons are what a spreadsheet writes when the comma is taken.
    usual = "," if delimiter == ";" else "."
    for mark, (text, place) in open_cases.items():
        if mark != usual:
            raise InputError(
                f"{place}: {text!r} may be {with_point(text, mark)} or {text.replace(mark, '')}; "
                "settle it with --decimal point or --decimal comma"
            )
    return usual if open_cases else None


def read_number(text: str, place: str, mark: str = ".", hint: str = "") -> float:
    plain = with_point(text, mark)
    if plain is None and is_numeral(text):
        raise InputError(
            f"{place}: {text[:40]!r} is not a number with a decimal {MARK_NAMES[mark]}, as the others are"
        )
    if plain is None:
        raise InputError(f"{place}: {text[:40]!r} is not a number{hint}")
    if not abs(value := float(plain)) <= MAX_SIZE:
        raise InputError(f"{place}: {text[:40]!r} is past the limit of {MAX_SIZE:g}")
    return value
