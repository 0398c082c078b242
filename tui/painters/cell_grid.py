"""A grid of styled cells, held in arrays so that whole pictures are drawn in a few operations."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from rich.cells import cell_len, split_graphemes
from rich.segment import Segment
from rich.style import Style
from textual.strip import Strip

from tui.terminal.glyphs import is_plain
from tui.terminal.spelling import spelled

BLANK = ord(" ")
UPPER_HALF = ord("▀")
SPILL = 0x110000  # past Unicode: the second cell of a wide character
CLUSTERS = SPILL + 1


class Sketch(NamedTuple):
    """What some cells stand for, so that pixels can take their place."""

    column: int
    row: int
    subject: object


class CellGrid:
    def __init__(self, width: int, height: int) -> None:
        self.width, self.height = width, height
        self.characters = np.full((height, width), BLANK, dtype=np.uint32)
        self.inks = np.zeros((height, width), dtype=np.intp)
        self.papers = np.zeros((height, width), dtype=np.intp)
        self._styles = {"": 0}
        self._clusters: dict[str, int] = {}
        self.sketches: list[Sketch] = []

    def ink(self, style: str) -> int:
        """The number by which `inks` and `papers` refer to a style."""
        return self._styles.setdefault(style, len(self._styles))

    def write(self, column: int, row: int, text: str, style: str) -> None:
        """Whatever falls outside is left out."""
        text = spelled(text)
        codes = [ord(character) for character in text] if is_plain(text) else self._cluster_codes(text)
        codes, column = codes[max(-column, 0) : max(self.width - column, 0)], max(column, 0)
        if 0 <= row < self.height:
            self.characters[row, column : column + len(codes)] = codes
            self.inks[row, column : column + len(codes)] = self.ink(style)

    def _cluster_codes(self, text: str) -> list[int]:
        """A user's label may hold wide or combining characters, which take a code from CLUSTERS up."""
        codes = []
        for start, end, width in split_graphemes(text)[0]:
            if width:
                codes += [CLUSTERS + self._clusters.setdefault(text[start:end], len(self._clusters))]
                codes += [SPILL] * (width - 1)
        return codes

    def _cell_texts(self, codes: list[int]) -> list[str]:
        """A wide character that has been half covered becomes a blank."""
        clusters = list(self._clusters)
        texts: list[str] = []
        for code, following in zip(codes, [*codes[1:], BLANK], strict=True):
            if code == SPILL:
                texts.append("" if texts and cell_len(texts[-1]) == 2 else " ")
            else:
                text = clusters[code - CLUSTERS] if code >= CLUSTERS else chr(code)
                texts.append(" " if cell_len(text) == 2 and following != SPILL else text)
        return texts

    def shade(self, column: int, row: int, pixels: NDArray[np.intp], colours: Sequence[str]) -> None:
        """Colours what is already drawn, two pixels to a cell. `pixels` index `colours`."""
        upper, lower = pixels[::2], pixels[1::2]
        area = np.s_[row : row + len(upper), column : column + upper.shape[1]]
        split = (upper != lower) & (self.characters[area] == BLANK)
        self.papers[area] = np.array([self.ink(f"on {colour}") for colour in colours])[lower]
        self.characters[area][split] = UPPER_HALF
        self.inks[area][split] = np.array([self.ink(colour) for colour in colours])[upper[split]]

    def extend(self, width: int, height: int) -> None:
        """With blank cells on the right and below."""
        if (width, height) != (self.width, self.height):
            larger, old = CellGrid(width, height), np.s_[: self.height, : self.width]
            larger.characters[old], larger.inks[old], larger.papers[old] = (
                self.characters,
                self.inks,
                self.papers,
            )
            self.characters, self.inks, self.papers = larger.characters, larger.inks, larger.papers
            self.width, self.height = width, height

    def paste(self, other: "CellGrid", column: int, row: int) -> None:
        area = np.s_[row : row + other.height, column : column + other.width]
        numbers = np.array([self.ink(style) for style in other._styles])
        self.characters[area] = other.characters
        for cluster, number in other._clusters.items():
            own = self._clusters.setdefault(cluster, len(self._clusters))
            self.characters[area][other.characters == CLUSTERS + number] = CLUSTERS + own
        self.inks[area], self.papers[area] = numbers[other.inks], numbers[other.papers]
        self.sketches += [Sketch(column + x, row + y, subject) for x, y, subject in other.sketches]

    def strips(self) -> tuple[Strip, ...]:
        names = list(self._styles)
        looks = self.papers * len(names) + self.inks
        begins = np.ones(looks.shape, dtype=bool)
        begins[:, 1:] = looks[:, 1:] != looks[:, :-1]
        styles = {
            look: Style.parse(f"{names[look // len(names)]} {names[look % len(names)]}".strip())
            for look in set(looks[begins].tolist())
        }
        starts = np.flatnonzero(begins).tolist()
        ends = [*starts[1:], looks.size]
        if self._clusters:
            cells = [cell for row in self.characters.tolist() for cell in self._cell_texts(row)]
            texts = ["".join(cells[start:end]) for start, end in zip(starts, ends, strict=False)]
        else:
            text = self.characters.astype("<u4").tobytes().decode("utf-32-le")
            texts = [text[start:end] for start, end in zip(starts, ends, strict=False)]
        segments = [*map(Segment, texts, map(styles.__getitem__, looks[begins].tolist()))]
        rows = pairwise([0, *begins.sum(axis=1).cumsum().tolist()])
        return tuple(Strip(segments[first:end], self.width) for first, end in rows)
