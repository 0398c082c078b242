"""A problem from a formula in a few variables, its gradient, and what is known of it. f* must be 0."""

from collections.abc import Callable
from functools import partial

import numpy as np

from problems.core.arrays import Matrix, Vector
from problems.core.frozen import frozen
from problems.core.phrases import phrase
from problems.objectives.explicit import Explicit
from problems.objectives.family import Family
from problems.objectives.objective import Origin
from problems.objectives.optimum import Optimum
from problems.settings.problem import Problem


@frozen(kw_only=True)
class KnownFunction:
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
    def __init__(self, known: KnownFunction, problem: Problem) -> None:
        origin = Origin(
            problem=problem,
            title=f"n={len(known.start)}",
            dim=len(known.start),
            settings=("x0",),
            remake=partial(Landscape, known),
            fixed_kappa=phrase("κ is not free here: the formula fixes every curvature"),
            region=known.region,
        )
        super().__init__(origin, problem.start(np.array(known.start, float)), known.mu, known.L, cost=20)
        self._known = known
        self.convex = known.mu is not None
        self.pl = known.pl or self.mu

    def values(self, points: Matrix) -> Vector:
        return self._known.f(*points.T)

    def gradient(self, x: Vector) -> Vector:
        return np.array(self._known.gradient(*x.T)).T

    def solve(self) -> Optimum:
        point = self._known.minimiser
        return Optimum(0.0, None if point is None else np.array(point, float), self._known.caveat)


def landscape(name: str, title: str, known: KnownFunction) -> Family:
    return Family(name, title, known.formula, partial(Landscape, known))
