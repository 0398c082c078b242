"""The key for noise: smaller batches on data, and additive noise elsewhere."""

from dataclasses import replace

import numpy as np

from problems.core.errors import InputError
from problems.core.phrases import phrase
from problems.objectives.objective import Objective
from problems.scenes import key_steps
from problems.scenes.setup import Setup

FIRST_SHARE = 0.001  # of a typical entry of the first gradient: below this, noise gives way to none


def nudge_noise(setup: Setup, objective: Objective, direction: int) -> Setup:
    if direction < 0 and not objective.noisy:
        raise InputError(phrase("The gradients are exact already; V adds noise"))
    if batches := objective.origin.batches:
        sizes = [*(size for size in key_steps.BATCHES if 2 * size <= batches.rows), batches.rows]
        size = key_steps.climb(sizes, objective.batch or batches.rows, -direction)
        if size is None:
            raise InputError(phrase("A batch cannot be smaller than one row"))
        exact = size == batches.rows and batches.usual is None
        return replace(setup, problem=replace(setup.problem, batch=None if exact else int(size)))
    slope = float(np.sqrt(np.mean(objective.gradient(objective.start) ** 2))) or 1.0
    levels = [0.0, *(level for level in key_steps.NOISES if level >= FIRST_SHARE * slope)]
    level = key_steps.climb(levels, setup.problem.noise, direction)
    if level is None:
        raise InputError(phrase("The keys take the noise no further"))
    return replace(setup, problem=replace(setup.problem, noise=level))
