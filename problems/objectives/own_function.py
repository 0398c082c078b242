"""A user's own function, from a formula or from Python. What they do not declare is estimated."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from problems.core.arrays import Gradient, Matrix, Vector
from problems.core.errors import CodeError, InputError
from problems.core.notation import point_text
from problems.core.phrases import joined, phrase
from problems.objectives.estimates import Estimates, estimate
from problems.objectives.explicit import Explicit
from problems.objectives.objective import Origin
from problems.objectives.optimum import Optimum

FIXED_KAPPA = phrase("κ is not free here: your function fixes every curvature")
LARGEST_START = 1e100  # of f and its slopes


@dataclass(frozen=True, kw_only=True, eq=False)
class Function:
    """`values` and `gradient` take one point, or a matrix with a point in each row."""

    values: Callable[[Matrix], Vector]
    gradient: Gradient
    cost: int
    smooth: bool
    mu: float | None = None  # declaring it, even as 0, declares f convex
    L: float | None = None
    x_star: Vector | None = None

    def is_defined_at(self, x: Vector) -> bool:
        with np.errstate(all="ignore"):
            return bool(
                abs(self.values(x)) < LARGEST_START and np.all(np.abs(self.gradient(x)) < LARGEST_START)
            )


class OwnFunction(Explicit):
    def __init__(self, origin: Origin, start: Vector, function: Function) -> None:
        if not function.is_defined_at(start):
            raise InputError(
                phrase(
                    "f or its gradient is undefined, or past {limit:g}, at the start {start}; "
                    "give another with --x0",
                    limit=LARGEST_START,
                    start=point_text(start),
                )
            )
        super().__init__(origin, start, function.mu, function.L, function.cost)
        self._function = function
        self.smooth = function.smooth
        self.convex = self.classified = function.mu is not None
        declared = function.x_star is not None and None not in (function.mu, function.L)
        self._estimates = found = Estimates() if declared else estimate(self)
        if function.L is None and found.reach is not None:
            self.smooth = False
        if function.L is None and found.L is not None:
            self.L, self.estimated_constants = max(found.L, self.mu), ("L",)
        if function.mu is None and found.mu is not None:
            self.mu, self.mu_known = min(found.mu, self.L or np.inf), True
            self.estimated_constants = ("mu", *self.estimated_constants)

    def values(self, points: Matrix) -> Vector:
        return self._function.values(points)

    def gradient(self, x: Vector) -> Vector:
        return self._function.gradient(x)

    def terrain(self, points: Matrix, metric: str) -> Vector:
        try:
            return super().terrain(points, metric)
        except CodeError:
            if len(points) == 1:
                return np.full(1, np.nan)
            return np.concatenate([self.terrain(point[None], metric) for point in points])

    def hessian(self, x: Vector) -> Matrix:
        try:
            with np.errstate(all="ignore"):
                return super().hessian(x)
        except CodeError:
            return np.full((len(x), len(x)), np.nan)

    @cached_property
    def safe_step(self) -> float:
        if self.smooth:
            return super().safe_step
        return (self.radius or self._estimates.reach or 1) / (
            float(np.linalg.norm(self.gradient(self.start))) or 1
        )

    def solve(self) -> Optimum:
        if (x_star := self._function.x_star) is not None:
            return Optimum(self.value(x_star), x_star)
        f_star, x_star, *_ = self._estimates
        if f_star is None:
            return Optimum(
                None, None, phrase("No minimum was found downhill from the start, so x* and f* are unknown.")
            )
        if x_star is not None:
            found = phrase(
                "Estimated downhill from the start, at the minimum at {point}: f* ≈ {value:.6g}.",
                point=point_text(x_star),
                value=f_star,
            )
        elif self.smooth:
            found = phrase(
                "Estimated downhill from the start, at the lowest level found: f* ≈ {value:.6g}.",
                value=f_star,
            )
        else:
            found = phrase(
                "Estimated downhill from the start, at the lowest level found, on a kink: f* ≈ {value:.6g}.",
                value=f_star,
            )
        caveat = joined(" ", [found, phrase("It may be only local.")])
        return Optimum(f_star, x_star, caveat, estimated=True)
