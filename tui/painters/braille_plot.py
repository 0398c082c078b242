"""Braille drawing straight from arrays, for pictures that plotext is too slow for.

Paths zigzag across the whole height, level sets touch every cell, and some views hold six charts at once.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from problems.core.arrays import Matrix
from problems.figures import palette
from problems.figures.clipping import visible_segments
from tui.painters.cell_grid import BLANK
from tui.painters.chart import Cell, Chart
from tui.terminal.dots import BRAILLE, DOT_BITS

MOST_CELLS = 200  # of a line, that are tried as places for its label

Indices = NDArray[np.intp]


class BraillePlot(Chart):
    """Points are given as shares of the axes."""

    def draw_lines(self, lines: Sequence[tuple[Matrix, str]]) -> list[list[Cell]]:
        """The axes too, so it comes first. It returns cells along each line's visible part, in order."""
        if self.left:
            self._draw_axes()
        return [self._line(*each) for each in lines]

    def _line(self, points: Matrix, style: str) -> list[Cell]:
        heads, tails = visible_segments(points)
        if not len(heads):
            return []
        first, last = np.array(self._dot_of(heads)), np.array(self._dot_of(tails))
        if len(heads) > MOST_CELLS:  # a long run goes over the same few dots again and again
            shape = (4 * self.rows, 2 * self.columns) * 2
            pairs = np.unique(np.ravel_multi_index((*first, *last), shape))
            first, last = np.reshape(np.unravel_index(pairs, shape), (2, 2, -1))
        lengths = np.abs(last - first).max(axis=0)
        segment = np.repeat(np.arange(len(lengths)), lengths + 1)
        along = np.arange(len(segment)) - (np.cumsum(lengths + 1) - lengths - 1)[segment]
        moves = ((last - first) / np.maximum(lengths, 1))[:, segment]
        self.stamp(*np.rint(first[:, segment] + moves * along).astype(np.intp), style=style)
        return self.cells(np.vstack([heads[:MOST_CELLS], tails[-1:]]))

    def scatter(self, points: Matrix, style: str) -> None:
        self.stamp(*self._dot_of(points), style=style)

    def stamp(self, rows: Indices, columns: Indices, *, style: str, behind: bool = False) -> None:
        """Adds dots, four rows and two columns to a cell. `behind` keeps to blank cells."""
        bits = np.zeros((self.rows, self.columns), dtype=np.uint32)
        np.bitwise_or.at(bits, (rows >> 2, columns >> 1), DOT_BITS[rows & 3, columns & 1])
        characters = self.characters[: self.rows, self.left :]
        blank = characters == BLANK
        touched = (bits > 0) & (blank if behind else blank | (characters >> 8 == BRAILLE >> 8))
        characters[touched] = (np.where(blank, BRAILLE, characters) | bits)[touched]
        self.inks[: self.rows, self.left :][touched] = self.ink(style)

    def _dot_of(self, shares: Matrix) -> tuple[Indices, Indices]:
        rows = (1 - shares[:, 1]) * (self.rows - 1) * 4 + 2
        return rows.astype(np.intp), (shares[:, 0] * (self.columns - 1) * 2 + 1).astype(np.intp)

    def _draw_axes(self) -> None:
        axis = self.left - 1
        self.characters[: self.rows, axis] = ord("│")
        self.inks[:, : self.left] = self.ink(palette.MUTED)
        self.write(axis, self.rows, "└" + "─" * self.columns, palette.MUTED)
        for share, label in self.y.tick_shares.items():
            if len(label) <= axis:
                self.write(0, round((1 - share) * (self.rows - 1)), label.rjust(axis) + "┤", palette.MUTED)
        taken = -1
        for share, label in self.x.tick_shares.items():
            column = self.left + round(share * (self.columns - 1))
            if (first := min(column - len(label) // 2, self.width - len(label))) > taken:
                self.write(column, self.rows, "┬", palette.MUTED)
                self.write(first, self.rows + 1, label, palette.MUTED)
                taken = first + len(label)
