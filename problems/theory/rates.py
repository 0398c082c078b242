"""How fast a method must converge on a quadratic with given μ and L."""

import math

import numpy as np

from problems.core.arrays import Vector
from problems.core.metrics import SQUARED
from problems.methods.tuning import Tuning
from problems.theory.roots import roots

UNSTABLE = 1 + 1e-13  # a rate above this is not 1 with a rounding error
STABLE = 1 - 1e-15


def rate(tuning: Tuning, mu: float, L: float) -> float | None:
    """The spectral radius: what a step multiplies the error by in the long run. None for a schedule."""
    if tuning.constant is not None:
        # The radius is quasi-convex in λ, so one of the two ends is the worst.
        radius = roots(*tuning.constant, np.array([mu, L])).radius
        return math.inf if np.isnan(radius).any() else float(radius.max())
    return tuning.rule.worst_rate(mu, L, tuning.alpha or 0.0) if tuning.rule.worst_rate else None


def predicted_steps(rate: float | None, metric: str, tol: float) -> int | None:
    """⌈ln tol / ln rate⌉, with the rate squared for the gap. None if the error does not shrink."""
    if rate is None or rate > STABLE:
        return None
    if rate == 0:
        return 1
    steps = math.log(tol) / math.log(rate) / (2 if metric in SQUARED else 1)
    return max(1, math.ceil(steps - 1e-9))  # an exact whole number must not round up


def ghadimi_momentum(alpha: Vector, mu: float, L: float) -> Vector:
    """The β below which heavy ball converges on every smooth, strongly convex f, for α up to 2/L."""
    limit: Vector = (mu * alpha / 2 + np.sqrt((mu * alpha) ** 2 / 4 + 4 * (1 - alpha * L / 2))) / 2
    return limit
