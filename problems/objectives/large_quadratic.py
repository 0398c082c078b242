"""Quadratics too large for an eigenbasis."""

from collections.abc import Collection
from functools import cached_property

import numpy as np

from problems.core.arrays import Matrix, Vector
from problems.core.phrases import phrase
from problems.objectives import iterative
from problems.objectives.explicit import Explicit
from problems.objectives.objective import Origin
from problems.objectives.optimum import UNSOLVED, Optimum, judged


class LargeQuadratic(Explicit):
    """½xᵀAx − bᵀx + constant. `product` multiplies each row of its argument by A."""

    quadratic = True
    factored = False

    def __init__(
        self,
        origin: Origin,
        start: Vector,
        mu: float,
        L: float,
        *,
        product: iterative.Product,
        cost: int,
        b: Vector,
        constant: float = 0.0,
        known_minimiser: Vector | None = None,
    ) -> None:
        super().__init__(origin, start, mu, L, cost)
        self._product, self._b, self._constant, self._known = product, b, constant, known_minimiser

    def gradient(self, x: Vector) -> Vector:
        return self._product(x) - self._b

    def values(self, points: Matrix) -> Vector:
        values: Vector = ((self._product(points) / 2 - self._b) * points).sum(axis=-1) + self._constant
        return values

    def best_step(self, x: Vector, slope: Vector, direction: Vector) -> tuple[float, int]:
        curvature = float(direction @ self._product(direction))
        return (float(slope @ direction) / curvature if curvature > 0 else 0.0), 1

    @cached_property
    def _lowest(self) -> Vector:
        if self._known is not None:
            return self._known
        return iterative.solve(self._product, self._b, 1e-14, iterative.products_allowed(self.cost))[0]

    def solve(self) -> Optimum:
        point = self._lowest
        if not np.isfinite(point).all():
            return Optimum(None, None, UNSOLVED)
        if self._known is not None:
            caveat = "" if self.mu else phrase("There are many minimisers, so there is no distance.")
            return Optimum(self.value(point), point if self.mu else None, caveat)
        mu = 0 if "mu" in self.estimated_constants else self.mu
        return judged(self.value(point), point, self.gradient(point), float(np.linalg.norm(self._b)), mu)

    def measure(self, points: Matrix, metrics: Collection[str]) -> dict[str, Vector]:
        values = super().measure(points, [metric for metric in metrics if metric != "gap"])
        if "gap" in metrics:  # subtracting f* would leave a floor of rounding
            errors = points - self._lowest
            values["gap"] = np.abs((self._product(errors) * errors).sum(axis=-1)) / 2
        return values
