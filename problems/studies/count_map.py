"""Measured steps over a grid of α and β, filled a block at a time."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from problems.core.arrays import Matrix, Vector
from problems.core.frozen import frozen
from problems.methods.choice import Method
from problems.methods.rule import Rule
from problems.objectives.objective import Objective
from problems.running.goal import Goal
from problems.running.trial import Trial
from problems.studies.study import Stream

STEPS = 2.0 ** np.arange(-4, 6.1, 0.5)  # α, in the map's unit
BETAS = np.array([0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.85, 0.9, 0.95, 0.98, 0.99, 0.995, 0.999])
FIRST_BUDGET = 100
SLOWEST = 16  # times the fewest steps, past which no cell is followed


@frozen(eq=False)
class Counts:
    """A row for each β and a column for each α: ∞ where it diverges, and NaN where it is not there yet."""

    unit: float
    betas: Vector
    steps: Matrix
    budget: int  # the most steps that every cell has had


def grid_of(rule: Rule, objective: Objective) -> tuple[float, Vector]:
    """The unit of α, and the values of β."""
    return rule.usual_alpha or objective.safe_step, BETAS if rule.auto_beta else BETAS[:1]


@frozen()
class CountMap:
    rule: Rule
    goal: Goal

    def start(self, objective: Objective, previous: object) -> Stream[Counts]:
        return Stream(self._rounds(objective))

    def _rounds(self, objective: Objective) -> Iterator[Counts]:
        """Each gives the cells that are left four times the steps."""
        unit, betas = grid_of(self.rule, objective)
        steps = np.full((len(betas), len(STEPS)), np.nan)
        yield (counts := Counts(unit, betas, steps.copy(), 0))
        while counts.budget < (limit := self._limit(steps)):
            budget = min(max(4 * counts.budget, FIRST_BUDGET), limit)
            for row, column in np.argwhere(np.isnan(steps)):
                beta = float(betas[row]) if self.rule.auto_beta else "auto"
                method = Method(self.rule.name, alpha=float(STEPS[column] * unit), beta=beta)
                trial = Trial(objective, method, self.goal, budget)
                while not trial.done:
                    trial.advance()
                    yield counts
                if trial.diverged or trial.steps is not None:
                    steps[row, column] = np.inf if trial.steps is None else trial.steps
                    counts = replace(counts, steps=steps.copy())
            yield (counts := replace(counts, budget=budget))

    def _limit(self, steps: Matrix) -> int:
        fewest = np.fmin.reduce(steps, axis=None, initial=np.inf)
        return int(min(self.goal.iterations, SLOWEST * max(fewest, 1)))
