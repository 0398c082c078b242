"""A singular value decomposition that stays accurate when features differ in scale or nearly coincide."""

from typing import NamedTuple

import numpy as np

from problems.core.arrays import EPSILON, Matrix, Vector
from problems.core.errors import InputError
from problems.core.phrases import phrase

MILD_SCALING = 1e3  # up to this ratio of column norms, the ordinary algorithm loses little
MILD_COLLINEARITY = 1e4
BLOCK_CELLS = 250_000


class Factors(NamedTuple):
    """features = left · diag(values) · rightᵀ, with only the values above zero, largest first."""

    left: Matrix
    values: Vector
    right: Matrix

    @property
    def kappa(self) -> float:
        """Of AᵀA on its range."""
        return float(self.values[0] / self.values[-1]) ** 2


def factor(features: Matrix) -> Factors:
    rough, collinearity = _factor_once(features)
    if collinearity < MILD_COLLINEARITY:
        return rough
    # Nearly dependent columns cancel. Turned by the rough factors, without rounding, they no longer do.
    turned = rough.left
    for rows in row_blocks(features):
        turned[rows] = _accurate_product(features[rows], rough.right)
    exact, _ = _factor_once(turned, room=turned)
    return exact._replace(right=rough.right @ exact.right)


def _factor_once(features: Matrix, room: Matrix | None = None) -> tuple[Factors, float]:
    """The factors, and the condition number that is left when every column has length one.

    A tall table is first reduced by QR, block by block, so that `left` is the only copy of its size.
    """
    # Rank is judged with every column at length one, or a tiny feature would pass for rounding.
    blocks = row_blocks(features)
    norms = np.sqrt(np.sum([np.sum(features[rows] ** 2, axis=0) for rows in blocks], axis=0))
    used = norms > 0
    width = int(used.sum())
    if len(blocks) == 1:
        reduced = features[:, used] / norms[used]
    else:
        room, triangles = np.empty((len(features), width)) if room is None else room[:, :width], []
        for rows in blocks:
            room[rows], triangle = np.linalg.qr(features[rows][:, used] / norms[used])
            triangles.append(triangle)
        reduced = np.vstack(triangles)
    left, values, right = np.linalg.svd(reduced, full_matrices=False)
    rank = int(np.sum(values > values[0] * EPSILON * 8 * np.sqrt(max(features.shape))))
    collinearity = float(values[0] / values[rank - 1])
    core = (values[:rank, None] * right[:rank] * norms[used]).T
    if norms.max() < MILD_SCALING * norms[used].min():
        directions, values, turn = np.linalg.svd(core, full_matrices=False)
    else:
        directions, values, turn = _jacobi_svd(core)
    right = np.zeros((len(norms), rank))
    right[used] = directions
    left = left[:, :rank] @ turn.T
    if len(blocks) > 1:
        assert room is not None
        for rows, part in zip(blocks, np.split(left, len(blocks)), strict=True):
            room[rows, :rank] = room[rows] @ part
        left = room[:, :rank]
    return Factors(left, values, right), collinearity


def row_blocks(table: Matrix) -> list[slice]:
    """Parts that are cheap to copy. Each is tall, unless there is only one."""
    rows, width = table.shape
    count = max(rows // max(BLOCK_CELLS // width, 8 * width), 1)
    return [slice(rows * part // count, rows * (part + 1) // count) for part in range(count)]


def weighted_gram(table: Matrix, weights: Vector) -> Matrix:
    """tableᵀ · diag(weights) · table, for weights that are not negative."""
    gram = np.zeros((table.shape[1],) * 2)
    for rows in row_blocks(table):
        part = table[rows] * np.sqrt(weights[rows])[:, None]
        gram += part.T @ part
    return gram


def balanced_solve(gram: Matrix, right: Vector) -> Vector:
    """With its diagonal scaled to ones, so that unknowns of any size keep their digits."""
    scale = np.sqrt(np.diag(gram))
    balanced = gram / scale / scale[:, None] + 1e-15 * np.eye(len(right))  # never exactly singular
    solution: Vector = np.linalg.solve(balanced, right / scale) / scale
    return solution


def _accurate_product(first: Matrix, second: Matrix) -> Matrix:
    """Ozaki's splitting: the leading bits of the two multiply exactly, and only the small rest is rounded."""
    balance = np.ldexp(1.0, np.frexp(np.abs(first).max(axis=0))[1])  # powers of two scale exactly
    first, second = first / balance, second * balance[:, None]
    bits = (52 - len(balance).bit_length()) // 2
    units = np.ldexp(1.0, np.frexp(np.abs(second).max(axis=0))[1] - bits)
    first_head, second_head = np.rint(first * 2**bits) / 2**bits, np.rint(second / units) * units
    product: Matrix = first_head @ second_head + (
        first_head @ (second - second_head) + (first - first_head) @ second
    )
    return product


def _jacobi_svd(matrix: Matrix) -> tuple[Matrix, Vector, Matrix]:
    """Demmel and Veselić's method finds even the smallest values to full relative accuracy."""
    from scipy.linalg.lapack import dgejsv

    values, left, right, scale, _, failure = dgejsv(matrix, joba=2, jobr=0, jobp=0)
    if failure or not np.all(values > 0):
        raise InputError(phrase("the features differ too much in scale to be factored; rescale them"))
    return left, values * (scale[0] / scale[1]), right.T
