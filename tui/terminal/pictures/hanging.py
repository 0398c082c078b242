"""The pictures that the terminal shows, and the codes that lead to those that it should.

Text wipes a sixel's pixels from its cell, and a sixel hides text. A kitty picture stays until it is
deleted.
"""

from collections.abc import Sequence
from itertools import cycle

from tui.terminal.pictures import kitty
from tui.terminal.pictures.canvas import Overlay
from tui.terminal.screen_diff import Area, ScreenDiff

CLEAR = "\x1b[2J"
FIRST_ID, IDS = 4_160_000, 1000  # a new picture takes a new id, since sending one again blanks it first


def area_of(overlay: Overlay) -> Area:
    return Area(overlay.x, overlay.y, overlay.pixels.words)


class Hanging:
    def __init__(self, diff: ScreenDiff) -> None:
        self._diff = diff
        self.shown: dict[Overlay, int] = {}  # with its id, or 0 for a sixel
        self.resized = False  # since the last changes
        self._ids = cycle(range(FIRST_ID, FIRST_ID + IDS))

    def changes(self, wanted: Sequence[Overlay]) -> str:
        """Of the cells too. They count as shown from here on."""
        diff, areas = self._diff, [*map(area_of, wanted)]
        # Konsole keeps what a smaller window has cut off a sixel, and shows it over the text.
        cleared, self.resized = CLEAR * (self.resized and 0 in self.shown.values()), False
        gone = {overlay: self.shown.pop(overlay) for overlay in list(self.shown) if overlay not in wanted}
        for old in (area_of(overlay) for overlay, number in gone.items() if not number):
            if not any(old.bounds == area.bounds for area in areas):
                diff.forget(old, only_words=False)
        codes, written = diff.changes(areas)
        for overlay, area in zip(wanted, areas, strict=True):
            sixel = overlay.pixels.canvas.protocol == "sixel"
            if overlay in self.shown and not (sixel and area.is_hit_by(written)):
                continue
            self.shown[overlay] = number = 0 if sixel else next(self._ids)
            for column, row, data in overlay.pixels.pieces:
                rows, columns = area.words.shape
                codes += f"\x1b[{area.y + row + 1};{area.x + column + 1}H"
                codes += data if sixel else kitty.shown(data, number, columns, rows)
            if sixel:
                diff.forget(area, only_words=True)
                codes += diff.changes(areas)[0]
        return cleared + codes + "".join(kitty.deleted(number) for number in gone.values() if number)

    def take_down(self) -> str:
        """For when the screen is left or drawn afresh, which sixels do not outlive."""
        numbers, self.shown = self.shown.values(), {}
        return "".join(kitty.deleted(number) for number in numbers if number)
