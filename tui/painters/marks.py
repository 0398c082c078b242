"""A plot's marks on its chart. The order matters: words keep to blank cells, and backgrounds come last."""

import math
from functools import lru_cache

import numpy as np
from rich.cells import cell_len

from problems.core.arrays import Matrix
from problems.figures import palette
from problems.figures.figure import Plot
from problems.figures.marks import Contours, HeatMap, Label, Level, Markers, Role
from problems.figures.placing import arrowhead, crossings, is_inside, level_sets, placed_lines, placed_markers
from tui.painters.braille_plot import BraillePlot, Indices
from tui.painters.cell_grid import BLANK
from tui.painters.labels import Drawn, label_lines, place_in_corner, place_inside, place_label, unbroken
from tui.terminal.spelling import spelled

MOST_DOTS = 1000
HEADS = "→↗↑↖←↙↓↘"


def draw_lines(plot: Plot, chart: BraillePlot) -> list[Drawn]:
    dots = 2 * chart.columns if plot.plotext else MOST_DOTS  # plotext's cost is by the point
    placed, drawn = placed_lines(plot, chart.x, chart.y, dots), []
    trails = chart.draw_lines([(points, line.colour) for line, points in placed])
    for (line, points), cells in zip(placed, trails, strict=True):
        if line.dotted:
            chart.scatter(points[is_inside(points)], line.colour)
            cells = chart.cells(points[is_inside(points)])
        for cell in chart.cells(arrowhead(line, points)):
            angle = math.atan2(*(np.ravel(each)[-1] - np.ravel(each)[0] for each in (line.y, line.x)))
            chart.write(*cell, HEADS[round(angle / (math.pi / 4)) % 8], f"bold {line.colour}")
        heights = points[(points[:, 0] <= 1) & ~np.isnan(points[:, 1]), 1]
        if not (cells or line.wanders) and line.role >= Role.MAIN and len(heights):  # its label tells of it
            cells = [(chart.left, 0 if heights[0] > 1 else chart.rows - 1)]
        drawn.append(Drawn(line, cells, heights[-1] if len(heights) else math.nan))
    return drawn


def draw_marks(plot: Plot, chart: BraillePlot, drawn: list[Drawn], corner: str) -> None:
    plate = f" on {palette.BACKGROUND}" * bool(plot.each(HeatMap))
    _draw_contours(plot, chart, behind=False)
    for markers, points in placed_markers(plot, chart.x, chart.y):
        _draw_markers(markers, points, chart, f"{'bold ' * markers.bold}{markers.colour}{plate}")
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


def _draw_markers(markers: Markers, points: Matrix, chart: BraillePlot, style: str) -> None:
    if not markers.symbol:
        chart.scatter(points, markers.colour)
    for column, row in set(chart.cells(points)) if markers.symbol else ():
        row += markers.y is None and bool(chart.left)
        crossed = markers.symbol == "┴" and chart.characters[row, column] == ord("┬")
        chart.write(column, row, "┼" if crossed else markers.symbol, style)
    if markers.label:
        place_label(chart, chart.cells(points), markers.label, style)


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


def _draw_level(level: Level, chart: BraillePlot) -> None:
    shares = np.column_stack([[0], chart.y.share(np.array([level.y]))])
    for _, row in chart.cells(shares[is_inside(shares)]):
        name = unbroken(f" {spelled(level.label)} ")
        free = (x for x in range(chart.width, 0, -1) if chart.is_free(x - 2, row, cell_len(name) + 4))
        if level.label and (place := next(free, None)):
            chart.write(place, row, name, palette.MUTED)
        characters, inks = chart.characters[row, chart.left :], chart.inks[row, chart.left :]
        blank = characters == BLANK
        characters[blank], inks[blank] = ord("╌"), chart.ink(palette.FAINT)
