"""Tables of features, dense or sparse, and what is done to them before a fit."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from problems.core.arrays import Matrix, Vector
from problems.core.errors import InputError
from problems.core.phrases import phrase
from problems.files.samples import Sparse
from problems.settings.parts import MAX_SIZE

CONSTANT = 1e-13  # a spread this small beside the mean is only rounding


class Shifted:
    """A sparse matrix less outer(left, right), so that centring fills in none of its zeros.

    Like an array, it has `shape`, `T` and rows, and stands on the right of `@`.
    """

    __array_ufunc__ = None  # so that numpy leaves `@` to this class

    def __init__(self, matrix: Sparse, left: Vector, right: Vector) -> None:
        self._matrix, self._transposed, self._left, self._right = matrix, matrix.T, left, right
        self.shape: tuple[int, int] = matrix.shape
        self.size: int = matrix.nnz + sum(self.shape)

    @cached_property
    def T(self) -> "Shifted":
        return Shifted(self._transposed, self._right, self._left)

    def __getitem__(self, rows: NDArray[np.int64]) -> "Shifted":
        return Shifted(self._matrix[rows], self._left[rows], self._right)

    def __rmatmul__(self, rows: Matrix) -> Matrix:
        product: Matrix = (self._transposed @ rows.T).T
        if self._left.any() and self._right.any():
            product -= np.multiply.outer(rows @ self._left, self._right)
        return product


Features = Matrix | Shifted


def scaling_of(features: Matrix | Sparse) -> tuple[Vector, Vector]:
    """Each column's mean and standard deviation; 0 and 1 for a constant one, which may be an intercept."""
    rows, dim = features.shape
    means = np.asarray(features.sum(axis=0)) / rows
    if isinstance(features, np.ndarray):
        spreads = features.std(axis=0)
    else:
        squares = np.bincount(features.indices, (features.data - means[features.indices]) ** 2, dim)
        spreads = np.sqrt((squares + (rows - np.bincount(features.indices, minlength=dim)) * means**2) / rows)
    varies = spreads > CONSTANT * np.abs(means)
    return np.where(varies, means, 0), np.where(varies, spreads, 1)


def transformed(
    features: Matrix | Sparse, scaling: tuple[Vector, Vector] | None, intercept: bool
) -> Features:
    rows, dim = features.shape
    if isinstance(features, np.ndarray):
        if not (scaling or intercept):
            return features
        prepared = np.ones((rows, dim + intercept))
        prepared[:, :dim] = features
        if scaling:
            prepared[:, :dim] -= scaling[0]
            prepared[:, :dim] /= scaling[1]
        return prepared
    from scipy.sparse import csr_array, diags_array, hstack

    shift = np.zeros(dim)
    if scaling:
        features, shift = features @ diags_array(1 / scaling[1]), scaling[0] / scaling[1]
    if intercept:
        features, shift = hstack([features, csr_array(np.ones((rows, 1)))]), np.append(shift, 0)
    return Shifted(csr_array(features), np.ones(rows), shift)


def check_scales(features: Matrix | Sparse) -> None:
    if isinstance(features, np.ndarray):
        sizes = np.maximum(features.max(axis=0), -features.min(axis=0))
    else:
        sizes = np.abs(features.data).max(keepdims=True, initial=0)
    if not sizes.any():
        raise InputError(phrase("every feature is zero, so there is nothing to fit"))
    for index in np.flatnonzero((sizes > 0) & (sizes < 1 / MAX_SIZE))[:1]:
        raise InputError(
            phrase(
                "feature {number} is nowhere as large as {least:g}; rescale it",
                number=index + 1,
                least=1 / MAX_SIZE,
            )
        )
