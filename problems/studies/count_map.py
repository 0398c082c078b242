"""Measured steps over a grid of α and β, filled a block at a time."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from problems.core.arrays import Matrix
from problems.methods.choice import Method
from problems.methods.tuning import tune
from problems.objectives.objective import Objective
from problems.running.goal import Goal
from problems.running.trial import Trial

STEPS = 2.0 ** np.arange(-4, 6.1, 0.5)  # α, in the map's unit
BETAS = np.array([0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.85, 0.9, 0.95, 0.98, 0.99, 0.995, 0.999])
FIRST_BUDGET = 100
SLOWEST = 16  # times the fewest steps, past which no cell is followed


@dataclass(frozen=True, eq=False)
class Counts:
    """A row for each β and a column for each α: ∞ where it diverges, and NaN where it is not there yet."""

    goal: Goal
    unit: float
    betas: Matrix
    steps: Matrix
    budget: int  # the most steps that every cell has had
    done: bool


class CountMap:
    """Call `advance` until `done`. Each round gives the cells that are left four times the steps."""

    def __init__(self, objective: Objective, name: str, goal: Goal) -> None:
        self._objective, self._name, self._goal = objective, name, goal
        self._rule = tune(Method(name), objective).rule
        self._unit = self._rule.usual_alpha or objective.safe_step
        self._betas = BETAS if self._rule.auto_beta else BETAS[:1]
        self._steps = np.full((len(self._betas), len(STEPS)), np.nan)
        self._budget, self.done = 0, False
        self._work = self._rounds()

    def advance(self) -> None:
        self.done = next(self._work, True)

    def counts(self) -> Counts:
        return Counts(self._goal, self._unit, self._betas, self._steps.copy(), self._budget, self.done)

    def _rounds(self) -> Iterator[bool]:
        while self._budget < (limit := self._limit()):
            budget = min(max(4 * self._budget, FIRST_BUDGET), limit)
            for row, column in np.argwhere(np.isnan(self._steps)):
                beta = float(self._betas[row]) if self._rule.auto_beta else "auto"
                method = Method(self._name, alpha=float(STEPS[column] * self._unit), beta=beta)
                trial = Trial(self._objective, method, self._goal, budget)
                while not trial.done:
                    trial.advance()
                    yield False
                if trial.diverged or trial.steps is not None:
                    self._steps[row, column] = np.inf if trial.steps is None else trial.steps
            self._budget = budget

    def _limit(self) -> int:
        fewest = np.fmin.reduce(self._steps, axis=None, initial=np.inf)
        return int(min(self._goal.iterations, SLOWEST * max(fewest, 1)))
