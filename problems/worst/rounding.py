"""Proved values in few digits. They are rounded outwards, so that they stay true."""

import math
from decimal import ROUND_CEILING, ROUND_FLOOR, Context

from problems.core.notation import short
from problems.core.phrases import phrase


def _rounded(value: float, digits: int, way: str) -> str:
    return short(float(Context(digits, way).create_decimal(repr(float(value)))), digits)


def bracket_text(lower: float, upper: float | None, digits: int) -> str:
    low = _rounded(lower, digits, ROUND_FLOOR)
    if upper is None or math.isinf(upper):
        return f"≥ {low}"
    high = _rounded(upper, digits, ROUND_CEILING)
    return low if low == high else phrase("{low} to {high}", low=low, high=high)


def rate_text(rate: float) -> str:
    """With two digits of 1 − rate at least."""
    return _rounded(float(f"{rate:.15g}"), max(4, 1 - math.floor(math.log10(1 - rate))), ROUND_CEILING)
