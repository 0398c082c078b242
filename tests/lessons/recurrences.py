"""What the lessons are checked against, worked out without the app's theory."""

import numpy as np


def roots(alpha, momentum, curvature):
    return np.roots([1, -(1 + momentum - alpha * curvature), momentum])


def rate(alpha, momentum, curvature):
    return np.abs(roots(alpha, momentum, curvature)).max()


def polyak_rate(kappa):
    return (np.sqrt(kappa) - 1) / (np.sqrt(kappa) + 1)


def path(step, last, method=0, **changes):
    """x₀ … x_last of the step's method at that place."""
    changes = {"methods": [step.experiment.methods[method]], "tol": None, **changes}
    return np.array([step.runs(iterations=k, **changes)[0].x for k in range(last + 1)])


def bounds_of(trace):
    return {bound.name: bound.values for bound in trace.bounds}


def first_below(values, level):
    return int(np.flatnonzero(values < level)[0])


def fall_per_step(values, first, last):
    return (values[last] / values[first]) ** (1 / (last - first))


def rises(values):
    return int(np.sum(np.diff(values) > 0))
