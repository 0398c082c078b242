"""The size of a printed figure."""

import re
from typing import NamedTuple

from problems.core.errors import InputError, must_be
from problems.core.phrases import phrase

PER_INCH = {"in": 1.0, "cm": 2.54, "mm": 25.4, "pt": 72.0}
SHORTEST_SIDE, LONGEST_SIDE = 2, 40


class Size(NamedTuple):
    """In inches."""

    width: float
    height: float | None = None  # by default, what the figure needs


ONE_COLUMN = Size(3.4)  # of a paper that has two


def parse_size(what: str, text: str) -> Size:
    match = re.fullmatch(r"(\d+\.?\d*)(?:[x×](\d+\.?\d*))?(in|cm|mm|pt)?", "".join(text.lower().split()))
    sides = [float(side) / PER_INCH[match[3] or "in"] for side in match.groups()[:2] if side] if match else []
    if not (sides and all(SHORTEST_SIDE <= side <= LONGEST_SIDE for side in sides)):
        expected = phrase("like 7, 7x4 or 18x10cm, with sides from 2 to 40 inches")
        raise InputError(must_be(what, expected, repr(text)))
    return Size(*sides)
