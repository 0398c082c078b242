"""Numbers as people write them: with a decimal point or comma, and perhaps in groups of thousands."""

import re
from collections.abc import Iterable

from problems.core.errors import InputError
from problems.core.phrases import joined, phrase
from problems.settings.parts import MAX_SIZE

MISSING = frozenset({"", "?", "na", "n/a", "#n/a", "nan", "null", "<na>", "#н/д", "н/д"})
MISSING_NUMBER = MISSING | {"none", "-", "–", "—", ".", "#div/0!", "#value!", "#дел/0!", "#знач!"}
SIGN, EXPONENT = r"[-+−]?", r"(?:[eE][-+−]?\d+)?"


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


def fault_at(line: int, column: str, fault: str) -> InputError:
    """`column` is its name, or empty if the fault is the whole line's."""
    if column:
        return InputError(phrase("line {line}, {column}: {fault}", line=line, column=column, fault=fault))
    return InputError(phrase("line {line}: {fault}", line=line, fault=fault))


def decimal_mark(cells: Iterable[tuple[str, int, str]], delimiter: str) -> str | None:
    """From cells, with their lines and columns. None if none has a mark; an error if either would do."""
    open_cases: dict[str, tuple[str, int, str]] = {}
    for text, line, column in cells:
        marks = [mark for mark, numeral in NUMERALS.items() if numeral.fullmatch(text)]
        if len(marks) == 1:
            return marks[0]
        if marks:
            open_cases.setdefault("," if "," in text else ".", (text, line, column))
    # Semicolons are what a spreadsheet writes when the comma is taken.
    usual = "," if delimiter == ";" else "."
    for mark, (text, line, column) in open_cases.items():
        if mark != usual:
            fault = phrase(
                "{text!r} may be {fraction} or {whole}; settle it with --decimal point or --decimal comma",
                text=text,
                fraction=with_point(text, mark),
                whole=text.replace(mark, ""),
            )
            raise fault_at(line, column, fault)
    return usual if open_cases else None


def read_number(text: str, line: int, column: str = "", mark: str = ".", hint: str = "") -> float:
    plain = with_point(text, mark)
    if plain is not None:
        if abs(value := float(plain)) <= MAX_SIZE:
            return value
        fault = phrase("{text!r} is past the limit of {limit:g}", text=text[:40], limit=MAX_SIZE)
    elif not is_numeral(text):
        fault = joined("; ", [phrase("{text!r} is not a number", text=text[:40]), hint])
    elif mark == ".":
        fault = phrase("{text!r} is not a number with a decimal point, as the others are", text=text[:40])
    else:
        fault = phrase("{text!r} is not a number with a decimal comma, as the others are", text=text[:40])
    raise fault_at(line, column, fault)
