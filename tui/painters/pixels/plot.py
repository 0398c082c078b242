"""A plot's axes and marks in pixels, where its cells have them."""

import numpy as np
from numpy.typing import NDArray

from problems.core.arrays import Matrix
from problems.figures import palette
from problems.figures.clipping import clip, simplify
from problems.figures.figure import Cursor
from problems.figures.marks import Contours, HeatMap, Level, Line, Markers, Role
from problems.figures.placing import arrowhead, is_inside, placed_lines, placed_markers
from tui.painters.cell_grid import BLANK
from tui.painters.labels import unbroken
from tui.painters.marks import HEADS
from tui.painters.pixels.fields import fill
from tui.painters.pixels.lines import Stroke, draw_piece, draw_strokes
from tui.painters.pixels.raster import FINER, Raster
from tui.painters.plots import PlotSketch
from tui.terminal.dots import BRAILLE

# Sizes are in twentieths of a cell's height.
WIDTHS = {Role.GUIDE: 1.5, Role.FAINT: 1.2, Role.BOUND: 1.6, Role.MAIN: 2.5, Role.SELECTED: 2.5}
PATH, THICK = 0.65, 2.2  # times those: a path's, and a projector's
RADII = {"": 2, "•": 3, "●": 5, "○": 5, "◆": 6, "▲": 6, "*": 7, "┴": 5}
CORNERS = {"◆": (4, 1.0), "▲": (3, 1.0), "*": (10, 0.45)}  # and how far out every other one is
TICK, DASH = 4, 8
GRID = 0.09  # its strength
BOXES_AND_BLOCKS = (0x2500, 0x259F)


