"""A plot's cursor: a rule, a dot on each curve, and the values."""

from itertools import product

import numpy as np

from problems.figures import palette
from problems.figures.figure import Cursor
from problems.figures.placing import is_inside
from tui.painters.cell_grid import BLANK
from tui.painters.chart import Chart
from tui.painters.labels import unbroken
from tui.painters.texts import table_lines
from tui.terminal.strips import strip_of

RULE, POINT, LOYALTY = 4, 200, 8  # in cells of a curve


def draw_cursor(cursor: Cursor, chart: Chart) -> None:
    kept = np.zeros((chart.rows, chart.width), int)  # how much it matters that a cell stays in sight
    kept[:] = chart.characters[: chart.rows] != BLANK
    at = np.column_stack([chart.x.share(np.array([cursor.x])), [0]])
    for column, _ in chart.cells(at[is_inside(at)]):
        characters, inks = chart.characters[: chart.rows, column], chart.inks[: chart.rows, column]
        blank = characters == BLANK
        characters[blank], inks[blank] = ord("│"), chart.ink(palette.MUTED)
        kept[:, column] = RULE
    for x, y, colour in cursor.points:
        point = np.column_stack([chart.x.share(np.array([x])), chart.y.share(np.array([y]))])
        for column, row in chart.cells(point[is_inside(point)]):
            chart.write(column, row, "●", f"bold {colour}")
            kept[row, column] = POINT
    _draw_reading(cursor, chart, kept)


def _draw_reading(cursor: Cursor, chart: Chart, kept: np.ndarray) -> None:
    """On a plate, in the corner where it hides least. It leaves the top right one only for a clear gain."""
    lines = table_lines(cursor.reading)[: chart.rows]
    width, height = max(line.cell_len for line in lines) + 2, len(lines)
    if width > chart.columns:  # a number cut short would be a wrong one
        return
    corners = list(product((0, chart.rows - height), (chart.width - width, chart.left)))
    hidden = [kept[top : top + height, left : left + width].sum() for top, left in corners]
    top, left = corners[int(np.argmin(hidden)) if hidden[0] > min(hidden) + LOYALTY else 0]
    plate = np.s_[top : top + height, left : left + width]
    chart.papers[plate] = chart.ink(f"on {palette.CURSOR}")
    chart.characters[plate] = ord(unbroken(" "))
    for row, line in enumerate(lines, start=top):
        column = left + 1
        for segment in strip_of(line, width - 2):
            chart.write(column, row, unbroken(segment.text), str(segment.style) if segment.style else "")
            column += segment.cell_length
