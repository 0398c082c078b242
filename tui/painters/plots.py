"""A plot in cells: its axes and their names, its marks, and its key."""

from typing import NamedTuple

import numpy as np
from rich.cells import cell_len

from problems.figures import palette
from problems.figures.figure import Plot
from problems.figures.marks import HeatMap, Line, Markers
from problems.figures.ticks import ruler_of, ruler_on_rows
from problems.figures.viewport import Viewport
from tui.painters.braille_plot import BraillePlot
from tui.painters.cell_grid import BLANK, Sketch
from tui.painters.chart import AXIS_ROWS, IN_PIXELS, Chart, Frame, check_room
from tui.painters.cursor import draw_cursor
from tui.painters.labels import place_in_corner, unbroken
from tui.painters.marks import draw_lines, draw_marks
from tui.painters.plotext_plot import PlotextPlot
from tui.terminal.spelling import spelled

SPACINGS = {"linear": 8, "log": 5}  # columns from one tick to the next; a count has 7


class PlotSketch(NamedTuple):
    plot: Plot  # with sound ends
    frame: Frame


def paint_plot(plot: Plot, viewport: Viewport, width: int, height: int, *, alone: bool) -> BraillePlot:
    """A plot that is `alone` has no row for its title, which goes in a corner, but has room for a key."""
    keys = [heat for heat in plot.each(HeatMap) if alone and heat.key]
    below = _key_of_arrows(plot)
    chart = _drawn(plot, viewport, width, height - len(keys) - len(below), alone)
    chart.extend(width, height)
    for row, heat in enumerate(keys, start=height - len(below) - len(keys)):
        _draw_key(heat, chart, row)
    for row, (text, colour) in enumerate(below, start=height - len(below)):
        chart.write(0, row, text, colour)
    return chart


def _drawn(plot: Plot, viewport: Viewport, width: int, height: int, alone: bool) -> BraillePlot:
    columns, rows = (width, height) if plot.bare else (width - plot.y.room - 1, height - AXIS_ROWS)
    check_room(columns, rows)
    cell = canvas.cell if (canvas := IN_PIXELS.get()) else (1, 2)
    plot = viewport.framed(plot, 2 * (columns - 1), 2 * (rows - 1) * cell[1] / cell[0])
    x, y = plot.x, plot.y
    up = ruler_on_rows(y, rows) if y.fixed_end else ruler_of(y, rows // (y.spacing or 2))
    margin = max([y.room, *(len(label) for label in up.ticks.values() if not plot.to_scale)])
    across = ruler_of(x, (width - margin - 1) // (x.spacing or SPACINGS.get(x.scale, 7)))
    kind = PlotextPlot if plot.plotext and not (plot.bare or (canvas and canvas.quick)) else BraillePlot
    chart = kind(width, height, None if plot.bare else margin, across, up)
    drawn = draw_lines(plot, chart)
    if not plot.bare:
        _name_axes(plot, chart)
    draw_marks(plot, chart, drawn, plot.title if alone and not plot.cursor else "")
    if plot.cursor:
        draw_cursor(plot.cursor, chart)
        place_in_corner(chart, plot.title if alone else "", palette.MUTED)
    chart.sketches.append(Sketch(0, 0, PlotSketch(plot, chart.frame)))
    return chart


def _name_axes(plot: Plot, chart: Chart) -> None:
    """A title already says what they are."""
    if plot.x.symbol:
        chart.write(0, chart.height - 1, plot.x.symbol.rjust(chart.left - 2), f"bold {palette.MUTED}")
        if chart.characters[0, 1] == BLANK:  # or it would run into a tick's label
            chart.write(0, 0, plot.y.symbol, f"bold {palette.MUTED}")
    elif not plot.title:
        across, up = f" {spelled(plot.x.title)} →", f"↑ {spelled(plot.y.title)}"
        chart.write(chart.width - cell_len(across), chart.rows, across, palette.MUTED)
        chart.write(chart.left, 0, unbroken(up), palette.MUTED)


def _draw_key(heat: HeatMap, chart: Chart, row: int) -> None:
    """One row. Where that is short, only every other shade is followed by its meaning, or only the ends."""
    first, last = f"{spelled(heat.title)}: {spelled(heat.ends[0])}".strip() + " ", spelled(heat.ends[1])
    meanings = [f" {spelled(meaning)} " for _, meaning in heat.key]
    for every, swatch in ((1, 4), (1, 3), (1, 2), (2, 2), (2, 1), (len(meanings), 1)):
        shown = [each * (i % every == 0 or i == len(meanings) - 1) for i, each in enumerate(meanings)]
        parts = [
            "█" * swatch * len(shade.colours) + each for shade, each in zip(heat.key, shown, strict=True)
        ]
        if (spare := chart.width - cell_len(text := "".join([first, *parts, last]).rstrip())) >= 0:
            chart.write(left := min((spare + chart.left) // 2, spare), row, text, palette.MUTED)
            starts = left + np.cumsum([cell_len(each) for each in (first, *parts)])
            for start, (colours, _) in zip(starts.tolist(), heat.key, strict=False):
                inks = [chart.ink(colour) for colour in colours for _ in range(swatch)]
                chart.inks[row, start : start + len(inks)] = inks
            return


def _key_of_arrows(plot: Plot) -> list[tuple[str, str]]:
    """Its lines, each with a colour."""
    lines = [(f"→ {spelled(each.legend)}", each.colour) for each in plot.each(Line) if each.arrow]
    if lines and (named := [each for each in plot.each(Markers) if each.legend]):
        lines.append(("  ".join(f"{each.symbol} {spelled(each.legend)}" for each in named), named[0].colour))
    return lines