class PlotPainter:
    def __init__(self, sketch: PlotSketch, raster: Raster, column: int, row: int, *, thick: bool) -> None:
        self._plot, self._frame = sketch
        self._raster, self._thick, frame = raster, thick, sketch.frame
        self._cell = FINER * np.array(raster.canvas.cell)
        self._unit = self._cell[1] / 20
        self._corner = (column + frame.left, row) * self._cell
        self._size = (frame.columns, frame.rows) * self._cell
        self._symbols: list[tuple[Matrix, str]] = []  # that have been drawn, and so are no words

    def _placed(self, shares: Matrix) -> Matrix:
        placed: Matrix = self._corner + self._cell / 2 + np.abs(shares - (0, 1)) * (self._size - self._cell)
        return placed

    def draw(self) -> None:
        plot, frame, raster = self._plot, self._frame, self._raster
        (left, top), (right, bottom) = self._corner // FINER, (self._corner + self._size) // FINER
        fields: list[HeatMap | Contours] = [
            *plot.each(HeatMap),
            *sorted(plot.each(Contours), key=lambda each: each.level is not None),
        ]
        for mark in fields:
            fill(mark, frame, raster, raster.ground[top:bottom, left:right])
        if frame.left:
            self._draw_axes(grid=not fields and not plot.to_scale)
        for level in plot.each(Level):
            self._draw_level(level)
        if plot.cursor:
            self._draw_rule(plot.cursor)
        lines = placed_lines(plot, frame.x, frame.y, (right - left) // 2)
        draw_strokes([self._stroke(line, points) for line, points in lines], raster)
        for line, points in lines:
            if line.dotted:
                self._draw_points(points[is_inside(points)], "•", line.colour)
            self._draw_head(line, points)
        for markers, points in placed_markers(plot, frame.x, frame.y):
            self._draw_markers(markers, points)
        for x, y, colour in plot.cursor.points if plot.cursor else ():
            point = np.column_stack([frame.x.share(np.array([x])), frame.y.share(np.array([y]))])
            self._draw_markers(Markers(x, y, colour, "●"), point[is_inside(point)])

    def keep_words(self, characters: NDArray[np.uint32], words: NDArray[np.bool_]) -> None:
        """Clears the cells that pixels now show. Both begin at the plot's corner."""
        frame = self._frame
        area = np.s_[: frame.rows + bool(frame.left), : frame.left + frame.columns]
        low, high = BOXES_AND_BLOCKS
        drawn = characters[area]
        words[area] &= (drawn >> 8 != BRAILLE >> 8) & ((drawn < low) | (drawn > high))
        for points, symbols in self._symbols:
            for column, row in {(x, y + down) for x, y in frame.cells(points) for down in (0, 1)}:
                if row < len(drawn) and drawn[row, column] in map(ord, symbols):
                    words[row, column] = False
        # A label's margins would be holes in the picture.
        if self._plot.each(Contours) and not self._plot.cursor:
            words[area] &= drawn != ord(unbroken(" "))
        words[area][:, 1:-1] |= (
            words[area][:, :-2] & words[area][:, 2:] & np.isin(drawn[:, 1:-1], [BLANK, ord(unbroken(" "))])
        )

    def _rule(self, first: tuple[float, float], last: tuple[float, float], ink: int) -> None:
        """Upright or level, and on whole pixels, so that it is sharp."""
        (left, top), (right, bottom) = np.array([first, last], int) // FINER
        width = max(round(self._unit / FINER), 1)
        self._raster.ground[top : bottom + width, left : right + width] = ink

    def _draw_axes(self, *, grid: bool) -> None:
        frame, ink, tick = self._frame, self._raster.ink(palette.GHOST), TICK * self._unit
        faint = self._raster.ink(palette.BOUND, GRID)
        left, top = self._corner - (self._cell[0] / 2, 0)
        right, bottom = self._corner + self._size + (-FINER, self._cell[1] / 2)
        for share in frame.y.tick_shares:
            y = self._placed(np.array([0, share]))[1]
            self._rule((left, y), (right if grid else left, y), faint)
            self._rule((left - tick, y), (left, y), ink)
        for share in frame.x.tick_shares:
            x = self._placed(np.array([share, 0]))[0]
            self._rule((x, bottom), (x, bottom + tick), ink)
        self._rule((left, top), (left, bottom), ink)
        self._rule((left, bottom), (right, bottom), ink)

    def _draw_level(self, level: Level) -> None:
        shares = np.column_stack([[0], self._frame.y.share(np.array([level.y]))])
        dash, (left, _), ink = DASH * self._unit, self._corner, self._raster.ink(palette.MUTED)
        for _, y in self._placed(shares[is_inside(shares)]):
            for x in np.arange(left, left + self._size[0] - dash, 2 * dash):
                self._rule((x, y), (x + dash, y), ink)

    def _draw_rule(self, cursor: Cursor) -> None:
        shares = np.column_stack([self._frame.x.share(np.array([cursor.x])), [0]])
        for x, _ in self._placed(shares[is_inside(shares)]):
            top = self._corner[1]
            self._rule((x, top), (x, top + self._size[1] - FINER), self._raster.ink(palette.MUTED))

    def _stroke(self, line: Line, points: Matrix) -> Stroke:
        width = WIDTHS[line.role] * (
            PATH if line.wanders and not line.arrow and line.role >= Role.MAIN else 1
        )
        width *= THICK if self._thick and line.role >= Role.MAIN else 1
        columns, rows = (self._size // FINER).tolist()
        pieces = [self._placed(simplify(piece, columns, rows)) for piece in clip(points)]
        return Stroke(pieces, self._raster.ink(line.colour), width * self._unit, line.role > Role.GUIDE)

    def _draw_head(self, line: Line, points: Matrix) -> None:
        if line.arrow and len(heads := arrowhead(line, points)):
            way = (points[-1] - points[0]) * (self._size - self._cell) @ (1, -1j)
            tips = 8 * self._unit * way / abs(way) * np.exp(1j * np.array([0, 2.5, -2.5]))
            corners = self._placed(heads) + np.column_stack([tips.real, tips.imag])
            self._raster.pen.polygon(corners.ravel().tolist(), self._raster.ink(line.colour))
            self._symbols.append((heads, HEADS))

    def _draw_markers(self, markers: Markers, points: Matrix) -> None:
        """A symbol with no shape here stays a character."""
        if markers.symbol in RADII:
            self._symbols.append((points, markers.symbol))
            down = self._cell[1] * (markers.y is None and bool(self._frame.left))  # to the axis
            if markers.lit or (markers.bold and markers.symbol in ("●", "*")):
                self._draw_points(points, "●", palette.BACKGROUND, 2.1 if markers.lit else 1.35)
            self._draw_points(points, markers.symbol, markers.colour, 1.35 if markers.lit else 1, down)

    def _draw_points(
        self, shares: Matrix, symbol: str, colour: str, scale: float = 1, down: float = 0
    ) -> None:
        pen, ink = self._raster.pen, self._raster.ink(colour)
        radius = RADII[symbol] * self._unit * scale * (1.4 if self._thick else 1)
        for x, y in sorted({*map(tuple, np.rint(self._placed(shares) + np.array([0, down])).tolist())}):
            box = x - radius, y - radius, x + radius, y + radius
            if symbol in CORNERS:
                count, inner = CORNERS[symbol]
                tips = (
                    -1j
                    * radius
                    * np.exp(2j * np.pi * np.arange(count) / count)
                    * np.resize([1, inner], count)
                )
                pen.polygon(np.column_stack([x + tips.real, y + tips.imag]).ravel().tolist(), ink)
            elif symbol == "┴":
                draw_piece(np.array([[x, y], [x, y - 1.6 * radius]]), ink, self._unit, self._raster)
            else:
                pen.ellipse(box, None if symbol == "○" else ink, ink, round(1.5 * self._unit))
