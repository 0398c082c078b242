"""Dashes and markers, so that curves differ in black and white."""

from collections import Counter
from collections.abc import Iterable
from itertools import count
from typing import Any

from matplotlib.textpath import TextPath
from matplotlib.transforms import Affine2D

from problems.figures import palette
from problems.printing.page import font, on_paper

Pen = dict[str, Any]  # the properties of a matplotlib line

# No two have the same period, so that one cannot hide another.
DASHES = ((), (4, 2.6), (4.5, 1.9, 1, 1.9), (1, 1.5), (2, 2.3), (6, 1.6, 1, 1.6, 1, 1.6))
SHAPES = "osvDPX<>ph"
SYMBOLS = {"": ".3", "●": "o4", "○": "o6", "•": ".5", "*": "*9", "◆": "D4", "▲": "^5", "┴": "|5"}  # and sizes


class Pens:
    """For one figure. A method has the same pen in every figure; other curves take those that are left."""

    def __init__(self, colours: Iterable[str]) -> None:
        present = set(colours)
        self._numbers = {
            (colour, 1): number for number, colour in enumerate(palette.CURVES) if colour in present
        }
        self._taken = Counter[str]()

    def next_plot(self) -> "Pens":
        self._taken.clear()
        return self

    def take(self, colour: str, *, dotted: bool = False) -> Pen:
        self._taken[colour] += 1
        left = (number for number in count() if number not in self._numbers.values())
        number = self._numbers.setdefault((colour, self._taken[colour]), next(left))
        lap, dash = divmod(number, len(DASHES))
        shape = SHAPES[number % len(SHAPES)] if dotted else SHAPES[(lap - 1) % len(SHAPES)] if lap else ""
        return {"color": on_paper(colour), "linestyle": (0, DASHES[dash]), "marker": shape, "markersize": 3}


def gaps_in(pen: Pen) -> float:
    """The share of its line through which another shows."""
    dashes = pen.get("linestyle", (0, ()))[1]
    return float(sum(dashes[1::2]) / (sum(dashes) or 1))


def marker_pen(symbol: str, colour: str) -> Pen:
    pen: Pen = {"color": on_paper(colour), "linestyle": "", "markeredgewidth": 0.8 * (symbol in ("○", "┴"))}
    if symbol in SYMBOLS:
        fill = "none" if symbol == "○" else "full"
        return pen | {"marker": SYMBOLS[symbol][0], "markersize": int(SYMBOLS[symbol][1]), "fillstyle": fill}
    outline = TextPath((0, 0), symbol, prop=font("bold", 10))
    middle = outline.get_extents().get_points().mean(axis=0)
    return pen | {"marker": Affine2D().translate(*-middle).transform_path(outline), "markersize": 6}
