"""Quadratics in their eigenbasis, where a step costs O(n)."""

from collections.abc import Collection
from functools import cached_property

import numpy as np

from problems.arrays import Matrix, Vector, squared_norms
from problems.objectives.objective import Eigenbasis, Objective, Optimum, Origin

MANY_MINIMISERS = "There are many minimisers: x* is the one nearest to the start."


class Diagonal(Objective):
    """A quadratic whose working coordinates run along its eigenvectors, the columns of `basis`."""

    L: float
    spans_its_constants = True

    def __init__(
        self, origin: Origin, eigenvalues: Vector, basis: Matrix, start: Vector, mu: float | None
    ) -> None:
        super().__init__(origin, start, mu, float(eigenvalues.max()), cost=len(start))
        self.eigenvalues = eigenvalues
        self.basis = basis

    def best_step(self, x: Vector, slope: Vector) -> tuple[float, int]:
        curvature = float(slope @ (self.eigenvalues * slope))  # A·slope costs as much as a gradient
        return (float(slope @ slope) / curvature if curvature > 0 else 0.0), 1

    def flow(self, x: Vector, time: float) -> tuple[Vector, int]:
        curved = self.eigenvalues > 0
        steps = np.where(curved, -np.expm1(-time * self.eigenvalues) / (self.eigenvalues + ~curved), time)
        return x - steps * self.gradient(x), 1

    @cached_property
    def eigenbasis(self) -> Eigenbasis:
        order = np.argsort(self.eigenvalues, kind="stable")
        axes = np.arange(len(order))
        return Eigenbasis(self.eigenvalues[order], lambda places: np.equal.outer(order[places], axes) * 1.0)


class Quadratic(Diagonal):
    """f* + ½ Σ λᵢeᵢ² in the error e = x − x*, so that the gap has no rounding floor.

    `start` and `minimiser` are given along the basis.
    """

    def __init__(
        self,
        origin: Origin,
        eigenvalues: Vector,
        basis: Matrix,
        *,
        start: Vector,
        minimiser: Vector,
        f_star: float,
    ) -> None:
        self._minimiser = np.where(eigenvalues > 0, minimiser, start)  # nothing moves where f is flat
        self._f_star = f_star
        super().__init__(origin, eigenvalues, basis, start - self._minimiser, float(eigenvalues.min()))

    def gradient(self, x: Vector) -> Vector:
        return self.eigenvalues * x

    def value(self, x: Vector) -> float:
        return float(self.eigenvalues @ (x * x)) / 2

    def flow(self, x: Vector, time: float) -> tuple[Vector, int]:
        return x * np.exp(-time * self.eigenvalues), 1  # the general form would cancel as the error vanishes

    @property
    def minimiser(self) -> Vector:
        return np.zeros_like(self.start)

    def position(self, x: Vector) -> Vector:
        return self.basis @ (self._minimiser + x)

    def solve(self) -> Optimum:
        return Optimum(
            self._f_star, self.basis @ self._minimiser, "" if self.eigenvalues.all() else MANY_MINIMISERS
        )

    def measure(self, points: Matrix, metrics: Collection[str]) -> dict[str, Vector]:
        return self.measure_modes((points * points).T, self.eigenvalues, metrics)

    def measure_modes(
        self, squares: Matrix, eigenvalues: Vector, metrics: Collection[str]
    ) -> dict[str, Vector]:
        """The metrics from squared errors: a row for each of `eigenvalues`, a column for each step."""
        values = {}
        if "gap" in metrics or "f" in metrics:
            values["gap"] = (eigenvalues / 2) @ squares
        if "f" in metrics:
            values["f"] = self._f_star + values["gap"]
        if "distance" in metrics:
            values["distance"] = np.sqrt(np.ones_like(eigenvalues) @ squares)
        if "grad_norm" in metrics:
            values["grad_norm"] = np.sqrt(eigenvalues**2 @ squares)
        return {metric: values[metric] for metric in metrics}


class SingularQuadratic(Diagonal):
    """½xᵀAx − bᵀx where rounding hides A's smallest eigenvalues, and with them x*, f* and μ."""

    def __init__(
        self, origin: Origin, eigenvalues: Vector, basis: Matrix, *, start: Vector, b: Vector, caveat: str
    ) -> None:
        # Rounding leaves some below zero, where they would make a convex f diverge.
        super().__init__(origin, np.maximum(eigenvalues, 0), basis, start, mu=None)
        self._b = b
        self._caveat = caveat

    def gradient(self, x: Vector) -> Vector:
        return self.eigenvalues * x - self._b

    def position(self, x: Vector) -> Vector:
        return self.basis @ x

    def solve(self) -> Optimum:
        return Optimum(None, None, self._caveat)

    def measure(self, points: Matrix, metrics: Collection[str]) -> dict[str, Vector]:
        values = {
            "f": (points * points) @ self.eigenvalues / 2 - points @ self._b,
            "grad_norm": np.sqrt(squared_norms(self.gradient(points))),
        }
        return {metric: values[metric] for metric in metrics}
