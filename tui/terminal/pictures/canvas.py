"""What pictures are drawn for, and a picture that is ready to send."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from problems.core.frozen import frozen

CLEAR = 255  # in place of a colour's index

Rgb = tuple[int, int, int]
Indices = NDArray[np.uint8]  # of colours, row by row


class Canvas(NamedTuple):
    protocol: str  # sixel or kitty
    cell: tuple[int, int]  # its width and height in pixels
    light: bool
    registers: int
    largest: tuple[int, int]  # sixel
    quick: bool = False  # the line carries every picture, so the text under one is seldom seen


class Piece(NamedTuple):
    column: int
    row: int
    data: str


@frozen(eq=False)
class Pixels:
    """It covers a panel. The cells that are `words` stay text."""

    canvas: Canvas
    words: NDArray[np.bool_]
    pieces: tuple[Piece, ...]

    def is_like(self, other: "Pixels | None") -> bool:
        return (
            other is not None
            and (self.canvas, self.pieces) == (other.canvas, other.pieces)
            and np.array_equal(self.words, other.words)
        )

    @property
    def length(self) -> int:
        return sum(len(piece.data) for piece in self.pieces)


class Overlay(NamedTuple):
    x: int
    y: int
    pixels: Pixels
