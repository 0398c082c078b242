"""Prose, tables and rows of images on the page. Each function returns the bottom of what it printed."""

import numpy as np
from matplotlib.lines import Line2D

from problems.figures.figure import Gallery, Prose, Table
from problems.figures.words import Span
from problems.printing.page import GAP, LEADING, SMALL_TYPE, TYPE, Page, width_of

INDENT = "    "
WIDEST_LABEL = 48


def print_prose(prose: Prose, page: Page, left: float, top: float, width: float) -> float:
    for words in prose.paragraphs:
        top = page.write(words, left, top, width, indent=INDENT)
    return top


def print_table(table: Table, page: Page, left: float, top: float, width: float) -> float:
    """One that is too wide is cut before a column of numbers, and each part begins with the first column."""
    size = TYPE if sum(_widths(table, TYPE)) <= width else SMALL_TYPE
    widths = _widths(table, size)
    groups = np.split(
        np.arange(1, len(widths)), np.flatnonzero([column.right for column in table.columns[1:]])
    )
    parts = [[0]]
    for group in groups:
        if len(parts[-1]) > 1 and widths[[*parts[-1], *group]].sum() > width:
            parts.append([0])
        parts[-1] += group.tolist()
    for part in parts:
        rooms = _narrowed(widths[part], width)
        lefts = left + np.cumsum([0, *rooms])
        for number, row in enumerate(table.rows):
            cells = zip(part, lefts, rooms, strict=False)
            top = max(
                top + LEADING * size,
                *(
                    page.write(row[place], x, top, room, size, align=table.columns[place].right)
                    for place, x, room in cells
                ),
            )
            if number == 0:
                page.figure.add_artist(
                    Line2D(
                        [left, lefts[-1]], [top, top], color="black", linewidth=0.4, transform=page.transform
                    )
                )
                top += 1
        top += GAP
    for note in table.notes:
        top = page.write(note, left, top, width, SMALL_TYPE)
    return top


def _widths(table: Table, size: float) -> np.ndarray:
    """With a gap, unless a column is the continuation of a number."""
    gaps = [
        0 if not column.right and table.columns[max(place - 1, 0)].right else size
        for place, column in enumerate(table.columns)
    ]
    return np.array(
        [
            0.1 + gap + max((width_of(row[place], size) for row in table.rows), default=0)
            for place, gap in enumerate(gaps)
        ]
    )


def _narrowed(widths: np.ndarray, room: float) -> np.ndarray:
    """The widest columns give way, and their cells wrap."""
    while widths.sum() > room:
        widths = np.minimum(widths, 0.98 * widths.max())
    return widths


def print_gallery(gallery: Gallery, page: Page, left: float, top: float, width: float) -> float:
    names = [(Span(row.label, row.colour, "bold"), Span(row.note, row.colour)) for row in gallery.rows]
    margin = min(max(width_of(each) for pair in names for each in pair), WIDEST_LABEL) + GAP
    for row, (label, note) in zip(gallery.rows, names, strict=True):
        parted = np.pad(np.nan_to_num(row.images), ((0, 0), (0, 0), (0, 1)), constant_values=np.nan)
        strip = np.hstack(list(parted))[:, :-1]
        height = (width - margin) * strip.shape[0] / strip.shape[1]
        axes = page.axes(left + margin, top, width - margin, height)
        axes.imshow(strip.clip(0, 1), cmap="gray", vmin=0, vmax=1, interpolation="none", aspect="auto")
        axes.set_axis_off()
        bottom = page.write(note, left, page.write(label, left, top, margin - GAP / 2), margin - GAP / 2)
        top = max(bottom, top + height) + GAP / 2
    return top
