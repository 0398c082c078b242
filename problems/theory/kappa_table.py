"""The table of κ against steps: what theory predicts beside what running the method measures."""

import math
from collections.abc import Sequence
from dataclasses import fields
from statistics import linear_regression

from problems.core.frozen import frozen
from problems.core.summary import Columns, Summarised, columns_from

OF_NOISE = ("level", "to_floor")
ASYMPTOTIC_KAPPA = 100  # below this, the rounding of small counts bends the line


@frozen()
class Cell:
    """`status` is a run's, "running" while the app fills the cell, or "no-metric" if the row lacks it."""

    method: str
    label: str
    rate: float | None
    predicted: int | None
    measured: int | None
    status: str
    limit: int  # the most steps that the run was allowed
    # With noise, for a run that stays above the tolerance.
    level: float | None = None  # the metric's mean over the second half of the run
    to_floor: int | None = None  # the steps to that level, if it is a floor


@frozen()
class Row:
    kappa: float  # infinite if μ = 0, NaN if μ is unknown
    current: bool
    methods: tuple[Cell, ...]


@frozen()
class Slope:
    """The p of steps ≈ C·κᵖ in one column."""

    method: str
    label: str
    predicted: float | None
    measured: float | None


@frozen(repr=False)
class KappaTable(Summarised):
    """`quadratic` is False where the predictions are only those of a quadratic with the same μ and L."""

    metric: str
    tol: float
    quadratic: bool
    rows: tuple[Row, ...]
    noisy: bool = False
    true_kappa: float | None = None  # the greatest of any row, where that is far less than the row says

    def columns(self) -> Columns:
        """For a data frame, with a row for each κ and method."""
        names = [field.name for field in fields(Cell) if self.noisy or field.name not in OF_NOISE]
        kappas = [row.kappa for row in self.rows for _ in row.methods]
        return {"kappa": kappas} | columns_from(names, [cell for row in self.rows for cell in row.methods])

    @property
    def slopes(self) -> tuple[Slope, ...]:
        rows = [row for row in self.rows if ASYMPTOTIC_KAPPA <= row.kappa < math.inf]
        kappas = [row.kappa for row in rows]
        slopes = []
        for index, heading in enumerate(self.rows[0].methods):
            column = [row.methods[index] for row in rows]
            statuses = {cell.status for cell in column}
            # A line through the rows that survive would flatter a method that diverges in the others.
            promised = [cell.predicted for cell in column]
            predicted = None if None in promised else _slope(kappas, promised)
            complete = statuses.isdisjoint({"diverged", "running", "failed"})
            measured = _slope(kappas, [cell.measured for cell in column]) if complete else None
            slopes.append(Slope(heading.method, heading.label, predicted, measured))
        return tuple(slopes)


def _slope(kappas: Sequence[float], counts: Sequence[int | None]) -> float | None:
    """A least-squares line on log–log axes, if the rows span enough for one."""
    points = {kappa: count for kappa, count in zip(kappas, counts, strict=True) if count}
    if not points or max(points) < 2 * min(points):
        return None
    return linear_regression([*map(math.log, points)], [*map(math.log, points.values())]).slope
