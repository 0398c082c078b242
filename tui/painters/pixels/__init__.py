"""The same figure in pixels. It is laid out in cells first, whose words stay text, so both looks agree."""

import numpy as np

from tui.painters.cell_grid import BLANK, CellGrid
from tui.painters.gallery import ImageSketch
from tui.painters.pixels.fields import draw_image
from tui.painters.pixels.plot import PlotPainter
from tui.painters.pixels.raster import Raster
from tui.painters.plots import PlotSketch
from tui.terminal.pictures.canvas import CLEAR, Canvas, Pixels
from tui.terminal.pictures.kitty import kitty_piece
from tui.terminal.pictures.sixel import sixel_pieces

MOST_PIXELS = 12_000_000


def paint_pixels(grid: CellGrid, canvas: Canvas, *, thick: bool = False) -> Pixels | None:
    if not grid.sketches or grid.characters.size * canvas.cell[0] * canvas.cell[1] > MOST_PIXELS:
        return None
    raster, words = Raster(grid.width, grid.height, canvas), grid.characters != BLANK
    with np.errstate(all="ignore"):
        for column, row, subject in grid.sketches:
            if isinstance(subject, PlotSketch):
                painter = PlotPainter(subject, raster, column, row, thick=thick)
                painter.draw()
                painter.keep_words(grid.characters[row:, column:], words[row:, column:])
            elif isinstance(subject, ImageSketch):
                draw_image(subject, raster, column, row)
                words[row : row + subject.rows, column : column + subject.columns] = False
    pixels, colours = raster.finished()
    width, height = canvas.cell
    rows, columns = np.nonzero(words)
    pixels.reshape(grid.height, height, grid.width, width)[rows, :, columns, :] = CLEAR
    if canvas.protocol == "kitty":
        return Pixels(canvas, words, (kitty_piece(pixels, colours),))
    return Pixels(canvas, words, tuple(sixel_pieces(pixels, colours, canvas)))
