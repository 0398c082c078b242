"""Round marks for the axes."""

import itertools
import math
from typing import NamedTuple

from problems.core.arrays import Vector
from problems.core.notation import short


class Ruler(NamedTuple):
    low: float
    high: float
    ticks: dict[float, str]

    def share(self, values: Vector) -> Vector:
        """0 at the low end and 1 at the high end."""
        return (values - self.low) / (self.high - self.low)

    def value(self, share: Vector) -> Vector:
        return self.low + share * (self.high - self.low)


def round_numbers(least: float, leads: tuple[float, ...] = (1, 2, 5)) -> list[float]:
    """The first few round numbers from `least` up."""
    power = math.floor(math.log10(least))
    steps = (float(f"{lead}e{exponent}") for exponent in range(power, power + 3) for lead in leads)
    return [step for step in steps if step >= least]


def vertical(low: float, high: float, rows: int, *, logarithmic: bool) -> Ruler:
    """Widens the range until every tick falls on the middle of a row: one row can be a hundredfold."""
    step, spacing = _finest_scale(low, high, rows, min(rows // 3, 4 + rows // 10), logarithmic)
    return _aligned(math.ceil(high / (step / spacing) - 1e-9), rows, step, spacing, logarithmic)


def rising(low: float, high: float, rows: int, *, logarithmic: bool = False) -> Ruler:
    """Like `vertical`, but it rests on `low`, and has fewer ticks if that wastes less room."""
    step, spacing = _finest_scale(
        low, high, rows, min(rows // (3 if logarithmic else 2), 4 + rows // 10), logarithmic
    )
    return _aligned(math.floor(low / (step / spacing) + 1e-9) + rows - 1, rows, step, spacing, logarithmic)


def _finest_scale(low: float, high: float, rows: int, widest: int, logarithmic: bool) -> tuple[float, int]:
    """The value, and the rows up to `widest`, from one tick to the next."""
    if logarithmic:
        steps: list[float] = [1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 40, 50, 100, 200, 500, 1000]
    else:
        steps = round_numbers((high - low) / rows, (1, 2, 2.5, 4, 5))
    spacings = range(2, max(widest, 2) + 1)
    for step, spacing in sorted(itertools.product(steps, spacings), key=lambda pair: pair[0] / pair[1]):
        per_row = step / spacing
        if math.ceil(high / per_row - 1e-9) - math.floor(low / per_row + 1e-9) < rows:
            break
    return step, spacing


def _aligned(top: int, rows: int, step: float, spacing: int, logarithmic: bool) -> Ruler:
    """Rows are counted from zero's, and every `spacing`-th has a tick."""
    low, high = (row * (step / spacing) for row in (top - rows + 1, top))
    marked = [row // spacing * step for row in range(top - rows + 1, top + 1) if row % spacing == 0]
    digits = 3 + max(0, math.ceil(math.log10(max(abs(low), abs(high)) / step)))
    ticks = {value: _power_of_ten(int(value)) if logarithmic else short(value, digits) for value in marked}
    return Ruler(low, high, ticks)


def linear(low: float, high: float, most: int) -> Ruler:
    """Exactly this range, with up to about `most` round ticks inside it."""
    step = round_numbers((high - low) / max(most, 1))[0]
    digits = 2 + max(0, math.ceil(math.log10(max(abs(low), abs(high)) / step)))
    places = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
    return Ruler(low, high, {place * step: short(place * step, digits) for place in places})


def decades(low: float, high: float, most: int) -> Ruler:
    """For values drawn at their logarithms, as `low` and `high` are."""
    powers = range(math.ceil(low), math.floor(high) + 1)
    marked = powers[:: math.ceil(len(powers) / max(most, 1)) or 1]
    return Ruler(low, high, {power: _power_of_ten(power) for power in marked})


def _power_of_ten(exponent: int) -> str:
    return f"{10.0**exponent:g}" if -1 <= exponent <= 2 else f"1e{exponent}"


def horizontal(x_max: float, columns: int, x_axis: str) -> Ruler:
    most = max(1, min(columns // 7, 12))
    if x_axis == "log steps":  # drawn at log(1 + k), so that step 0 has a place
        powers = range(math.floor(math.log10(x_max)) + 1)
        marks = [0, *(10**power for power in powers[:: math.ceil(len(powers) / most)])]
        return Ruler(0, math.log10(1 + x_max), {math.log10(1 + k): short(k) for k in marks})
    step = round_numbers(x_max / most if x_axis == "time" else max(x_max / most, 1))[0]
    values = [index * step for index in range(int(x_max / step + 1e-9) + 1)]
    return Ruler(0, x_max, {min(x, x_max): _duration(x) if x_axis == "time" else short(x) for x in values})


def _duration(seconds: float) -> str:
    for unit, size in (("s", 1), ("ms", 1e-3), ("µs", 1e-6)):
        if seconds >= size * (1 - 1e-9):
            return f"{seconds / size:.3g}{unit}"
    return f"{seconds * 1e9:.3g}ns" if seconds else "0"
