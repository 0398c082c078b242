"""What every painter does to a mark, so that all show the same."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from problems.core.arrays import Matrix, Vector
from problems.figures.box import Box
from problems.figures.clipping import reduce
from problems.figures.figure import Plot
from problems.figures.marks import Line, Markers, Role
from problems.figures.ticks import Ruler

THINNEST = 2  # samples inside a level set for each on it
SLACK = 1e-9
STRIDE = 4  # samples from one point of a coarse lattice to the next


def is_inside(shares: Matrix) -> np.ndarray:
    across, up = (np.abs(shares - 0.5) <= 0.5 + SLACK).T
    return np.asarray(across & up)


def placed_lines(plot: Plot, across: Ruler, up: Ruler, dots: int) -> list[tuple[Line, Matrix]]:
    """From back to front, as shares of the axes, with no more points than that many dots across can show."""
    placed = []
    for line in plot.each(Line):
        x, y = np.asarray(line.x, float), np.asarray(line.y, float)
        if len(x) > 2 * dots and not line.wanders and np.all(x[1:] >= x[:-1]) and not np.isnan(y).any():
            x, y = reduce(x, y, across.edges(dots))
        placed.append((line, np.column_stack([across.share(x), up.share(y)])))
    return sorted(placed, key=lambda pair: _depth(*pair))


def _depth(line: Line, shares: Matrix) -> tuple[float, ...]:
    """A wide path goes behind, or it would hide the others."""
    if not (line.wanders and len(shares)):
        return line.role, 0, 0
    low, high = Box.around(np.fmin(np.fmax(shares, 0), 1))
    area = (high - low).prod()
    return min(line.role, Role.MAIN), -round(np.log(area + 1e-9) / np.log(4)), line.role


def placed_markers(plot: Plot, across: Ruler, up: Ruler) -> Iterator[tuple[Markers, Matrix]]:
    """Those that show, as shares of the axes."""
    for markers in plot.each(Markers):
        x = across.share(np.ravel(markers.x))
        y = 0 * x if markers.y is None else up.share(np.ravel(markers.y))
        shares = np.column_stack([x, y])
        if (inside := is_inside(shares)).any():
            yield markers, shares[inside].clip(0, 1)
        for row in np.flatnonzero(~inside & ~np.isnan(x) & ~np.isnan(y)) if markers.kept_in else ():
            arrow = "→" if x[row] > 1 else "←" if x[row] < 0 else "↑" if y[row] > 1 else "↓"
            yield replace(markers, symbol=arrow), shares[[row]].clip(0, 1)


def arrowhead(line: Line, shares: Matrix) -> Matrix:
    """Its place, as one row, if the line has one that shows."""
    heads: Matrix = shares[:1] + 0.6 * (shares[-1:] - shares[:1])
    return np.compress(is_inside(heads) & line.arrow & np.any(heads != shares[:1]), heads, axis=0)


def crossings(heights: Matrix) -> np.ndarray:
    """Of two neighbours on either side of 0, the nearer to it, or else the upper or left."""
    found = np.zeros(heights.shape, dtype=bool)
    for values, marked in ((heights, found), (heights.T, found.T)):
        crossed = (values[:-1] < 0) != (values[1:] < 0)
        second = np.abs(values[1:]) < np.abs(values[:-1])
        marked[:-1] |= crossed & ~second
        marked[1:] |= crossed & second
    return found


def rim_of(region: np.ndarray) -> np.ndarray:
    """The samples in it that have a neighbour outside."""
    return np.asarray(region & (widened(~region, 1, 0) | widened(~region, 0, 1)))


def piecewise(kind_at: Callable[[Matrix, Matrix], np.ndarray], x: Vector, y: Vector) -> np.ndarray:
    """A field of a few kinds, asked on a coarse lattice and then only near its borders."""
    columns, rows = (np.minimum(np.arange(0, len(each) + STRIDE, STRIDE), len(each) - 1) for each in (x, y))
    coarse = kind_at(x[columns], y[rows, None]).astype(np.int8)
    corner = coarse[:-1, :-1]
    even = (corner == coarse[1:, :-1]) & (corner == coarse[:-1, 1:]) & (corner == coarse[1:, 1:])
    kinds = np.where(even, corner, np.int8(-1)).repeat(STRIDE, 0)[: len(y)].repeat(STRIDE, 1)[:, : len(x)]
    rows, columns = np.divmod(np.flatnonzero(kinds < 0), len(x))
    kinds[rows, columns] = kind_at(x[columns], y[rows])
    return kinds


def level_sets(heights: Matrix) -> dict[float, np.ndarray]:
    """Each level, half the one before, with its samples, until they would run together."""
    found: dict[float, np.ndarray] = {}
    for level in (np.max(heights, initial=0, where=np.isfinite(heights)) / 2.0 ** np.arange(1, 12)).tolist():
        inside = heights < level
        line = rim_of(~inside)
        if found and inside.sum() <= THINNEST * line.sum():
            break
        if line.any():
            found[level] = line
    return found


def _median(values: np.ndarray) -> float:
    """Numpy's own is several times slower on so few."""
    ordered = np.sort(values)
    return (int(ordered[(len(values) - 1) // 2]) + int(ordered[len(values) // 2])) / 2


def place_within(region: np.ndarray, length: int) -> tuple[int, int] | None:
    """The first column and the row of the most central run of that many cells in the region."""
    rows, columns = np.nonzero(counts_in_runs(region, max(length, 1)) == length)
    if not len(rows):
        return None
    best = np.argmin((columns - _median(columns)) ** 2 + 4 * (rows - _median(rows)) ** 2)
    return int(columns[best]), int(rows[best])


def widened(marked: np.ndarray, columns: int, rows: int) -> np.ndarray:
    """Along the last two axes."""
    across, down = (np.s_[..., 1:], np.s_[..., :-1]), (np.s_[..., 1:, :], np.s_[..., :-1, :])
    for later, earlier in [across] * columns + [down] * rows:
        before, marked = marked, marked.copy()
        marked[later] |= before[earlier]
        marked[earlier] |= before[later]
    return marked


def counts_in_runs(marked: np.ndarray, length: int) -> np.ndarray:
    """How many cells are marked in the run of that length which begins at each, along the last axis."""
    sums = np.zeros((*marked.shape[:-1], marked.shape[-1] + 1), dtype=np.int32)
    np.cumsum(marked, axis=-1, out=sums[..., 1:])
    return np.asarray(sums[..., length:] - sums[..., :-length])
