"""Which part of a figure is on show. It is all that a painter remembers from one picture to the next."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from problems.core.arrays import Vector
from problems.figures.box import Box
from problems.figures.figure import Axis, Hold, Plot
from problems.figures.marks import Graph, Line, Markers, Role

CRAMPED = 10
LARGEST = 1e300


class Spot(NamedTuple):
    """Where the user pointed, in the data's coordinates, and how coarsely."""

    x: float
    y: float
    width: float
    height: float

    def covers(self, x: float, y: float) -> bool:
        return abs(x - self.x) <= self.width / 2 and abs(y - self.y) <= self.height / 2


class Viewport:
    def __init__(self) -> None:
        self.first_line = 0  # of a text
        self.lines_shown = self.lines_left = 0  # both stay 0 unless the figure is a text
        self.box: Box | None = None  # of a plot that holds still
        self._hold: Hold | None = None

    def scroll(self, lines: int) -> None:
        self.first_line = max(self.first_line + lines, 0) if self.lines_shown else 0

    def turn_page(self) -> None:
        self.first_line = self.first_line + self.lines_shown if self.lines_left else 0

    def framed(self, plot: Plot, width: float, height: float) -> Plot:
        """With sound ends on both axes, and its graphs as lines. The size is of its inside, in dots."""
        marks = [mark for mark in plot.marks if isinstance(mark, Line | Markers)]
        x = _ended(plot.x, [each.x for each in marks])
        y = _ended(plot.y, [each.y for each in marks if each.y is not None])
        box, shape = Box(*np.transpose([x, y])), (width, height) if plot.to_scale else None
        if plot.hold:
            sides = len(plot.hold.needed.low)
            box.low[:sides], box.high[:sides] = self._held(plot.hold, Box(*np.array(box)[:, :sides]), shape)
        x, y = np.transpose(box.shaped(shape)).tolist()
        at = np.linspace(x[0], x[1], max(int(width), 2))
        graphs = [Line(at, each.function(at), each.colour, role=Role.GUIDE) for each in plot.each(Graph)]
        y = _ended(plot.y, [each.y for each in graphs]) if graphs else y
        across, up = replace(plot.x, low=x[0], high=x[1]), replace(plot.y, low=y[0], high=y[1])
        return replace(plot, x=across, y=up, marks=(*graphs, *plot.marks))

    def _held(self, hold: Hold, fresh: Box, shape: tuple[float, float] | None) -> Box:
        if self.box and self._hold and self._hold.subject == hold.subject:
            cramped = self._hold.by_hand == hold.by_hand and CRAMPED * hold.needed.span < self.box.span
            if not cramped and self.box.shaped(shape).holds(hold.needed):
                return self.box
        self.box, self._hold = fresh, hold
        return fresh


def _ended(axis: Axis, values: list[ArrayLike]) -> tuple[float, float]:
    """Finite, and far enough apart to divide by."""
    low, high = axis.low, axis.high
    if low is None or high is None:
        least, most = _range(np.concatenate([[], *map(np.ravel, values)]), axis.scale == "log")
        low, high = least if low is None else low, most if high is None else high
    low, high = np.clip(np.nan_to_num([low, high]), -LARGEST, LARGEST).tolist()
    if axis.scale == "log":
        low = min(max(low, 1 / LARGEST), LARGEST / 10)
        return low, high if high > 1.01 * low else 10 * low
    if axis.scale != "linear":
        low = max(low, 0) if axis.low else 0
        return low, max(high, low * (1 + 1e-9) + (1e-9 if axis.scale == "seconds" else 1))
    return low, high if high - low > max(1e-13 * abs(low), 1e-290) else low + max(abs(low), 1)


def _range(values: Vector, log: bool) -> Vector:
    values = values[(np.abs(values) < 1e200) & (values > (1e-200 if log else -np.inf))]
    if not len(values):
        return np.ones(2)
    if log:
        return np.array([10 ** np.floor(np.log10(values.min())), 10 ** np.ceil(np.log10(values.max()))])
    return np.ravel(Box.around(values[:, None]).padded(0.02))
