"""Where shares of two axes fall on a grid. A ruler's ends lie in the middle of the outermost cells."""

from contextvars import ContextVar

import numpy as np

from problems.core.arrays import Matrix, Vector
from problems.core.phrases import phrase
from problems.figures.figure import NothingToShow
from problems.figures.ticks import Ruler
from problems.figures.viewport import Spot
from tui.painters.cell_grid import BLANK, CellGrid
from tui.terminal.pictures.canvas import Canvas

AXIS_ROWS = 2
MIN_ROWS, MIN_COLUMNS = 3, 10

# What will be drawn over the cells.
IN_PIXELS: ContextVar[Canvas | None] = ContextVar("in_pixels", default=None)

Cell = tuple[int, int]  # column, row


def check_room(columns: int, rows: int) -> None:
    if columns < MIN_COLUMNS or rows < MIN_ROWS:
        raise NothingToShow(phrase("No room for the chart"))


class Frame:
    """The cells inside the axes: `columns` of them from `left`, and `rows` from the top."""

    def __init__(self, left: int, columns: int, rows: int, x: Ruler, y: Ruler) -> None:
        self.left, self.columns, self.rows, self.x, self.y = left, columns, rows, x, y

    def cells(self, shares: Matrix) -> list[Cell]:
        columns = self.left + np.rint(shares[:, 0] * (self.columns - 1)).astype(int)
        rows = np.rint((1 - shares[:, 1]) * (self.rows - 1)).astype(int)
        return list(zip(columns.tolist(), rows.tolist(), strict=True))

    def grid(self, across: int, down: int) -> tuple[Vector, Vector]:
        """The values at the middles of that many parts of each cell: x from the left, y from the top."""
        columns = (np.arange(across * self.columns) + 0.5) / across - 0.5
        rows = (np.arange(down * self.rows) + 0.5) / down - 0.5
        return self.x.value(columns / (self.columns - 1)), self.y.value(1 - rows / (self.rows - 1))


class Chart(CellGrid, Frame):
    """`margin` is the width of the y-axis's labels; with None there are no axes."""

    def __init__(self, width: int, height: int, margin: int | None, x: Ruler, y: Ruler) -> None:
        left = 0 if margin is None else margin + 1  # the first column right of the axis
        Frame.__init__(self, left, width - left, height - (0 if margin is None else AXIS_ROWS), x, y)
        check_room(self.columns, self.rows)
        super().__init__(width, height)
        self.frame = Frame(left, self.columns, self.rows, x, y)  # alone, for what outlives the cells

    def spot_at(self, column: int, row: int) -> Spot | None:
        if not (0 <= column - self.left < self.columns and 0 <= row < self.rows):
            return None
        sides = np.array([0, -0.5, 0.5])
        x = self.x.value((column - self.left + sides) / (self.columns - 1)).tolist()
        y = self.y.value(1 - (row - sides) / (self.rows - 1)).tolist()
        return Spot(x[0], y[0], x[2] - x[1], y[2] - y[1])

    def is_free(self, column: int, row: int, length: int) -> bool:
        """Whether that many cells, from this one rightwards, are inside the axes and blank."""
        if not (0 <= row < self.rows and self.left <= column <= self.width - length):
            return False
        characters: list[int] = self.characters[row, column : column + length].tolist()
        return characters.count(BLANK) == length
