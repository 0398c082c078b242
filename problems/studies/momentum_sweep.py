"""The table of training error against the greatest momentum, each cell at its best step."""

import math
import statistics
from collections.abc import Hashable
from dataclasses import replace

from problems.core.frozen import frozen
from problems.core.phrases import phrase
from problems.methods.choice import Method
from problems.methods.schedules import ramp
from problems.objectives.autoencoder import USUAL_STEP
from problems.objectives.objective import Objective
from problems.studies.study import Job
from problems.studies.trainer_pool import TrainerPool, TrainingTask, cores

BETAS = (0.9, 0.99, 0.995, 0.999)
CELLS = (("gd", 0.0), *((name, beta) for beta in BETAS for name in ("nag", "hb")))
ALPHAS = (2.0, 1.0, 0.5, 0.2, 0.1, 0.05)

# Sutskever, Martens, Dahl and Hinton (2013), Table 1, the task Curves, in the order of CELLS.
PAPER = (0.48, 0.16, 0.15, 0.096, 0.10, 0.091, 0.10, 0.074, 0.10)
PAPER_SOURCE = phrase("Sutskever et al. (2013), a far larger run: 750,000 updates on 28×28 pixels")


@frozen()
class Cell:
    """The best of the steps whose every seed is in, by the median error."""

    method: str
    beta_max: float
    alpha: float | None
    error: float | None
    errors: tuple[float, ...]  # for each seed
    paper: float  # on Curves
    done: bool


@frozen()
class Errors:
    cells: tuple[Cell, ...]
    alphas: tuple[float, ...]
    share_done: float
    highest_beta: float  # that the ramp reaches in these updates


def method_of(name: str, beta: float, alpha: float) -> Method:
    return Method(name, alpha=alpha, beta=f"ramp({beta})" if beta else "auto")


@frozen()
class MomentumSweep:
    alphas: tuple[float, ...] = ALPHAS
    seeds: int = 1
    processes: int | None = None  # by default one for each core

    def start(self, objective: Objective, previous: "MomentumJob | None") -> "MomentumJob":
        same = previous and previous.subject == (self, objective.identity)
        return previous if previous and same else MomentumJob(self, objective)


class MomentumJob(Job[Errors]):
    def __init__(self, study: MomentumSweep, objective: Objective) -> None:
        self.subject = study, objective.identity
        problem, training = objective.origin.problem, objective.training
        assert training is not None
        self._highest = ramp(1, training).at(training.updates - training.cooling - 1)
        self._alphas, self._seeds = tuple(dict.fromkeys(study.alphas)), range(study.seeds)
        self._size = study.processes or cores()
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

    @property
    def share_done(self) -> float:
        finished = len(self._errors) + (self._pool.in_hand if self._pool else 0)
        return min(finished / len(self._tasks), 1)

    def advance(self) -> None:
        self._pool = self._pool or TrainerPool(
            (task for task in self._tasks if task.key not in self._errors), self._size
        )
        try:
            self._errors.update(self._pool.collect(0.01))
        except BaseException:
            self.close()
            raise
        if self.done:
            self.close()

    def close(self) -> None:
        pool, self._pool = self._pool, None
        if pool:
            pool.close()

    def answer(self) -> Errors:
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
        return Errors(tuple(cells), self._alphas, self.share_done, self._highest)
