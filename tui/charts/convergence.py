"""The convergence chart."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from textual.strip import Strip

from problems.core.arrays import Vector
from problems.core.notation import tolerance
from problems.figures import palette, ticks
from problems.figures.clipping import reduce
from problems.scenes.limits import Axes, Scope, Series
from tui.painters.braille_plot import margin_for
from tui.painters.chart import AXIS_ROWS, Cell, check_room
from tui.painters.labels import place_in_corner, place_label
from tui.painters.plotext_plot import PlotextPlot

GHOST, THEORY, METHOD, SELECTED = range(4)  # layers
MOST_RESTARTS = 200  # that are marked
MARGIN = 5  # fits 1e-12, so that the frame stays put when the labels change


@dataclass(frozen=True)
class Curve:
    series: Series
    label: str
    colour: str
    layer: int
    restarts: Sequence[int] = ()  # steps


def draw_convergence(
    curves: Sequence[Curve], scope: Scope, axes: Axes, width: int, height: int, subject: str = ""
) -> tuple[Strip, ...]:
    """The first curve must be a method's: the finish line is a share of its start."""
    check_room(width, height - AXIS_ROWS)
    y_ruler = ticks.vertical(axes.low, axes.high, height - AXIS_ROWS, logarithmic=scope.logarithmic)
    margin = margin_for(y_ruler, MARGIN)
    x_ruler = ticks.horizontal(axes.x_max, width - margin, scope.x_axis)
    canvas = PlotextPlot(width, height, margin, x_ruler, y_ruler)
    paths, points = [], []
    for curve in sorted(curves, key=lambda curve: curve.layer):  # the last one drawn is on top
        x, y = _on_rulers(curve.series, scope, x_ruler, y_ruler, 2 * canvas.columns)
        path = canvas.line(x, y, curve.colour)
        if path or curve.layer >= METHOD:
            paths.append((curve, path or [(canvas.left, canvas.rows - 1)]))
        if path and curve.layer == THEORY and len(x) == 1:
            points.append((*path[0], "◆", curve.colour))
        for x_mark, y_mark in zip(*_placed(*restart_points(curve), scope, y_ruler), strict=True):
            points += [(*cell, "↻", f"bold {curve.colour}")] if (cell := canvas.cell(x_mark, y_mark)) else []
    canvas.render()
    for point in points:
        canvas.write(*point)
    for curve, path in sorted(paths, key=lambda pair: (-min(pair[0].layer, METHOD), pair[1][-1])):
        if curve.layer != GHOST:
            style = f"bold {curve.colour}" if curve.layer >= METHOD else curve.colour
            place_label(canvas, path, curve.label, style, rises=_free_sides(curve, path[-1], paths, axes))
    place_in_corner(canvas, subject, palette.MUTED)
    for curve, path in reversed(paths):
        if curve.layer == GHOST:  # further from its end, a label could be any ghost's
            place_label(canvas, path[-1 - len(path) // 8 :], curve.label, curve.colour, needed=False)
    finish = scope.tol * curves[0].series.y[0] if scope.logarithmic and scope.tol else 0
    if scope.tol and finish > 0 and (cell := canvas.cell(0, math.log10(finish))):
        _name_finish(canvas, cell[1], f" {tolerance(scope.tol)} × start ")
        canvas.rule_off(math.log10(finish), palette.FAINT)
    return canvas.strips()


def _free_sides(curve: Curve, end: Cell, paths: Sequence[tuple[Curve, list[Cell]]], axes: Axes) -> list[int]:
    """Of curves that end together, the upper one's label must not stand below the other's."""

    def height(each: Curve) -> float:
        return float(each.series.y[each.series.count_within(axes.x_max) - 1])

    neighbours = [
        height(other)
        for other, path in paths
        if other.layer >= METHOD and path[-1][0] == end[0] and abs(path[-1][1] - end[1]) <= 1
    ]
    above, below = (any(side * (other - height(curve)) > 0 for other in neighbours) for side in (1, -1))
    return [0, *[-1] * (not above), *[1] * (not below)]


def _on_rulers(
    series: Series, scope: Scope, x_ruler: ticks.Ruler, y_ruler: ticks.Ruler, dots: int
) -> tuple[Vector, Vector]:
    log_x = scope.x_axis == "log steps"
    edges = np.linspace(0, x_ruler.high, dots + 1)
    x, y = reduce(series.x, series.y, 10**edges - 1 if log_x else edges)
    return _placed(x, y, scope, y_ruler)


def restart_points(curve: Curve) -> tuple[Vector, Vector]:
    """Those up to the step on show."""
    series = curve.series
    steps = np.array(curve.restarts[:MOST_RESTARTS], dtype=float)
    rows = np.searchsorted(series.k, steps[steps <= series.k[-1]])
    return series.x[rows], series.y[rows]


def _placed(x: Vector, y: Vector, scope: Scope, y_ruler: ticks.Ruler) -> tuple[Vector, Vector]:
    y = np.where(np.isnan(y), np.inf, y)  # a NaN is what an overflow leaves
    if scope.logarithmic:
        with np.errstate(all="ignore"):
            # An exact zero has no logarithm: it rests on the floor.
            y = np.where(y > 0, np.log10(y), y_ruler.low)
    return np.log10(1 + x) if scope.x_axis == "log steps" else x, y


def _name_finish(canvas: PlotextPlot, row: int, name: str) -> None:
    free = (first for first in range(canvas.width, 0, -1) if canvas.is_free(first - 2, row, len(name) + 4))
    if (place := next(free, None)) is not None:
        canvas.write(place, row, name.replace(" ", "\N{NO-BREAK SPACE}"), palette.MUTED)
