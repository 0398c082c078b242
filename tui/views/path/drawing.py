"""Paths over the level sets of f or, in one dimension, on its graph."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from problems.core.arrays import Matrix, Vector
from problems.core.metrics import METRICS
from problems.figures import palette, ticks
from problems.figures.box import Box
from problems.objectives.objective import Objective
from tui.engine.frame import Frame
from tui.painters.braille_plot import BraillePlot, Dots, borders, margin_for
from tui.painters.cell_grid import NothingToShow
from tui.painters.chart import AXIS_ROWS, Cell
from tui.painters.labels import place_label
from tui.views.path.plane import Plane

MARGIN = 4
MARKED_ITERATES = 12
MOST_OUTSIDE = 200  # iterates off the frame to which lines are drawn
THINNEST = 2  # dots inside a level set for each dot on it


class Trail(NamedTuple):
    label: str
    colour: str
    points: Matrix
    live: bool
    selected: bool = False


def check_path(frame: Frame) -> None:
    if frame.objective.training:
        raise NothingToShow("No plane shows a network's path; 7 shows its images")


def steady_paths(frame: Frame, plane: Plane) -> list[Matrix]:
    """Whole, of the methods that do not diverge."""
    return [plane.places(lane.series) for lane in frame.ticked if lane.series and not lane.diverging]


def trails_of(frame: Frame, plane: Plane) -> list[Trail]:
    """The ghosts come first; those of a problem with another n have no place in this plane."""
    trails = [
        Trail(ghost.label, palette.GHOST, own.places(ghost.series), False)
        for ghost in frame.ghosts
        if ghost.objective.origin.dim == frame.objective.origin.dim
        and len((own := Plane.of(ghost.objective)).centre) == len(plane.centre)
    ]
    for lane in frame.ticked:
        trails.append(
            Trail(
                lane.label + " diverges" * lane.diverging,
                lane.colour,
                plane.places(lane.so_far),
                True,
                lane is frame.selected,
            )
        )
    return trails


def draw_level_sets(
    plane: Plane, window: Box, trails: Sequence[Trail], width: int, height: int
) -> BraillePlot:
    y_ruler = ticks.linear(window.low[1], window.high[1], (height - AXIS_ROWS) // 2)
    plot = BraillePlot(
        width, height, MARGIN, ticks.linear(window.low[0], window.high[0], width // 9), y_ruler
    )
    plot.name_axes(*plane.names)
    _draw_paths(plot, plane, trails)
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


def draw_graph(plane: Plane, window: Box, trails: Sequence[Trail], width: int, height: int) -> BraillePlot:
    x = np.linspace(window.low[0], window.high[0], 2 * width)
    graph = plane.heights(x[:, None])
    span = Box.around(
        np.append(graph[np.abs(graph) < 1e200], plane.heights(plane.start[None]))[:, None]
    ).padded(0.02)
    lowest = 0 if plane.height_metric == "gap" else span.low[0]
    y_ruler = ticks.rising(lowest, span.high[0], height - AXIS_ROWS)
    plot = BraillePlot(
        width, height, margin_for(y_ruler, MARGIN), ticks.linear(x[0], x[-1], width // 9), y_ruler
    )
    plot.name_axes(plane.names[0], METRICS[plane.height_metric])
    plot.line(x, graph, palette.MUTED)
    _draw_paths(
        plot, plane, [trail._replace(points=on_graph(plane, trail.points, x, graph)) for trail in trails]
    )
    return plot


def on_graph(plane: Plane, places: Matrix, x: Vector, graph: Vector) -> Matrix:
    """The places with their heights, given the graph at `x`."""
    heights = np.interp(places[:, 0], x, graph, np.nan, np.nan)
    if len(outside := np.flatnonzero(np.isnan(heights))[:MOST_OUTSIDE]):
        heights[outside] = plane.heights(places[outside])
    return np.column_stack([places, heights])


def _draw_paths(plot: BraillePlot, plane: Plane, trails: Sequence[Trail]) -> None:
    def depth(trail: Trail) -> tuple[bool, int, bool]:
        """A wide path goes behind, or it would hide the others; of like ones, the selected is on top."""
        shares = np.clip(np.nan_to_num(plot.shares(*trail.points.T)), 0, 1)
        return trail.live, -round(math.log(np.ptp(shares, axis=0).prod() + 1e-9, 4)), trail.selected

    trails = sorted(trails, key=depth)
    cells = [plot.line(trail.points[:, 0], trail.points[:, 1], trail.colour) for trail in trails]
    start, centre = plane.start, plane.centre
    live = [trail for trail in trails if trail.live]
    if len(start) == 1:
        start, centre = (np.append(each, plane.heights(each[None])) for each in (start, centre))
        for trail in live:
            for x, y in trail.points[1:MARKED_ITERATES]:
                plot.mark(x, y, "•", trail.colour)
    for trail in live:
        plot.mark(trail.points[-1, 0], trail.points[-1, 1], "●", trail.colour)
    plot.mark(start[0], start[1], "○", f"bold {palette.BOUND}")
    if plane.objective.minimiser is not None:
        plot.mark(centre[0], centre[1], "*", f"bold {palette.BOUND}")
    for trail, own in zip(trails[::-1], cells[::-1], strict=True):
        if own:
            others = [cell for other in cells if other is not own for cell in other]
            style = f"bold {trail.colour}" if trail.live else trail.colour
            place_label(plot, _most_apart_last(own, others), trail.label, style, needed=trail.live)


def _most_apart_last(trail: list[Cell], others: list[Cell]) -> list[Cell]:
    """All paths end at x*, so a label goes where its own is furthest from the rest."""
    cells = list(dict.fromkeys(trail[1:] + trail[:1]))[::-1]
    if not others:
        return cells
    gaps = np.abs((np.array(cells)[:, None] - np.array(list(set(others)))) * (1, 2)).sum(axis=2).min(axis=1)
    return [cells[index] for index in np.argsort(gaps, kind="stable")]
