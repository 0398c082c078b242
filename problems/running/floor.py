"""The level at which noise holds a method, and the steps that it takes to get there."""

from collections.abc import Generator, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from problems.core.arrays import Vector
from problems.methods.choice import Method
from problems.objectives.objective import Objective
from problems.objectives.quadratic import Quadratic
from problems.running.goal import STEPS_IF_NOISY, Goal
from problems.running.run import Run
from problems.theory.rates import rate

MOST_STEPS, MOST_WORK = 32_000, 400_000_000  # the latter in multiplications
FORGOTTEN = 0.1  # what is left of the start may be this share of the floor


class Floor(NamedTuple):
    level: float  # the metric's mean over the second half of the run
    steps: int | None  # until it first crosses that level; None if it is not shown to be a floor


def seek_floor(
    objective: Objective, method: Method, metric: str, limit: int | None
) -> Iterator[Floor | None]:
    """Yields None after each block, and last the floor, unless the run blows up.

    A slow descent looks as level as a floor does. It is one only if the same run without the noise has fallen
    well below it; until then the run is made twice as long. Steps that change with k need have no floor.
    """
    most = min(max(MOST_WORK // objective.cost, STEPS_IF_NOISY), MOST_STEPS) if limit is None else limit
    goal = Goal(metric, metric, None, most)
    exact = objective.origin.remake(replace(objective.origin.problem, noise=0.0, batch=None))
    noisy, twin = (Run(each, method, goal, [metric]) for each in (objective, exact))
    length = min(STEPS_IF_NOISY, most)
    while len(values := (yield from _values(noisy, length))) > length:
        level = float(values[length // 2 :].mean())
        if noisy.tuning.constant:
            left = (yield from _values(twin, length))[length // 2 :].max(initial=0)
            if left <= FORGOTTEN * min(level, values[0]) and _has_spread(noisy, length // 2):
                yield Floor(level, int(np.argmax(values <= level if values[0] > level else values >= level)))
                return
        if length == most or not noisy.tuning.constant:
            yield Floor(level, None)
            return
        length = min(2 * length, most)


def _values(run: Run, last: int) -> Generator[None, None, Vector]:
    while run.status is None and run.steps <= last:
        run.advance()
        yield None
    return run.recorded()[run.goal.watched][: last + 1]


def _has_spread(run: Run, steps: int) -> bool:
    """Noise fills the flattest mode as slowly as an error leaves it, even if the start has no part in it."""
    objective = run.objective
    if not isinstance(objective, Quadratic):
        return True
    flattest, steepest = objective.eigenvalues.min(), objective.eigenvalues.max()
    return min(rate(run.tuning, flattest, steepest) or 0, 1) ** steps <= FORGOTTEN
