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
        self.first_line = max(self.first_line + lines, 0)

    def turn_page(self) -> None:
        self.first_line = self.first_line + self.lines_shown if self.lines_left else 0

    def framed(self, plot: Plot, width: float, height: float) -> Plot:
        """With sound ends on both axes, and its graphs as lines. The size is of its inside, in dots."""

        def shaped(box: Box) -> Box:
            return box.shaped(width, height) if plot.to_scale else box

        points: list[Line | Markers] = [*plot.each(Line), *plot.each(Markers)]
        x, y = _ended(plot.x, [each.x for each in points]), _ended(plot.y, [each.y for each in points])
        box = Box(np.array([x[0], y[0]]), np.array([x[1], y[1]]))
        if hold := plot.hold:
            kept = self.box if self._hold and self._hold.subject == hold.subject else None
            untouched = self._hold and self._hold.by_hand == hold.by_hand
            sides = len(hold.needed.low)
            if (
                kept is None
                or (untouched and CRAMPED * hold.needed.span < kept.span)
                or not shaped(kept).holds(hold.needed)
            ):
                kept, self._hold = Box(box.low[:sides], box.high[:sides]), hold
            self.box = kept
            box = Box(np.append(kept.low, box.low[sides:]), np.append(kept.high, box.high[sides:]))
        x, y = zip(*(each.tolist() for each in shaped(box)), strict=True)
        across = np.linspace(*x, max(int(width), 2))
        graphs = [
            Line(across, each.function(across), each.colour, role=Role.GUIDE) for each in plot.each(Graph)
        ]
        y = _ended(plot.y, [each.y for each in graphs]) if graphs else y
        return replace(
            plot,
            x=replace(plot.x, low=x[0], high=x[1]),
            y=replace(plot.y, low=y[0], high=y[1]),
            marks=(*graphs, *plot.marks),
        )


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
        return 0, max(high, 1e-9 if axis.scale == "seconds" else 1)
    return low, high if high - low > max(1e-13 * abs(low), 1e-290) else low + max(abs(low), 1)


def _range(values: Vector, log: bool) -> Vector:
    values = values[(np.abs(values) < 1e200) & (values > (1e-200 if log else -np.inf))]
    if not len(values):
        return np.ones(2)
    if log:
        return np.array([10 ** np.floor(np.log10(values.min())), 10 ** np.ceil(np.log10(values.max()))])
    return np.ravel(Box.around(values[:, None]).padded(0.02))
