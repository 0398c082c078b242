"""Numbers written briefly, without rounding away what matters."""

import math

from problems.core.arrays import Vector
from problems.core.phrases import Phrase

UNITS = {"k": 1e3, "M": 1e6, "G": 1e9, "T": 1e12}


def short(value: float, digits: int = 3) -> str:
    """A few digits, and more where they would pass for a small whole number: 1.9998 is not 2."""
    if math.isinf(value):
        return "∞" if value > 0 else "-∞"
    if 0.5 < abs(value) < 4.5:
        away = abs(value - round(value))
        if 1e-13 < away < 0.01:
            digits = max(digits, 2 - math.floor(math.log10(away)) - (abs(value) < 1))
    rounded = float(f"{value:.{digits}g}") + 0.0
    if rounded == 0 or 1e-3 <= abs(rounded) < 1e5:
        return f"{rounded:.15g}"
    mantissa, _, exponent = f"{value:.{digits - 1}e}".partition("e")
    return f"{float(mantissa):g}e{int(exponent)}" if exponent else mantissa


def apart(first: float, second: float) -> tuple[str, str]:
    """Both numbers, with enough digits to tell which is larger."""
    digits = next((count for count in range(3, 15) if short(first, count) != short(second, count)), 3)
    return short(first, digits), short(second, digits)


def point_text(point: Vector, units: Vector | float = 1.0) -> str:
    tiny = 1e-12 * max(float(abs(point / units).max()), 1) * units  # what rounding leaves of a zero
    shown = ", ".join(f"{value:z.4g}" for value in (point * (abs(point) > tiny))[:3].tolist())
    return f"({shown}{', …' * (len(point) > 3)})"


def grouped(count: float, before: str = "") -> str:
    """In full, with its digits grouped as the reader's language has them."""
    return Phrase(("{before}{count:,.0f}",), {"before": before, "count": count})


def count_text(count: int, width: int, before: str = "") -> str:
    """Exact if it fits in `width` characters, or else rounded, as 586k or 6.9M."""
    if count >= 10_000 and len(grouped(count)) <= width:
        return grouped(count, before)
    forms = [str(count)]
    for digits in (3, 2):
        rounded = float(f"{count:.{digits}g}")
        forms += [f"{rounded / size:g}{unit}" for unit, size in UNITS.items() if 1 <= rounded / size < 1000]
    return before + next((form for form in forms if len(form) <= width), short(count, 1))


def tolerance(tol: float) -> str:
    return short(tol, 6)
