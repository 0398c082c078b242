"""The only code that touches plotext.

plotext aborts the whole process on a NaN or on a point far outside its limits, so it is only ever given
lines already clipped to the unit square, and ticks placed on that square.
"""

import re
import sys
import threading
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import accumulate
from types import ModuleType
from typing import Any

import numpy as np

from problems.core.arrays import Matrix
from problems.figures import palette
from problems.figures.clipping import clip, simplify
from problems.figures.marks import Line, Role
from tui.painters.braille_plot import BraillePlot
from tui.painters.strokes import Stroke, dots_along
from tui.terminal.dots import BRAILLE

# plotext spends nine tenths of its import on its own manual and tests, and more on Pillow if it can.
for _module, _name in (("plotext._doc.doc", "docs"), ("plotext._tests.run", "test")):
    vars(sys.modules.setdefault(_module, ModuleType(_module))).setdefault(_name, None)
_pillow = sys.modules.setdefault("PIL", None)  # type: ignore[arg-type]

import plotext  # noqa: E402

if _pillow is None:
    del sys.modules["PIL"]

FIRST_CODE = 16  # plotext is given the lines' numbers as 256-colour codes
COLOUR_CODE = re.compile(r"\x1b\[(?:38;5;(\d+)|[\d;]*)m")
FINE = 4  # samples to a dot, in search of those that plotext gave to a line

Ticks = tuple[tuple[float, str], ...]

_figure_lock = threading.Lock()


class PlotextPlot(BraillePlot):
    def draw_lines(self, lines: Sequence[tuple[Line, Matrix]]) -> list[Stroke]:
        """plotext doubles a dot at uneven intervals. That gives a curve weight, but a faint one lumps."""
        cut = {
            line: [simplify(piece, 2 * self.columns, 4 * self.rows) for piece in clip(points)]
            for line, points in lines
            if line.role > Role.FAINT
        }
        self._take_over(list(cut.values()), [line.colour for line in cut])
        drawn = self.characters[: self.rows, self.left :].ravel()
        drawn = np.where(drawn >> 8 == BRAILLE >> 8, drawn & 0xFF, 0)
        # plotext does not tell whose a dot is. One that no line touches is shared by all in its cell.
        near = {
            line: self._stroke(line, np.concatenate([*map(self._dots_touched, pieces)]))
            for line, pieces in cut.items()
            if pieces
        }
        stray = drawn & ~np.bitwise_or.reduce([0 * drawn, *(each.bits for each in near.values())])
        strokes = []
        for line, points in lines:
            if line in near:
                cells, bits = near[line].cells, near[line].bits & drawn | stray
                strokes.append(Stroke(line, cells[bits[cells] > 0], bits))
            else:
                strokes.append(self._stroke(line, self._dots(line, points)))
        return self._weave(strokes)

    def _dots_touched(self, piece: Matrix) -> np.ndarray:
        places = self._place_of(piece)
        along = dots_along(FINE * places[:-1], FINE * places[1:]) / FINE
        return np.rint(np.vstack([places[:1], along, places[-1:]])).astype(np.intp)

    def _take_over(self, lines: list[list[Matrix]], inks: list[str]) -> None:
        """plotext's picture, axes and all, becomes the grid."""
        colours = list(dict.fromkeys(inks))
        across, up = (
            tuple((share, label.rjust(width)) for share, label in ruler.tick_shares.items())
            for ruler, width in ((self.x, 0), (self.y, self.left - 1))
        )
        with _figure_lock:
            axes = _axes(self.width, self.height, across, up)
            text = _curves(self.columns, self.rows, lines, [*map(colours.index, inks)])
        self.characters[:], self.inks[:] = axes, self.ink(palette.MUTED)
        parts = ["", *COLOUR_CODE.split(text.replace("\n", ""))]
        styles = (colours[int(code) - FIRST_CODE] if code else palette.MUTED for code in parts[::2])
        inside, shape = np.s_[: self.rows, self.left :], (self.rows, self.columns)
        self.inks[inside] = np.repeat([*map(self.ink, styles)], [*map(len, parts[1::2])]).reshape(shape)
        self.characters[inside] = _codes("".join(parts[1::2])).reshape(shape)


def _codes(text: str) -> np.ndarray:
    return np.frombuffer(text.encode("utf-32-le"), "<u4")


@cache
def _figure(*, bare: bool) -> Any:
    """Not plotext's global one, which would have to be set up again for every picture."""
    figure = type(plotext.figure)(plotext.terminal)
    figure.theme("colorless")
    for axis, near, far in (("x", "lower", "upper"), ("y", "left", "right")):
        figure.axes(not bare, axis=axis, side=near)
        figure.axes(False, axis=axis, side=far)
        figure.ruler(axis).lim(0, 1).ticks([])
    return figure


def _emptied(width: int, height: int, *, bare: bool) -> Any:
    plotext.terminal.limit(False, False)
    figure = _figure(bare=bare)
    figure.clear.data()
    figure.plot_size(width, height)
    return figure


@lru_cache(maxsize=8)
def _axes(width: int, height: int, across: Ticks, up: Ticks) -> np.ndarray:
    """They take as long as the curves, and seldom change."""
    figure = _emptied(width, height, bare=False)
    for axis, ticks in (("x", across), ("y", up)):
        figure.ruler(axis).ticks([share for share, _ in ticks], [label for _, label in ticks])
    return _codes(figure.build().string(colorless=True).replace("\n", "")).reshape(height, width)


def _curves(columns: int, rows: int, lines: list[list[Matrix]], colours: list[int]) -> str:
    figure = _emptied(columns, rows, bare=True)
    for pieces, colour in filter(lambda line: line[0], zip(lines, colours, strict=True)):
        marker = plotext.marker("braille", pixel=plotext.pixel(foreground=FIRST_CODE + colour))
        signal = figure.signal(*np.concatenate(pieces).T.tolist(), marker=marker).lines()
        for first in accumulate(map(len, pieces[:-1])):
            signal.line(first, False)
        signal._get_unique_pixels = set  # a third of its time, spent only to choose colours that are given
        figure.draw(signal)
    return str(figure.build().string())
