"""Prose, tables and rows of images on the page. Each function returns the bottom of what it printed."""

from itertools import pairwise

import numpy as np
from matplotlib.lines import Line2D

from problems.figures.figure import Gallery, Prose, Table
from problems.figures.words import Span
from problems.printing.page import GAP, SMALL_TYPE, TYPE, Page, Place, width_of

INDENT = 10
WIDEST_LABEL = 48


def print_prose(prose: Prose, page: Page, at: Place) -> float:
    for words in prose.paragraphs:
        at = at._replace(top=page.write(words, at, indent=INDENT))
    return at.top


def print_table(table: Table, page: Page, at: Place) -> float:
    """One that is too wide is cut before a column of numbers, and each part begins with the first column."""
    size = TYPE if sum(_widths(table, TYPE)) <= at.width else SMALL_TYPE
    widths, rights, parts, top = _widths(table, size), [each.right for each in table.columns], [[0]], at.top
    for group in np.split(np.arange(1, len(widths)), np.flatnonzero(rights[1:])):
        parts += [[0]] * bool(len(parts[-1]) > 1 and widths[[*parts[-1], *group]].sum() > at.width)
        parts[-1] += group.tolist()
    for part in parts:
        rooms = widths[part]
        while rooms.sum() > at.width:  # the widest columns give way, and their cells wrap
            rooms = np.minimum(rooms, 0.98 * rooms.max())
        edges = at.left + (at.width - rooms.sum()) / 2 + np.cumsum([0, *rooms])
        for number, row in enumerate(table.rows):
            cells = zip(part, edges, rooms, strict=False)
            top = max(page.write(row[i], Place(x, top, room), size, rights[i]) for i, x, room in cells)
            if number == 0:
                page.add(Line2D(edges[[0, -1]], [top, top], color="black", linewidth=0.4))
        top += GAP
    for note in table.notes:
        top = page.write(note, at._replace(top=top), SMALL_TYPE, align=0.5)
    return top


def _widths(table: Table, size: float) -> np.ndarray:
    """With a gap, unless a column is the continuation of a number."""
    rights = [column.right for column in table.columns]
    gaps = [size * (right or not before) for before, right in pairwise([False, *rights])]
    return np.array(np.max([[width_of(cell, size) for cell in row] for row in table.rows], axis=0) + gaps)


def print_gallery(gallery: Gallery, page: Page, at: Place) -> float:
    names = [(Span(row.label, row.colour, "bold"), Span(row.note, row.colour)) for row in gallery.rows]
    margin, top = min(max(width_of(each) for pair in names for each in pair), WIDEST_LABEL), at.top
    for row, (label, note) in zip(gallery.rows, names, strict=True):
        parted = np.pad(np.nan_to_num(row.images), ((0, 0), (0, 0), (0, 1)), constant_values=np.nan)
        strip, beside = np.hstack(list(parted)), Place(at.left + margin + GAP, top, at.width - margin - GAP)
        axes = page.axes(beside, height := beside.width * strip.shape[0] / strip.shape[1])
        axes.imshow(strip.clip(0, 1), cmap="gray", vmin=0, vmax=1, interpolation="none", aspect="auto")
        axes.set_axis_off()
        below = Place(at.left, page.write(label, Place(at.left, top, margin)), margin)
        top = max(page.write(note, below), top + height) + GAP / 2
    return top
