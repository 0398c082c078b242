"""Braille drawing straight from arrays, for pictures that plotext is too slow for.

Paths zigzag across the whole height, level sets touch every cell, and some views hold six charts at once.
"""

from collections.abc import Sequence

import numpy as np

from problems.core.arrays import Matrix
from problems.figures import palette
from problems.figures.clipping import visible_segments
from problems.figures.marks import Line, Role
from problems.figures.placing import is_inside
from tui.painters.cell_grid import BLANK
from tui.painters.chart import Chart
from tui.painters.strokes import Bits, Indices, Stroke, dots_along, owners_of
from tui.terminal.dots import BRAILLE, DOT_BITS

MANY_SEGMENTS, MANY_DOTS = 200, 5000


class BraillePlot(Chart):
    """Points are given as shares of the axes."""

    def draw_lines(self, lines: Sequence[tuple[Line, Matrix]]) -> list[Stroke]:
        """From back to front. It draws the axes too, so it comes first."""
        if self.left:
            self._draw_axes()
        return self._weave([self._stroke(line, self._dots(line, points)) for line, points in lines])

    def _dots(self, line: Line, points: Matrix) -> Indices:
        heads, tails = map(self._place_of, visible_segments(points))
        # With a dot for every point no peak is lost, but corners are doubled. A faint line is better even.
        if line.role > Role.FAINT or np.abs(tails - heads).sum() > MANY_DOTS:
            heads, tails = np.rint(heads), np.rint(tails)
            if len(heads) > MANY_SEGMENTS:  # a long run goes over the same few dots again and again
                shape = (4 * self.rows, 2 * self.columns) * 2
                pairs = np.ravel_multi_index(tuple(np.hstack([heads, tails]).astype(np.intp).T), shape)
                firsts = np.sort(np.unique(pairs, return_index=True)[1])
                heads, tails = heads[firsts], tails[firsts]
        dots = dots_along(heads, tails)
        lone = self._place_of(points[is_inside(points)]) if line.dotted else heads[: int(not len(dots))]
        return np.rint(np.vstack([dots, lone])).astype(np.intp)

    def _stroke(self, line: Line, dots: Indices) -> Stroke:
        cells, turns = (dots[:, 0] >> 2) * self.columns + (dots[:, 1] >> 1), np.arange(len(dots))
        firsts = np.full(self.rows * self.columns, len(dots))
        np.minimum.at(firsts, cells, turns)
        return Stroke(line, cells[firsts[cells] == turns], self._bits(dots[:, 0], dots[:, 1]).ravel())

    def _weave(self, strokes: list[Stroke]) -> list[Stroke]:
        """A cell shows only the dots of the colour that it takes."""
        if strokes:
            inks = np.array([self.ink(each.line.colour) for each in strokes])
            owners = owners_of(strokes, self.columns)
            cells = np.flatnonzero(owners >= 0)
            bits = np.array([each.bits[cells] for each in strokes]) * (inks[:, None] == inks[owners[cells]])
            at = cells // self.columns, self.left + cells % self.columns
            self.characters[at], self.inks[at] = BRAILLE | np.bitwise_or.reduce(bits), inks[owners[cells]]
        return strokes

    def scatter(self, points: Matrix, style: str) -> None:
        self.stamp(*np.rint(self._place_of(points)).astype(np.intp).T, style=style)

    def stamp(self, rows: Indices, columns: Indices, *, style: str, behind: bool = False) -> None:
        """Adds dots, four rows and two columns to a cell. `behind` keeps to blank cells."""
        bits, characters = self._bits(rows, columns), self.characters[: self.rows, self.left :]
        blank = characters == BLANK
        touched = (bits > 0) & (blank if behind else blank | (characters >> 8 == BRAILLE >> 8))
        characters[touched] = (np.where(blank, BRAILLE, characters) | bits)[touched]
        self.inks[: self.rows, self.left :][touched] = self.ink(style)

    def _bits(self, rows: Indices, columns: Indices) -> Bits:
        bits = np.zeros((self.rows, self.columns), dtype=np.uint32)
        np.bitwise_or.at(bits, (rows >> 2, columns >> 1), DOT_BITS[rows & 3, columns & 1])
        return bits

    def _place_of(self, shares: Matrix) -> Matrix:
        """Its row and column among the dots, whose middles are whole numbers. A tie goes down or right."""
        places = np.empty(shares.shape)
        places[:, 0] = (1 - shares[:, 1]) * (4 * self.rows - 4) + 1.5
        places[:, 1] = shares[:, 0] * (2 * self.columns - 2) + 0.5
        return places + 1e-9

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
