"""Least squares: ‖Ax − b‖²/(2m) + (μ/2)‖x‖², a quadratic."""

import math
from dataclasses import replace
from functools import lru_cache

import numpy as np

from problems.core.arrays import EPSILON, Matrix, Vector, squared_norms
from problems.core.notation import short
from problems.core.phrases import joined, phrase
from problems.objectives.dataset import VALUE_SETTINGS, Dataset, describe, load
from problems.objectives.factoring import Factors
from problems.objectives.family import Family
from problems.objectives.iterative import ROUNDING, extreme_eigenvalues
from problems.objectives.large_quadratic import LargeQuadratic
from problems.objectives.objective import Objective, Origin
from problems.objectives.quadratic import Quadratic
from problems.objectives.ridge import ridge_weight
from problems.settings.problem import Problem


def _fit(factors: Factors, targets: Vector) -> tuple[Vector, float]:
    """The targets along the left singular vectors, and the squared length of what is left over."""
    explained = targets @ factors.left
    residual = targets - factors.left @ explained
    exact = np.linalg.norm(residual) <= 10 * EPSILON * math.sqrt(len(explained)) * np.linalg.norm(targets)
    return explained, 0.0 if exact else float(residual @ residual)


@lru_cache(maxsize=2)
def _basis(dataset: Dataset, problem: Problem) -> tuple[Matrix, Vector]:
    """The right singular vectors, and the start along them.

    All directions that the data ignores share one eigenvalue, so a single further column, the one that
    holds the rest of the start, stands for them all.
    """
    assert dataset.factors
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


def _origin(dataset: Dataset, problem: Problem, ridge: float, flattest: float, steepest: float) -> Origin:
    kappa = steepest / flattest if flattest else math.inf
    return describe(least_squares, problem, dataset, ridge, kappa, VALUE_SETTINGS, np.subtract)


def least_squares(dataset: Dataset, problem: Problem) -> Objective:
    if (factors := dataset.factors) is None:
        return _without_factors(dataset, problem)
    rows, values = len(dataset.targets), factors.values
    basis, start = _basis(dataset, Problem(x0=problem.x0))
    padding = (0, len(start) - len(values))
    curvatures = values**2 / rows
    flattest, steepest = float(np.pad(curvatures, padding).min()), float(curvatures.max())
    ridge = ridge_weight(problem, flattest, steepest)
    explained, unexplained = dataset.once("fit", lambda: _fit(factors, dataset.targets))
    shrunk = float(explained**2 @ (ridge / (curvatures + ridge)))
    minimiser = np.pad(values * explained / rows / (curvatures + ridge), padding)
    origin = _origin(dataset, problem, ridge, flattest, steepest)
    if dataset.held_out:
        errors = [
            short(float(np.sqrt(np.mean((basis @ minimiser @ features.T - targets) ** 2))))
            for features, targets in ((dataset.features, dataset.targets), dataset.held_out)
        ]
        note = phrase(
            "The best fit's RMS error is {error}, and {test_error} on the test.",
            error=errors[0],
            test_error=errors[1],
        )
        origin = replace(origin, report=joined(" ", [origin.report, note]))
    return Quadratic(
        origin,
        np.pad(curvatures, padding) + ridge,
        basis,
        start=start,
        minimiser=minimiser,
        f_star=(unexplained + shrunk) / (2 * rows),
    )


def _flattest(dataset: Dataset) -> float:
    """The least eigenvalue of AᵀA/m or, if that cannot be found, 0, which is always a valid μ."""
    features, (rows, dim) = dataset.features, dataset.features.shape
    if rows < dim:
        return 0.0
    least, most = extreme_eigenvalues(lambda x: x @ features.T @ features / rows, dim, dataset.cost)
    return least.value if least.settled and least.value > 1e3 * ROUNDING * most.value else 0.0


def _without_factors(dataset: Dataset, problem: Problem) -> LargeQuadratic:
    features, targets, (rows, dim) = dataset.features, dataset.targets, dataset.features.shape
    flattest, steepest = dataset.once("flattest", lambda: _flattest(dataset)), dataset.steepest
    ridge = ridge_weight(problem, flattest, steepest)
    objective = LargeQuadratic(
        _origin(dataset, problem, ridge, flattest, steepest),
        problem.start(np.zeros(dim)),
        flattest + ridge,
        steepest + ridge,
        product=lambda points: points @ features.T @ features / rows + ridge * points,
        cost=dataset.cost,
        b=dataset.once("b", lambda: targets @ features / rows),
        constant=float(targets @ targets) / (2 * rows),
    )
    objective.spans_its_constants, objective.estimated_constants = (
        rows < dim or flattest > 0,
        dataset.estimated,
    )
    return objective


def build_least_squares(problem: Problem) -> Objective:
    return least_squares(load(problem, classes=False, uneven=True), problem)


LEAST_SQUARES = Family(
    "least-squares",
    phrase("Least squares"),
    phrase("a linear fit to generated data or your own"),
    build_least_squares,
    VALUE_SETTINGS,
)
