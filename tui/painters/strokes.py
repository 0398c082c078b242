"""A line as dots, and whose dots a cell shows when several lines pass through it: it has only one colour."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from problems.core.arrays import Matrix
from problems.figures.marks import Line, Role
from tui.terminal.dots import DOT_BITS

Indices = NDArray[np.intp]
Bits = NDArray[np.uint32]  # of braille, for every cell, row by row

DASH = 4  # in columns, of which a row counts as two
TOUCH, CROSSING = 4, 6  # how far a line may be covered and wait, if it stays on its side and if it changes
THIN = 4  # dots in a cell, at most, of paths that run together
LOST = 0.9  # the share of a line that must be covered for it to count as out of sight

_DOTS = np.arange(256)[:, None] & DOT_BITS.ravel() > 0  # of each braille character
COUNTS = _DOTS.sum(axis=1)
MIDDLES = _DOTS @ np.argwhere(DOT_BITS) / np.maximum(COUNTS, 1)[:, None]


class Stroke(NamedTuple):
    line: Line
    cells: Indices  # in the order in which it reaches them
    bits: Bits


def dots_along(heads: Matrix, tails: Matrix) -> Matrix:
    """Where segments pass a whole coordinate of their longer side, in order.

    So a line has one dot to a row or column, however many points it is made of.
    """
    moves = tails - heads
    second = np.abs(moves[:, 1]) > np.abs(moves[:, 0])
    start, move = (np.where(second, each[:, 1], each[:, 0]) for each in (heads, moves))
    start, length = np.where(move < 0, -start, start), np.abs(move)
    first = np.ceil(start)
    counts = (np.floor(start + length) - first + 1).astype(np.intp)
    behind = (first - start - counts.cumsum() + counts).repeat(counts)
    along = np.arange(len(behind)) + behind
    slopes = moves / np.maximum(length, 1e-9)[:, None]
    dots: Matrix = heads.repeat(counts, axis=0) + slopes.repeat(counts, axis=0) * along[:, None]
    return dots


def owners_of(strokes: Sequence[Stroke], columns: int) -> Indices:
    """For each cell a place in `strokes`, which go from back to front, or -1.

    Where lines cross, the front one has the cell. Where they run together, they take turns.
    """
    owners, front = np.full(len(strokes[0].bits), -1), np.zeros_like(strokes[0].bits)
    for place, stroke in enumerate(strokes):
        owners[stroke.cells], front[stroke.cells] = place, stroke.bits[stroke.cells]
    waiting: dict[int, dict[str, int]] = {}  # by cell, a line of each colour
    distances: dict[int, tuple[int, int]] = {}
    for place, stroke in enumerate(strokes):
        for cells, distance in _covered_stretches(stroke, owners[stroke.cells] != place, front, columns):
            for cell, so_far in zip(cells.tolist(), distance.tolist(), strict=True):
                waiting.setdefault(cell, {})[stroke.line.colour] = place
                distances.setdefault(cell, (so_far, int(distance[-1]) + 1))
    for cell, by_colour in waiting.items():
        turns = list((by_colour | {strokes[owners[cell]].line.colour: owners[cell]}).values())
        so_far, whole = distances[cell]
        owners[cell] = turns[so_far // max(min(DASH, whole // len(turns)), 1) % len(turns)]
    return owners


def _covered_stretches(
    stroke: Stroke, covered: np.ndarray, front: Bits, columns: int
) -> Iterator[tuple[Indices, Indices]]:
    """The cells of each, and how far along it they lie. Faint lines give way unless they would be lost."""
    own, other = stroke.bits[stroke.cells], front[stroke.cells]
    if stroke.line.wanders:  # two zigzags share many cells without running together
        covered = covered & ((own == other) | (COUNTS[own | other] <= THIN))
    if not covered.any():
        return
    lost = np.count_nonzero(covered) / len(covered) >= LOST
    if stroke.line.role <= Role.FAINT and not lost:
        return
    edged = np.concatenate([[False], covered, [False]])
    for first, end in np.flatnonzero(edged[1:] != edged[:-1]).reshape(-1, 2).tolist():
        if end - first <= TOUCH / 2 and not lost:
            continue
        cells = stroke.cells[first:end]
        # By the extent so far, since ripples would otherwise be speckled.
        down, across = (
            np.maximum.accumulate(at) - np.minimum.accumulate(at) for at in divmod(cells, columns)
        )
        before, after = MIDDLES[own[[first, end - 1]]] - MIDDLES[other[[first, end - 1]]]
        if lost or max(across[-1], 2 * down[-1]) >= (CROSSING if before @ after < 0 else TOUCH):
            yield cells, np.arange(len(cells)) if stroke.line.wanders else across + 2 * down
