"""Names beside the curves, since a legend would hide a good part of a small chart."""

from collections.abc import Iterator, Sequence

from tui.charts.canvas import Canvas

NEARBY_ROWS = (0, -1, 1)


def place_label(canvas: Canvas, path: Sequence[tuple[int, int]], text: str, style: str) -> None:
    """Writes `text` in blank cells as near to the end of `path` as there are any."""
    text = text[: canvas.columns]
    end_column, end_row = path[-1]
    covering = (max(canvas.left, min(end_column + 1, canvas.width - len(text))), end_row)
    column, row = next(_free_places(canvas, path, len(text)), covering)
    canvas.write(column, row, text, style)
    if canvas.is_free(column + len(text), row, 1):  # so that two labels never run together
        canvas.write(column + len(text), row, "\N{NO-BREAK SPACE}", style)
    if canvas.is_free(column - 1, row, 1):
        canvas.write(column - 1, row, "\N{NO-BREAK SPACE}", style)


def _free_places(canvas: Canvas, path: Sequence[tuple[int, int]], length: int) -> Iterator[tuple[int, int]]:
    for column, row in dict.fromkeys(reversed(path)):
        for rise in NEARBY_ROWS:
            # A gap beside the label must be blank too, or the label could land beyond another curve.
            for gap in (1, 0):
                if canvas.is_free(column + 1, row + rise, length + gap):
                    yield column + 1 + gap, row + rise
                if canvas.is_free(column - length - gap, row + rise, length + gap):
                    yield column - length - gap, row + rise
    column, row = path[-1]
    anywhere = [(first, line) for line in range(canvas.rows) for first in range(canvas.left, canvas.width)]
    anywhere.sort(key=lambda place: abs(place[0] - column) + 3 * abs(place[1] - row))
    yield from (place for place in anywhere if canvas.is_free(*place, length))
