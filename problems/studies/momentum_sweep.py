"""The table of training error against the greatest momentum, each cell at its best step."""

import math
import statistics
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace

from problems.methods.choice import Method
from problems.methods.schedules import ramp
from problems.objectives.autoencoder import USUAL_STEP
from problems.objectives.objective import Objective
from problems.studies.trainer_pool import TrainerPool, TrainingTask, cores

BETAS = (0.9, 0.99, 0.995, 0.999)
CELLS = (("gd", 0.0), *((name, beta) for beta in BETAS for name in ("nag", "hb")))
ALPHAS = (2.0, 1.0, 0.5, 0.2, 0.1, 0.05)

# Sutskever, Martens, Dahl and Hinton (2013), Table 1, the task Curves, in the order of CELLS.
PAPER = (0.48, 0.16, 0.15, 0.096, 0.10, 0.091, 0.10, 0.074, 0.10)
PAPER_SOURCE = "Sutskever et al. (2013), a far larger run: 750,000 updates on 28×28 pixels"


@dataclass(frozen=True)
class Cell:
    """The best of the steps whose every seed is in, by the median error."""

    method: str
    beta_max: float
    alpha: float | None
    error: float | None
    errors: tuple[float, ...]  # for each seed
    paper: float  # on Curves
    done: bool


@dataclass(frozen=True)
class Table:
    cells: tuple[Cell, ...]
    alphas: tuple[float, ...]
    share_done: float
    highest_beta: float  # that the ramp reaches in these updates


def method_of(name: str, beta: float, alpha: float) -> Method:
    return Method(name, alpha=alpha, beta=f"ramp({beta})" if beta else "auto")


class Tabulation:
    """Call `advance` until `done`. `rest` ends the processes, and a later `advance` goes on."""

    def __init__(
        self, objective: Objective, alphas: Sequence[float] = ALPHAS, seeds: int = 1, size: int | None = None
    ):
        problem, training = objective.origin.problem, objective.training
        assert training is not None
        self._highest = ramp(1, training).at(training.updates - training.cooling - 1)
        self._alphas, self._seeds, self._size = tuple(dict.fromkeys(alphas)), range(seeds), size or cores()
        # From the usual step outwards, so that every cell soon has a fair figure.
        self._tasks = [
            TrainingTask(
                (cell, alpha, seed),
                replace(problem, seed=(problem.seed + seed) % 2**32),
                method_of(*cell, alpha),
            )
            for alpha in sorted(self._alphas, key=lambda alpha: abs(math.log(alpha / USUAL_STEP)))
            for seed in self._seeds
            for cell in CELLS
        ]
        self._errors: dict[Hashable, float] = {}
        self._pool: TrainerPool | None = None

    @property
    def done(self) -> bool:
        return len(self._errors) == len(self._tasks)

    def advance(self) -> None:
        self._pool = self._pool or TrainerPool(
            (task for task in self._tasks if task.key not in self._errors), self._size
        )
        try:
            self._errors.update(self._pool.collect(0.01))
        except BaseException:
            self.rest()
            raise
        if self.done:
            self.rest()

    def rest(self) -> None:
        pool, self._pool = self._pool, None
        if pool:
            pool.close()

    def table(self) -> Table:
        cells = []
        for cell, paper in zip(CELLS, PAPER, strict=True):
            tried = {
                alpha: tuple(self._errors[cell, alpha, seed] for seed in self._seeds)
                for alpha in self._alphas
                if all((cell, alpha, seed) in self._errors for seed in self._seeds)
            }
            best = min(tried, key=lambda alpha: statistics.median(tried[alpha]), default=None)
            errors = () if best is None else tried[best]
            error = statistics.median(errors) if errors else None
            cells.append(Cell(*cell, best, error, errors, paper, len(tried) == len(self._alphas)))
        finished = len(self._errors) + (self._pool.in_hand if self._pool else 0)
        return Table(tuple(cells), self._alphas, min(finished / len(self._tasks), 1), self._highest)
