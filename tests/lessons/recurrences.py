"""What the lessons on momentum are checked against, worked out without the app's theory."""

import numpy as np


def roots(alpha, momentum, curvature):
    return np.roots([1, -(1 + momentum - alpha * curvature), momentum])


def rate(alpha, momentum, curvature):
    return np.abs(roots(alpha, momentum, curvature)).max()


def polyak_rate(kappa):
    return (np.sqrt(kappa) - 1) / (np.sqrt(kappa) + 1)


def path(step, count, index=0):
    """x₀ … x_count of one of the step's methods."""
    methods = [step.experiment.methods[index]]
    return np.array([step.runs(methods=methods, iterations=k, tol=None)[0].x for k in range(count + 1)])


def first_below(values, level):
    return int(np.flatnonzero(values < level)[0])


def fall_per_step(values, first, last):
    return (values[last] / values[first]) ** (1 / (last - first))


def rises(values):
    return int(np.sum(np.diff(values) > 0))
