"""Least absolute deviations: ‖Ax − b‖₁/m + (μ/2)‖x‖²."""

import math
from dataclasses import replace
from functools import cached_property

import numpy as np

from problems.core.arrays import Matrix, Vector, squared_norms
from problems.core.phrases import phrase
from problems.objectives.dataset import VALUE_SETTINGS, Dataset, describe, load
from problems.objectives.family import Family
from problems.objectives.kinked import NO_KAPPA, Kinked
from problems.objectives.least_absolute_optimum import least_absolute_optimum
from problems.objectives.optimum import Optimum
from problems.objectives.quadratic import MANY_MINIMISERS
from problems.settings.problem import Problem

UNSOLVED = phrase("The solver could not prove its answer, so x* and f* are unknown.")
TOO_LARGE = phrase("The data is too large to solve for x* and f*.")
NOT_UNIQUE = phrase("The minimiser is not unique, so there is no distance.")


class LeastAbsolute(Kinked):
    def __init__(self, dataset: Dataset, problem: Problem) -> None:
        self._dataset = dataset
        self._features, self._targets = dataset.features, dataset.targets
        dim = self._features.shape[1]
        ridge = problem.mu or 0.0
        origin = describe(
            LeastAbsolute, problem, dataset, ridge, math.inf, VALUE_SETTINGS, lambda fit, y: np.sign(fit - y)
        )
        settings = tuple(name for name in origin.settings if name != "kappa")
        # A subgradient is Aᵀs/m with |sᵢ| ≤ 1, which each of these bounds.
        steepness = math.sqrt(dataset.steepest)
        if isinstance(self._features, np.ndarray):
            steepness = min(steepness, np.sqrt(squared_norms(self._features)).mean())
        super().__init__(
            replace(origin, settings=settings, fixed_kappa=NO_KAPPA),
            problem.start(np.zeros(dim)),
            ridge,
            float(steepness),
            dataset.cost,
        )
        self.factored = dataset.factors is not None

    def values(self, points: Matrix) -> Vector:
        residuals = points @ self._features.T - self._targets
        values: Vector = np.abs(residuals).mean(axis=-1) + self.mu / 2 * (points * points).sum(axis=-1)
        return values

    def gradient(self, x: Vector) -> Vector:
        signs = np.sign(x @ self._features.T - self._targets)
        slope: Vector = signs @ self._features / len(self._targets) + self.mu * x
        return slope

    @cached_property
    def _nearby_minimiser(self) -> Vector | None:
        fit = least_absolute_optimum(self._dataset, self.mu)
        if fit is None:
            return None
        return fit.point if self.mu else fit.point + self._dataset.ignored_part(self.start)

    @cached_property
    def radius(self) -> float | None:
        """Any minimiser will do for the step and the bound, also where it is not unique."""
        point = self._nearby_minimiser
        return None if point is None else float(np.linalg.norm(self.start - point))

    def solve(self) -> Optimum:
        fit = least_absolute_optimum(self._dataset, self.mu)
        if fit is None:
            return Optimum(None, None, UNSOLVED if self.factored else TOO_LARGE)
        if not fit.unique:
            return Optimum(fit.value, None, NOT_UNIQUE)
        return Optimum(
            fit.value,
            self._nearby_minimiser,
            MANY_MINIMISERS if self._dataset.has_ignored_part and not self.mu else "",
        )


def build_least_absolute(problem: Problem) -> LeastAbsolute:
    return LeastAbsolute(load(problem, classes=False), problem)


LEAST_ABSOLUTE = Family(
    "least-absolute",
    phrase("Least absolute"),
    phrase("a fit by absolute errors, which has kinks"),
    build_least_absolute,
    VALUE_SETTINGS,
)
