"""How finely an unknown function can be read, and the differences that suit it."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from problems.core.arrays import EPSILON, Matrix, Vector
from problems.core.errors import CodeError

SINGLE = float(np.finfo(np.float32).eps)
MOST_SHORTENINGS = 24  # of a step, each to a quarter


@dataclass(frozen=True, eq=False)
class Grain:
    """By default that of a function in float64, whose coordinates matter at a size of about 1."""

    units: Vector | float = 1.0  # for each coordinate, a length over which f changes in earnest
    centre: Vector | float = 0.0  # from which it is measured: 0, unless f has a narrow dip far from there
    epsilon: float = EPSILON  # the rounding of f's arithmetic
    blur: float = EPSILON  # rounding in f or its gradient, as a share of their change over those lengths
    noise: float = 0.0  # the deviation of f's rounding, where that was measured
    differenced: bool = False  # the gradient comes from values of f

    @property
    def coarse(self) -> bool:
        return self.blur > EPSILON

    @cached_property
    def plain(self) -> bool:
        return not self.coarse and bool(np.all(self.units == 1)) and not np.any(self.centre)

    def differs_from(self, other: "Grain") -> bool:
        """By enough to be worth another descent."""
        placed = np.any(self.units != other.units) or np.any(self.centre != other.centre)
        quieter = self.coarse and self.noise < other.noise / 1e3
        return bool(placed or quieter or not 0.01 < self.blur / other.blur < 100)

    def sizes(self, x: Vector) -> Vector:
        return np.maximum(np.abs(x - self.centre), self.units)

    def in_units(self, x: Vector) -> Vector:
        return (x - self.centre) / self.units

    def point(self, z: Vector) -> Vector:
        """The inverse of `in_units`."""
        return z * self.units + self.centre

    @property
    def step(self) -> float:
        """As a share of a coordinate's size. It balances rounding against the error of the formula."""
        return 6e-6 if self.plain else float(self.blur**0.2 / 2)

    @property
    def slope_error(self) -> float:
        """As a share of the gradient's change over the units."""
        return self.blur / self.step if self.differenced else self.blur

    @property
    def curvature_error(self) -> float:
        """As a share of the greatest curvature, measured in the units."""
        return self.slope_error / self.step if self.coarse else 0.0

    def derivative(
        self, f: Callable[[Vector], Vector], x: Vector, place: int, share: float, here: Vector | None = None
    ) -> Vector:
        """Of a number or a vector along one coordinate, with a step that is this share of its size.

        Unless f is plain, the step is shortened until f is a parabola over it, but for rounding.
        """
        sizes = self.sizes(x)
        step = share * sizes[place]
        if self.plain:
            try:
                if np.isfinite(slope := _two_points(f, x, place, step)).all():
                    return slope
            except CodeError:
                pass  # the edge of the domain may be nearer than that
        here = f(x) if here is None else here
        if not (np.isfinite(here).all() and math.isfinite(step)):
            return here * np.nan
        weights = sizes if np.ndim(here) else 1.0  # which give a gradient the size of f
        noise = self.noise / (self.step if np.ndim(here) and self.differenced else 1)
        rounding = 16 * (noise + self.epsilon * (abs(here) * weights).max())
        step = 2.0 ** round(math.log2(step))  # so that float32 rounds all four points alike
        for _ in range(MOST_SHORTENINGS):
            if step < 8 * self.epsilon * abs(x[place]):
                break
            try:
                slope, bend, line = _four_points(f, x, place, step)
            except CodeError:
                step /= 4
                continue
            if (bend * weights).max() <= (line * weights).max() / 20 + rounding < np.inf:
                return slope
            step /= 4
        return _two_points(f, x, place, step)

    def gradient(self, value: Callable[[Vector], Vector], x: Vector) -> Vector:
        if x.ndim > 1:
            return np.array([self.gradient(value, point) for point in x])
        return self._derivatives(value, x, self.step)

    def hessian(self, gradient: Callable[[Vector], Vector], x: Vector) -> Matrix:
        rough = self._derivatives(gradient, x, 1e-6 if self.plain else self.step)
        return (rough + rough.T) / 2

    def _derivatives(self, f: Callable[[Vector], Vector], x: Vector, share: float) -> Matrix:
        here = None if self.plain else f(x)
        return np.array([self.derivative(f, x, place, share, here) for place in range(len(x))])


PLAIN = Grain()


def moved(x: Vector, place: int, step: float) -> Vector:
    point = x.copy()
    point[place] += step
    return point


def _two_points(f: Callable[[Vector], Vector], x: Vector, place: int, step: float) -> Vector:
    ahead, behind = moved(x, place, step), moved(x, place, -step)
    slope: Vector = (f(ahead) - f(behind)) / (ahead[place] - behind[place])
    return slope


def _four_points(
    f: Callable[[Vector], Vector], x: Vector, place: int, step: float
) -> tuple[Vector, Vector, Vector]:
    """The derivative, the third difference, and the first two together, which should be far larger."""
    far_back, back, ahead, far_ahead = (f(moved(x, place, count * step)) for count in (-2, -1, 1, 2))
    near, far = ahead - back, far_ahead - far_back
    line = abs(near) + abs(far_ahead + far_back - ahead - back)
    return (8 * near - far) / (12 * step), abs(far - 2 * near), line
