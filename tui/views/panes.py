"""Several titled pictures in one view."""

import textwrap
from collections.abc import Callable, Sequence
from typing import NamedTuple

from problems.figures import palette
from tui.painters.cell_grid import CellGrid, NothingToShow
from tui.painters.chart import check_room
from tui.terminal.spelling import spelled

Painter = Callable[[int, int], CellGrid]  # given a width and a height


class Pane(NamedTuple):
    title: str
    paint: Painter


def framed(title: str, paint: Painter, width: int, height: int, *, ruled: bool = False) -> CellGrid:
    """Under its title, the picture or the reason why there is none. `ruled` puts a line on the left."""
    sheet, left, title = CellGrid(width, height), 2 * ruled, spelled(title)
    for row in range(height if ruled else 0):
        sheet.write(0, row, "│", palette.FAINT)
    sheet.write(left or max((width - len(title)) // 2, 0), 0, title, "bold")
    try:
        sheet.paste(paint(width - left, height - 1), left, 1)
    except NothingToShow as reason:
        lines = textwrap.wrap(spelled(str(reason)), width - left - 2)
        for row, line in enumerate(lines, start=max((height - len(lines)) // 2, 1)):
            sheet.write(left, row, line.center(width - left), palette.MUTED)
    return sheet


def tiled(panes: Sequence[Pane], across: int, width: int, height: int) -> CellGrid:
    down = -(-len(panes) // across)
    columns, rows = (width + 1) // across, height // down
    check_room(columns, rows)
    sheet = CellGrid(width, height)
    for place, pane in enumerate(panes):
        sheet.paste(framed(*pane, columns - 1, rows), place % across * columns, place // across * rows)
    return sheet
