"""The exception that bad input raises, and the checks that raise it."""

import difflib
import math
import re
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from numbers import Integral, Real

from problems.core.phrases import Phrase, phrase

LONGEST_QUOTE = 200  # characters
# The commonest of the system's own messages, which Python gives only in English.
REASONS = (
    phrase("no such file or directory"),
    phrase("permission denied"),
    phrase("no space left on device"),
    phrase("read-only file system"),
)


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


def reason_of(error: Exception) -> str:
    """Why a file could not be read or written."""
    reason = (getattr(error, "strerror", None) or str(error)).lower()
    return next((known for known in REASONS if known == reason), reason)


def clipped(text: str) -> str:
    """A wrong value may be a whole file, which would bury the message."""
    return text[:LONGEST_QUOTE] + "…" if isinstance(text, str) and len(text) > LONGEST_QUOTE else text


def check_choice(what: str, value: str, choices: Collection[str]) -> None:
    if value not in choices:
        value = clipped(value)
        close = difflib.get_close_matches(str(value), choices, n=1)
        fault = phrase("unknown {what} {value!r}", what=what, value=value)
        if close:
            fault = phrase("{fault} (did you mean {close!r}?)", fault=fault, close=close[0])
        raise InputError(phrase("{fault}; choose from {choices}", fault=fault, choices=", ".join(choices)))


def check_range(what: str, value: float | None, low: float, high: float) -> None:
    """None passes: it stands for a default."""
    if value is not None and not (isinstance(value, Real) and low <= value <= high):
        raise InputError(
            phrase(
                "{what} must be a number from {low:g} to {high:g}, not {value}",
                what=what,
                low=low,
                high=high,
                value=value,
            )
        )


def check_whole(what: str, value: int | None, low: int, high: int) -> None:
    if value is not None and not (isinstance(value, Integral) and low <= value <= high):
        raise InputError(
            phrase(
                "{what} must be a whole number from {low:,} to {high:,}, not {value}",
                what=what,
                low=low,
                high=high,
                value=value,
            )
        )


def must_be(what: str, expected: str, found: str) -> str:
    return phrase(
        "{what} must be {expected}, not {found}", what=what, expected=expected, found=clipped(found)
    )


def parse_number(what: str, text: str, expected: str = phrase("a number")) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise InputError(must_be(what, expected, repr(text)))
    return value


def parse_whole(what: str, text: str) -> int:
    """Accepts 1e6 as well as 1000000."""
    expected = phrase("a whole number")
    value = parse_number(what, text, expected)
    if not value.is_integer():
        raise InputError(must_be(what, expected, repr(text)))
    return int(value)


def parse_wholes(what: str, text: str) -> tuple[int, ...]:
    each = phrase("each of {what}", what=what)
    return tuple(parse_whole(each, part) for part in re.split(r"(?<=\d)\s*[-,]", text))


def parse_numbers(what: str, text: str) -> tuple[float, ...]:
    expected = phrase("numbers separated by commas")
    return tuple(parse_number(what, part, expected) for part in text.split(","))
