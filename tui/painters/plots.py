"""A plot in cells: its axes and their names, its marks, and its key."""

from rich.cells import cell_len

from problems.figures import palette
from problems.figures.figure import Plot
from problems.figures.marks import Contours, HeatMap, Line, Markers
from problems.figures.ticks import ruler_of, ruler_on_rows
from problems.figures.viewport import Viewport
from tui.painters.braille_plot import BraillePlot
from tui.painters.cell_grid import BLANK
from tui.painters.chart import AXIS_ROWS, Chart, check_room
from tui.painters.cursor import draw_cursor
from tui.painters.labels import unbroken
from tui.painters.marks import draw_lines, draw_marks
from tui.painters.plotext_plot import PlotextPlot
from tui.terminal.spelling import spelled

KEY_WIDTH = 12
SPACINGS = {"linear": 8, "log": 5}  # columns from one tick to the next; a count has 7


def paint_plot(plot: Plot, viewport: Viewport, width: int, height: int, *, alone: bool) -> BraillePlot:
    """A plot that is `alone` has no row for its title, which goes in a corner, but has room for a key."""
    keyed, below = alone and bool(plot.each(HeatMap)), _key_of_arrows(plot)
    chart = _drawn(plot, viewport, width - KEY_WIDTH * keyed, height - len(below), alone)
    chart.extend(width, height)
    if keyed:
        _draw_key(plot, chart, width - KEY_WIDTH + 1)
    for row, (text, colour) in enumerate(below, start=height - len(below)):
        chart.write(0, row, text, colour)
    return chart


def _drawn(plot: Plot, viewport: Viewport, width: int, height: int, alone: bool) -> BraillePlot:
    columns, rows = (width, height) if plot.bare else (width - plot.y.room - 1, height - AXIS_ROWS)
    check_room(columns, rows)
    plot = viewport.framed(plot, 2 * (columns - 1), 4 * (rows - 1))
    x, y = plot.x, plot.y
    up = ruler_on_rows(y, rows) if y.fixed_end else ruler_of(y, rows // (y.spacing or 2))
    margin = max([y.room, *(len(label) for label in up.ticks.values() if not plot.to_scale)])
    across = ruler_of(x, (width - margin - 1) // (x.spacing or SPACINGS.get(x.scale, 7)))
    kind = PlotextPlot if plot.plotext and not plot.bare else BraillePlot
    chart = kind(width, height, None if plot.bare else margin, across, up)
    drawn = draw_lines(plot, chart)
    if not plot.bare:
        _name_axes(plot, chart)
    draw_marks(plot, chart, drawn, plot.title if alone and not plot.cursor else "")
    if plot.cursor:
        draw_cursor(plot.cursor, chart)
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


def _draw_key(plot: Plot, chart: Chart, left: int) -> None:
    heat, marks = plot.each(HeatMap)[0], [each for each in plot.each(Markers) if not each.label]
    chart.write(left, 0, heat.title, palette.MUTED)
    for row, (colours, meaning) in enumerate(heat.key, start=1):
        for column, colour in enumerate(colours, start=left):
            chart.write(column, row, "█", colour)
        chart.write(left + len(colours) + 1, row, meaning, "")
    lines = [(each.symbol, each.legend, "bold") for each in marks if each.legend]
    lines += [("⠒", each.brief or each.legend, each.colour) for each in plot.each(Contours) if each.legend]
    first = len(heat.key) + 1 + (chart.height > 10) if heat.key else 0
    for row, (symbol, words, style) in enumerate(lines, start=first):
        chart.write(left, row, f"{symbol} {spelled(words)}", style)


def _key_of_arrows(plot: Plot) -> list[tuple[str, str]]:
    """Its lines, each with a colour."""
    lines = [(f"→ {spelled(each.legend)}", each.colour) for each in plot.each(Line) if each.arrow]
    if lines and (named := [each for each in plot.each(Markers) if each.legend]):
        lines.append(("  ".join(f"{each.symbol} {spelled(each.legend)}" for each in named), named[0].colour))
    return lines
