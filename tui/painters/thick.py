"""Curves in solid blocks, for a projector, on which braille dots are lost."""

from collections.abc import Sequence

from rich.segment import Segment
from textual.strip import Strip

from problems.figures import palette
from tui.terminal.dots import BRAILLE, QUADRANTS

QUADRANT_DOTS = (0x03, 0x18, 0x44, 0xA0)  # braille's bits: upper left and right, lower left and right
BLOCKS = {
    BRAILLE + dots: QUADRANTS[sum(1 << place for place, mask in enumerate(QUADRANT_DOTS) if dots & mask)]
    for dots in range(256)
}


def _thick(part: Segment) -> Segment:
    colour = part.style and part.style.color
    return (
        Segment(part.text.translate(BLOCKS), part.style)
        if colour and colour.name in palette.OF_METHODS
        else part
    )


def thickened(strips: Sequence[Strip]) -> tuple[Strip, ...]:
    """The methods' own lines only: bounds, ghosts and level sets stay fine, and so stay behind."""
    return tuple(Strip(map(_thick, strip), strip.cell_length) for strip in strips)
