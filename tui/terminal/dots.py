"""How Unicode numbers the dots of braille, and the quarters, sixths and eighths of a cell."""

from itertools import count

import numpy as np

BRAILLE = 0x2800
DOT_BITS = np.array([[1, 8], [2, 16], [4, 32], [64, 128]], dtype=np.uint32)  # by row and column
QUADRANTS = " ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█"  # by bits: upper left and right, lower left and right


def _mosaics(parts: int, first: int, elsewhere: dict[int, str]) -> str:
    """By bits, row after row. Unicode's run of them skips the shapes that it has elsewhere."""
    codes = count(first)
    return "".join(elsewhere.get(bits) or chr(next(codes)) for bits in range(1 << parts))


SEXTANTS = _mosaics(6, 0x1FB00, {0: " ", 0b010101: "▌", 0b101010: "▐", 0b111111: "█"})
OCTANTS = _mosaics(
    8,
    0x1CD00,
    {0b101 * (bits & 3) + 0b1010000 * (bits >> 2): quadrant for bits, quadrant in enumerate(QUADRANTS)}
    | {0x03: "\U0001fb82", 0x3F: "\U0001fb85", 0xC0: "▂", 0xFC: "▆"}  # one row, or three, at an edge
    | {0x01: "\U0001cea8", 0x02: "\U0001ceab", 0x40: "\U0001cea3", 0x80: "\U0001cea0"}  # a corner
    | {0x14: "\U0001fbe6", 0x28: "\U0001fbe7"},  # the middle of a side
)
