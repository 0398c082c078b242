"""Paths over the level sets of f or, in one dimension, on its graph."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from problems.arrays import Matrix
from problems.metrics import METRICS
from problems.objectives.objective import Objective
from tui import palette
from tui.charts import ticks
from tui.charts.box import Box
from tui.charts.chart import AXIS_ROWS, Cell
from tui.charts.labels import place_label
from tui.charts.plot import Dots, Plot, borders, margin_for
from tui.engine.frame import Lane
from tui.views.path.plane import Plane

MARGIN = 4
MARKED_ITERATES = 12
MOST_OUTSIDE = 200  # iterates off the frame to which lines are drawn
THINNEST = 2  # dots inside a level set for each dot on it


def draw_level_sets(plane: Plane, window: Box, lanes: Sequence[Lane], width: int, height: int) -> Plot:
    y_ruler = ticks.linear(window.low[1], window.high[1], (height - AXIS_ROWS) // 2)
    plot = Plot(width, height, MARGIN, ticks.linear(window.low[0], window.high[0], width // 9), y_ruler)
    plot.name_axes(*plane.names)
    _draw_paths(plot, plane, lanes, [plane.places(lane.so_far) for lane in lanes])
    x, y = (tuple(values.tolist()) for values in plot.grid(2, 4))
    plot.stamp(_level_sets(plane.objective, x, y), palette.FAINT, behind=True)
    return plot


@lru_cache(maxsize=1)
def _level_sets(objective: Objective, x: tuple[float, ...], y: tuple[float, ...]) -> Dots:
    """Each is half as wide as the one before, until they would run together."""
    relief = Plane.of(objective).relief(np.array(x), np.array(y))
    lines = np.zeros(relief.shape, dtype=bool)
    for level in relief.max() / 2.0 ** np.arange(1, 12):
        inside = relief < level
        line = borders(inside)
        if lines.any() and inside.sum() <= THINNEST * line.sum():
            break
        lines |= line
    return lines


def draw_graph(plane: Plane, window: Box, lanes: Sequence[Lane], width: int, height: int) -> Plot:
    x = np.linspace(window.low[0], window.high[0], 2 * width)
    graph = plane.heights(x[:, None])
    span = Box.around(graph[:, None]).padded(0.02)
    lowest = 0 if plane.height_metric == "gap" else span.low[0]
    y_ruler = ticks.rising(lowest, span.high[0], height - AXIS_ROWS)
    plot = Plot(width, height, margin_for(y_ruler, MARGIN), ticks.linear(x[0], x[-1], width // 9), y_ruler)
    plot.name_axes(plane.names[0], METRICS[plane.height_metric])
    plot.line(x, graph, palette.MUTED)
    paths = []
    for lane in lanes:
        places = plane.places(lane.so_far)[:, 0]
        heights = np.interp(places, x, graph, np.nan, np.nan)
        if len(outside := np.flatnonzero(np.isnan(heights))[:MOST_OUTSIDE]):
            heights[outside] = plane.heights(places[outside, None])
        paths.append(np.column_stack([places, heights]))
    _draw_paths(plot, plane, lanes, paths)
    return plot


def _draw_paths(plot: Plot, plane: Plane, lanes: Sequence[Lane], paths: list[Matrix]) -> None:
    def area(index: int) -> float:
        return float(np.ptp(np.clip(np.nan_to_num(plot.shares(*paths[index].T)), 0, 1), axis=0).prod())

    widest_first = sorted(range(len(lanes)), key=area, reverse=True)  # or it would hide the others
    trails = {
        index: plot.line(paths[index][:, 0], paths[index][:, 1], lanes[index].colour)
        for index in widest_first
    }
    start, centre = plane.start, plane.centre
    if len(start) == 1:
        start, centre = (np.append(each, plane.heights(each[None])) for each in (start, centre))
        for index in widest_first:
            for x, y in paths[index][1:MARKED_ITERATES]:
                plot.mark(x, y, "•", lanes[index].colour)
    for lane, path in zip(lanes, paths, strict=True):
        plot.mark(path[-1, 0], path[-1, 1], "●", lane.colour)
    plot.mark(start[0], start[1], "○", f"bold {palette.BOUND}")
    if plane.objective.minimiser is not None:
        plot.mark(centre[0], centre[1], "*", f"bold {palette.BOUND}")
    for index, lane in enumerate(lanes):
        if trails[index]:
            others = [cell for other, trail in trails.items() if other != index for cell in trail]
            label = lane.label + (" diverges" if lane.diverging else "")
            place_label(plot, _most_apart_last(trails[index], others), label, f"bold {lane.colour}")


def _most_apart_last(trail: list[Cell], others: list[Cell]) -> list[Cell]:
    """All paths end at x*, so a label goes where its own is furthest from the rest."""
    cells = list(dict.fromkeys(trail[1:] + trail[:1]))[::-1]
    if not others:
        return cells
    gaps = np.abs((np.array(cells)[:, None] - np.array(list(set(others)))) * (1, 2)).sum(axis=2).min(axis=1)
    return [cells[index] for index in np.argsort(gaps, kind="stable")]
