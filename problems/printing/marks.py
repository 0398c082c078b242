"""A plot's marks on matplotlib's axes, which are only given what lies inside them."""

from typing import NamedTuple

import numpy as np
from contourpy import contour_generator
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba_array
from matplotlib.patheffects import withStroke
from scipy.ndimage import uniform_filter

from problems.core.arrays import Matrix, Vector
from problems.core.text import printable
from problems.figures import palette
from problems.figures.clipping import clip
from problems.figures.figure import Plot
from problems.figures.marks import Arrow, Contours, Field, HeatMap, Label, Level, Line, Markers, Role, Rug
from problems.figures.placing import (
    depth,
    is_inside,
    level_sets,
    line_points,
    marker_points,
    on_square,
    places_inside,
)
from problems.figures.ticks import Ruler
from problems.figures.words import Words
from problems.printing.page import LEADING, SMALL_TYPE, font, on_paper, width_of
from problems.printing.pens import Pen, Pens, marker_pen

SAMPLES = 600  # along each axis
WEIGHTS = {Role.GUIDE: 0.9, Role.FAINT: 0.7, Role.BOUND: 0.9, Role.MAIN: 1.2, Role.SELECTED: 1.2}
SHAPES_ON_A_LINE = 8
LETTER = 4  # points: the width of the cells in which a label's place is sought
HALO = [withStroke(linewidth=1.6, foreground="white")]


class Entry(NamedTuple):
    """Of the legend."""

    words: Words
    pen: Pen | None = None
    swatches: tuple[str, ...] = ()


