"""A plot's cursor: a rule, a dot on each curve, and the values."""

import numpy as np

from problems.figures import palette
from problems.figures.figure import Cursor
from problems.figures.placing import is_inside
from tui.painters.cell_grid import BLANK
from tui.painters.chart import Chart
from tui.painters.texts import table_lines
from tui.terminal.strips import strip_of


def draw_cursor(cursor: Cursor, chart: Chart) -> None:
    at = np.column_stack([chart.x.share(np.array([cursor.x])), [0]])
    column = next((column for column, _ in chart.cells(at[is_inside(at)])), None)
    if column is not None:
        characters, inks = chart.characters[: chart.rows, column], chart.inks[: chart.rows, column]
        blank = characters == BLANK
        characters[blank], inks[blank] = ord("│"), chart.ink(palette.MUTED)
    for x, y, colour in cursor.points:
        point = np.column_stack([chart.x.share(np.array([x])), chart.y.share(np.array([y]))])
        for cell in chart.cells(point[is_inside(point)]):
            chart.write(*cell, "●", f"bold {colour}")
    _draw_reading(cursor, chart, column or 0)


def _draw_reading(cursor: Cursor, chart: Chart, avoided: int) -> None:
    """On a plate in the top right corner or, if the cursor is there, to its left."""
    lines = table_lines(cursor.reading)[: chart.rows]
    width = max(line.cell_len for line in lines) + 2
    if width > chart.columns:  # a number cut short would be a wrong one
        return
    left = chart.width - width
    if avoided >= left - 1:
        left = max(avoided - width - 1, chart.left)
    chart.characters[: len(lines), left : left + width] = BLANK
    chart.papers[: len(lines), left : left + width] = chart.ink(f"on {palette.CURSOR}")
    for row, line in enumerate(lines):
        column = left + 1
        for segment in strip_of(line, width - 2):
            chart.write(column, row, segment.text, str(segment.style) if segment.style else "")
            column += segment.cell_length
