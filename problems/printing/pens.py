"""Dashes and markers, so that curves differ in black and white."""

from collections import Counter
from typing import Any

from matplotlib.textpath import TextPath
from matplotlib.transforms import Affine2D

from problems.printing.page import font, on_paper

Pen = dict[str, Any]  # the properties of a matplotlib line

DASHES = ((), (5, 1.8), (5, 1.4, 1, 1.4), (1, 1.3), (2.5, 2.5), (7, 1.3, 1, 1.3, 1, 1.3))
SHAPES = "osvDPX<>ph"
SYMBOLS = {"": ".3", "●": "o4", "○": "o6", "•": ".5", "*": "*8", "◆": "D4", "▲": "^5", "┴": "|5"}  # and sizes


class Pens:
    """For one plot. With the same `numbers`, a curve keeps its pen from one plot to the next."""

    def __init__(self, numbers: dict[tuple[str, int], int]) -> None:
        self._numbers, self._taken = numbers, Counter[str]()

    def take(self, colour: str, *, dotted: bool = False) -> Pen:
        self._taken[colour] += 1
        number = self._numbers.setdefault((colour, self._taken[colour]), len(self._numbers))
        lap, dash = divmod(number, len(DASHES))
        shape = SHAPES[number % len(SHAPES)] if dotted else SHAPES[(lap - 1) % len(SHAPES)] if lap else ""
        return {"color": on_paper(colour), "linestyle": (0, DASHES[dash]), "marker": shape, "markersize": 3}


def marker_pen(symbol: str, colour: str) -> Pen:
    pen: Pen = {"color": on_paper(colour), "linestyle": "", "markeredgewidth": 0.8 * (symbol in ("○", "┴"))}
    if symbol in SYMBOLS:
        fill = "none" if symbol == "○" else "full"
        return pen | {"marker": SYMBOLS[symbol][0], "markersize": int(SYMBOLS[symbol][1]), "fillstyle": fill}
    outline = TextPath((0, 0), symbol, prop=font("bold", 10))
    middle = outline.get_extents().get_points().mean(axis=0)
    return pen | {"marker": Affine2D().translate(*-middle).transform_path(outline), "markersize": 6}
