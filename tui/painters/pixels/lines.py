"""Curves as strokes. Where one hides another for long, the hidden one comes back in dashes."""

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from problems.core.arrays import Matrix
from tui.painters.pixels.raster import Raster

FEW_CORNERS = 300  # that are rounded
LONGEST = 400_000  # pixels of a path, past which it is a blot anyway, and is drawn thin to be quick
SAMPLE, DASH, HIDDEN = 1.5, 3, 10  # in widths of a line; then in samples, a dash and a stretch that counts
MOST_SAMPLES = 1500  # a longer line is a zigzag, which nothing hides for long


class Stroke(NamedTuple):
    pieces: Sequence[Matrix]  # among the strokes' pixels
    ink: int
    width: float
    insists: bool  # on being seen


def draw_strokes(strokes: Sequence[Stroke], raster: Raster) -> None:
    """From back to front."""
    for stroke in strokes:
        for piece in stroke.pieces:
            draw_piece(piece, stroke.ink, stroke.width, raster)
    behind = [stroke for stroke in strokes[:-1] if stroke.insists]
    spacing = SAMPLE * max((stroke.width for stroke in strokes), default=1)
    hidden = [[_hidden(piece, stroke, spacing, raster) for piece in stroke.pieces] for stroke in behind]
    covered = [
        (stroke, parts) for stroke, each in zip(behind, hidden, strict=True) if (parts := [*chain(*each)])
    ]
    for turn, (stroke, stretches) in enumerate(covered):
        for first, points in stretches:
            turns = (first + np.arange(len(points))) // DASH % (len(covered) + 1)
            for start in np.flatnonzero((turns == turn) & (np.roll(turns, 1) != turn)).tolist():
                draw_piece(points[start : start + DASH + 1], stroke.ink, stroke.width, raster)


def draw_piece(points: Matrix, ink: int, width: float, raster: Raster) -> None:
    points = np.rint(points)
    moves = np.abs(np.diff(points, axis=0)).sum(axis=1)
    points = points[np.append(True, moves > 0)]
    width = 1 if moves.sum() > LONGEST else max(round(width), 1)
    raster.pen.line(points.ravel().tolist(), ink, width)
    radius = (width - 1) / 2
    for x, y in (points if len(points) <= FEW_CORNERS else points[[0, -1]]).tolist():
        raster.pen.ellipse((x - radius, y - radius, x + radius, y + radius), ink)


def _hidden(piece: Matrix, stroke: Stroke, spacing: float, raster: Raster) -> list[tuple[int, Matrix]]:
    """Evenly spaced points of each stretch that others cover, with the place of its first."""
    along = np.append(0, np.cumsum(np.hypot(*np.diff(piece, axis=0).T)))
    if not HIDDEN <= along[-1] / spacing <= MOST_SAMPLES:
        return []
    steps = np.arange(0, along[-1], spacing)
    points = np.column_stack([np.interp(steps, along, side) for side in piece.T])
    seen = raster.strokes[tuple(points.astype(int).T[::-1])]
    covered = (seen != stroke.ink) & (seen != 0)
    ends = np.flatnonzero(np.diff(covered, prepend=False, append=False)).reshape(-1, 2).tolist()
    long = (
        each
        for each in ends
        if each[1] - each[0] >= HIDDEN and np.ptp(points[slice(*each)], axis=0).max() >= HIDDEN * spacing
    )
    return [(first, points[first:end]) for first, end in long]
