"""The optimum of least absolute deviations, by an interior-point method whose duality gap proves it.

With a ridge this is a quadratic programme, for which scipy has no solver. In whitened coordinates it is
min Σ(p + q) + ½zᵀPz subject to Uz − b = p − q and p, q ≥ 0, with a dual variable |u| ≤ 1 for each row.
"""

from typing import NamedTuple

import numpy as np

from problems.core.arrays import Matrix, Vector
from problems.core.progress import checkpoint
from problems.objectives.dataset import Dataset
from problems.objectives.factoring import balanced_solve, weighted_gram
from problems.objectives.optimum import SOLVING

MAX_STEPS = 150
SOLVED, TRUSTED = 1e-14, 1e-10  # duality gaps, as shares of f(0)
CENTRING = 0.1


class Fit(NamedTuple):
    value: float
    point: Vector  # within the span of the data
    unique: bool


def least_absolute_optimum(dataset: Dataset, ridge: float) -> Fit | None:
    return dataset.once(("least-absolute", ridge), lambda: _fit(dataset, ridge))


def _fit(dataset: Dataset, ridge: float) -> Fit | None:
    if dataset.factors is None:
        return None
    left, scales, right = dataset.factors
    rows = len(left)
    size = float(np.abs(dataset.targets).mean()) or 1.0
    targets, penalties = dataset.targets / size, rows * size * ridge / scales**2

    def value(z: Vector) -> float:
        return float(np.abs(left @ z - targets).sum() + penalties @ z**2 / 2) / rows

    z, exact, gap = _follow_central_path(left, targets, penalties)
    if not gap <= TRUSTED:
        return None
    correction, _, rank, _ = np.linalg.lstsq(left[exact], targets[exact] - left[exact] @ z, rcond=1e-10)
    z = min(z + correction, z, key=value)  # onto the kinks themselves, which the path only nears
    return Fit(size * value(z), right @ (size * z / scales), ridge > 0 or rank == len(z))


def _follow_central_path(
    left: Matrix, targets: Vector, penalties: Vector
) -> tuple[Vector, np.ndarray, float]:
    """The point, which rows it fits exactly, and the duality gap."""
    rows, z = len(left), np.zeros(len(penalties))
    p, q = np.maximum(-targets, 0) + 1, np.maximum(targets, 0) + 1
    below, above = np.ones(rows), np.ones(rows)  # 1 − u and 1 + u, kept apart since either may be tiny
    gap = 1.0
    for _ in range(MAX_STEPS):
        if gap <= SOLVED:
            break
        checkpoint(SOLVING)
        aim = CENTRING * gap / 2
        weights = 1 / (p / below + q / above)
        pull = left @ z - targets - aim / below + aim / above
        slope = penalties * z + ((above - below) / 2 + weights * pull) @ left
        dz = -balanced_solve(weighted_gram(left, weights) + np.diag(penalties), slope)
        du = weights * (pull + left @ dz)
        dp, dq = (aim + p * du) / below - p, (aim - q * du) / above - q
        shrinking = max(np.max(-dp / p), np.max(-dq / q), np.max(du / below), np.max(-du / above))
        length = 0.99 / max(shrinking, 0.99)
        z, p, q = z + length * dz, p + length * dp, q + length * dq
        below, above = below - length * du, above + length * du
        gap = float(p @ below + q @ above) / rows
    # The gap is a proof only as far as the dual point is feasible.
    unmet = penalties * z + (above - below) / 2 @ left
    exact = p + q < np.minimum(below, above)
    return z, exact, gap + abs(float(unmet @ z)) / rows
