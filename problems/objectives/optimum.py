"""What is known of a function's minimum."""

import numpy as np

from problems.core.arrays import Vector
from problems.core.frozen import frozen
from problems.core.phrases import phrase

UNSOLVED = phrase("The solver did not settle, so x* and f* are unknown.")
SOLVING = phrase("Finding the optimum")
AT_REST = 1e-10  # a gradient, as a share of the first


@frozen(eq=False)
class Optimum:
    """f* and x*, each None where it does not exist or cannot be trusted; the caveat then says why."""

    value: float | None
    point: Vector | None
    caveat: str = ""
    estimated: bool = False
    error: float = 0.0  # a bound on the distance from `point` to x*, where it may exceed rounding


def judged(value: float, point: Vector, slope: Vector, first_slope: float, mu: float) -> Optimum:
    """What an iterative solver's answer proves: x* is within ‖∇f‖/μ of it."""
    left = float(np.linalg.norm(slope))
    if not left <= AT_REST * first_slope:
        return Optimum(None, None, UNSOLVED)
    if mu and left / mu <= 1e-8 * np.linalg.norm(point):
        return Optimum(value, point, error=left / mu)
    caveat = phrase("f* is an estimate, and there is no distance: μ is too small to prove either.")
    return Optimum(value, None, caveat, estimated=True)
