"""The exception that bad input raises, and the checks that raise it."""

import difflib
import math
import re
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from numbers import Integral, Real

from problems.core.phrases import Phrase, phrase


class InputError(ValueError):
    """A setting or a file cannot be used. The message names the cause and is fit to show."""

    @property
    def words(self) -> str:
        """The message as a phrase, where `str` gives its English."""
        return self.args[0] if self.args and isinstance(self.args[0], Phrase) else str(self)


class CodeError(InputError):
    """A user's Python has failed. The message gives their file and line."""


@contextmanager
def within(place: str) -> Iterator[None]:
    """Says where a fault is."""
    try:
        yield
    except InputError as error:
        error.args = (phrase("{place}: {fault}", place=place, fault=error.words),)
        raise


def check_choice(what: str, value: str, choices: Collection[str]) -> None:
    if value not in choices:
        close = difflib.get_close_matches(str(value), choices, n=1)
        hint = f" (did you mean {close[0]!r}?)" if close else ""
        raise InputError(f"unknown {what} {value!r}{hint}; choose from {', '.join(choices)}")


def check_range(what: str, value: float | None, low: float, high: float) -> None:
    """None passes: it stands for a default."""
    if value is not None and not (isinstance(value, Real) and low <= value <= high):
        raise InputError(f"{what} must be a number from {low:g} to {high:g}, not {value}")


def check_whole(what: str, value: int | None, low: int, high: int) -> None:
    if value is not None and not (isinstance(value, Integral) and low <= value <= high):
        raise InputError(f"{what} must be a whole number from {low:,} to {high:,}, not {value}")


def parse_number(what: str, text: str, expected: str = "a number") -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise InputError(f"{what} must be {expected}, not {text!r}")
    return value


def parse_whole(what: str, text: str) -> int:
    """Accepts 1e6 as well as 1000000."""
    value = parse_number(what, text, "a whole number")
    if not value.is_integer():
        raise InputError(f"{what} must be a whole number, not {text!r}")
    return int(value)


def parse_wholes(what: str, text: str) -> tuple[int, ...]:
    return tuple(parse_whole(f"each of {what}", part) for part in re.split(r"(?<=\d)\s*[-,]", text))


def parse_numbers(what: str, text: str) -> tuple[float, ...]:
    return tuple(parse_number(what, part, "numbers separated by commas") for part in text.split(","))
