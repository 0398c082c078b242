"""Logistic regression: mean ln(1 + exp(−y·aᵀx)) + (μ/2)‖x‖², with y = ±1."""

import math
from collections.abc import Collection
from dataclasses import replace
from functools import cached_property

import numpy as np

from problems.core.arrays import Matrix, Vector, squared_norms
from problems.core.phrases import phrase
from problems.objectives.dataset import CLASS_SETTINGS, Dataset, describe, load
from problems.objectives.factoring import weighted_gram
from problems.objectives.family import Family
from problems.objectives.logistic_loss import doubt, mean_losses
from problems.objectives.logistic_optimum import logistic_optimum
from problems.objectives.objective import Objective
from problems.objectives.optimum import Optimum
from problems.objectives.quadratic import MANY_MINIMISERS
from problems.objectives.ridge import ridge_weight
from problems.objectives.traits import Eigenbasis
from problems.settings.problem import Problem

CHEAP = 800_000_000  # multiplications, with room for a hundred gradients
NEAR = 1e-9  # below this share of f*, subtracting f* from f leaves too few digits


class Logistic(Objective):
    sort = "logistic"

    def __init__(self, dataset: Dataset, problem: Problem) -> None:
        self._dataset = dataset
        self.features, self.labels = dataset.features, dataset.targets
        dim, steepest = self.features.shape[1], dataset.steepest / 4
        ridge = ridge_weight(problem, 0, steepest)
        origin = describe(
            Logistic,
            problem,
            dataset,
            ridge,
            math.inf,
            CLASS_SETTINGS,
            lambda score, y: -y * doubt(y * score),
        )
        super().__init__(origin, problem.start(np.zeros(dim)), ridge, steepest + ridge, dataset.cost)
        self.factored, self.estimated_constants = dataset.factors is not None, dataset.estimated
        self.accuracies = ("accuracy", "test_accuracy") if dataset.held_out else ("accuracy",)

    def margins(self, points: Matrix) -> Matrix:
        return (points @ self.features.T) * self.labels

    def _slopes(self, points: Matrix, margins: Matrix) -> Matrix:
        return self.mu * points - (doubt(margins) * self.labels) @ self.features / len(self.labels)

    def gradient(self, x: Vector) -> Vector:
        return self._slopes(x, self.margins(x))

    @property
    def has_cheap_curvature(self) -> bool:
        """Whether `curvature_at` takes milliseconds, and rounding leaves the least one its digits."""
        dim = len(self.start)
        is_small = isinstance(self.features, np.ndarray) and (dim + 100) * self.cost + 20 * dim**3 <= CHEAP
        return is_small and self.kappa <= 1e9

    def curvature_at(self, x: Vector) -> tuple[Vector, Matrix]:
        """The Hessian's eigenvalues, and its eigenvectors as columns."""
        assert isinstance(self.features, np.ndarray)
        margins = self.margins(x)
        values, vectors = np.linalg.eigh(weighted_gram(self.features, doubt(margins) * doubt(-margins)))
        return np.maximum(values, 0) / len(margins) + self.mu, vectors

    @cached_property
    def curvature_at_best(self) -> tuple[Vector, Matrix]:
        return self.curvature_at(self.landmark)

    @cached_property
    def eigenbasis(self) -> Eigenbasis | None:
        """Within the span of the data; across it only the ridge curves f."""
        if self._dataset.factors is None:
            return None
        left, scales, right = self._dataset.factors
        margins = self.margins(self.landmark)
        weighted = left * scales * np.sqrt(doubt(margins) * doubt(-margins) / len(margins))[:, None]
        values, vectors = np.linalg.eigh(weighted.T @ weighted)
        return Eigenbasis(np.maximum(values, 0) + self.mu, lambda places: vectors.T[places] @ right.T)

    def solve(self) -> Optimum:
        optimum = self._dataset.once(("logistic", self.mu), lambda: logistic_optimum(self._dataset, self.mu))
        if self.mu > 0 or optimum.point is None or not self._dataset.has_ignored_part:
            return optimum
        ignored = self._dataset.ignored_part(self.start)
        return replace(optimum, point=optimum.point + ignored, caveat=MANY_MINIMISERS)

    def measure(
        self,
        points: Matrix,
        metrics: Collection[str],
        margins: Matrix | None = None,
        sureness: Matrix | None = None,
    ) -> dict[str, Vector]:
        """The fast path has the last two at hand."""
        f_star, x_star = self.optimum.value, self.optimum.point
        values = {}
        if x_star is not None and "distance" in metrics:
            values["distance"] = np.sqrt(squared_norms(points - x_star))
        if "test_accuracy" in metrics and (held_out := self._dataset.held_out):
            values["test_accuracy"] = _accuracy(
                points @ held_out.features.T * held_out.targets, held_out.targets
            )
        if not {*metrics} <= values.keys():
            margins = self.margins(points) if margins is None else margins
            if "accuracy" in metrics:
                values["accuracy"] = _accuracy(margins, self.labels)
            if "grad_norm" in metrics:
                values["grad_norm"] = np.sqrt(squared_norms(self._slopes(points, margins)))
            if "f" in metrics or "gap" in metrics:
                values["f"] = mean_losses(margins, sureness) + self.mu / 2 * squared_norms(points)
        if "gap" in metrics and f_star is not None:
            gaps = values["gap"] = np.maximum(values["f"] - f_star, 0)
            if x_star is not None and (near := gaps < NEAR * f_star).any():
                gaps[near] = self._small_gaps(points[near] - x_star, x_star)
        return {metric: values[metric] for metric in metrics}

    def _small_gaps(self, errors: Matrix, x_star: Vector) -> Vector:
        """f(x* + e) − f(x*) row by row, less the linear terms, which sum to zero at x*."""
        doubts = doubt(self.margins(x_star))
        shifts = np.maximum(self.margins(errors), -700)
        rises = np.log1p(doubts * np.expm1(-shifts)) + doubts * shifts
        gaps: Vector = np.abs(rises).mean(axis=1) + self.mu / 2 * squared_norms(errors)
        return gaps


def _accuracy(margins: Matrix, labels: Vector) -> Vector:
    """A score of exactly 0 predicts the negative class."""
    shares: Vector = ((margins > 0) | ((margins == 0) & (labels < 0))).mean(axis=1)
    return shares


def build_logistic(problem: Problem) -> Logistic:
    return Logistic(load(problem, classes=True), problem)


LOGISTIC = Family(
    "logistic",
    phrase("Logistic regression"),
    phrase("two classes, from generated data or your own"),
    build_logistic,
    CLASS_SETTINGS,
)
