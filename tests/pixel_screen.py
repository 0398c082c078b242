"""An emulated screen that keeps pictures beside its text."""

import numpy as np
import pyte
from wcwidth import wcswidth


class PixelScreen(pyte.Screen):
    """Whatever writes or erases a cell wipes its pixels."""

    def __init__(self, size, cell):
        self.cell, self.layer = cell, np.zeros((size[1] * cell[1], size[0] * cell[0], 4), np.uint8)
        self.placed = {}  # kitty's pictures, by their id and that of the placement
        super().__init__(*size)

    def area(self, place, cells):
        (x, y), (width, height) = place, self.cell
        return np.s_[y * height : (y + cells[1]) * height, x * width : (x + cells[0]) * width]

    def _wipe(self, left, right):
        self.layer[self.area((left, self.cursor.y), (right - left, 1))] = 0

    def draw(self, data):
        on_one_line = 0 <= wcswidth(data) <= self.columns - self.cursor.x
        for piece in [data] if on_one_line else data:
            super().draw(piece)
            self._wipe(max(self.cursor.x - max(wcswidth(piece), 0), 0), self.cursor.x)

    def erase_characters(self, count=None):
        super().erase_characters(count)
        self._wipe(self.cursor.x, self.cursor.x + (count or 1))

    def erase_in_line(self, how=0, private=False):
        super().erase_in_line(how, private)
        self._wipe(0 if how else self.cursor.x, self.cursor.x + 1 if how == 1 else self.columns)

    def erase_in_display(self, how=0, *args, **kwargs):
        super().erase_in_display(how, *args, **kwargs)
        top = self.cursor.y * self.cell[1]
        self.layer[{0: np.s_[top + self.cell[1] :], 1: np.s_[:top]}.get(how, np.s_[:])] = 0
        if how == 2:
            self.placed.clear()

    def fit(self, size, cell):
        """Old pixels stay where they were, for the program to clear."""
        old, self.cell = self.layer, cell
        self.layer = np.zeros((size[1] * cell[1], size[0] * cell[0], 4), np.uint8)
        lay(self.layer, old)


def lay(area, pixels):
    height, width = np.minimum(area.shape[:2], pixels.shape[:2])
    np.copyto(area[:height, :width], pixels[:height, :width], where=pixels[:height, :width, 3:] > 0)
