"""Braille drawing straight from arrays, for pictures that plotext is too slow for.

Paths zigzag across the whole height, level sets touch every cell, and some views hold six charts at once.
"""

from collections.abc import Sequence
from typing import Self

import numpy as np
from numpy.typing import NDArray

from problems.core.arrays import Vector
from problems.figures import palette
from problems.figures.box import Box
from problems.figures.clipping import visible_segments
from problems.figures.ticks import Ruler
from tui.painters.cell_grid import BLANK
from tui.painters.chart import Cell, Chart
from tui.terminal.dots import BRAILLE, DOT_BITS
from tui.terminal.spelling import spelled

MOST_CELLS = 200  # of a line, that are tried as places for its label

Dots = NDArray[np.bool_]  # four rows and two columns for each cell
Indices = NDArray[np.intp]


class BraillePlot(Chart):
    def __init__(self, width: int, height: int, margin: int | None, x: Ruler, y: Ruler) -> None:
        super().__init__(width, height, margin, x, y)
        if margin is not None:
            self._draw_axes()

    @classmethod
    def bare(cls, box: Box, width: int, height: int) -> Self:
        """With no axes."""
        return cls(width, height, None, *(Ruler(low, high, {}) for low, high in zip(*box, strict=True)))

    def name_axes(self, across: str, up: str) -> None:
        across = spelled(across)
        self.write(self.width - len(across) - 3, self.rows, f" {across} →", palette.MUTED)
        self.write(self.left, 0, f"↑ {up}".replace(" ", "\N{NO-BREAK SPACE}"), palette.MUTED)

    def grid(self, across: int, down: int) -> tuple[Vector, Vector]:
        """The values at the middles of that many parts of each cell: x from the left, y from the top."""
        columns = (np.arange(across * self.columns) + 0.5) / across - 0.5
        rows = (np.arange(down * self.rows) + 0.5) / down - 0.5
        return self.x.value(columns / (self.columns - 1)), self.y.value(1 - rows / (self.rows - 1))

    def line(self, x: Vector, y: Vector, style: str) -> list[Cell]:
        """Draws a line through any values at all, and returns cells along its visible part, in order."""
        heads, tails = visible_segments(self.shares(x, y))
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
        rows, columns = np.rint(first[:, segment] + moves * along).astype(np.intp)
        self._dot(rows, columns, style)
        return self.cells(np.vstack([heads[:MOST_CELLS], tails[-1:]]))

    def scatter(self, x: Vector, y: Vector, style: str) -> None:
        shares = self.shares(x, y)
        self._dot(*self._dot_of(shares[np.all(np.abs(shares - 0.5) <= 0.5 + 1e-9, axis=1)]), style)

    def stamp(self, dots: Dots, style: str, *, behind: bool = False) -> None:
        """Adds to the dots already there. `behind` keeps to blank cells."""
        rows, columns = np.nonzero(dots)
        self._dot(rows, columns, style, behind=behind)

    def _dot(self, rows: Indices, columns: Indices, style: str, *, behind: bool = False) -> None:
        bits = np.zeros((self.rows, self.columns), dtype=np.uint32)
        np.bitwise_or.at(bits, (rows >> 2, columns >> 1), DOT_BITS[rows & 3, columns & 1])
        characters = self.characters[: self.rows, self.left :]
        blank = characters == BLANK
        touched = (bits > 0) & (blank if behind else blank | (characters >> 8 == BRAILLE >> 8))
        characters[touched] = (np.where(blank, BRAILLE, characters) | bits)[touched]
        self.inks[: self.rows, self.left :][touched] = self.ink(style)

    def colour_in(self, pixels: NDArray[np.intp], colours: Sequence[str]) -> None:
        """A pixel for each point of `grid(1, 2)`."""
        self.shade(self.left, 0, pixels, colours)

    def _dot_of(self, shares: Vector) -> tuple[Indices, Indices]:
        rows, columns = (
            (1 - shares[:, 1]) * (self.rows - 1) * 4 + 2,
            shares[:, 0] * (self.columns - 1) * 2 + 1,
        )
        return rows.astype(np.intp), columns.astype(np.intp)

    def _draw_axes(self) -> None:
        axis = self.left - 1
        self.characters[: self.rows, axis] = ord("│")
        self.inks[:, : self.left] = self.ink(palette.MUTED)
        self.write(axis, self.rows, "└" + "─" * self.columns, palette.MUTED)
        for value, label in self.y.ticks.items():
            if (cell := self.cell(self.x.low, value)) and len(label) <= axis:
                self.write(0, cell[1], label.rjust(axis) + "┤", palette.MUTED)
        taken = -1
        for value, label in self.x.ticks.items():
            if cell := self.cell(value, self.y.low):
                first = min(cell[0] - len(label) // 2, self.width - len(label))
                if first > taken:
                    self.write(cell[0], self.rows, "┬", palette.MUTED)
                    self.write(first, self.rows + 1, label, palette.MUTED)
                    taken = first + len(label)


def borders(regions: NDArray[np.generic]) -> Dots:
    """The dots that differ from their right or lower neighbour."""
    edges = np.zeros(regions.shape, dtype=bool)
    edges[:-1] |= regions[:-1] != regions[1:]
    edges[:, :-1] |= regions[:, :-1] != regions[:, 1:]
    return edges


def margin_for(y: Ruler, least: int = 3) -> int:
    return max([least, *map(len, y.ticks.values())])
