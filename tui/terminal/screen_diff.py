"""What the terminal shows, what it should show, and the few bytes that lead from one to the other."""

from collections.abc import Iterable, Sequence
from functools import lru_cache

from rich.cells import cell_len, split_graphemes
from rich.segment import Segment
from rich.style import Style

from tui.terminal.glyphs import is_plain, stand_in
from tui.terminal.style_codes import Look, Pen, look_of

Cell = tuple[str, Pen]  # the second half of a wide character is empty
NO_PEN = Pen("", "", "")
BLANK: Cell = (" ", NO_PEN)
RESET = "\x1b[0m"


class ScreenDiff:
    def __init__(self, glyphs: str, colours: str) -> None:
        self.light = False
        self._glyphs, self._colours = glyphs, colours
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
                cells += _cells(text, style or Style.null(), self._glyphs, self._colours, self.light)
            row = self._wanted[y]
            row[x : x + len(cells)] = cells[: max(len(row) - x, 0)]

    def changes(self) -> str:
        """They count as shown from here on."""
        parts, pen = [], NO_PEN
        for y, row in enumerate(self._wanted):
            if row == (old := self._shown.get(y)):
                continue
            cursor = None
            for x, (character, its_pen) in enumerate(row):
                if not character or (old and old[x] == row[x]):
                    continue
                if cursor != x:
                    parts.append(f"\x1b[{y + 1};{x + 1}H" if cursor is None else f"\x1b[{x + 1}G")
                if its_pen != pen:
                    parts.append(_switch(pen, pen := its_pen))
                parts.append(character)
                cursor = x + 1
            self._shown[y] = row.copy()
        return "".join(parts) + RESET * bool(parts)


@lru_cache(maxsize=1024)
def _switch(old: Pen, new: Pen) -> str:
    if old.attributes != new.attributes or not new.ink:
        codes = ["0", *new]
    else:
        codes = [code for code, before in zip(new, old, strict=True) if code != before]
    return f"\x1b[{';'.join(filter(None, codes))}m"


@lru_cache(maxsize=512)
def _cells(text: str, style: Style, glyphs: str, colours: str, light: bool) -> list[Cell]:
    look = look_of(style, colours, light)
    clusters = _clusters(text)
    cells_of = {cluster: _cells_of(cluster, look, glyphs) for cluster in set(clusters)}
    return [cell for cluster in clusters for cell in cells_of[cluster]]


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
