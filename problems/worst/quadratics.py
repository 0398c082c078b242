"""The worst that a quadratic of the class can do. One dimension is enough."""

from typing import NamedTuple

import numpy as np

from problems.core.arrays import Matrix, Vector
from problems.worst.tracing import on_quadratics

SAMPLES = 24  # for each degree of the polynomial
PEAKS, ZOOMS, FINER = 4, 2, 65


class WorstQuadratic(NamedTuple):
    value: float
    curvature: float
    sizes: Vector  # the most that each of the method's points is from x*, on any quadratic


def measured(metric: str, curvatures: Vector, ends: Vector) -> Vector:
    return {"gap": curvatures * ends**2 / 2, "distance": abs(ends), "grad_norm": curvatures * abs(ends)}[
        metric
    ]


def worst_quadratic(rows: Matrix, q: float, metric: str) -> WorstQuadratic:
    """The samples crowd at both ends of [q, 1], as the peaks of a polynomial do."""
    grid = q + (1 - q) * np.sin(np.linspace(0, np.pi / 2, SAMPLES * len(rows))) ** 2
    points = on_quadratics(rows, q, grid)
    values = np.nan_to_num(measured(metric, grid, points[-1]), nan=np.inf, posinf=np.inf)
    padded = np.pad(values, 1)
    peaks = np.flatnonzero((values >= padded[:-2]) & (values >= padded[2:]))
    peaks = peaks[np.argsort(-values[peaks])[:PEAKS]]
    low, high = grid[np.maximum(peaks - 1, 0)], grid[np.minimum(peaks + 1, len(grid) - 1)]
    each = np.arange(len(peaks))
    for _ in range(ZOOMS):
        grid = np.linspace(low, high, FINER).ravel()
        values = measured(metric, grid, on_quadratics(rows, q, grid)[-1])
        values, near = np.nan_to_num(values, nan=np.inf, posinf=np.inf), grid.reshape(FINER, -1)
        best = values.reshape(FINER, -1).argmax(axis=0)
        low, high = near[np.maximum(best - 1, 0), each], near[np.minimum(best + 1, FINER - 1), each]
    return WorstQuadratic(float(values.max()), float(grid[values.argmax()]), np.abs(points).max(axis=1))
