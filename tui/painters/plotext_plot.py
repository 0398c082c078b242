"""The only code that touches plotext.

plotext aborts the whole process on a NaN or on a point far outside its limits, so it is only ever given
lines already clipped to the unit square, and ticks placed on that square.
"""

import re
import sys
import threading
from types import ModuleType

import numpy as np

from problems.core.arrays import Matrix, Vector
from problems.figures import palette
from problems.figures.clipping import clip, simplify
from problems.figures.ticks import Ruler
from tui.painters.chart import Cell, Chart

# plotext spends nine tenths of its import on laying out a manual of itself.
_no_manual = ModuleType("plotext._doc.doc")
_no_manual.__dict__["docs"] = None
sys.modules.setdefault(_no_manual.__name__, _no_manual)

import plotext  # noqa: E402

FIRST_CODE = 16  # plotext is given the lines' numbers as 256-colour codes
COLOUR_CODE = re.compile(r"\x1b\[(?:38;5;(\d+)|[\d;]*)m")

_figure_lock = threading.Lock()  # plotext has one global figure


class PlotextPlot(Chart):
    """`line` for each curve, then `render`, then `write` on top."""

    def __init__(self, width: int, height: int, margin: int, x: Ruler, y: Ruler) -> None:
        super().__init__(width, height, margin, x, y)
        self._lines: list[tuple[list[Matrix], str]] = []

    def line(self, x: Vector, y: Vector, style: str) -> list[Cell]:
        """Adds a curve of any values at all, and returns the cells of its visible points."""
        pieces = [simplify(piece, 2 * self.columns, 4 * self.rows) for piece in clip(self.shares(x, y))]
        if not pieces:
            return []
        self._lines.append((pieces, style))
        return self.cells(np.vstack(pieces))

    def render(self) -> None:
        with _figure_lock:
            text = self._plot()
        parts = ["", *COLOUR_CODE.split(text.replace("\n", ""))]
        styles = (self._lines[int(code) - FIRST_CODE][1] if code else palette.MUTED for code in parts[::2])
        shape = self.height, self.width
        self.inks[:] = np.repeat([*map(self.ink, styles)], [*map(len, parts[1::2])]).reshape(shape)
        self.characters[:] = np.frombuffer("".join(parts[1::2]).encode("utf-32-le"), "<u4").reshape(shape)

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
        for axis, ruler, label_width in (("x", self.x, 0), ("y", self.y, self.left - 1)):
            places = np.clip(ruler.share(np.array(list(ruler.ticks))), 0, 1).tolist()
            figure.ruler(axis).lim(0, 1).ticks(
                places, [label.rjust(label_width) for label in ruler.ticks.values()]
            )
        return str(figure.build().string())
