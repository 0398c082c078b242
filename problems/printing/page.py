"""A page that grows as it is filled, so that nothing collides. Lengths are points from its top left."""

import re
from dataclasses import replace
from functools import lru_cache
from itertools import groupby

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


def on_paper(colour: str) -> str:
    return palette.LIGHT.get(colour, colour) or "black"


def font(style: str, size: float) -> FontProperties:
    return FontProperties(
        FAMILY,
        "italic" if style == "italic" else "normal",
        weight="bold" if style == "bold" else "normal",
        size=size,
    )


@lru_cache(maxsize=4096)
def _width(text: str, style: str) -> float:
    """At size 1. The bars make spaces at its ends count."""
    both, bars = (
        text_to_path.get_text_width_height_descent(each, font(style, 100), False)[0]
        for each in (f"|{text}|", "||")
    )
    return float(both - bars) / 100


def _printed(words: Words) -> list[Span]:
    return [replace(span, text=printable(span.text)) for span in spans(words) if not span.of_keys]


def width_of(words: Words, size: float = TYPE) -> float:
    return size * sum(_width(span.text, span.style) for span in _printed(words))


def wrapped(words: Words, room: float, size: float = TYPE, indent: str = "") -> list[tuple[Span, ...]]:
    """A word that is longer than a line is broken."""
    lines: list[list[Span]] = [[]]
    for span in _printed(words):
        for word in re.findall(r" +|[^ ]+ *", span.text):
            for piece in (
                word if width_of(replace(span, text=indent + word.rstrip()), size) > room else [word]
            ):
                if (
                    piece.strip()
                    and lines[-1]
                    and width_of((*lines[-1], replace(span, text=piece.rstrip())), size) > room
                ):
                    lines.append([Span(indent)])
                lines[-1].append(replace(span, text=piece))
    looks = (groupby(line, lambda span: replace(span, text="")) for line in lines if line)
    return [
        tuple(replace(look, text="".join(span.text for span in run)) for look, run in line) for line in looks
    ]


class Page:
    def __init__(self, width: float) -> None:
        self.figure, self.width = Figure(), width
        corner = ScaledTranslation(0, 1, self.figure.transFigure)  # type: ignore[arg-type]
        self.transform = Affine2D().scale(1 / POINTS, -1 / POINTS) + self.figure.dpi_scale_trans + corner
        self._boxes: dict[Axes, tuple[float, float, float, float]] = {}

    def write(
        self,
        words: Words,
        left: float,
        top: float,
        room: float,
        size: float = TYPE,
        *,
        align: float = 0,
        indent: str = "",
    ) -> float:
        """Returns its bottom. `align` goes from 0 for left to 1 for right."""
        for line in wrapped(words, room, size, indent):
            x = left + align * (room - width_of(line, size))
            for span in line:
                text, inset = (
                    span.text.strip(),
                    width_of(replace(span, text=span.text.rstrip()), size)
                    - width_of(replace(span, text=span.text.strip()), size),
                )
                if text:
                    self.figure.text(
                        x + inset,
                        top + size,
                        text,
                        color=on_paper(span.colour),
                        font=font(span.style, size),
                        transform=self.transform,
                        parse_math=False,
                    )
                x += width_of(span, size)
            top += LEADING * size
        return top

    def axes(self, left: float, top: float, width: float, height: float) -> Axes:
        axes = self.figure.add_axes((0, 0, 1, 1))
        self._boxes[axes] = left, top, width, height
        return axes

    def cut_at(self, bottom: float) -> Figure:
        self.figure.set_size_inches(self.width / POINTS, bottom / POINTS)
        for axes, (left, top, width, height) in self._boxes.items():
            axes.set_position(
                (left / self.width, 1 - (top + height) / bottom, width / self.width, height / bottom)
            )
        return self.figure
