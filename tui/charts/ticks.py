"""Round marks for the axes."""

import itertools
import math
from typing import NamedTuple

from problems.notation import short


class Ruler(NamedTuple):
    low: float
    high: float
    ticks: dict[float, str]


def round_numbers(least: float, leads: tuple[float, ...] = (1, 2, 5)) -> list[float]:
    """The first few round numbers from `least` up."""
    power = math.floor(math.log10(least))
    steps = (float(f"{lead}e{exponent}") for exponent in range(power, power + 3) for lead in leads)
    return [step for step in steps if step >= least]


def vertical(low: float, high: float, rows: int, *, logarithmic: bool) -> Ruler:
    """Widens the range until every tick falls on the middle of a row: one row can be a hundredfold."""
    if logarithmic:
        steps: list[float] = [1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 40, 50, 100, 200, 500, 1000]
    else:
        steps = round_numbers((high - low) / rows, (1, 2, 2.5, 4, 5))
    spacings = range(2, max(3, min(rows // 3 + 1, 5 + rows // 10)))  # rows from tick to tick
    for step, spacing in sorted(itertools.product(steps, spacings), key=lambda pair: pair[0] / pair[1]):
        per_row = step / spacing
        top = math.ceil(high / per_row - 1e-9)
        if top - math.floor(low / per_row + 1e-9) < rows:
            break
    marked = [row // spacing * step for row in range(top - rows + 1, top + 1) if row % spacing == 0]
    digits = 3 + max(0, math.ceil(math.log10(max(abs(low), abs(high)) / step)))
    ticks = {value: _power_of_ten(int(value)) if logarithmic else short(value, digits) for value in marked}
    return Ruler((top - rows + 1) * per_row, top * per_row, ticks)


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
