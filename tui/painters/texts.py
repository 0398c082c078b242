"""Prose and tables as lines of styled text."""

from collections.abc import Sequence
from itertools import zip_longest

from rich.text import Text

from problems.figures.figure import Prose, Table
from problems.figures.words import Words, spans
from tui.terminal.console import CONSOLE
from tui.terminal.spelling import spelled

GUTTER = 3
INDENT = 2


def text_of(words: Words) -> Text:
    return Text.assemble(*((span.text, f"{span.style} {span.colour}".strip()) for span in spans(words)))


def table_lines(table: Table, room: int = 10_000) -> list[Text]:
    """Where room is short, a row's last cell takes a line of its own."""
    rows = [[spelled(text_of(cell)) for cell in row] for row in table.rows]
    widths = []
    for place, (column, following) in enumerate(zip_longest(table.columns, table.columns[1:])):
        gap = column.right or (following is not None and not following.right)
        widths.append(max([column.width, *(row[place].cell_len + gap for row in rows)]))
    lines = []
    for row in rows:
        for cell, column, width in zip(row, table.columns, widths, strict=True):
            if column.right or cell is not row[-1]:
                cell.align("right" if column.right else "left", width)
        line = Text().join(row)
        broken = [Text().join(row[:-1]), Text(" " * (room - row[-1].cell_len)) + row[-1]]
        lines += [line] if line.cell_len <= room else broken
    return lines + [line for note in table.notes for line in _wrapped(note, min(sum(widths), room))]


def flowed(panes: Sequence[Prose | Table], width: int) -> list[Text]:
    """One below another or, if the prose would still have as much room, with the tables beside it."""
    tables = _stacked([pane for pane in panes if isinstance(pane, Table)], width)
    prose = [pane for pane in panes if isinstance(pane, Prose)]
    taken = max((line.cell_len for line in tables), default=width)
    if not prose or width < 2 * taken + GUTTER:
        return _stacked(panes, width)
    pairs = zip_longest(_stacked(prose, width - taken - GUTTER), tables, fillvalue=Text())
    return [left + " " * (width - taken - left.cell_len) + right for left, right in pairs]


def _stacked(panes: Sequence[Prose | Table], width: int) -> list[Text]:
    lines = []
    for pane in panes:
        lines += [Text(), *[Text.assemble((spelled(pane.title), "bold"))] * bool(pane.title)]
        if isinstance(pane, Table):
            lines += table_lines(pane, width)
        else:
            lines += [line for words in pane.paragraphs for line in _wrapped(words, width)]
    return lines[1:]


def _wrapped(words: Words, width: int) -> list[Text]:
    """Every line after a paragraph's first two characters is indented."""
    if (text := spelled(text_of(words))).cell_len <= width:
        return [text]
    lines = text[INDENT:].wrap(CONSOLE, max(width - INDENT, 1))
    return [(Text(" " * INDENT) if row else text[:INDENT]) + line for row, line in enumerate(lines)]
