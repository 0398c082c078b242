"""How Unicode numbers the dots of braille and the quarters of a cell."""

import numpy as np

BRAILLE = 0x2800
DOT_BITS = np.array([[1, 8], [2, 16], [4, 32], [64, 128]], dtype=np.uint32)  # by row and column
QUADRANTS = " ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█"  # by bits: upper left and right, lower left and right
