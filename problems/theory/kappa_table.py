"""The table of κ against steps: what theory predicts beside what running the method measures."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

ASYMPTOTIC_KAPPA = 100  # below this, the rounding of small counts bends the line


@dataclass(frozen=True)
class Cell:
    """`status` is a run's, "running" while the app fills the cell, or "no-metric" if the row lacks it."""

    method: str
    label: str
    rate: float | None
    predicted: int | None
    measured: int | None
    status: str
    limit: int  # the most steps that the run was allowed


@dataclass(frozen=True)
class Row:
    kappa: float
    current: bool
    methods: tuple[Cell, ...]


@dataclass(frozen=True)
class Slope:
    """The p of steps ≈ C·κᵖ in one column."""

    method: str
    label: str
    predicted: float | None
    measured: float | None


@dataclass(frozen=True)
class KappaTable:
    """`quadratic` is False where the predictions are only those of a quadratic with the same μ and L."""

    metric: str
    tol: float
    quadratic: bool
    rows: tuple[Row, ...]

    @property
    def slopes(self) -> tuple[Slope, ...]:
        kappas = [row.kappa for row in self.rows]
        slopes = []
        for column in zip(*(row.methods for row in self.rows), strict=True):
            complete = all(cell.status != "running" for cell in column)
            measured = _slope(kappas, [cell.measured for cell in column]) if complete else None
            predicted = _slope(kappas, [cell.predicted for cell in column])
            slopes.append(Slope(column[0].method, column[0].label, predicted, measured))
        return tuple(slopes)


def _slope(kappas: Sequence[float], counts: Sequence[int | None]) -> float | None:
    """A least-squares line on log–log axes, through the large κ if there are two of them."""
    known = {kappa: count for kappa, count in zip(kappas, counts, strict=True) if count and kappa < math.inf}
    large = {kappa: count for kappa, count in known.items() if kappa >= ASYMPTOTIC_KAPPA}
    for points in (large, known):
        if points and max(points) >= 2 * min(points):
            return float(np.polyfit(np.log(list(points)), np.log(list(points.values())), 1)[0])
    return None
