"""What fills an area: heat maps, filled level sets, the outlines of regions, and images."""

from functools import lru_cache

import numpy as np
from PIL import Image

from problems.core.arrays import Matrix
from problems.figures import palette
from problems.figures.marks import Contours, HeatMap
from problems.figures.placing import level_sets
from tui.painters.chart import Frame
from tui.painters.gallery import ImageSketch
from tui.painters.pixels.raster import Raster
from tui.terminal.pictures.canvas import Indices

FINEST = (10, 20)  # samples in a cell, at most
COARSE = (2, 4)  # of a smooth field, which is interpolated
DEEPEST = 0.3  # the strength of the lowest level set's colour
GREYS = 32


def fill(mark: HeatMap | Contours, frame: Frame, raster: Raster, ground: Indices) -> None:
    """`ground` is the part of the raster's that lies inside the axes."""
    smooth = isinstance(mark, Contours) and mark.level is None
    grain = COARSE if smooth else map(min, FINEST, raster.canvas.cell)
    x, y = (values.tobytes() for values in frame.grid(*grain))
    if isinstance(mark, HeatMap):
        kinds, inks = _kinds(mark, x, y, ground.shape), [raster.ink(colour) for colour in mark.colours]
    elif smooth:
        kinds = _depths(mark, x, y, ground.shape)
        depth = max(int(kinds.max()), 1)
        inks = [raster.ink(palette.ACCENT, DEEPEST * level / depth) for level in range(depth + 1)]
    else:
        line = _outline(mark, x, y, ground.shape)
        lost = np.isin(ground[line], [*map(raster.ink, palette.STRONG)]) & (mark.colour == palette.BOUND)
        ground[line] = np.where(lost, raster.ink(palette.BACKGROUND), raster.ink(mark.colour))
        return
    table = bytes(inks).ljust(256, b"\0")
    ground[:] = np.frombuffer(kinds.tobytes().translate(table), np.uint8).reshape(ground.shape)


# Fields are dear, and stay the same through a playback and while α and β move.
@lru_cache(maxsize=2)
def _kinds(heat: HeatMap, x: bytes, y: bytes, shape: tuple[int, int]) -> Indices:
    return _enlarged(heat.field(np.frombuffer(x), np.frombuffer(y)), shape)


@lru_cache(maxsize=2)
def _depths(contours: Contours, x: bytes, y: bytes, shape: tuple[int, int]) -> Indices:
    """How many of the level sets each pixel lies in."""
    values = contours.field(np.frombuffer(x), np.frombuffer(y))
    unit, depths = np.abs(values).max() or 1, np.zeros(shape, np.uint8)
    heights = _stretched(np.nan_to_num(values / unit), shape, Image.Resampling.BILINEAR)
    for level in level_sets(values):
        depths += heights < np.float32(level / unit)
    return depths


@lru_cache(maxsize=8)
def _outline(contours: Contours, x: bytes, y: bytes, shape: tuple[int, int]) -> tuple[np.ndarray, np.ndarray]:
    """Its rows and columns. One that has a name is wider."""
    values = contours.field(np.frombuffer(x), np.frombuffer(y))
    inside = _enlarged(values if values.dtype == bool else values < contours.level, shape)
    edge = np.zeros(shape, bool)
    edge[:-1, :-1] = (inside[:-1, :-1] != inside[1:, :-1]) | (inside[:-1, :-1] != inside[:-1, 1:])
    rows, columns = np.divmod(np.flatnonzero(edge), shape[1])
    if contours.legend:
        return (rows[:, None] + (0, 0, 1, 1)).ravel(), (columns[:, None] + (0, 1, 0, 1)).ravel()
    return rows, columns


def _enlarged(kinds: np.ndarray, shape: tuple[int, int]) -> Indices:
    kinds = np.ascontiguousarray(kinds, np.uint8)
    if kinds.shape == shape:
        return kinds
    return np.asarray(Image.fromarray(kinds).resize(shape[::-1], Image.Resampling.NEAREST))


def _stretched(values: Matrix, shape: tuple[int, ...], how: Image.Resampling) -> np.ndarray:
    return np.asarray(Image.fromarray(values.astype(np.float32)).resize((shape[1], shape[0]), how))


def draw_image(sketch: ImageSketch, raster: Raster, column: int, row: int) -> None:
    width, height = raster.canvas.cell
    side = min(sketch.columns * width, sketch.rows * height - height // 4)  # a gap, where rows touch
    shades = _stretched(np.nan_to_num(sketch.image).clip(0, 1), (side, side), Image.Resampling.BICUBIC).clip(
        0, 1
    )
    inks = [raster.ink(palette.BOUND, strength) for strength in np.linspace(0.1, 1, GREYS)]
    area = raster.ground[row * height :, column * width :][:side, :side]
    area[:] = np.array(inks)[np.rint(shades * (GREYS - 1)).astype(int)][: area.shape[0], : area.shape[1]]
