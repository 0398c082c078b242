"""Cutting a curve down to what a screen can show."""

from itertools import pairwise

import numpy as np

from problems.core.arrays import Matrix, Vector

FAR = 1e6  # chart sizes: a stand-in for infinity that leaves a line's direction as it looks
STRAIGHT = 0.1  # dots off the chord


def reduce(x: Vector, y: Vector, edges: Vector) -> tuple[Vector, Vector]:
    """The lowest and highest value between each pair of edges, so that ripples survive. x must ascend."""
    count = int(np.searchsorted(x, edges[-1], side="right")) + 1  # one more, to reach the frame
    x, y = x[:count], y[:count]
    if len(x) <= 2 * len(edges):
        return x, y
    begins = np.zeros(len(x) + 1, dtype=bool)
    begins[np.searchsorted(x, edges)] = begins[[0, 1, len(x) - 1]] = True
    starts = np.flatnonzero(begins[:-1])
    lasts = np.append(starts[1:], len(x)) - 1
    least, most = np.fmin.reduceat(y, starts), np.fmax.reduceat(y, starts)
    falling = y[starts] >= y[lasts]
    pairs = np.column_stack([np.where(falling, most, least), np.where(falling, least, most)])
    return np.column_stack([x[starts], x[lasts]]).ravel(), pairs.ravel()


def _crossings(points: Matrix) -> tuple[Matrix, Matrix, Vector, Vector]:
    """Each segment's first point and move, and how far along it enters and leaves the unit square."""
    points = points.clip(-FAR, FAR)
    if len(points) == 1:
        points = np.repeat(points, 2, axis=0)
    first, move = points[:-1], points[1:] - points[:-1]
    with np.errstate(all="ignore"):
        to_zero, to_one = -first / move, (1 - first) / move
    inside = (first >= 0) & (first <= 1)
    enter = np.where(move == 0, np.where(inside, 0, np.inf), np.minimum(to_zero, to_one))
    leave = np.where(move == 0, 1, np.maximum(to_zero, to_one))
    # By columns: numpy is slow along an axis of two.
    return first, move, np.maximum(np.maximum(*enter.T), 0), np.minimum(np.minimum(*leave.T), 1)


def _lies_inside(points: Matrix) -> bool:
    return len(points) > 1 and points.min() >= 0 and points.max() <= 1


def visible_segments(points: Matrix) -> tuple[Matrix, Matrix]:
    """The two ends of each part of a polyline that lies in the unit square."""
    if _lies_inside(points):
        return points[:-1], points[1:]
    first, move, enter, leave = _crossings(points)
    seen = np.flatnonzero(enter <= leave)
    first, move = first.take(seen, axis=0), move.take(seen, axis=0)
    head, tail = ((first + share[seen, None] * move).clip(0, 1) for share in (enter, leave))
    return head, tail


def clip(points: Matrix) -> list[Matrix]:
    """The pieces of a polyline that lie in the unit square. A NaN breaks the line."""
    if _lies_inside(points):
        return [points]
    first, move, enter, leave = _crossings(points)
    seen = np.flatnonzero(enter <= leave)
    breaks = 1 + np.flatnonzero((seen[1:] - seen[:-1] > 1) | (leave[seen[:-1]] < 1))
    pieces = []
    for begin, end in pairwise([0, *breaks.tolist(), len(seen)]) if len(seen) else ():
        head, run = (np.s_[seen[begin] : seen[last] + 1] for last in (begin, end - 1))
        ends = first[head] + enter[head, None] * move[head], first[run] + leave[run, None] * move[run]
        pieces.append(np.concatenate(ends).clip(0, 1))
    return pieces


def simplify(piece: Matrix, columns: int, rows: int) -> Matrix:
    """Drops points that are on the way between their neighbours; plotext's cost is per point."""
    dots = piece @ np.array([columns, rows * 1j])
    while len(dots) > 8:
        before, middle, after = dots[:-2:2], dots[1:-1:2], dots[2::2]
        turn = (middle - before) * np.conj(after - middle)
        kept = np.ones(len(dots), dtype=bool)
        kept[1:-1:2] = (turn.real < 0) | (np.abs(turn.imag) > STRAIGHT * np.abs(after - before))
        piece, dots = piece[kept], dots[kept]
        if len(dots) > 0.8 * len(kept):
            break
    return piece
