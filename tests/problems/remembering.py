"""A run that has come to rest asks the same of f at every step. These answer it from memory."""

from copy import copy

import numpy as np

from problems.objectives.envelope import Envelope
from problems.objectives.quadratic import Diagonal


def remembered(function):
    answers = {}

    def asked(*given):
        key = tuple([(each.shape, each.tobytes()) if type(each) is np.ndarray else each for each in given])
        if key not in answers:
            answers[key] = function(*given)
        return answers[key]

    return asked


def remembering(objective):
    """The same objective. A quadratic's answers are cheaper to work out again."""
    if not isinstance(objective, Diagonal):
        for name in ("gradient", "value", "trial_value", "is_clear", "best_step", "flow"):
            setattr(objective, name, remembered(getattr(objective, name)))
    if isinstance(objective, Envelope):  # a method and the runner both ask at each point
        objective._pieces = copy(objective._pieces)  # the solver's answers hold the original
        objective._pieces.at = remembered(objective._pieces.at)
    return objective
