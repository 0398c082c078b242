"""A grid of styled cells, held in arrays so that whole pictures are drawn in a few operations."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from rich.segment import Segment
from rich.style import Style
from textual.strip import Strip

BLANK = ord(" ")
UPPER_HALF = ord("▀")


class NothingToShow(Exception):
    """The message says why, in one line."""


class Sheet:
    """Its characters are all one cell wide."""

    def __init__(self, width: int, height: int) -> None:
        self.width, self.height = width, height
        self.characters = np.full((height, width), BLANK, dtype=np.uint32)
        self.inks = np.zeros((height, width), dtype=np.intp)
        self.papers = np.zeros((height, width), dtype=np.intp)
        self._styles = {"": 0}

    def ink(self, style: str) -> int:
        """The number by which `inks` and `papers` refer to a style."""
        return self._styles.setdefault(style, len(self._styles))

    def write(self, column: int, row: int, text: str, style: str) -> None:
        """Whatever falls outside is left out."""
        text, column = text[max(-column, 0) : max(self.width - column, 0)], max(column, 0)
        if 0 <= row < self.height:
            self.characters[row, column : column + len(text)] = [ord(character) for character in text]
            self.inks[row, column : column + len(text)] = self.ink(style)

    def shade(self, column: int, row: int, pixels: NDArray[np.intp], colours: Sequence[str]) -> None:
        """Colours what is already drawn, two pixels to a cell. `pixels` index `colours`."""
        upper, lower = pixels[::2], pixels[1::2]
        area = np.s_[row : row + len(upper), column : column + upper.shape[1]]
        split = (upper != lower) & (self.characters[area] == BLANK)
        self.papers[area] = np.array([self.ink(f"on {colour}") for colour in colours])[lower]
        self.characters[area][split] = UPPER_HALF
        self.inks[area][split] = np.array([self.ink(colour) for colour in colours])[upper[split]]

    def paste(self, other: "Sheet", column: int, row: int) -> None:
        area = np.s_[row : row + other.height, column : column + other.width]
        numbers = np.array([self.ink(style) for style in other._styles])
        self.characters[area] = other.characters
        self.inks[area], self.papers[area] = numbers[other.inks], numbers[other.papers]

    def strips(self) -> tuple[Strip, ...]:
        names = list(self._styles)
        looks = self.papers * len(names) + self.inks
        styles = {
            look: Style.parse(f"{names[look // len(names)]} {names[look % len(names)]}".strip())
            for look in np.unique(looks).tolist()
        }
        strips = []
        for characters, line in zip(self.characters, looks, strict=True):
            text = characters.astype("<u4").tobytes().decode("utf-32-le")
            starts = np.flatnonzero(np.diff(line, prepend=-1)).tolist()
            runs = zip(starts, [*starts[1:], self.width], line[starts].tolist(), strict=True)
            strips.append(
                Strip([Segment(text[start:end], styles[look]) for start, end, look in runs], self.width)
            )
        return tuple(strips)
