"""A problem from a formula in a few variables, its gradient, and what is known of it. f* must be 0."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from problems.arrays import Matrix, Vector
from problems.objectives.explicit import Explicit
from problems.objectives.objective import Family
from problems.objectives.optimum import Optimum
from problems.objectives.origin import Origin
from problems.problem import Problem


@dataclass(frozen=True, kw_only=True)
class Terrain:
    """`f` and `gradient` take a coordinate an argument, as numbers or arrays."""

    formula: str
    f: Callable[..., Vector]
    gradient: Callable[..., list[Vector]]
    start: tuple[float, ...]
    minimiser: tuple[float, ...] | None
    region: tuple[tuple[float, ...], ...]
    mu: float | None = None  # None unless it is convex
    L: float | None = None
    pl: float = 0.0
    caveat: str = ""


class Landscape(Explicit):
    def __init__(self, terrain: Terrain, problem: Problem) -> None:
        origin = Origin(
            problem=problem,
            title=f"n={len(terrain.start)}",
            dim=len(terrain.start),
            settings=("x0",),
            remake=partial(Landscape, terrain),
            fixed_kappa="κ is not free here: the formula fixes every curvature",
            region=terrain.region,
        )
        super().__init__(
            origin, problem.start(np.array(terrain.start, float)), terrain.mu, terrain.L, cost=20
        )
        self._terrain = terrain
        self.convex = terrain.mu is not None
        self.pl = terrain.pl or self.mu

    def values(self, points: Matrix) -> Vector:
        return self._terrain.f(*points.T)

    def gradient(self, x: Vector) -> Vector:
        return np.array(self._terrain.gradient(*x.T)).T

    def solve(self) -> Optimum:
        point = self._terrain.minimiser
        return Optimum(0.0, None if point is None else np.array(point, float), self._terrain.caveat)


def landscape(name: str, title: str, terrain: Terrain) -> Family:
    return Family(name, title, terrain.formula, partial(Landscape, terrain))
