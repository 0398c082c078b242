"""Where values fall along an axis, and its round marks."""

import itertools
import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from problems.core.arrays import Vector
from problems.core.notation import short, tolerance
from problems.core.phrases import phrase
from problems.figures.figure import Axis, Scale

DECADE_STEPS = (1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 40, 50, 100, 200, 500, 1000)
OFF_GOAL = 1.3  # how much height is given up for ticks that fall on the goal


class Ruler(NamedTuple):
    """Its ends, and the places of its ticks, are logarithms if its scale is."""

    low: float
    high: float
    ticks: dict[float, str]
    scale: Scale

    def share(self, values: Vector) -> Vector:
        """0 at the low end and 1 at the high end."""
        if self.scale == "log":
            values = np.where(values <= 0, self.low, np.log10(values))
        elif self.scale == "log-count":
            values = np.log10(1 + values)
        return (values - self.low) / (self.high - self.low)

    def value(self, share: Vector) -> Vector:
        return self._unscaled(self.low + share * (self.high - self.low))

    def edges(self, parts: int) -> Vector:
        return self._unscaled(np.linspace(self.low, self.high, parts + 1))

    def _unscaled(self, places: Vector) -> Vector:
        return 10.0**places - (self.scale == "log-count") if self.scale in ("log", "log-count") else places

    @property
    def tick_shares(self) -> dict[float, str]:
        shares = (((place - self.low) / (self.high - self.low), label) for place, label in self.ticks.items())
        return {min(max(share, 0), 1): label for share, label in shares if abs(share - 0.5) <= 0.5 + 1e-9}


def round_numbers(least: float, leads: tuple[float, ...] = (1, 2, 5)) -> list[float]:
    """The first few round numbers from `least` up."""
    power = math.floor(math.log10(least))
    steps = (float(f"{lead}e{exponent}") for exponent in range(power, power + 3) for lead in leads)
    return [step for step in steps if step >= least]


def _scaled(values: Iterable[float | None], scale: Scale) -> list[float]:
    if scale in ("log", "log-count"):
        return [round(math.log10(max((value or 0) + (scale != "log"), 1e-300)), 13) for value in values]
    return [value or 0 for value in values]


def ruler_of(axis: Axis, most: int) -> Ruler:
    """Exactly the axis's range, with up to about `most` ticks."""
    (low, high), most = _scaled([axis.low, axis.high], axis.scale), max(most, 1)
    if axis.ticks is not None:
        named = dict(axis.ticks[:: math.ceil(len(axis.ticks) / most) or 1])
        ticks = dict(zip(_scaled(named, axis.scale), named.values(), strict=True))
    elif axis.scale == "linear":
        step = round_numbers((high - low) / most)[0]
        digits = 2 + max(0, math.ceil(math.log10(max(abs(low), abs(high)) / step)))
        places = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
        ticks = {place * step: short(place * step, digits) for place in places}
    elif axis.scale == "log":
        powers = range(math.ceil(low), math.floor(high) + 1)
        stride = math.ceil(len(powers) / most)
        stride = next((each for each in range(stride, 2 * stride) if _meets_goal(axis, each)), stride)
        ticks = {power: _power_of_ten(power) for power in powers if power % stride == 0}
        ticks = _with_goal(ticks, axis, (high - low) / most / 2)
    else:
        ticks = _counted(axis.low or 0, axis.high or 1, min(most, 12), axis.scale)
    return Ruler(low, high, ticks, axis.scale)


def _counted(first: float, last: float, most: int, scale: Scale) -> dict[float, str]:
    if scale == "log-count" and last >= 8 * first:
        leads = (1,) if last >= 300 * first else (1, 2, 5)
        rounds = (lead * 10.0**power for power in range(math.floor(math.log10(last)) + 1) for lead in leads)
        marks = [k for k in rounds if first <= k <= last]
        return {math.log10(1 + k): short(k) for k in (0, *marks[:: math.ceil(len(marks) / most) or 1])}
    least = (last - first) / (most if scale != "log-count" else max(2 * most // 3, 4))
    step = round_numbers(least if scale == "seconds" else max(least, 1))[0]
    digits = max(3, 1 + math.ceil(math.log10(last / step)))
    values = [
        min(index * step, last) for index in range(math.ceil(first / step), int(last / step + 1e-9) + 1)
    ]
    labels = (_duration(x, digits) if scale == "seconds" else short(x, digits) for x in values)
    return dict(zip(_scaled(values, scale), labels, strict=True))


def _meets_goal(axis: Axis, decades: float) -> bool:
    return axis.goal is None or _scaled([axis.goal], "log")[0] % decades == 0


def _with_goal(ticks: dict[float, str], axis: Axis, clearance: float) -> dict[float, str]:
    if axis.goal is None or (place := _scaled([axis.goal], "log")[0]) in ticks:
        return ticks
    clear = {each: label for each, label in ticks.items() if abs(each - place) > clearance}
    return dict(sorted({**clear, place: tolerance(axis.goal)}.items()))


def ruler_on_rows(axis: Axis, rows: int) -> Ruler:
    """Widens the range until every tick falls on the middle of a row: one row can be a hundredfold."""
    (low, high), log = _scaled([axis.low, axis.high], axis.scale), axis.scale == "log"
    widest = min(rows // (3 if log or axis.fixed_end == "high" else 2), 4 + rows // 10)  # between ticks
    steps = DECADE_STEPS if log else round_numbers((high - low) / rows, (1, 2, 2.5, 4, 5))

    penalties = {step: 1 if _meets_goal(axis, step) else OFF_GOAL for step in (1, *steps)}

    def coarseness(pair: tuple[float, int]) -> float:
        return pair[0] / pair[1] * penalties[pair[0]]

    choices = [*itertools.product(steps, range(2, max(widest, 2) + 1))]
    if log:  # for a range of only a few decades
        choices += [(1, spacing) for spacing in range(widest + 1, (rows + 1) // 2)]
    for step, spacing in sorted(choices, key=coarseness):
        per_row = step / spacing
        bottom, top = math.floor(low / per_row + 1e-9), math.ceil(high / per_row - 1e-9)  # in rows from 0
        if top - bottom < rows:
            break
    shown = range(top - rows + 1, top + 1) if axis.fixed_end == "high" else range(bottom, bottom + rows)
    low, high = shown[0] * per_row, shown[-1] * per_row
    marked = [row // spacing * step for row in shown if row % spacing == 0]
    digits = 3 + max(0, math.ceil(math.log10(max(abs(low), abs(high)) / step)))
    ticks = {value: _power_of_ten(int(value)) if log else short(value, digits) for value in marked}
    return Ruler(low, high, _with_goal(ticks, axis, per_row), axis.scale)


def _power_of_ten(exponent: int) -> str:
    return f"{10.0**exponent:g}" if -1 <= exponent <= 2 else f"1e{exponent}"


def _duration(seconds: float, digits: int) -> str:
    units = ((phrase("s"), 1), (phrase("ms"), 1e-3), (phrase("µs"), 1e-6), (phrase("ns"), 1e-9))
    unit, size = next((each for each in units if seconds >= each[1] * (1 - 1e-9)), units[-1])
    return phrase("{amount}{unit}", amount=f"{seconds / size:.{digits}g}", unit=unit) if seconds else "0"
