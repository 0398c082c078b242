"""Indexed pixels: a ground of flat colours, and over it strokes, drawn at twice the size for smooth edges."""

import numpy as np
from PIL import Image, ImageDraw

from problems.figures import palette
from tui.terminal.pictures.canvas import CLEAR, Canvas, Indices, Rgb

FINER = 2
MOST_COLOURS = CLEAR


class Raster:
    """Colour 0 is the background, and among the strokes it is no stroke."""

    def __init__(self, columns: int, rows: int, canvas: Canvas) -> None:
        self.canvas = canvas
        self.background = self._rgb(palette.BACKGROUND)
        width, height = columns * canvas.cell[0], rows * canvas.cell[1]
        self.ground = np.zeros((height, width), np.uint8)
        self.strokes = np.zeros((FINER * height, FINER * width), np.uint8)
        image = Image.frombuffer("L", (FINER * width, FINER * height), self.strokes)
        image.readonly = 0  # or the pen would draw on a copy
        self.pen = ImageDraw.Draw(image)
        self._colours: dict[Rgb, int] = {}

    def _rgb(self, colour: str) -> Rgb:
        red, green, blue = bytes.fromhex(
            (palette.LIGHT.get(colour, colour) if self.canvas.light else colour)[1:]
        )
        return red, green, blue

    def ink(self, colour: str, strength: float = 1.0) -> int:
        """Of one of the palette's colours, or of a blend of it with the background."""
        pairs = zip(self.background, self._rgb(colour), strict=True)
        red, green, blue = (round(under + strength * (over - under)) for under, over in pairs)
        return min(self._colours.setdefault((red, green, blue), len(self._colours) + 1), MOST_COLOURS - 1)

    def finished(self) -> tuple[Indices, list[Rgb]]:
        """A pixel that a stroke's edge passes through is the mean of its four parts."""
        height, width = self.ground.shape
        pairs = self.strokes.view("<u2").reshape(height, FINER, width)
        places = np.flatnonzero((pairs[:, 0] | pairs[:, 1]) > 0)
        parts = np.ascontiguousarray(pairs[places // width, :, places % width]).view(np.uint8)
        parts = np.where(parts > 0, parts, self.ground.ravel()[places, None])
        mixtures, mixture_at = np.unique(parts.view("<u4").ravel(), return_inverse=True)
        inks = np.array([self.background, *self._colours][:MOST_COLOURS])
        blends = inks[mixtures.view(np.uint8).reshape(-1, 4)].sum(axis=1) // 4
        uses = np.append(np.full(len(inks), np.inf), np.bincount(mixture_at, minlength=len(blends)))
        kept, index_of = _fewer(np.vstack([inks, blends]), uses, min(self.canvas.registers, MOST_COLOURS))
        same = np.array_equal(index_of[: len(inks)], np.arange(len(inks)))
        pixels = self.ground if same else index_of[self.ground]
        pixels.ravel()[places] = index_of[len(inks) :][mixture_at]
        return pixels, [(red, green, blue) for red, green, blue in kept.tolist()]


def _fewer(colours: np.ndarray, uses: np.ndarray, most: int) -> tuple[np.ndarray, Indices]:
    """The colours to keep, the first among them, and for each of all the nearest of those."""
    order = np.argsort(-uses, kind="stable")
    firsts = np.sort(np.unique(colours[order] @ (1 << 16, 1 << 8, 1), return_index=True)[1])
    kept = colours[order[firsts]]
    if (plain := np.isinf(uses[order[firsts]]).sum()) > most:  # those least alike matter most
        chosen, gaps = [0], np.full(plain, np.inf)
        while len(chosen) < most:
            gaps = np.minimum(gaps, np.square(kept[:plain] - kept[chosen[-1]]).sum(axis=1))
            chosen.append(int(gaps.argmax()))
        kept = kept[chosen]
    kept = kept[:most]
    distances = np.square(kept).sum(axis=1) - 2 * colours @ kept.T
    return kept, distances.argmin(axis=1).astype(np.uint8)
