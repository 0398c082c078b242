"""A singular value decomposition that stays accurate when features differ wildly in scale."""

from typing import NamedTuple

import numpy as np

from problems.arrays import EPSILON, Matrix, Vector
from problems.errors import InputError

MILD_SCALING = 1e3  # up to this ratio of column norms, the ordinary algorithm loses little


class Factors(NamedTuple):
    """features = left · diag(values) · rightᵀ, with only the values above zero, largest first."""

    left: Matrix
    values: Vector
    right: Matrix


def factor(features: Matrix) -> Factors:
    # Rank is judged with every column at length one, or a tiny feature would pass for rounding.
    norms = np.linalg.norm(features, axis=0)
    used = norms > 0
    left, values, right = np.linalg.svd(features[:, used] / norms[used], full_matrices=False)
    rank = int(np.sum(values > values[0] * EPSILON * 8 * np.sqrt(max(features.shape))))
    core = (values[:rank, None] * right[:rank] * norms[used]).T
    if norms.max() < MILD_SCALING * norms[used].min():
        directions, values, turn = np.linalg.svd(core, full_matrices=False)
    else:
        directions, values, turn = _jacobi_svd(core)
    right = np.zeros((len(norms), rank))
    right[used] = directions
    return Factors(left[:, :rank] @ turn.T, values, right)


def _jacobi_svd(matrix: Matrix) -> tuple[Matrix, Vector, Matrix]:
    """Demmel and Veselić's method finds even the smallest values to full relative accuracy."""
    from scipy.linalg.lapack import dgejsv

    values, left, right, scale, _, failure = dgejsv(matrix, joba=2, jobr=0, jobp=0)
    if failure or not np.all(values > 0):
        raise InputError("the features differ too much in scale to be factored; rescale them")
    return left, values * (scale[0] / scale[1]), right.T
