"""What the terminal shows, what it should show, and the few bytes that lead from one to the other."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import chain, compress, count
from operator import ne
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from rich.cells import cell_len, split_graphemes
from rich.segment import Segment
from rich.style import Style

from tui.terminal.glyphs import is_plain, stand_in
from tui.terminal.style_codes import Look, Pen, look_of

Cell = tuple[str, Pen]  # the second half of a wide character is empty
NO_PEN = Pen("", "", "")
BLANK: Cell = (" ", NO_PEN)
UNKNOWN: Cell = ("\0", NO_PEN)
MOST_PARAMETERS = 10  # of one code: mlterm drops the rest
RESET = "\x1b[0m"


class Area(NamedTuple):
    """Cells that a picture covers. All but its words are sent blank."""

    x: int
    y: int
    words: NDArray[np.bool_]

    @property
    def bounds(self) -> tuple[int, ...]:
        return self.x, self.y, *self.words.shape

    def is_hit_by(self, cells: Iterable[tuple[int, int]]) -> bool:
        rows, columns = self.words.shape
        inside = ((x - self.x, y - self.y) for x, y in cells)
        return any(0 <= x < columns and 0 <= y < rows and not self.words[y, x] for x, y in inside)


class ScreenDiff:
    def __init__(self, glyphs: str, colours: str) -> None:
        self.theme = "dark"
        self._glyphs, self.colours = glyphs, colours
        self._wanted: list[list[Cell]] = []
        self._shown: dict[int, list[Cell]] = {}  # a row that is not here is unknown

    def resize(self, width: int, height: int) -> None:
        """Even at the same size, what the terminal shows is then unknown."""
        kept = [*self._wanted, *[[]] * height][:height]
        self._wanted = [(row + [BLANK] * width)[:width] for row in kept]
        self._shown.clear()

    def put(self, x: int, y: int, segments: Iterable[Segment]) -> None:
        if y < len(self._wanted):
            cells: list[Cell] = []
            for text, style, _ in segments:
                cells += _cells(text, style or Style.null(), self._glyphs, self.colours, self.theme)
            row = self._wanted[y]
            row[x : x + len(cells)] = cells[: max(len(row) - x, 0)]

    def forget(self, area: Area, *, only_words: bool) -> None:
        """Those cells will be written again."""
        for y, x in np.argwhere(area.words | (not only_words)).tolist():
            if area.x + x < len(row := self._shown.get(area.y + y, [])):
                row[area.x + x] = UNKNOWN

    def forget_top(self) -> None:
        self._shown.pop(0, None)

    def _around(self, areas: Sequence[Area]) -> list[list[Cell]]:
        """A blank takes the background of the border beside the area."""
        rows = self._wanted.copy()
        for left, top, words in areas:
            blank = " ", NO_PEN._replace(paper=rows[top][left - 1][1].paper)
            for y in range(top, top + len(words)):
                rows[y] = [*rows[y][:left], *[blank] * words.shape[1], *rows[y][left + words.shape[1] :]]
            for y, x in np.argwhere(words).tolist():
                rows[top + y][left + x] = self._wanted[top + y][left + x]
        return rows

    def holds(self, area: Area) -> bool:
        """With a row to spare: a sixel that reached the last would scroll the screen."""
        rows, columns = map(int, area.words.shape)
        return area.y + rows < len(self._wanted) and area.x + columns <= len(self._wanted[0])

    def changes(self, areas: Sequence[Area] = ()) -> tuple[str, list[tuple[int, int]]]:
        """The codes, and the cells that they write. They count as shown from here on."""
        parts, pen, written = [], NO_PEN, []
        for y, row in enumerate(self._around(areas)):
            if row == (old := self._shown.get(y)):
                continue
            cursor = None
            for x in compress(count(), map(ne, row, old)) if old else range(len(row)):
                character, its_pen = row[x]
                if not character:
                    continue
                if cursor != x:
                    parts.append(f"\x1b[{y + 1};{x + 1}H" if cursor is None else f"\x1b[{x + 1}G")
                if its_pen != pen:
                    parts.append(_switch(pen, pen := its_pen))
                parts.append(character)
                written.append((x, y))
                cursor = x + 1
            self._shown[y] = row.copy()
        return "".join(parts) + RESET * bool(parts), written


@lru_cache(maxsize=1024)
def _switch(old: Pen, new: Pen) -> str:
    if old.attributes != new.attributes or not new.ink:
        codes = ["0", *new]
    else:
        codes = [code for code, before in zip(new, old, strict=True) if code != before]
    joined = ";".join(filter(None, codes))
    if joined.count(";") >= MOST_PARAMETERS:
        return "".join(f"\x1b[{code}m" for code in codes if code)
    return f"\x1b[{joined}m"


@lru_cache(maxsize=512)
def _cells(text: str, style: Style, glyphs: str, colours: str, theme: str) -> list[Cell]:
    look = look_of(style, colours, theme)
    clusters = _clusters(text)
    cells_of = {cluster: _cells_of(cluster, look, glyphs) for cluster in set(clusters)}
    return [*chain.from_iterable(map(cells_of.__getitem__, clusters))]


def _cells_of(cluster: str, look: Look, glyphs: str) -> list[Cell]:
    pen = look.pen
    if look.shading and cluster in look.shading.covers:
        _, cluster, pen = look.shading
    drawn = stand_in(cluster, glyphs, bold=look.of_curve)
    if drawn.isascii():
        return [(character, pen) for character in drawn]
    return [(drawn, pen), *[("", pen)] * (cell_len(drawn) - 1)]


def _clusters(text: str) -> Sequence[str]:
    if is_plain(text):
        return text
    return [text[start:end] for start, end, width in split_graphemes(text)[0] if width]
