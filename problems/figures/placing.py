"""What every painter does to a mark, so that all show the same."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from problems.core.arrays import Matrix
from problems.figures.clipping import reduce
from problems.figures.figure import Plot
from problems.figures.marks import Line, Markers, Role
from problems.figures.ticks import Ruler

THINNEST = 2  # samples inside a level set for each on it
SLACK = 1e-9


def is_inside(shares: Matrix) -> np.ndarray:
    return np.asarray(np.all(np.abs(shares - 0.5) <= 0.5 + SLACK, axis=1))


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
    area = np.ptp(np.clip(np.nan_to_num(shares), 0, 1), axis=0).prod()
    return min(line.role, Role.MAIN), -round(np.log(area + 1e-9) / np.log(4)), line.role


def placed_markers(plot: Plot, across: Ruler, up: Ruler) -> Iterator[tuple[Markers, Matrix]]:
    """Those that show, as shares of the axes."""
    for markers in plot.each(Markers):
        x = across.share(np.ravel(markers.x))
        y = 0 * x if markers.y is None else up.share(np.ravel(markers.y))
        shares, symbols = np.column_stack([x, y]), np.select([x > 1, x < 0, y > 1], list("→←↑"), "↓")
        if (inside := is_inside(shares)).any():
            yield markers, shares[inside].clip(0, 1)
        for row in np.flatnonzero(~inside & ~np.isnan(x) & ~np.isnan(y)) if markers.kept_in else ():
            yield replace(markers, symbol=str(symbols[row])), shares[[row]].clip(0, 1)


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


def level_sets(heights: Matrix) -> dict[float, np.ndarray]:
    """Each level, half the one before, with its samples, until they would run together."""
    found: dict[float, np.ndarray] = {}
    for level in (np.max(heights, initial=0, where=np.isfinite(heights)) / 2.0 ** np.arange(1, 12)).tolist():
        inside = heights < level
        line = crossings(1 - 2 * inside.view(np.int8))
        if found and inside.sum() <= THINNEST * line.sum():
            break
        if line.any():
            found[level] = line
    return found


def _median(values: np.ndarray) -> float:
    """Numpy's own is several times slower on so few."""
    return float(np.sort(values)[[(len(values) - 1) // 2, len(values) // 2]].sum() / 2)


def places_inside(region: np.ndarray, length: int) -> list[tuple[int, int]]:
    """The first column and the row of each run of that many cells in the region, the most central first."""
    if not 0 < length <= region.shape[1]:
        return []
    rows, columns = np.nonzero(np.lib.stride_tricks.sliding_window_view(region, length, axis=1).all(axis=2))
    if not len(rows):
        return []
    order = np.argsort((columns - _median(columns)) ** 2 + 4 * (rows - _median(rows)) ** 2, kind="stable")
    return list(zip(columns[order].tolist(), rows[order].tolist(), strict=True))
