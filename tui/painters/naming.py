"""Which line is which: a label for each and, where there is no colour, letters along it."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from rich.cells import cell_len

from problems.core.arrays import Matrix
from problems.figures import palette
from problems.figures.clipping import visible_segments
from problems.figures.marks import Line, Role
from tui.painters.arranging import Wish, arranged
from tui.painters.cell_grid import BLANK
from tui.painters.chart import Cell, Chart
from tui.painters.labels import fitted, place_label, write_label
from tui.painters.strokes import Indices
from tui.terminal.dots import BRAILLE
from tui.terminal.spelling import spelled
from tui.terminal.style_codes import COLOURLESS

MOST_CELLS = 200  # of a path, that are tried as places for its label
LETTER_GAP, MOST_LETTERS = 5, 10  # cells from one to the next, and on one line


class Drawn(NamedTuple):
    line: Line
    cells: Indices  # that it passes, in order, counted row by row inside the axes
    points: Matrix  # as shares of the axes


def name_lines(chart: Chart, drawn: Sequence[Drawn], ruled: Sequence[int]) -> None:
    """`drawn` goes from back to front. Labels keep off the `ruled` rows if they can."""
    named = [each for each in reversed(drawn) if each.line.label]
    texts = [spelled(each.line.label) for each in named]
    if COLOURLESS.get():
        texts = _lettered(chart, named, texts)
    curves = []
    for each, text in zip(named, texts, strict=True):
        needed, text = each.line.role > Role.FAINT, fitted(chart, text)
        if each.line.wanders and len(each.cells):
            place_label(chart, _most_apart_last(chart, each, drawn), text, _style(each.line), needed=needed)
        elif not each.line.wanders and cell_len(text) and (end := _end_of(chart, each)):
            curves.append((Wish(cell_len(text), *end, each.cells, needed), text, _style(each.line)))
    if curves:
        taken = chart.characters[: chart.rows, chart.left :] != BLANK
        places = arranged([wish for wish, _, _ in curves], taken, ruled)
        for place, (_, text, style) in zip(places, curves, strict=True):
            if place:
                write_label(chart, chart.left + place[0], place[1], text, style)


def _style(line: Line) -> str:
    """A ghost's own colour is too faint to read."""
    colour = palette.MUTED if line.colour == palette.GHOST else line.colour
    return f"bold {colour}" if line.role >= Role.MAIN else colour


def _end_of(chart: Chart, drawn: Drawn) -> tuple[float, float] | None:
    """Its column and row, unrounded. A method out of sight has one too, so that its label tells of it."""
    points = drawn.points
    if len(tails := visible_segments(points)[1]):
        x, y = tails[-1].tolist()
    elif drawn.line.dotted and len(drawn.cells):
        y, x = divmod(int(drawn.cells[-1]), chart.columns)
        return x, y
    elif drawn.line.role >= Role.MAIN and len(
        heights := points[(points[:, 0] <= 1) & ~np.isnan(points[:, 1]), 1]
    ):
        x, y = 0, float(heights[0] > 1)
    else:
        return None
    return x * (chart.columns - 1), (1 - y) * (chart.rows - 1)


def _most_apart_last(chart: Chart, own: Drawn, drawn: Sequence[Drawn]) -> list[Cell]:
    """Paths may all end at one point, so a label goes where its own is furthest from the rest."""

    def thinned(cells: Indices) -> Indices:
        rows, columns = divmod(cells[:: 1 + len(cells) // MOST_CELLS], chart.columns)
        return np.column_stack([chart.left + columns, rows])

    cells = thinned(np.roll(own.cells, -1))[::-1]
    if others := [thinned(each.cells) for each in drawn if each is not own and len(each.cells)]:
        rest = np.vstack(others)
        gaps = np.abs(cells[:, :1] - rest[:, 0]) + 2 * np.abs(cells[:, 1:] - rest[:, 1])
        cells = cells[np.argsort(gaps.min(axis=1), kind="stable")]
    return [(column, row) for column, row in cells.tolist()]


def _lettered(chart: Chart, named: Sequence[Drawn], texts: Sequence[str]) -> list[str]:
    """Puts the letters on the lines. A label gives its letter, unless it alone begins with it."""
    initials, keyed = [text[:1].lower() for text in texts], []
    for (line, cells, _), text in zip(named, texts, strict=True):
        letter = palette.LETTERS.get(line.colour) if len(named) > 1 and line.role > Role.FAINT else None
        if letter:
            at = cells // chart.columns, chart.left + cells % chart.columns
            own = (chart.inks[at] == chart.ink(line.colour)) & (chart.characters[at] >> 8 == BRAILLE >> 8)
            gap = max(LETTER_GAP, len(cells) // MOST_LETTERS)
            for place in np.flatnonzero(own)[min(gap, own.sum()) // 2 :: gap].tolist():
                chart.write(at[1][place], at[0][place], letter, f"bold {line.colour}")
        plain = not letter or (text[:1].lower() == letter and initials.count(letter) == 1)
        keyed.append(text if plain else f"{letter}:{text}")
    return keyed
