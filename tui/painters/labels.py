"""Words in the blank cells of a chart, since a legend would hide a good part of a small one."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain

import numpy as np
from rich.cells import cell_len, set_cell_size

from problems.figures.placing import place_within, widened
from tui.painters.cell_grid import BLANK
from tui.painters.chart import Cell, Chart
from tui.terminal.dots import BRAILLE
from tui.terminal.spelling import spelled

NEARBY_ROWS = (0, -1, 1)


def unbroken(text: str) -> str:
    """Its spaces then count as taken."""
    return text.replace(" ", "\N{NO-BREAK SPACE}")


def fitted(chart: Chart, text: str) -> str:
    text = spelled(text)
    return unbroken(set_cell_size(text, min(cell_len(text), chart.columns)))


def write_label(chart: Chart, column: int, row: int, text: str, style: str) -> None:
    chart.write(column, row, text, style)
    for side in (column - 1, column + cell_len(text)):
        if chart.is_free(side, row, 1):  # so that two labels never run together
            chart.write(side, row, unbroken(" "), style)


def place_label(
    chart: Chart, path: Sequence[Cell], text: str, style: str, *, needed: bool = True, tight: bool = False
) -> None:
    """In blank cells as near to the end of `path` as there are any.

    One that is not `needed` is left out unless it can stand beside the path. A `tight` one touches it.
    """
    length = cell_len(text := fitted(chart, text))
    end_column, end_row = path[-1]
    covering = (max(chart.left, min(end_column + 1, chart.width - length)), end_row)
    places = _places_beside(chart, path, length, (0,) if tight else (1, 0))
    if needed:
        places = chain(places, _places_anywhere(chart, path[-1], length), [covering])
    if place := next(places, None):
        (chart.write if tight else partial(write_label, chart))(*place, text, style)


def place_in_corner(chart: Chart, text: str, style: str) -> None:
    """In the top right corner if that is blank, or else the nearest blank place, or nowhere."""
    text = spelled(text)
    firsts = range(chart.width - cell_len(text), chart.left - 1, -1)
    places = ((first, row) for row in range(chart.rows) for first in firsts)

    def is_apart(first: int, row: int) -> bool:
        left, right = max(first - 2, chart.left), min(first + cell_len(text) + 3, chart.width)
        return chart.is_free(left, row, right - left)

    if place := next((place for place in places if is_apart(*place)), None):
        chart.write(*place, unbroken(text), style)


def _places_beside(chart: Chart, path: Sequence[Cell], length: int, gaps: Sequence[int]) -> Iterator[Cell]:
    for column, row in dict.fromkeys(reversed(path)):
        for rise in NEARBY_ROWS:
            # A gap beside the label must be blank too, or the label could land beyond another curve.
            for gap in gaps:
                if chart.is_free(column + 1, row + rise, length + gap):
                    yield column + 1 + gap, row + rise
                if chart.is_free(column - length - gap, row + rise, length + gap):
                    yield column - length - gap, row + rise


def _places_anywhere(chart: Chart, near: Cell, length: int) -> Iterator[Cell]:
    column, row = near
    anywhere = [(first, line) for line in range(chart.rows) for first in range(chart.left, chart.width)]
    anywhere.sort(key=lambda at: max(at[0] - column, column - at[0] - length, 0) + 3 * abs(at[1] - row))
    yield from (place for place in anywhere if chart.is_free(*place, length))


def place_inside(chart: Chart, region: np.ndarray, text: str, style: str) -> None:
    """Apart from other words if it can be, and over dots if it must."""
    characters, length = chart.characters[: chart.rows, chart.left :], cell_len(text := spelled(text))
    blank = characters == BLANK
    words = ~blank & (characters >> 8 != BRAILLE >> 8)
    for free in (blank & ~widened(words, 1, 1), ~widened(words, 1, 0)):
        if place := place_within(region & free, length):
            chart.write(chart.left + place[0], place[1], text, style)
            return
