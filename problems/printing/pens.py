"""Dashes and markers, so that curves differ in black and white."""

import itertools
from typing import Any

from matplotlib.textpath import TextPath
from matplotlib.transforms import Affine2D

from problems.printing.page import font, on_paper

Pen = dict[str, Any]  # the properties of a matplotlib line

DASHES = (
    "-",
    (0, (5, 1.8)),
    (0, (5, 1.4, 1, 1.4)),
    (0, (1, 1.3)),
    (0, (2.5, 2.5)),
    (0, (7, 1.3, 1, 1.3, 1, 1.3)),
)
SHAPES = "osvDPX<>ph"
SYMBOLS = {
    "": (".", 3),
    "●": ("o", 4.5),
    "○": ("o", 5.5),
    "•": ("o", 2.5),
    "*": ("*", 8),
    "◆": ("D", 4),
    "▲": ("^", 5),
    "┴": ("|", 5),
}


class Pens:
    """A curve keeps its pen from one plot of a figure to the next."""

    def __init__(self) -> None:
        self._numbers: dict[tuple[str, int], int] = {}
        self._taken: set[tuple[str, int]] = set()

    def next_plot(self) -> None:
        self._taken.clear()

    def take(self, colour: str, *, dotted: bool = False) -> Pen:
        key = next(key for key in zip(itertools.repeat(colour), itertools.count()) if key not in self._taken)
        self._taken.add(key)
        number = self._numbers.setdefault(key, len(self._numbers))
        lap, dash = divmod(number, len(DASHES))
        shape = SHAPES[number % len(SHAPES)] if dotted else SHAPES[(lap - 1) % len(SHAPES)] if lap else ""
        return {"color": on_paper(colour), "linestyle": DASHES[dash], "marker": shape, "markersize": 3}


def marker_pen(symbol: str, colour: str) -> Pen:
    pen: Pen = {
        "color": on_paper(colour),
        "linestyle": "",
        "markeredgewidth": 0.8 if symbol in ("○", "┴") else 0,
    }
    if symbol in SYMBOLS:
        marker, size = SYMBOLS[symbol]
        return pen | {"marker": marker, "markersize": size, "fillstyle": "none" if symbol == "○" else "full"}
    outline = TextPath((0, 0), symbol.replace("$", r"\$"), prop=font("bold", 10))
    middle = outline.get_extents().get_points().mean(axis=0)
    return pen | {"marker": Affine2D().translate(*-middle).transform_path(outline), "markersize": 6}
