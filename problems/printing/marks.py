"""A plot's marks on matplotlib's axes, which are only given what lies inside them."""

from typing import Any

import numpy as np
from contourpy import contour_generator
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba_array
from matplotlib.image import AxesImage
from matplotlib.patheffects import withStroke
from scipy.ndimage import uniform_filter

from problems.core.arrays import Matrix, Vector
from problems.core.text import printable
from problems.figures.clipping import clip
from problems.figures.figure import Plot
from problems.figures.marks import Contours, Field, HeatMap, Label, Level, Line, Role
from problems.figures.placing import (
    arrowhead,
    is_inside,
    level_sets,
    place_within,
    placed_lines,
    placed_markers,
)
from problems.figures.ticks import Ruler
from problems.figures.words import Words
from problems.printing.page import LEADING, SMALL_TYPE, font, on_paper, width_of
from problems.printing.pens import Pen, Pens, gaps_in, marker_pen

SAMPLES = 600  # along each axis
WEIGHTS = {Role.GUIDE: 0.9, Role.FAINT: 0.7, Role.BOUND: 0.9, Role.MAIN: 1.2, Role.SELECTED: 1.2}
SHAPES_ON_A_LINE = 8
LIT = 15  # points across a marker that should catch the eye
LETTER = 4  # points: the width of the cells in which a label's place is sought
HALO = [withStroke(linewidth=1.6, foreground="white")]
CENTRED = {"ha": "center", "va": "center", "zorder": 4}
PLATE = {"color": "white", "alpha": 0.85, "pad": 0.7, "linewidth": 0}


