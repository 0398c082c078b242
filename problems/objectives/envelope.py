"""A function that is in its class by construction, whatever its slopes and offsets.

With q = μ/L, f/L = q‖x‖²/2 + (1 − q)·e(x), where e is the Moreau envelope of max_j (⟨s_j, x⟩ + b_j).
One piece has s = 0 and b = 0, and no b is above 0, so the least value is f(0) = 0.
"""

import math
from collections.abc import Collection

import numpy as np

from problems.core.arrays import EPSILON, Matrix, Vector, squared_norms
from problems.objectives.objective import Objective, Origin
from problems.objectives.optimum import Optimum

DEPENDENT = 1e-11  # of a slope's distance from the others: its part outside their affine hull
# As long as so many multiplications in a product of matrices: a gradient, and a point of a picture.
STEP_COST, TERRAIN_COST = 100_000, 3000
PICTURE_ROUNDS, PICTURE_ERROR, TINY = 60, 1e-4, 1e-150


class Pieces:
    def __init__(self, slopes: Matrix, offsets: Vector) -> None:
        self.slopes = np.vstack([np.zeros(slopes.shape[1]), slopes])
        self.offsets = np.minimum(np.append(0, offsets), 0)
        self._lengths = np.sqrt(squared_norms(self.slopes))

    def at(self, x: Vector) -> tuple[float, Vector]:
        """e and its gradient: the most of Σw_j(⟨s_j, x⟩ + b_j) − ‖Σw_j·s_j‖²/2 over weights that sum to 1.

        It is found exactly, by active sets, as in Wolfe's (1976) method for a polytope's nearest point.
        """
        slopes, levels = self.slopes, self.slopes @ x + self.offsets
        if not np.isfinite(levels).all():
            return np.nan, np.full_like(x, np.nan)
        active, weights = [int((levels - self._lengths**2 / 2).argmax())], np.ones(1)
        for _ in range(10 * len(slopes)):
            slope = weights @ slopes[active]
            gains = levels - slopes @ slope
            # Each piece has a rounding error of its own, since their sizes may differ by many powers of ten.
            noise = 16 * EPSILON * (self._lengths * math.hypot(*x, *slope) - self.offsets)
            excess = gains - noise - (gains + noise)[active].max()
            if excess[entering := int(excess.argmax())] <= 0:
                break
            active, weights = self._widened(active, weights, entering, levels)
        return float(weights @ levels[active] - slope @ slope / 2), slope

    def _widened(
        self, active: list[int], weights: Vector, entering: int, levels: Vector
    ) -> tuple[list[int], Vector]:
        """The best weights on these pieces and one more. Those that fall to 0 on the way are let go."""
        active, weights = [*active, entering], np.append(weights, 0)
        while len(active) > 1:
            edges = (self.slopes[active[1:]] - self.slopes[active[0]]).T
            upper = np.zeros((len(active) - 1,) * 2)
            upper[: len(edges)] = np.linalg.qr(edges, mode="r")
            flat = np.abs(np.diag(upper)) <= DEPENDENT * np.sqrt(squared_norms(edges.T))
            gains = levels[active] - self.slopes[active] @ (weights @ self.slopes[active])
            rise = gains[1:] - gains[0]
            if flat.any():  # the value is linear along some move, which goes on until a weight is 0
                last = int(flat.argmax())
                move: Vector = np.zeros(len(rise))
                move[: last + 1] = *-np.linalg.solve(upper[:last, :last], upper[:last, last]), 1
                move *= 1 if move @ rise >= 0 else -1
            else:
                move = np.asarray(np.linalg.solve(upper, np.linalg.solve(upper.T, rise)), float)
            move = np.append(-move.sum(), move)
            room = np.divide(weights, -move, out=np.full(len(move), np.inf), where=move < 0)
            if room.min() >= 1 and not flat.any():
                return active, weights + move
            leaving = int(room.argmin())
            weights = np.maximum(np.delete(weights + room[leaving] * move, leaving), 0)
            active = active[:leaving] + active[leaving + 1 :]
        return active, np.ones(1)

    def heights(self, points: Matrix) -> Vector:
        """e at many points, well enough to draw. Each round moves weight from its worst piece to the best."""
        slopes, levels, each = self.slopes, points @ self.slopes.T + self.offsets, np.arange(len(points))
        weights = np.eye(len(slopes))[(levels - self._lengths**2 / 2).argmax(axis=1)]
        for _ in range(PICTURE_ROUNDS):
            gains = levels[each] - weights[each] @ slopes @ slopes.T
            best, worst = gains.argmax(axis=1), np.where(weights[each] > 0, gains, np.inf).argmin(axis=1)
            rise = gains.max(axis=1) - gains[np.arange(len(each)), worst]
            going = rise > PICTURE_ERROR * levels[each].max(axis=1)
            each, best, worst, rise = each[going], best[going], worst[going], rise[going]
            moved = np.minimum(
                rise / (squared_norms(slopes[best] - slopes[worst]) + TINY), weights[each, worst]
            )
            weights[each, best] += moved
            weights[each, worst] -= moved
            if not len(each):
                break
        heights: Vector = (weights * levels).sum(axis=1) - squared_norms(weights @ slopes) / 2
        return np.maximum(heights, 0)

    def function(self, q: float, x: Vector) -> tuple[float, Vector]:
        """f/L and its gradient."""
        value, slope = self.at(x)
        return q * float(x @ x) / 2 + (1 - q) * max(value, 0), q * x + (1 - q) * slope


class Envelope(Objective):
    factored = False  # its Hessian at x* says nothing of it
    terrain_cost = TERRAIN_COST

    def __init__(self, origin: Origin, start: Vector, mu: float, L: float, pieces: Pieces) -> None:
        super().__init__(origin, start, mu, L, STEP_COST)
        self._pieces, self._scale = pieces, L

    def gradient(self, x: Vector) -> Vector:
        return self._scale * self._pieces.function(self.mu / self._scale, x)[1]

    def measure(self, points: Matrix, metrics: Collection[str]) -> dict[str, Vector]:
        values = {"distance": np.sqrt(squared_norms(points))}
        if set(metrics) - {"distance"}:
            heights, slopes = zip(
                *(self._pieces.function(self.mu / self._scale, x) for x in points), strict=True
            )
            values["f"] = values["gap"] = self._scale * np.array(heights)
            values["grad_norm"] = self._scale * np.sqrt(squared_norms(np.array(slopes)))
        return {metric: values[metric] for metric in metrics}

    def terrain(self, points: Matrix, metric: str) -> Vector:
        return self.mu * squared_norms(points) / 2 + (self._scale - self.mu) * self._pieces.heights(points)

    def solve(self) -> Optimum:
        return Optimum(0.0, np.zeros(self.origin.dim))
