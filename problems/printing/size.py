"""The size of a printed figure."""

import re
from typing import NamedTuple

from problems.core.errors import InputError
from problems.core.phrases import phrase

PER_INCH = {"in": 1.0, "cm": 2.54, "mm": 25.4, "pt": 72.0}
SMALLEST, LARGEST = 2.0, 40.0  # inches


class Size(NamedTuple):
    """In inches."""

    width: float
    height: float | None = None  # by default, what the figure needs


ONE_COLUMN = Size(3.4)  # of a paper that has two


def parse_size(what: str, text: str) -> Size:
    match = re.fullmatch(r"(\d+\.?\d*)(?:[x×](\d+\.?\d*))?(in|cm|mm|pt)?", "".join(text.lower().split()))
    if match is None:
        raise InputError(
            phrase("{what} must be like 7, 7x4 (inches) or 18x10cm, not {text!r}", what=what, text=text)
        )
    sides = [float(side) / PER_INCH[match[3] or "in"] for side in match.groups()[:2] if side]
    if not all(SMALLEST <= side <= LARGEST for side in sides):
        raise InputError(
            phrase(
                "each side of {what} must be from {low:g} to {high:g} inches, not {text}",
                what=what,
                low=SMALLEST,
                high=LARGEST,
                text=text,
            )
        )
    return Size(*sides)
