"""Places for the curves' labels: each at its own curve's end, and all in the order of those ends.

Of two curves that end side by side, the left one's label begins further left. Of any other two, the upper
one's stands higher. The places are chosen together, since one label's best may leave the next with none.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from problems.core.arrays import Matrix
from problems.figures.placing import counts_in_runs, widened
from tui.painters.chart import Cell
from tui.painters.strokes import Indices

# What a fault costs, in columns of distance from the curve's end.
RULED, TOUCHING, ADRIFT, MISLEADING, OMITTED, COVERING, UNORDERED, COLLIDING = 4, 1.5, 4, 6, 16, 30, 1e3, 1e6
DOUBTS = np.array([ADRIFT, ADRIFT + MISLEADING, 0, TOUCHING])  # near no curve, another, its own, and both
SIDE_BY_SIDE = 1.5  # rows, at most, between two ends
SAME = 1e-6  # cells
KEPT, BEST = 24, 40  # arrangements that are carried on, and places tried besides the best of each row


class Wish(NamedTuple):
    length: int
    column: float  # of the curve's end
    row: float
    cells: Indices  # of the curve, counted row by row
    needed: bool  # or else it is left out when there is no good place


def arranged(wishes: Sequence[Wish], taken: np.ndarray, ruled: Sequence[int]) -> list[Cell | None]:
    """The first cell of each label, on a grid of which some cells are `taken`."""
    rightwards, downwards = _relations(wishes)
    needed = np.array([each.needed for each in wishes])
    above, below = (_longest_chains((way * downwards > 0) & needed & needed[:, None]) for way in (1, -1))
    order = sorted(
        range(len(wishes)), key=lambda i: (not needed[i], above[i], wishes[i].column, wishes[i].row)
    )
    lengths = np.array([each.length for each in wishes])
    # Each arrangement has a column and a row for every label so far. A row of -1 leaves one out.
    columns, rows, totals = np.zeros((1, 0), int), np.zeros((1, 0), int), np.zeros(1)
    surroundings = _surroundings(wishes, taken)
    for count, i in enumerate(order):
        wish, placed = wishes[i], order[:count]
        costs = _costs(wish, surroundings[i], ruled)
        costs[: above[i]] += UNORDERED
        costs[max(len(costs) - below[i], 0) :] += UNORDERED
        column, row, cost = _candidates(costs, wish.needed)
        right, down = column - columns[:, :, None], row - rows[:, :, None]
        gap = np.maximum(right - lengths[placed, None], -right - wish.length)
        disorder = np.maximum(
            _disorder(rightwards[i, placed, None], right), _disorder(downwards[i, placed, None], down)
        )
        clashes = UNORDERED * disorder + (down == 0) * (COLLIDING * (gap < 1) + TOUCHING * (gap == 1))
        sums = totals[:, None] + cost + (clashes * ((rows >= 0)[:, :, None] & (row >= 0))).sum(axis=1)
        chosen = np.argsort(sums.min(axis=0), kind="stable")[:KEPT]  # each place once, so that they differ
        earlier = sums.argmin(axis=0)[chosen]
        columns, rows = (
            np.column_stack([old[earlier], new[chosen]]) for old, new in ((columns, column), (rows, row))
        )
        totals = sums[earlier, chosen]
    places = dict(zip(order, zip(columns[0].tolist(), rows[0].tolist(), strict=True), strict=True))
    return [place if place[1] >= 0 else None for _, place in sorted(places.items())]


def _relations(wishes: Sequence[Wish]) -> tuple[Matrix, Matrix]:
    """For each two: 1 if the first's label must stand right of the second's, or below; -1 for the reverse."""
    ends = np.array([(each.column, each.row) for each in wishes])
    right, down = (np.sign(moves) * (np.abs(moves) > SAME) for moves in ends.T[:, :, None] - ends.T[:, None])
    beside = (right != 0) & (np.abs(ends[:, 1:] - ends[:, 1]) <= SIDE_BY_SIDE)
    return right * beside, down * ~beside


def _longest_chains(follows: np.ndarray) -> Indices:
    """How many rows each label must leave for those that it follows."""
    counts = np.zeros(len(follows), np.intp)
    for i in np.argsort(follows.sum(axis=1)).tolist() * 2:
        counts[i] = (follows[i] * (counts + 1)).max()
    return counts


def _disorder(wanted: Matrix, offsets: Indices) -> Matrix:
    """A tie is bad, and a reversal worse."""
    return np.asarray((wanted != 0) * (offsets == 0) + 10.0 * (wanted * offsets < 0))


def _surroundings(wishes: Sequence[Wish], taken: np.ndarray) -> np.ndarray:
    """For each label, the cells that are taken, beside those, near its own curve, and near another."""
    own = np.zeros((len(wishes), *taken.shape), bool)
    for cells, wish in zip(own, wishes, strict=True):
        cells.ravel()[wish.cells] = True
    layers = np.empty((len(wishes), 4, *taken.shape), bool)
    layers[:, 0], layers[:, 1] = taken, widened(taken, 1, 0)
    layers[:, 2], layers[:, 3] = widened(own, 2, 1), widened(taken & ~own, 1, 1)
    return layers


def _costs(wish: Wish, layers: np.ndarray, ruled: Sequence[int]) -> Matrix:
    """Of beginning at each cell where the label fits."""
    covered, touching, near_own, near_other = counts_in_runs(layers, wish.length)
    firsts, rows = np.arange(covered.shape[1]), np.arange(len(covered))
    offset = np.abs(firsts + (wish.length - 1) / 2 - round(wish.column))
    across = np.maximum(offset - (wish.length - 1) / 2 - 1, 0) + 0.1 * offset
    down = 2.0 * np.abs(rows - round(wish.row))
    for row in ruled:  # a curve that ends on a line has its label beneath
        down += RULED * (rows == row) + (rows < row) * (abs(wish.row - row) < 1)
    strayed = (across + down[:, None]) * (1 if wish.needed else 2)  # a faint line has no colour to tell it by
    costs = strayed + TOUCHING * (touching > 0) + COVERING * np.sqrt(covered)
    return np.asarray(costs + DOUBTS.take(2 * (near_own > 0) + (near_other > 0)))


def _candidates(costs: Matrix, needed: bool) -> tuple[Indices, Indices, Matrix]:
    """The cheapest places, and the best of each row and of each third column, so that any order is open."""
    height, width = costs.shape
    cheapest = np.argpartition(costs, min(BEST, costs.size - 1), axis=None)[:BEST]
    of_rows = np.arange(height) * width + costs.argmin(axis=1)
    of_columns = (costs.argmin(axis=0) * width + np.arange(width))[::3]
    tried = np.zeros(costs.size, bool)  # not by np.unique, whose first call loads numpy.ma
    tried[cheapest] = tried[of_rows] = tried[of_columns] = True
    rows, columns = divmod(np.flatnonzero(tried), width)
    if needed:
        return columns, rows, costs[rows, columns]
    return np.append(columns, 0), np.append(rows, -1), np.append(costs[rows, columns], OMITTED)
