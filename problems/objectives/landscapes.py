"""Functions of one or two variables that are not quadratic. Each has f* = 0."""

import numpy as np

from problems.core.arrays import Vector
from problems.core.phrases import phrase
from problems.objectives.known_function import KnownFunction, landscape


def _piecewise(x: Vector) -> Vector:
    return np.where(x < 1, 12.5 * x**2, np.where(x < 2, x**2 / 2 + 24 * x - 12, 12.5 * x**2 - 24 * x + 36))


# Lessard, Recht and Packard (2016).
PIECEWISE = landscape(
    "piecewise",
    phrase("Piecewise quadratic"),
    KnownFunction(
        formula=phrase("strongly convex, yet heavy ball cycles"),
        f=_piecewise,
        gradient=lambda x: [25 * x - 24 * np.minimum(np.maximum(x - 1, 0), 1)],
        start=(3.3,),
        minimiser=(0,),
        region=((-3.5,), (3.5,)),
        mu=1.0,
        L=25.0,
    ),
)

PL_1D = landscape(
    "pl-1d",
    phrase("PL in 1-D"),
    KnownFunction(
        formula=phrase("x² + 3 sin²x: not convex, yet a linear rate"),
        f=lambda x: x**2 + 3 * np.sin(x) ** 2,
        gradient=lambda x: [2 * x + 3 * np.sin(2 * x)],
        start=(3,),
        minimiser=(0,),
        region=((-3,), (3,)),
        L=8.0,
        pl=0.1755,  # the least of f′²/(2f), rounded down
    ),
)

PL_2D = landscape(
    "pl-2d",
    phrase("PL in 2-D"),
    KnownFunction(
        formula=phrase("(y − sin x)²/2: a whole curve of minimisers"),
        f=lambda x, y: (y - np.sin(x)) ** 2 / 2,
        gradient=lambda x, y: [(np.sin(x) - y) * np.cos(x), y - np.sin(x)],
        start=(-1, 1.8),
        minimiser=None,
        region=((-5, -2), (5, 2)),
        pl=1.0,
        caveat=phrase("Every point of y = sin x is a minimiser, so there is no one x*."),
    ),
)

ROSENBROCK = landscape(
    "rosenbrock",
    phrase("Rosenbrock"),
    KnownFunction(
        formula=phrase("(1 − x)² + 100(y − x²)²: a curved valley"),
        f=lambda x, y: (1 - x) ** 2 + 100 * (y - x**2) ** 2,
        gradient=lambda x, y: [2 * (x - 1) - 400 * x * (y - x**2), 200 * (y - x**2)],
        start=(-1.2, 1),
        minimiser=(1, 1),
        region=((-1.5, -0.2), (1.5, 1.4)),
    ),
)
