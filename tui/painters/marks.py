"""A plot's marks on its chart. The order matters: words keep to blank cells, and backgrounds come last."""

import math
from functools import lru_cache

import numpy as np
from rich.cells import cell_len

from problems.figures import palette
from problems.figures.figure import Plot
from problems.figures.marks import Contours, HeatMap, Label, Level
from problems.figures.placing import (
    arrowhead,
    crossings,
    is_inside,
    level_sets,
    placed_lines,
    placed_markers,
    rim_of,
)
from tui.painters.braille_plot import BraillePlot
from tui.painters.cell_grid import BLANK
from tui.painters.chart import IN_PIXELS
from tui.painters.labels import place_in_corner, place_inside, place_label, unbroken
from tui.painters.naming import Drawn, name_lines
from tui.painters.strokes import Indices
from tui.terminal.spelling import spelled

MOST_DOTS = 1000
HEADS = "→↗↑↖←↙↓↘"


def draw_lines(plot: Plot, chart: BraillePlot) -> list[Drawn]:
    dots = 2 * chart.columns if plot.plotext else MOST_DOTS  # plotext's cost is by the point
    placed = placed_lines(plot, chart.x, chart.y, dots)
    drawn = [
        Drawn(each.line, each.cells, points)
        for each, (_, points) in zip(chart.draw_lines(placed), placed, strict=True)
    ]
    for line, points in placed:
        for cell in chart.cells(arrowhead(line, points)) if line.arrow else ():
            angle = math.atan2(*(np.ravel(each)[-1] - np.ravel(each)[0] for each in (line.y, line.x)))
            chart.write(*cell, HEADS[round(angle / (math.pi / 4)) % 8], f"bold {line.colour}")
    return drawn


def draw_marks(plot: Plot, chart: BraillePlot, drawn: list[Drawn], corner: str) -> None:
    plate = f" on {palette.BACKGROUND}" * bool(plot.each(HeatMap))
    levels = {row: level for level in plot.each(Level) for row in _rows_of(level, chart)}
    _draw_markers(plot, chart, plate)
    name_lines(chart, drawn, list(levels))
    place_in_corner(chart, corner, palette.MUTED)
    _draw_contours([each for each in plot.each(Contours) if each.outline], chart)
    middles = chart.grid(1, 1)
    for label in plot.each(Label):
        style = f"{label.words.style} {label.words.colour}{plate}"
        if label.region:
            place_inside(chart, label.region(*middles), label.words.text, style)
        else:
            place_in_corner(chart, label.words.text, style)
    for row, level in levels.items():
        _draw_level(level, row, chart)
    _draw_contours([each for each in plot.each(Contours) if not each.outline], chart)
    for heat in plot.each(HeatMap):
        _draw_heat(heat, chart)


def _draw_heat(heat: HeatMap, chart: BraillePlot) -> None:
    pixels = heat.field(*chart.grid(1, 2))
    strong = np.array([colour in palette.STRONG for colour in heat.colours])[pixels[1::2]]
    inks = chart.inks[: chart.rows, chart.left :]
    inks[strong & (inks == chart.ink(palette.BOUND))] = chart.ink(palette.BACKGROUND)
    chart.shade(chart.left, 0, pixels, heat.colours)


def _draw_markers(plot: Plot, chart: BraillePlot, plate: str) -> None:
    """Their labels come after them all, the front one's first."""
    labels = []
    for markers, points in placed_markers(plot, chart.x, chart.y):
        style = " ".join(["bold"] * markers.bold + ["reverse"] * markers.lit + [markers.colour]) + plate
        if not markers.symbol:
            chart.scatter(points, markers.colour)
        for column, row in set(chart.cells(points)) if markers.symbol else ():
            row += markers.y is None and bool(chart.left)
            crossed = markers.symbol == "┴" and chart.characters[row, column] == ord("┬")
            chart.write(column, row, "┼" if crossed else markers.symbol, style)
        if markers.label:
            labels.append((chart.cells(points), markers.label, style))
    for cells, label, style in reversed(labels):
        place_label(chart, cells, label, style, tight=bool(plate) and not IN_PIXELS.get())


def _draw_contours(each: list[Contours], chart: BraillePlot) -> None:
    """In blank cells, the front one first."""
    x, y = (values.tobytes() for values in chart.grid(2, 4)) if each else (b"", b"")
    for contours in reversed(each):
        chart.stamp(*_dots_of(contours, x, y), style=contours.colour, behind=True)


@lru_cache(maxsize=8)
def _dots_of(contours: Contours, x: bytes, y: bytes) -> tuple[Indices, ...]:
    """They are dear, and the same in every frame of a playback."""
    heights = contours.field(np.frombuffer(x), np.frombuffer(y))
    if heights.dtype == bool:
        return np.nonzero(rim_of(heights))
    if contours.level is not None:
        return np.nonzero(crossings(heights - np.float32(contours.level)))
    return np.nonzero(np.any([np.zeros(heights.shape, bool), *level_sets(heights).values()], axis=0))


def _rows_of(level: Level, chart: BraillePlot) -> list[int]:
    shares = np.column_stack([[0], chart.y.share(np.array([level.y]))])
    return [row for _, row in chart.cells(shares[is_inside(shares)])]


def _draw_level(level: Level, row: int, chart: BraillePlot) -> None:
    name = unbroken(f" {spelled(level.label)} ")
    free = (x for x in range(chart.width, 0, -1) if chart.is_free(x - 2, row, cell_len(name) + 4))
    if level.label and (place := next(free, None)):
        chart.write(place, row, name, palette.MUTED)
    characters, inks = chart.characters[row, chart.left :], chart.inks[row, chart.left :]
    blank = characters == BLANK
    characters[blank], inks[blank] = ord("╌"), chart.ink(palette.GHOST)
