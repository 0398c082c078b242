"""What a user gives as their function."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from problems.core.arrays import Gradient, Matrix, Vector
from problems.core.errors import CodeError
from problems.core.phrases import phrase
from problems.core.progress import checkpoint
from problems.objectives.gauging import blurred, sized
from problems.objectives.grain import PLAIN, Grain

LARGEST_START = 1e100  # of f and its slopes
STAGE = phrase("Estimating the constants")


def where_defined(values: Callable[[Matrix], Vector], points: Matrix) -> Vector:
    """NaN at each point where the user's code fails."""
    try:
        return values(points)
    except CodeError:
        if len(points) == 1:
            return np.full(1, np.nan)
        return np.concatenate([where_defined(values, point[None]) for point in points])


@dataclass(frozen=True, kw_only=True, eq=False)
class Function:
    """`values` and `gradient` take one point, or a matrix with a point in each row."""

    values: Callable[[Matrix], Vector]
    gradient: Gradient
    cost: int
    smooth: bool
    whole: bool = False  # it is known to have no pole, and to be defined everywhere
    mu: float | None = None  # declaring it, even as 0, declares f convex
    L: float | None = None
    x_star: Vector | None = None
    foreign: bool = False  # its arithmetic is the user's, and may be rougher than float64
    grain: Grain = PLAIN

    def heights(self, points: Matrix) -> Vector:
        """NaN, and no error, where f is undefined."""
        checkpoint(STAGE)
        return where_defined(self.values, points)

    def slope(self, x: Vector) -> Vector:
        try:
            return self.gradient(x)
        except CodeError:  # no method of theirs need ever come here
            return np.full_like(x, np.nan)

    def gauged(self, x: Vector, fall: float = 0.0) -> "Function":
        """With the grain that it has at x, to which f has come down by `fall`."""
        with np.errstate(all="ignore"):
            if not np.isfinite(self.heights(x[None])).all():
                return self
            grain = sized(self.grain, self.heights, x, fall)
            grain = blurred(grain, self.heights, self.slope, x) if self.foreign else grain
        gradient = partial(grain.gradient, self.values) if grain.differenced else self.gradient
        return replace(self, grain=grain, gradient=gradient)

    def is_defined_at(self, x: Vector) -> bool:
        with np.errstate(all="ignore"):
            return bool(
                abs(self.values(x)) < LARGEST_START and np.all(np.abs(self.gradient(x)) < LARGEST_START)
            )
