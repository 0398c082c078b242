"""Names beside the curves, since a legend would hide a good part of a small chart."""

from collections.abc import Iterator, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np
from rich.cells import cell_len, set_cell_size

from problems.figures.marks import Line, Role
from problems.figures.placing import places_inside
from tui.painters.chart import Cell, Chart
from tui.terminal.spelling import spelled

NEARBY_ROWS = (0, -1, 1)


class Drawn(NamedTuple):
    line: Line
    cells: list[Cell]  # along its visible part
    last_height: float  # before the right edge


def unbroken(text: str) -> str:
    """Its spaces then count as taken."""
    return text.replace(" ", "\N{NO-BREAK SPACE}")


def place_label(
    chart: Chart,
    path: Sequence[Cell],
    text: str,
    style: str,
    rises: Sequence[int] = NEARBY_ROWS,
    needed: bool = True,
) -> None:
    """In blank cells as near to the end of `path` as there are any. `rises` are the rows to try first.

    One that is not `needed` is left out unless it can stand beside the path.
    """
    text = spelled(text)
    text = unbroken(set_cell_size(text, min(cell_len(text), chart.columns)))
    length = cell_len(text)
    end_column, end_row = path[-1]
    covering = (max(chart.left, min(end_column + 1, chart.width - length)), end_row)
    places = _places_beside(chart, path, length, rises)
    if needed:
        either_side = _places_beside(chart, path, length, NEARBY_ROWS)
        places = chain(places, either_side, _places_anywhere(chart, path[-1], length), [covering])
    if (place := next(places, None)) is None:
        return
    column, row = place
    chart.write(column, row, text, style)
    for side in (column - 1, column + length):
        if chart.is_free(side, row, 1):  # so that two labels never run together
            chart.write(side, row, unbroken(" "), style)


def place_in_corner(chart: Chart, text: str, style: str) -> None:
    """In the top right corner if that is blank, or else the nearest blank place, or nowhere."""
    text = spelled(text)
    firsts = range(chart.width - cell_len(text), chart.left - 1, -1)
    places = ((first, row) for row in range(chart.rows) for first in firsts)
    if place := next((place for place in places if chart.is_free(*place, cell_len(text))), None):
        chart.write(*place, unbroken(text), style)


def _places_beside(chart: Chart, path: Sequence[Cell], length: int, rises: Sequence[int]) -> Iterator[Cell]:
    for column, row in dict.fromkeys(reversed(path)):
        for rise in rises:
            # A gap beside the label must be blank too, or the label could land beyond another curve.
            for gap in (1, 0):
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
    length = cell_len(text := spelled(text))
    cells = ((chart.left + column, row) for column, row in places_inside(region, length))
    if cell := next((cell for cell in cells if chart.is_free(*cell, length)), None):
        chart.write(*cell, text, style)


def label_lines(chart: Chart, drawn: Sequence[Drawn], *, faint: bool) -> None:
    """The faint lines, which get what room is left, or else the others. `drawn` goes from back to front."""
    named = (each for each in drawn if each.line.label and each.cells)
    wanted = [each for each in named if (each.line.role == Role.FAINT) == faint]
    if faint or any(each.line.wanders for each in wanted):
        wanted.reverse()
    else:
        wanted.sort(key=lambda each: (-min(each.line.role, Role.MAIN), each.cells[-1]))
    for each in wanted:
        line, cells, rises = each.line, each.cells, list(NEARBY_ROWS)
        if line.wanders:
            cells = _most_apart_last(cells, [cell for _, own, _ in drawn if own is not cells for cell in own])
        elif faint:  # further from its end, a label could be any faint line's
            cells = cells[-1 - len(cells) // 8 :]
        else:
            rises = _free_sides(each, drawn)
        style = f"bold {line.colour}" if line.role >= Role.MAIN else line.colour
        place_label(chart, cells, line.label, style, needed=not faint, rises=rises)


def _free_sides(own: Drawn, drawn: Sequence[Drawn]) -> list[int]:
    """Of curves that end together, the upper one's label must not stand below the other's."""
    column, row = own.cells[-1]
    ends = ((cells[-1], height) for line, cells, height in drawn if cells and line.role >= Role.MAIN)
    neighbours = [height for end, height in ends if end[0] == column and abs(end[1] - row) <= 1]
    above, below = (any(side * (other - own.last_height) > 0 for other in neighbours) for side in (1, -1))
    return [0, *[-1] * (not above), *[1] * (not below)]


def _most_apart_last(trail: list[Cell], others: list[Cell]) -> list[Cell]:
    """Paths may all end at one point, so a label goes where its own is furthest from the rest."""
    cells = list(dict.fromkeys(trail[1:] + trail[:1]))[::-1]
    if not others:
        return cells
    gaps = np.abs((np.array(cells)[:, None] - np.array(list(set(others)))) * (1, 2)).sum(axis=2).min(axis=1)
    return [cells[index] for index in np.argsort(gaps, kind="stable")]
