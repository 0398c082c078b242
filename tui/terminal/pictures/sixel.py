"""DEC's sixel encoding, in array operations."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from tui.terminal.pictures.canvas import CLEAR, Canvas, Indices, Piece, Rgb

BAND = 6  # pixels
EMPTY = ord("?")
BITS = (1 << np.arange(BAND)).astype(np.uint8)

Numbers = NDArray[np.intp]


def sixel_pieces(pixels: Indices, colours: Sequence[Rgb], canvas: Canvas) -> Iterator[Piece]:
    """A picture that is too large for the terminal is cut at the corners of cells."""
    (width, height), (widest, highest) = canvas.cell, canvas.largest
    across, down = widest // width * width, highest // height * height
    for top in range(0, pixels.shape[0], down):
        for left in range(0, pixels.shape[1], across):
            yield Piece(
                left // width, top // height, sixel(pixels[top : top + down, left : left + across], colours)
            )


def sixel(pixels: Indices, colours: Sequence[Rgb]) -> str:
    """Each band is filled with colour 0, and the others are laid over it. What is CLEAR is left as it was."""
    height, width = pixels.shape
    bands = np.full((-(-height // BAND), BAND, width), CLEAR, np.uint8)
    bands.reshape(-1, width)[:height] = pixels
    band, colour, start, length, bits = _runs(bands)
    new_band = np.diff(band, prepend=-1) > 0
    new_colour = new_band | (np.diff(colour, prepend=-1) != 0)
    gap = np.where(new_colour, start, start - np.roll(start + length, 1))
    codes = np.hstack(
        [
            (np.where(new_band, ord("-") * (band > 0), ord("$")) * new_colour)[:, None].astype(np.uint8),
            _number("#", colour, 3) * new_colour[:, None],
            _repeated(gap, np.full_like(bits, EMPTY)),
            _repeated(length, bits + EMPTY),
        ]
    )
    percents = np.rint(np.array(colours) / 2.55).astype(int).tolist()
    palette = "".join("#{};2;{};{};{}".format(each, *percents[each]) for each in np.unique(colour).tolist())
    return (
        f'\x1bP0;1q"1;1;{width};{height}{palette}{codes.tobytes().translate(None, bytes(1)).decode()}\x1b\\'
    )


def _runs(bands: Indices) -> tuple[Numbers, Numbers, Numbers, Numbers, Indices]:
    """The band, colour, first column, length and bits of each, in that order."""
    count, _, width = bands.shape
    begins = np.ones((count, width), bool)
    begins[:, 1:] = (bands[:, :, 1:] != bands[:, :, :-1]).any(axis=1)
    places = np.flatnonzero(begins)  # of stretches in which every column is the same
    columns = bands[places // width, :, places % width]
    bits = sum((columns == columns[:, [row]]) * BITS[row] for row in range(BAND))
    tops = (bits & (BITS - 1) == 0) & (columns > 0) & (columns != CLEAR)  # each colour once
    stretch, row = np.nonzero(tops)
    ends = np.append(places[1:], begins.size)
    start, end = np.append(places, places[stretch]), np.append(ends, ends[stretch])
    colour = np.append(0 * places, columns[stretch, row])
    held = np.append((columns != CLEAR) @ BITS, np.asarray(bits)[stretch, row])
    order = np.argsort(start // width * 256 + colour, kind="stable")
    start, end, colour, held = start[order], end[order], colour[order], held[order]
    goes_on = (
        (start == np.roll(end, 1))
        & (start % width > 0)
        & (colour == np.roll(colour, 1))
        & (held == np.roll(held, 1))
    )
    first, last = ~goes_on, ~np.append(goes_on[1:], False)
    return start[first] // width, colour[first], start[first] % width, end[last] - start[first], held[first]


def _number(lead: str, numbers: Numbers, digits: int) -> Indices:
    """A row of characters for each. Zero bytes fill the rest, and are dropped in the end."""
    known = np.arange(numbers.max() + 1)[:, None]
    powers = 10 ** np.arange(digits)[::-1]
    figures = np.where((known >= powers) | (powers == 1), known // powers % 10 + ord("0"), 0)
    return np.hstack([np.full_like(known, ord(lead)), figures]).astype(np.uint8)[numbers]


def _repeated(counts: Numbers, characters: Indices) -> Indices:
    """Up to three are shorter written out."""
    long = counts[:, None] > 3
    written = np.where(long, 1, counts[:, None]) > np.arange(3)
    return np.hstack([_number("!", counts, 5) * long, characters[:, None] * written])
