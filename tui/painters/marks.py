"""A plot's marks on its chart. The order matters: words keep to blank cells, and backgrounds come last."""

import math
from functools import lru_cache

import numpy as np
from rich.cells import cell_len

from problems.figures import palette
from problems.figures.figure import Plot
from problems.figures.marks import Arrow, Contours, HeatMap, Label, Level, Line, Markers, Role, Rug
from problems.figures.placing import (
    crossings,
    depth,
    is_inside,
    level_sets,
    line_points,
    marker_points,
    on_square,
)
from tui.painters.braille_plot import BraillePlot, Indices
from tui.painters.cell_grid import BLANK
from tui.painters.labels import Drawn, label_lines, place_in_corner, place_inside, place_label
from tui.terminal.spelling import spelled

MOST_DOTS = 1000
HEADS = "→↗↑↖←↙↓↘"


def draw_lines(plot: Plot, chart: BraillePlot) -> list[Drawn]:
    dots = 2 * chart.columns if plot.plotext else MOST_DOTS  # plotext's cost is by the point
    placed = [(line, line_points(line, chart.x, chart.y, dots)) for line in plot.each(Line)]
    placed.sort(key=lambda pair: depth(*pair))
    drawn = []
    for (line, points), cells in zip(
        placed, chart.draw_lines([(points, line.colour) for line, points in placed]), strict=True
    ):
        if line.dotted:
            cells = chart.cells(points[is_inside(points)])
        heights = points[(points[:, 0] <= 1) & ~np.isnan(points[:, 1]), 1]
        if not (cells or line.wanders) and line.role >= Role.MAIN and len(heights):  # its label tells of it
            cells = [(chart.left, 0 if heights[0] > 1 else chart.rows - 1)]
        drawn.append(Drawn(line, cells, heights[-1] if len(heights) else math.nan))
    for line, points in placed:
        if line.dotted:
            chart.scatter(points[is_inside(points)], line.colour)
    return drawn


def draw_marks(plot: Plot, chart: BraillePlot, drawn: list[Drawn], corner: str) -> None:
    plate = f" on {palette.BACKGROUND}" * bool(plot.each(HeatMap))
    for rug in plot.each(Rug):
        _draw_rug(rug, chart)
    _draw_contours(plot, chart, behind=False)
    _draw_arrows(plot.each(Arrow), chart)
    for markers in plot.each(Markers):
        _draw_markers(markers, chart, plate)
    label_lines(chart, drawn, faint=False)
    place_in_corner(chart, corner, palette.MUTED)
    label_lines(chart, drawn, faint=True)
    for label in plot.each(Label):
        style = f"{label.words.style} {label.words.colour}{plate * label.plated}"
        if label.region:
            place_inside(chart, label.region(*chart.grid(1, 2))[::2], label.words.text, style)
        else:
            place_in_corner(chart, label.words.text, style)
    for level in plot.each(Level):
        _draw_level(level, chart)
    _draw_contours(plot, chart, behind=True)
    for heat in plot.each(HeatMap):
        chart.shade(chart.left, 0, heat.field(*chart.grid(1, 2)), heat.colours)


def _draw_rug(rug: Rug, chart: BraillePlot) -> None:
    shares = np.column_stack([chart.x.share(np.ravel(rug.x)), np.zeros(np.size(rug.x))])
    for column, _ in set(chart.cells(shares[is_inside(shares)])) if chart.left else ():
        crossed = rug.symbol == "┴" and chart.characters[chart.rows, column] == ord("┬")
        chart.write(column, chart.rows, "┼" if crossed else rug.symbol, rug.colour)


def _draw_contours(plot: Plot, chart: BraillePlot, *, behind: bool) -> None:
    for contours in plot.each(Contours):
        if behind != bool(contours.legend):
            x, y = (tuple(values.tolist()) for values in chart.grid(2, 4))
            chart.stamp(*_dots_of(contours, x, y), style=contours.colour, behind=behind)


@lru_cache(maxsize=1)
def _dots_of(contours: Contours, x: tuple[float, ...], y: tuple[float, ...]) -> tuple[Indices, ...]:
    """Level sets are dear, and the same in every frame of a playback."""
    heights = contours.field(np.array(x), np.array(y))
    if contours.level is not None:
        return np.nonzero(crossings(heights - np.float32(contours.level)))
    return np.nonzero(np.any([np.zeros(heights.shape, bool), *level_sets(heights).values()], axis=0))


def _draw_arrows(arrows: list[Arrow], chart: BraillePlot) -> None:
    for arrow in arrows:
        x, y = np.transpose([arrow.tail, arrow.head])
        chart.line(on_square(x, y, chart.x, chart.y), arrow.colour)
    for arrow in arrows:
        if np.isfinite(move := arrow.head - arrow.tail).all() and move.any():
            symbol = HEADS[round(math.atan2(move[1], move[0]) / (math.pi / 4)) % 8]
            x, y = arrow.tail + 0.6 * move
            _draw_markers(Markers(x, y, arrow.colour, symbol), chart, "")


def _draw_markers(markers: Markers, chart: BraillePlot, plate: str) -> None:
    style = f"{'bold ' * markers.bold}{markers.colour}{plate}"
    for symbol, points in marker_points(markers, chart.x, chart.y).items():
        cells = chart.cells(points)
        if not symbol:
            chart.scatter(points, markers.colour)
        for cell in cells if symbol else ():
            chart.write(*cell, symbol, style)
        if markers.label:
            place_label(chart, cells, markers.label, style)


def _draw_level(level: Level, chart: BraillePlot) -> None:
    shares = np.column_stack([[0], chart.y.share(np.array([level.y]))])
    for _, row in chart.cells(shares[is_inside(shares)]):
        name = f" {spelled(level.label)} ".replace(" ", "\N{NO-BREAK SPACE}")
        free = (
            first for first in range(chart.width, 0, -1) if chart.is_free(first - 2, row, cell_len(name) + 4)
        )
        if level.label and (place := next(free, None)):
            chart.write(place, row, name, palette.MUTED)
        characters, inks = chart.characters[row, chart.left :], chart.inks[row, chart.left :]
        blank = characters == BLANK
        characters[blank], inks[blank] = ord("╌"), chart.ink(palette.FAINT)
