"""Functions of one or two variables that are not quadratic. Each has f* = 0."""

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


def _family(name: str, title: str, terrain: Terrain) -> Family:
    return Family(name, title, terrain.formula, partial(Landscape, terrain))


def _piecewise(x: Vector) -> Vector:
    return np.where(x < 1, 12.5 * x**2, np.where(x < 2, x**2 / 2 + 24 * x - 12, 12.5 * x**2 - 24 * x + 36))


# Lessard, Recht and Packard (2016).
PIECEWISE = _family(
    "piecewise",
    "Piecewise quadratic",
    Terrain(
        formula="strongly convex, yet heavy ball cycles",
        f=_piecewise,
        gradient=lambda x: [25 * x - 24 * np.minimum(np.maximum(x - 1, 0), 1)],
        start=(3.3,),
        minimiser=(0,),
        region=((-3.5,), (3.5,)),
        mu=1.0,
        L=25.0,
    ),
)

PL_1D = _family(
    "pl-1d",
    "PL in 1-D",
    Terrain(
        formula="x² + 3 sin²x: not convex, yet a linear rate",
        f=lambda x: x**2 + 3 * np.sin(x) ** 2,
        gradient=lambda x: [2 * x + 3 * np.sin(2 * x)],
        start=(3,),
        minimiser=(0,),
        region=((-3,), (3,)),
        L=8.0,
        pl=0.1755,  # the least of f′²/(2f), rounded down
    ),
)

PL_2D = _family(
    "pl-2d",
    "PL in 2-D",
    Terrain(
        formula="(y − sin x)²/2: a whole curve of minimisers",
        f=lambda x, y: (y - np.sin(x)) ** 2 / 2,
        gradient=lambda x, y: [(np.sin(x) - y) * np.cos(x), y - np.sin(x)],
        start=(-1, 1.8),
        minimiser=None,
        region=((-5, -2), (5, 2)),
        pl=1.0,
        caveat="Every point of y = sin x is a minimiser, so there is no one x*.",
    ),
)

ROSENBROCK = _family(
    "rosenbrock",
    "Rosenbrock",
    Terrain(
        formula="(1 − x)² + 100(y − x²)²: a curved valley",
        f=lambda x, y: (1 - x) ** 2 + 100 * (y - x**2) ** 2,
        gradient=lambda x, y: [2 * (x - 1) - 400 * x * (y - x**2), 200 * (y - x**2)],
        start=(-1.2, 1),
        minimiser=(1, 1),
        region=((-1.5, -0.2), (1.5, 1.4)),
    ),
)