class MarkPrinter:
    """`legend` is filled in as it draws."""

    def __init__(self, axes: Axes, x: Ruler, y: Ruler, pens: Pens, size: tuple[float, float]) -> None:
        self._axes, self._x, self._y, self._pens = axes, x, y, pens
        self._free = np.ones((int(size[1] / LEADING / SMALL_TYPE) + 1, int(size[0] / LETTER) + 1), bool)
        self.legend: list[tuple[Words, Pen]] = []

    def draw(self, plot: Plot) -> None:
        lines = {line: self._named(line, self._pens) for line in plot.each(Line) if not line.arrow}
        arrow_pens = Pens(())
        lines |= {line: self._named(line, arrow_pens) for line in plot.each(Line) if line.arrow}
        for heat in plot.each(HeatMap):
            pixels = to_rgba_array([*map(on_paper, heat.colours)])[self._sampled(heat.field)]
            image = AxesImage(self._axes, interpolation="none", extent=(0, 1, 0, 1), data=pixels)
            self._axes.add_image(image).set_transform(self._axes.transAxes)
        for level in plot.each(Level):
            height, pen = self._y.share(np.array(level.y)), {"color": "0.55", "linewidth": 0.4}
            self._plot(_clipped(np.array([[0, height], [1, height]])), pen)
            self.legend += [(level.label, pen)] * bool(level.label)
        for place, contours in enumerate(reversed(plot.each(Contours))):  # the front one takes the first pen
            self._contours(contours, 3 - place / 100)
        clear, self._free = self._free, np.ones_like(self._free)
        for line, points in placed_lines(plot, self._x, self._y, SAMPLES):
            self._line(line, points, lines[line])
        for markers, points in placed_markers(plot, self._x, self._y):
            pen, name = marker_pen(markers.symbol, markers.colour), markers.legend or markers.label
            size = {"markersize": LIT} if markers.lit else {}
            self._plot(points, pen | size, 3.9, path_effects=HALO * bool(markers.symbol and markers.bold))
            self.legend += [(name, pen)] * (name not in ("", *(words for words, _ in self.legend)))
        for label in plot.each(Label):
            self._label(label, clear)

    def _named(self, line: Line, pens: Pens) -> Pen:
        pen: Pen = {"color": on_paper(line.colour), "marker": "o" * line.dotted, "lw": WEIGHTS[line.role]}
        if name := line.legend or line.label:
            self.legend.append((name, pen := pen | pens.take(line.colour, dotted=line.dotted)))
        return pen

    def _sampled(self, field: Field, rows: int = SAMPLES, columns: int = SAMPLES) -> np.ndarray:
        return field(self._x.value(_middles(columns)), self._y.value(_middles(rows)[::-1]))

    def _plot(self, points: Matrix, pen: Pen, depth: float = 3, **options: Any) -> None:
        """It also keeps labels away from these points."""
        if len(points):
            x, y = self._x.value(points[:, 0]), self._y.value(points[:, 1])
            self._axes.plot(x, y, **pen | options, clip_on=False, zorder=depth)
            cells = (np.abs(points[is_inside(points)] - (0, 1))[:, ::-1] * self._free.shape).astype(int)
            self._free[*np.minimum(cells, np.array(self._free.shape) - 1).T] = False

    def _line(self, line: Line, points: Matrix, pen: Pen) -> None:
        shown = _clipped(points)
        spaced = np.unique(np.linspace(0, len(shown) - 1, SHAPES_ON_A_LINE + 2).astype(int)[1:-1])
        # Of lines that run together, the one with more gaps is in front, and so both show.
        depth = 3 + (gaps_in(pen) if line.role > Role.FAINT else 0)
        name = printable(line.label)  # for a caller who makes a legend of their own
        self._plot(shown, pen, depth, markevery=[] if line.dotted else spaced.tolist(), label=name)
        self._plot(points[is_inside(points) & line.dotted], pen, linestyle="")
        for head in arrowhead(line, points):
            move = (points[-1] - points[0]) * self._free.shape[::-1] * (LETTER, LEADING * SMALL_TYPE)
            self._plot(
                head[None], pen, marker=(3, 0, np.degrees(np.arctan2(-move[0], move[1]))), markersize=7
            )

    def _contours(self, contours: Contours, depth: float) -> None:
        heights = self._sampled(contours.field)
        if heights.dtype == bool:  # or the border would be a staircase
            heights = uniform_filter(heights.astype(float), 5, mode="nearest")
        pen: Pen = {"color": on_paper(contours.colour), "linewidth": 0.5}
        if contours.legend:
            pen = self._pens.take(contours.colour) | {"linewidth": 1, "marker": ""}
            self.legend.append((contours.legend, pen))
        tracer = contour_generator(_middles(SAMPLES), _middles(SAMPLES)[::-1], heights, line_type="Separate")
        for level in level_sets(heights) if contours.level is None else [contours.level]:
            for points in tracer.lines(level):
                self._plot(np.asarray(points), pen, depth, path_effects=HALO * contours.outline)

    def _label(self, label: Label, clear: np.ndarray) -> None:
        """Where it is `clear` of contours, if it can be. One with no region joins the legend."""
        if label.region is None:
            self.legend.append((label.words, {}))
            return
        (rows, columns), words = self._free.shape, label.words
        length = int(width_of(words, SMALL_TYPE) / LETTER) + 2
        look = {"color": on_paper(words.colour), "font": font(words.style, SMALL_TYPE), "bbox": PLATE}
        region = self._sampled(label.region, rows, columns) & self._free
        if found := place_within(region & clear, length) or place_within(region, length):
            column, row = found
            self._free[max(row - 1, 0) : row + 2, column : column + length] = False
            place = (column + length / 2) / columns, 1 - (row + 0.5) / rows
            self._axes.text(*place, printable(words.text), look | CENTRED, transform=self._axes.transAxes)


def _middles(count: int) -> Vector:
    return (np.arange(count) + 0.5) / count


def _clipped(points: Matrix) -> Matrix:
    """With a NaN between its pieces."""
    gap = np.full((1, 2), np.nan)
    return np.vstack([gap[:0], *(part for piece in clip(points) for part in (gap, piece))])[1:]
