"""What a run can record beside the metrics. A recorder is read once for each block, in order."""

from collections.abc import Callable

import numpy as np

from problems.core.arrays import Matrix, Vector
from problems.objectives.objective import Objective
from problems.running.stepper import Block

Recorder = Callable[[Block], Vector]


class BestSoFar:
    def __init__(self, metric: str) -> None:
        self._metric = metric
        self._best = np.inf

    def __call__(self, block: Block) -> Vector:
        best: Vector = np.fmin.accumulate(np.fmin(block.values[self._metric], self._best))
        self._best = best[-1]
        return best


class GapOfAverage:
    """f − f* at the average of x₀ … x_k."""

    def __init__(self, objective: Objective) -> None:
        self._objective = objective
        self._total = np.zeros_like(objective.start)
        self._count = 0

    def __call__(self, block: Block) -> Vector:
        totals = self._total + np.cumsum(block.points(), axis=0)
        counts = self._count + np.arange(1, len(totals) + 1)
        self._total, self._count = totals[-1], int(counts[-1])
        return self._objective.measure(totals / counts[:, None], ["gap"])["gap"]


def recorder_of(quantity: str, objective: Objective) -> Recorder:
    """For one of the derived quantities."""
    return GapOfAverage(objective) if quantity == "average_gap" else BestSoFar(quantity.removeprefix("best_"))


def along(directions: Matrix, centre: Vector) -> Recorder:
    """The iterate's offset from `centre` along each row of `directions`."""

    def offsets(block: Block) -> Matrix:
        if block.projections and not centre.any():
            return block.projections(directions)
        return (block.points() - centre) @ directions.T

    return offsets
