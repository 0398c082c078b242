"""Where values fall on a sheet with two axes. A ruler's ends lie in the middle of the outermost cells."""

import math

import numpy as np

from problems.core.arrays import Matrix, Vector
from problems.figures.ticks import Ruler
from tui.painters.cell_grid import BLANK, CellGrid, NothingToShow

AXIS_ROWS = 2
MIN_ROWS, MIN_COLUMNS = 3, 10

Cell = tuple[int, int]  # column, row


def check_room(columns: int, rows: int) -> None:
    if columns < MIN_COLUMNS or rows < MIN_ROWS:
        raise NothingToShow("No room for the chart")


class Chart(CellGrid):
    """`margin` is the width of the y-axis's labels; with None there are no axes."""

    def __init__(self, width: int, height: int, margin: int | None, x: Ruler, y: Ruler) -> None:
        self.left = 0 if margin is None else margin + 1  # the first column right of the axis
        self.columns, self.rows = width - self.left, height - (0 if margin is None else AXIS_ROWS)
        check_room(self.columns, self.rows)
        super().__init__(width, height)
        self.x, self.y = x, y

    def shares(self, x: Vector, y: Vector) -> Matrix:
        """The points on the unit square."""
        with np.errstate(all="ignore"):
            return np.column_stack([self.x.share(x), self.y.share(y)])

    def cells(self, shares: Matrix) -> list[Cell]:
        columns = self.left + np.rint(shares[:, 0] * (self.columns - 1)).astype(int)
        rows = np.rint((1 - shares[:, 1]) * (self.rows - 1)).astype(int)
        return list(zip(columns.tolist(), rows.tolist(), strict=True))

    def cell(self, x: float, y: float) -> Cell | None:
        """None outside the axes."""
        across, up = (
            (float(value) - ruler.low) / (ruler.high - ruler.low or math.nan)
            for value, ruler in ((x, self.x), (y, self.y))
        )
        if not (abs(across - 0.5) <= 0.5 + 1e-9 and abs(up - 0.5) <= 0.5 + 1e-9):
            return None
        return self.left + round(across * (self.columns - 1)), round((1 - up) * (self.rows - 1))

    def values_at(self, column: int, row: int) -> tuple[float, float] | None:
        if not (self.left <= column < self.width and 0 <= row < self.rows):
            return None
        across, up = np.array([(column - self.left) / (self.columns - 1), 1 - row / (self.rows - 1)])
        return float(self.x.value(across)), float(self.y.value(up))

    def mark(self, x: float, y: float, character: str, style: str) -> Cell | None:
        if cell := self.cell(x, y):
            self.write(*cell, character, style)
        return cell

    def rule_off(self, y: float, style: str) -> None:
        """A dashed line at that height, behind everything else."""
        if cell := self.cell(self.x.low, y):
            row = np.s_[cell[1], self.left :]
            blank = self.characters[row] == BLANK
            self.characters[row][blank], self.inks[row][blank] = ord("╌"), self.ink(style)

    def is_free(self, column: int, row: int, length: int) -> bool:
        """Whether that many cells, from this one rightwards, are inside the axes and blank."""
        if not (0 <= row < self.rows and self.left <= column <= self.width - length):
            return False
        characters: list[int] = self.characters[row, column : column + length].tolist()
        return characters.count(BLANK) == length
