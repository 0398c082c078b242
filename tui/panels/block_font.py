"""Solid letters and digits, five pixels high, at any size. A cell is one pixel wide and two high."""

from functools import lru_cache
from typing import NamedTuple

from rich.text import Text

# Side by side, in the order of the characters.
DRAWN = {
    "0123456789.-+>ek∞…✗ :": """
        ### .#. ### ### #.# ### ### ### ### ### . .. ... #.. .#. #.. ..... ..... #...# . .
        #.# ##. ..# ..# #.# #.. #.. ..# #.# #.# . .. .#. .#. #.# #.. ##.## ..... .#.#. . #
        #.# .#. ### ### ### ### ### ..# ### ### . ## ### ..# ### #.# #.#.# ..... ..#.. . .
        #.# .#. #.. ..# ..# ..# #.# ..# #.# ..# . .. .#. .#. #.. ##. ##.## ..... .#.#. . #
        ### ### ### ### ..# ### ### ..# ### ### # .. ... #.. .## #.# ..... #.#.# #...# . .
    """,
    "ABCDEFGHIJKLMNOPQRS": """
        .#. ##. .## ##. ### ### .### #.# ### ..# #.# #.. #...# #..# .##. ##. .##. ##. .##
        #.# #.# #.. #.# #.. #.. #... #.# .#. ..# #.# #.. ##.## ##.# #..# #.# #..# #.# #..
        ### ##. #.. #.# ##. ##. #.## ### .#. ..# ##. #.. #.#.# #.## #..# ##. #..# ##. .#.
        #.# #.# #.. #.# #.. #.. #..# #.# .#. #.# #.# #.. #...# #..# #..# #.. #.#. #.# ..#
        #.# ##. .## ##. ### #.. .### #.# ### .#. #.# ### #...# #..# .##. #.. .#.# #.# ##.
    """,
    "TUVWXYZ/stucαβκσ≈": """
        ### #.# #.# #...# #.# #.# ### ..# ... .#. ... ... ..... .##. .... ..... ...
        .#. #.# #.# #...# #.# #.# ..# ..# .## ### #.# ### .##.# #..# #.## .#### ###
        .#. #.# #.# #.#.# .#. .#. .#. .#. ##. .#. #.# #.. #..#. #.#. ##.. #..#. ...
        .#. #.# #.# ##.## #.# .#. #.. #.. ..# .#. #.# #.. #..#. #..# #.#. #..#. ###
        .#. ### .#. #...# #.# .#. ### #.. ##. .## ### ### .##.# #.#. #..# .##.. ...
    """,
}
GLYPHS = {
    character: rows
    for characters, drawing in DRAWN.items()
    for character, rows in zip(
        characters, zip(*map(str.split, drawing.strip().splitlines()), strict=True), strict=True
    )
}


class Font(NamedTuple):
    """In pixels. Strokes and the holes between them alternate, across a digit and down it."""

    stroke: int
    hole_width: int
    hole_height: int

    @property
    def height(self) -> int:
        return 3 * self.stroke + 2 * self.hole_height

    @property
    def spacing(self) -> int:
        return (self.stroke + self.hole_width + 1) // 3


def can_draw(text: str) -> bool:
    return GLYPHS.keys() >= set(text)


@lru_cache(maxsize=1024)
def pixels(text: str, font: Font) -> tuple[str, ...]:
    """Rows of # and dots."""

    def stretched(row: str) -> str:
        widths = (font.stroke, font.hole_width if len(row) == 3 else font.stroke)
        return "".join(pixel * widths[place % 2] for place, pixel in enumerate(row))

    return tuple(
        ("." * font.spacing).join(stretched(GLYPHS[character][row]) for character in text)
        for row in range(5)
        for _ in range(font.hole_height if row % 2 else font.stroke)
    )


def lettered(text: str, font: Font, colour: str, *, halves: bool) -> list[Text]:
    """Without half blocks, a pixel is a whole cell, reversed. Every size ends on the same base line."""
    rows = pixels(text, font)
    if not halves:
        styles = {"#": f"reverse {colour}", ".": ""}  # verbatim: style
        return [Text.assemble(*((" ", styles[pixel]) for pixel in row)) for row in rows]
    blank = "." * len(rows[0])
    rows = (blank,) * (len(rows) % 2) + rows
    return [
        Text("".join(" ▀▄█"[(top == "#") + 2 * (low == "#")] for top, low in zip(*pair, strict=True)), colour)
        for pair in zip(rows[::2], rows[1::2], strict=True)
    ]
