"""The semidefinite program of Taylor, Hendrickx and Glineur (2017), and the proof that its multipliers give.

Write ∇f = qx + (1 − q)s, p = x − s and f = q‖x‖²/2 + (1 − q)(h + ‖s‖²/2). Some f of the class has these
values at the method's points and at x* = 0 if and only if h_i ≥ h_j + ⟨s_j, p_i − p_j⟩ for every pair.
The unknowns are h ≥ 0 and the Gram matrix G of x₀, s₀, s₁, ….
"""

import math
from itertools import pairwise

import numpy as np

from problems.core.arrays import EPSILON, Matrix, Vector


class Program:
    """Maximise ⟨C, G⟩ + c·h, given (G·arms[k])[columns[k]] + flows[k]·h ≤ limits[k] for each k.

    `sizes` are the units of each point's s and √h, and `unit` that of the metric. Without them, a worst
    case of 1e-20 or 1e20 would be lost in the solver's rounding.
    """

    def __init__(self, rows: Matrix, q: float, metric: str, sizes: Vector, unit: float) -> None:
        self._squared, self._unit = metric != "gap", unit
        count = len(rows) - (metric == "distance")  # that needs no gradient at the last point
        self.sizes = sizes[:count]
        scales = np.append(1.0, self.sizes)
        points = np.pad(rows, ((0, 0), (0, 1)))[:, : count + 1] * scales
        slopes = np.diag(scales)[1:]
        self.feet = points[:count] - slopes  # the p of each

        # Point number `count` is x*. The first row says that ‖x₀‖ ≤ 1.
        j, i = np.nonzero(~np.eye(count, count + 1, dtype=bool))
        feet, reach = np.vstack([self.feet, np.zeros(count + 1)]), np.append(self.sizes, 0)
        larger = np.maximum(reach[i], reach[j])[:, None]
        self.columns = np.append(0, j + 1)
        self.bands = list(pairwise([0, *range(1, len(self.columns) + 1, count or 1)]))  # of equal columns
        self.arms = np.vstack(
            [np.eye(1, count + 1), (feet[i] - feet[j]) / larger * (reach[j, None] / larger)]
        )
        places = np.eye(count + 1, count) * self.sizes
        self.flows = np.vstack([np.zeros(count), (places[j] / larger) ** 2 - (places[i] / larger) ** 2])
        self.limits = np.eye(1, len(self.arms))[0]
        self._from_minimiser = 1 + np.flatnonzero(i == count)
        self._gather = np.eye(count + 1)[:, self.columns]

        x, s, self.c = points[-1], slopes[-1], np.zeros(count)
        if metric == "gap":
            self.C = (q * np.outer(x, x) + (1 - q) * np.outer(s, s)) / (2 * unit)
            self.c[-1] = (1 - q) * self.sizes[-1] ** 2 / unit
        else:
            measured = (x if metric == "distance" else q * x + (1 - q) * s) / unit
            self.C = np.outer(measured, measured)

    def apply(self, gram: Matrix) -> Vector:
        """The part of each row that is in a symmetric G."""
        parts: Vector = np.einsum("ki,ki->k", self.arms, gram[self.columns])
        return parts

    def combine(self, multipliers: Vector) -> Matrix:
        """The adjoint of `apply`."""
        half = (self._gather * multipliers) @ self.arms
        return (half + half.T) / 2

    def proved_by(self, multipliers: Vector) -> float:
        """A value that no function of the class exceeds, or ∞. It trusts nothing about the multipliers."""
        weights = np.maximum(multipliers, 0)
        weights[0] = 0
        weights[self._from_minimiser] += np.maximum(self.c - weights @ self.flows, 0)
        total = self.combine(weights) - self.C
        rest = total[1:, 1:]
        try:
            root = np.linalg.cholesky(rest - 16 * EPSILON * np.diag(np.diag(rest)))
        except np.linalg.LinAlgError:
            return math.inf
        arm = np.linalg.solve(root, total[1:, 0])
        value = float(arm @ arm - total[0, 0])
        value += 16 * len(total) * EPSILON * abs(float(total[0, 0]))  # for what that difference lost
        if not 0 <= value < math.inf:
            return math.inf
        return self._unit * (math.sqrt(value) if self._squared else value)
