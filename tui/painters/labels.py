"""Names beside the curves, since a legend would hide a good part of a small chart."""

from collections.abc import Iterator, Sequence
from itertools import chain

from rich.cells import cell_len, set_cell_size

from tui.painters.chart import Cell, Chart
from tui.terminal.spelling import spelled

NEARBY_ROWS = (0, -1, 1)


def place_label(
    chart: Chart,
    path: Sequence[Cell],
    text: str,
    style: str,
    *,
    needed: bool = True,
    rises: Sequence[int] = NEARBY_ROWS,
) -> None:
    """Writes `text` in blank cells as near to the end of `path` as there are any.

    One that is not `needed` is left out unless it can stand beside the path. `rises` are the rows to try.
    """
    text = spelled(text)
    text = set_cell_size(text, min(cell_len(text), chart.columns)).replace(" ", "\N{NO-BREAK SPACE}")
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
    if chart.is_free(column + length, row, 1):  # so that two labels never run together
        chart.write(column + length, row, "\N{NO-BREAK SPACE}", style)
    if chart.is_free(column - 1, row, 1):
        chart.write(column - 1, row, "\N{NO-BREAK SPACE}", style)


def place_in_corner(chart: Chart, text: str, style: str) -> None:
    """In the top right corner if that is blank, or else the nearest blank place, or nowhere."""
    text = spelled(text)
    firsts = range(chart.width - len(text), chart.left - 1, -1)
    places = ((first, row) for row in range(chart.rows) for first in firsts)
    if place := next((place for place in places if chart.is_free(*place, len(text))), None):
        chart.write(*place, text.replace(" ", "\N{NO-BREAK SPACE}"), style)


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
    anywhere.sort(
        key=lambda place: max(place[0] - column, column - place[0] - length, 0) + 3 * abs(place[1] - row)
    )
    yield from (place for place in anywhere if chart.is_free(*place, length))
