"""A run that has come to rest short of its goal, such as in a higher minimum, need not use up its steps."""

import numpy as np

from problems.methods.tuning import Tuning
from problems.objectives import is_own
from problems.objectives.objective import Objective
from problems.running.goal import Goal
from problems.running.stability import is_stable_at
from problems.running.stepper import Block

FEWEST_STEPS = 8
STILL = 1e-6  # of x and of the metric: what all the steps that are left would change at this pace
UNMOVED = 1e-150


def is_stranded(block: Block, goal: Goal, tuning: Tuning, objective: Objective, steps: int) -> bool:
    """Rounding can carry a run off a saddle, so there it must not move at all."""
    if not is_own(objective) or goal.tol is None or objective.noisy:
        return False
    points, watched = block.points(), block.values[goal.watched]
    if len(points) < FEWEST_STEPS:
        return False
    blocks_left = max((goal.iterations - steps) / len(points), 1)
    moved, size = np.ptp(points, axis=0).max(), np.abs([points[-1], points[-1] - objective.start]).max()
    if moved * blocks_left > STILL * size or np.ptp(watched) * blocks_left > STILL * watched[-1]:
        return False
    if moved <= UNMOVED and tuning.rule.linear:
        return True
    return is_stable_at(points[-1], tuning, objective, steps, goal.iterations)