class MarkPrinter:
    def __init__(self, axes: Axes, x: Ruler, y: Ruler, pens: Pens, size: tuple[float, float]) -> None:
        self._axes, self._x, self._y, self._pens = axes, x, y, pens
        self._free = np.ones(
            (max(int(size[1] / (LEADING * SMALL_TYPE)), 1), max(int(size[0] / LETTER), 1)), bool
        )
        self._arrow_pens = Pens()
        self.legend: list[Entry] = []

    def draw(self, plot: Plot) -> None:
        self._pens.next_plot()
        placed = [(line, line_points(line, self._x, self._y, SAMPLES)) for line in plot.each(Line)]
        depths = sorted(depth(*pair) for pair in placed)
        for line, points in placed:
            self._line(line, points, 2 + depths.index(depth(line, points)) / len(depths))
        for mark in plot.marks:
            match mark:
                case Markers():
                    self._markers(mark)
                case Rug():
                    points = np.column_stack([self._x.share(np.ravel(mark.x)), np.zeros(np.size(mark.x))])
                    self._plot(
                        points[is_inside(points)], marker_pen(mark.symbol, mark.colour), mark.legend, 3
                    )
                case Level():
                    height = self._y.share(np.array(mark.y))
                    pen = {"color": on_paper(palette.GHOST), "linewidth": 0.4}
                    self._plot(_clipped(np.array([[0, height], [1, height]])), pen, mark.label, 1)
                case Arrow():
                    self._arrow(mark)
                case Contours():
                    self._contours(mark)
                case HeatMap():
                    pixels = to_rgba_array([*map(on_paper, mark.colours)])[
                        self._sampled(mark.field, SAMPLES, SAMPLES)
                    ]
                    self._axes.imshow(
                        pixels,
                        extent=(0, 1, 0, 1),
                        aspect="auto",
                        interpolation="none",
                        transform=self._axes.transAxes,
                    )
        for label in plot.each(Label):
            self._label(label)

    def _sampled(self, field: Field, rows: int, columns: int) -> np.ndarray:
        return field(self._x.value(_middles(columns)), self._y.value(_middles(rows)[::-1]))

    def _plot(self, points: Matrix, pen: Pen, legend: str, layer: float, **options: object) -> None:
        if legend and (entry := Entry(legend, pen)) not in self.legend:
            self.legend.append(entry)
        if len(points):
            style: Pen = pen | options | {"zorder": layer, "clip_on": False}
            self._axes.plot(self._x.value(points[:, 0]), self._y.value(points[:, 1]), **style)
            self._take_room(points)

    def _take_room(self, points: Matrix) -> None:
        x, y = points[is_inside(points)].T
        rows, columns = self._free.shape
        for side in (-1, 0, 1):
            self._free[
                np.clip((1 - y) * rows + side / 3, 0, rows - 1).astype(int),
                np.clip(x * columns + side, 0, columns - 1).astype(int),
            ] = False

    def _line(self, line: Line, points: Matrix, layer: float) -> None:
        name = line.legend or line.label
        pen = (
            self._pens.take(line.colour, dotted=line.dotted)
            if name
            else {"color": on_paper(line.colour), "marker": "o" * line.dotted}
        )
        shown = _clipped(points)
        spaced = np.unique(np.linspace(0, len(shown) - 1, SHAPES_ON_A_LINE + 2).astype(int)[1:-1]).tolist()
        self._plot(
            shown,
            pen | {"linewidth": WEIGHTS[line.role]},
            name,
            layer,
            markevery=[] if line.dotted else spaced,
        )
        if line.dotted:
            self._plot(points[is_inside(points)], pen | {"linestyle": ""}, "", layer)

    def _markers(self, markers: Markers) -> None:
        for symbol, points in marker_points(markers, self._x, self._y).items():
            name = markers.legend or markers.label
            named = any(entry.words == name for entry in self.legend)
            halo = HALO if symbol and markers.bold else []
            self._plot(
                points, marker_pen(symbol, markers.colour), "" if named else name, 4, path_effects=halo
            )

    def _arrow(self, arrow: Arrow) -> None:
        pen = self._arrow_pens.take(arrow.colour) | {"linewidth": WEIGHTS[Role.MAIN]}
        x, y = np.transpose([arrow.tail, arrow.head])
        points = _clipped(on_square(x, y, self._x, self._y))
        self._plot(points, pen, arrow.legend, 3)
        if len(points) and (move := points[-1] - points[0]).any():
            head = {
                "arrowstyle": "-|>",
                "color": pen["color"],
                "shrinkA": 0,
                "shrinkB": 0,
                "linewidth": 0,
                "mutation_scale": 12,
            }
            before, tip = (tuple(points[0] + share * move) for share in (0.6, 0.65))
            self._axes.annotate("", tip, before, "axes fraction", arrowprops=head)  # verbatim: matplotlib's

    def _contours(self, contours: Contours) -> None:
        heights = self._sampled(contours.field, SAMPLES, SAMPLES)
        if heights.dtype == bool:  # or the border would be a staircase
            heights = uniform_filter(heights.astype(float), 5, mode="nearest")
        levels = sorted(level_sets(heights)) if contours.level is None else [contours.level]
        pen: Pen = {"color": on_paper(contours.colour), "linestyle": "-", "linewidth": 0.5}
        if contours.legend:
            pen = self._pens.take(contours.colour) | {"linewidth": 1, "marker": ""}
            self.legend.append(Entry(contours.legend, pen))
        tracer = contour_generator(
            _middles(SAMPLES), _middles(SAMPLES)[::-1], np.ma.masked_invalid(heights), line_type="Separate"
        )
        for level in levels:
            for points in tracer.lines(level):
                self._plot(np.asarray(points), pen, "", 1.5)

    def _label(self, label: Label) -> None:
        """One with no region joins the legend, where there is always room."""
        if label.region is None:
            self.legend.append(Entry(label.words))
            return
        (rows, columns), words = self._free.shape, label.words
        length = int(width_of(words, SMALL_TYPE) / LETTER) + 1
        for column, row in places_inside(self._sampled(label.region, rows, columns) & self._free, length)[:1]:
            self._free[row, column : column + length] = False
            place = (column + length / 2) / columns, 1 - (row + 0.5) / rows
            plate = {"color": "white", "alpha": 0.85, "pad": 0.7, "linewidth": 0}
            self._axes.text(
                *place,
                printable(words.text),
                color=on_paper(words.colour),
                font=font(words.style, SMALL_TYPE),
                ha="center",
                va="center",
                bbox=plate,
                transform=self._axes.transAxes,
                parse_math=False,
            )


def _middles(count: int) -> Vector:
    return (np.arange(count) + 0.5) / count


def _clipped(points: Matrix) -> Matrix:
    """With a NaN between its pieces."""
    gap = np.full((1, 2), np.nan)
    return np.vstack([gap[:0], *(part for piece in clip(points) for part in (gap, piece))])[1:]
