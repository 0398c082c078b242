"""Numbers, and what they count, as a plain sentence has them."""

from problems.core.notation import grouped, short
from problems.core.phrases import phrase, plural


def roughly(ratio: float) -> str:
    """To two digits: 6.9, 3,400 or 12 million."""
    rounded = float(f"{ratio:.2g}")
    if not 0.01 <= rounded < 1e15:
        return short(rounded, 2)
    if rounded < 1e6:
        return grouped(rounded) if rounded >= 1000 else f"{rounded:g}"
    if rounded < 1e9:
        return phrase("{number:g} million", number=rounded / 1e6)
    if rounded < 1e12:
        return phrase("{number:g} billion", number=rounded / 1e9)
    return phrase("{number:g} trillion", number=rounded / 1e12)


def percent(share: float) -> str:
    """To two digits, and more where it would pass for all."""
    digits = next((count for count in range(2 + (share > 1), 15) if float(f"{share:.{count}g}") != 1), 2)
    return short(float(f"{100 * share:.{digits}g}"), digits + 1) + "%"


def steps(count: int) -> str:
    return plural("{count:,} step", "{count:,} steps", count)


def calls(count: int) -> str:
    return plural("{count:,} gradient call", "{count:,} gradient calls", count)


def error_word(metric: str) -> str:
    """For a metric that tends to zero, or a network's f."""
    return {"distance": phrase("distance to go"), "grad_norm": phrase("slope")}.get(metric, phrase("error"))
