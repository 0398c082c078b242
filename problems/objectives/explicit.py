"""Functions given by a formula for f and one for its gradient."""

from abc import abstractmethod
from collections.abc import Collection

import numpy as np

from problems.core.arrays import Matrix, Vector, squared_norms
from problems.objectives.objective import Objective


class Explicit(Objective):
    """`values` and `gradient` take one point, or a matrix with a point in each row."""

    @abstractmethod
    def values(self, points: Matrix) -> Vector: ...

    def value(self, x: Vector) -> float:
        return float(self.values(x))

    def measure(self, points: Matrix, metrics: Collection[str]) -> dict[str, Vector]:
        values = {}
        if "f" in metrics or "gap" in metrics:
            values["f"] = self.values(points)
        if "gap" in metrics and (f_star := self.optimum.value) is not None:
            # A run that passes below an estimate has not converged to it.
            gaps = values["f"] - f_star
            values["gap"] = np.abs(gaps) if self.optimum.estimated else np.maximum(gaps, 0)
        if "distance" in metrics and (x_star := self.optimum.point) is not None:
            values["distance"] = np.sqrt(squared_norms(points - x_star))
        if "grad_norm" in metrics:
            values["grad_norm"] = np.sqrt(squared_norms(self.gradient(points)))
        return {metric: values[metric] for metric in metrics}
