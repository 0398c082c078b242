"""A page that grows as it is filled, so that nothing collides. Lengths are points from its top left."""

import re
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D, ScaledTranslation

from problems.core.text import printable
from problems.figures import palette
from problems.figures.words import Span, Words, spans

POINTS = 72  # to an inch
TYPE, SMALL_TYPE = 8, 7
LEADING = 1.35
GAP = 5
FAMILY = "DejaVu Sans"  # verbatim: matplotlib brings it along


class Place(NamedTuple):
    left: float
    top: float
    width: float


def on_paper(colour: str) -> str:
    return palette.LIGHT.get(colour, colour) or "black"


def font(style: str, size: float) -> FontProperties:
    weight = "bold" if style == "bold" else "normal"
    return FontProperties(
        family=FAMILY, style="italic" if style == "italic" else None, weight=weight, size=size
    )


@lru_cache(maxsize=4096)
def _width(text: str, style: str, size: float) -> float:
    """The bars make spaces at its ends count."""
    measure, face = text_to_path.get_text_width_height_descent, font(style, size)
    return float(measure(f"|{text}|", face, False)[0] - measure("||", face, False)[0])


def _printed(words: Words) -> list[Span]:
    return [replace(span, text=printable(span.text)) for span in spans(words) if not span.of_keys]


def width_of(words: Words, size: float = TYPE) -> float:
    return sum(_width(span.text, span.style, size) for span in _printed(words))


def wrapped(words: Words, room: float, size: float = TYPE, indent: float = 0) -> list[dict[float, Span]]:
    """Each line's spans, by where they begin. A word that is longer than a line is broken."""
    lines: list[dict[float, Span]] = [{}]
    x = 0.0
    for span in _printed(words):
        start = None
        for word in re.findall(r"[^ ]+ *| +", span.text):
            for piece in word if _width(word.rstrip(), span.style, size) > room - indent else [word]:
                if lines[-1] and piece.strip() and x + _width(piece.rstrip(), span.style, size) > room + 0.1:
                    lines, x, start = [*lines, {}], indent, None
                if start is not None:
                    lines[-1][start] = replace(span, text=lines[-1][start].text + piece)
                elif piece.strip():
                    lines[-1][start := x] = replace(span, text=piece)
                x += _width(piece, span.style, size)
    return list(filter(None, lines))


def lines_of(title: str, room: float, size: float = TYPE) -> list[str]:
    return ["".join(span.text for span in line.values()).strip() for line in wrapped(title, room, size)]


class Page:
    def __init__(self, figure: Figure, width: float) -> None:
        self.figure, self.width = figure, width
        corner = ScaledTranslation(0, 1, self.figure.transFigure)  # type: ignore[arg-type]
        self.transform = Affine2D().scale(1 / POINTS, -1 / POINTS) + self.figure.dpi_scale_trans + corner
        self._boxes: dict[Axes, tuple[Place, float]] = {}

    def write(self, words: Words, at: Place, size: float = TYPE, align: float = 0, indent: int = 0) -> float:
        """Returns its bottom. `align` goes from 0 for left to 1 for right."""
        lines = wrapped(words, at.width, size, indent)
        for row, line in enumerate(lines):
            end = max(x + _width(span.text.rstrip(), span.style, size) for x, span in line.items())
            left, base = at.left + align * (at.width - end), at.top + (row * LEADING + 1) * size
            for x, span in line.items():
                look = {"color": on_paper(span.colour), "font": font(span.style, size)}
                self.figure.text(left + x, base, span.text.rstrip(), look, transform=self.transform)
        return at.top + len(lines) * LEADING * size

    def add(self, artist: Artist) -> None:
        artist.set_transform(self.transform)
        self.figure.add_artist(artist)

    def axes(self, at: Place, height: float) -> Axes:
        self._boxes[axes := self.figure.add_axes((0, 0, 1, 1))] = at, height
        return axes

    def cut_at(self, bottom: float) -> Figure:
        self.figure.set_size_inches(self.width / POINTS, bottom / POINTS)
        for axes, ((left, top, width), height) in self._boxes.items():
            across, up = 1 / self.width, 1 / bottom
            axes.set_position((left * across, 1 - (top + height) * up, width * across, height * up))
        return self.figure
