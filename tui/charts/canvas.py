"""The only code that touches plotext.

plotext aborts the whole process on a NaN or on a point far outside its limits, so it is only ever given
lines already clipped to the unit square, and ticks placed on that square.
"""

import re
import threading
from collections.abc import Iterable
from itertools import groupby

import numpy as np
import plotext
from rich.segment import Segment
from rich.style import Style
from textual.strip import Strip

from problems.arrays import Matrix, Vector
from tui import palette
from tui.charts.geometry import clip, simplify
from tui.charts.ticks import Ruler

AXIS_ROWS = 2
FIRST_CODE = 16  # plotext is given the lines' numbers as 256-colour codes
COLOUR_CODE = re.compile(r"\x1b\[(?:38;5;(\d+)|[\d;]*)m")

_figure_lock = threading.Lock()  # plotext has one global figure


class Canvas:
    """A chart as a grid of cells: `line` for each curve, then `render`, then `write` on top."""

    def __init__(self, width: int, height: int, margin: int, x: Ruler, y: Ruler) -> None:
        self.width, self.height = width, height
        self.left = margin + 1  # the first column right of the axis
        self.columns, self.rows = width - self.left, height - AXIS_ROWS
        self._x, self._y = x, y
        self._lines: list[tuple[list[Matrix], str]] = []
        self._cells: list[list[tuple[str, str]]] = []

    def line(self, x: Vector, y: Vector, style: str) -> list[tuple[int, int]]:
        """Adds a curve of any values at all, and returns the cells of its visible points."""
        with np.errstate(all="ignore"):
            points = np.column_stack([_share(x, self._x), _share(y, self._y)])
        pieces = [simplify(piece, 2 * self.columns, 4 * self.rows) for piece in clip(points)]
        if not pieces:
            return []
        self._lines.append((pieces, style))
        shares = np.vstack(pieces)
        columns = self.left + np.rint(shares[:, 0] * (self.columns - 1)).astype(int)
        rows = np.rint((1 - shares[:, 1]) * (self.rows - 1)).astype(int)
        return list(zip(columns.tolist(), rows.tolist(), strict=True))

    def row_of(self, y: float) -> int:
        return round((self._y.high - y) / (self._y.high - self._y.low) * (self.rows - 1))

    def render(self) -> None:
        with _figure_lock:
            text = self._plot()
        for line in text.split("\n")[: self.height]:
            parts = [None, *COLOUR_CODE.split(line)]
            cells: list[tuple[str, str]] = []
            for code, characters in zip(parts[::2], parts[1::2], strict=True):
                style = self._lines[int(code) - FIRST_CODE][1] if code else palette.MUTED
                cells += [(character, style) for character in characters or ""]
            self._cells.append(cells)

    def _plot(self) -> str:
        plotext.terminal.limit(False, False)
        figure = plotext.figure
        figure.clear()
        figure.plot_size(self.width, self.height)
        figure.theme("colorless")
        figure.axes(False, axis="x", side="upper")
        figure.axes(False, axis="y", side="right")
        styles = [style for _, style in self._lines]
        for pieces, style in self._lines:
            marker = plotext.marker(
                "braille", pixel=plotext.pixel(foreground=FIRST_CODE + styles.index(style))
            )
            signal = figure.signal(*np.vstack(pieces).T.tolist(), marker=marker).lines()
            for first in np.cumsum([len(piece) for piece in pieces[:-1]]):
                signal.line(int(first), False)
            figure.draw(signal)
        for axis, ruler, label_width in (("x", self._x, 0), ("y", self._y, self.left - 1)):
            places = np.clip(_share(np.array(list(ruler.ticks)), ruler), 0, 1).tolist()
            figure.ruler(axis).lim(0, 1).ticks(
                places, [label.rjust(label_width) for label in ruler.ticks.values()]
            )
        return str(figure.build().string())

    def is_free(self, column: int, row: int, length: int) -> bool:
        """Whether that many cells, from this one rightwards, are inside the axes and blank."""
        if not (0 <= row < self.rows and self.left <= column <= self.width - length):
            return False
        return all(character == " " for character, _ in self._cells[row][column : column + length])

    def write(self, column: int, row: int, text: Iterable[str], style: str) -> None:
        for place, character in zip(range(column, self.width), text, strict=False):
            self._cells[row][place] = (character, style)

    def strips(self) -> tuple[Strip, ...]:
        return tuple(
            Strip(
                Segment("".join(character for character, _ in run), Style.parse(style))
                for style, run in groupby(cells, key=lambda cell: cell[1])
            )
            for cells in self._cells
        )


def _share(values: Vector, ruler: Ruler) -> Vector:
    return (values - ruler.low) / (ruler.high - ruler.low)
