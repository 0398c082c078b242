"""Rows of small images in half blocks."""

from typing import NamedTuple

import numpy as np

from problems.core.arrays import Matrix
from problems.core.phrases import phrase
from problems.figures import palette
from problems.figures.figure import Gallery, NothingToShow
from tui.painters.cell_grid import CellGrid, Sketch
from tui.terminal.spelling import spelled

LABEL_WIDTH = 8


class ImageSketch(NamedTuple):
    image: Matrix
    columns: int
    rows: int


def paint_gallery(gallery: Gallery, width: int, height: int) -> tuple[CellGrid, bool]:
    """And whether some rows did not fit."""
    grid, side = CellGrid(width, height), gallery.rows[0].images.shape[1]
    # Whole multiples keep pixels square; only too large an image is sampled down.
    size = max(2 * (height // len(gallery.rows) - 1) // side, 1) * side
    size = min(size, 2 * (height // 2), width - LABEL_WIDTH - 1)
    if size < min(side, 4) or size < 2:
        raise NothingToShow(phrase("No room for the images"))
    rows = -(-size // 2)
    count = min(height // rows, len(gallery.rows))
    pitch = rows + (height >= count * (rows + 1) - 1)
    pixels = np.arange(2 * rows).clip(0, size - 1) * side // size
    for top, (label, colour, note, images) in zip(range(0, count * pitch, pitch), gallery.rows, strict=False):
        grid.write(0, top, spelled(label)[: LABEL_WIDTH - 1], f"bold {colour}")
        grid.write(0, top + 1, note if rows > 1 else "", colour)
        for left, image in zip(range(LABEL_WIDTH, width - size + 1, size + 1), images, strict=False):
            shades = np.nan_to_num(image[np.ix_(pixels, pixels[:size])]).clip(0, 1) * (len(palette.GREYS) - 1)
            grid.shade(left, top, np.rint(shades).astype(np.intp), palette.GREYS)
            grid.sketches.append(Sketch(left, top, ImageSketch(image, size, rows)))
    return grid, count < len(gallery.rows)
