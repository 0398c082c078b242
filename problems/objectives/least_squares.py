"""Least squares: ‖Ax − b‖²/(2m) + (μ/2)‖x‖², a quadratic."""

import math
from functools import lru_cache

import numpy as np

from problems.arrays import EPSILON, Matrix, Vector, squared_norms
from problems.objectives.dataset import Dataset, describe, load, ridge_weight
from problems.objectives.objective import Family
from problems.objectives.quadratic import Quadratic
from problems.problem import Problem

FILE_SETTINGS = ("data", "target")


@lru_cache(maxsize=2)
def _fit(dataset: Dataset) -> tuple[Vector, float]:
    """The targets along the left singular vectors, and the squared length of what is left over."""
    left = dataset.factors.left
    explained = dataset.targets @ left
    residual = dataset.targets - left @ explained
    return explained, float(residual @ residual)


@lru_cache(maxsize=2)
def _basis(dataset: Dataset, problem: Problem) -> tuple[Matrix, Vector]:
    """The right singular vectors, and the start along them.

    All directions that the data ignores share one eigenvalue, so a single further column, the one that
    holds the rest of the start, stands for them all.
    """
    right = dataset.factors.right
    dim, rank = right.shape
    start = problem.start(np.zeros(dim))
    along = start @ right
    if rank == dim:
        return right, along
    rest = start - right @ along
    length = np.linalg.norm(rest)
    if length <= EPSILON * dim * np.linalg.norm(start):  # then any of those directions will do
        axis = np.argmin(squared_norms(right))
        rest, length = np.eye(1, dim, int(axis))[0] - right @ right[axis], np.float64(0)
    return np.column_stack([right, rest / np.linalg.norm(rest)]), np.append(along, length)


def least_squares(dataset: Dataset, problem: Problem) -> Quadratic:
    rows = len(dataset.targets)
    values = dataset.factors.values
    basis, start = _basis(dataset, Problem(x0=problem.x0))
    padding = (0, len(start) - len(values))
    curvatures = values**2 / rows
    flattest, steepest = float(np.pad(curvatures, padding).min()), float(curvatures.max())
    ridge = ridge_weight(problem, flattest, steepest)
    explained, unexplained = _fit(dataset)
    shrunk = float(explained**2 @ (ridge / (curvatures + ridge)))
    return Quadratic(
        describe(
            least_squares,
            problem,
            dataset,
            ridge,
            steepest / flattest if flattest else math.inf,
            FILE_SETTINGS,
        ),
        np.pad(curvatures, padding) + ridge,
        basis,
        start=start,
        minimiser=np.pad(values * explained / rows / (curvatures + ridge), padding),
        f_star=(unexplained + shrunk) / (2 * rows),
    )


def build_least_squares(problem: Problem) -> Quadratic:
    return least_squares(load(problem, classes=False, uneven=True), problem)


LEAST_SQUARES = Family(
    "least-squares",
    "Least squares",
    "a linear fit to generated data or your own",
    build_least_squares,
    FILE_SETTINGS,
)
