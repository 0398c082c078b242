"""How a method behaves on the quadratics with given μ and L, at many α and β at once."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from problems.arrays import Vector
from problems.methods.rule import Linear
from problems.theory.rates import UNSTABLE
from problems.theory.roots import roots

REGIMES = ("monotone", "ripples", "zigzag", "diverges")
MONOTONE, RIPPLES, ZIGZAG, DIVERGES = range(4)


class Behaviour(NamedTuple):
    rate: Vector
    regime: NDArray[np.intp]


def behaviour(linear: Linear, alpha: Vector, beta: Vector, mu: float, L: float) -> Behaviour:
    """`alpha` and `beta` are broadcast together.

    It zigzags if the steepest mode changes sign at every step. Otherwise it ripples if the slowest mode's
    roots are complex, and is monotone if they are real.
    """
    alpha, beta = np.broadcast_arrays(alpha, beta)
    flat, steep = (roots(linear, alpha, beta, np.array(curvature)) for curvature in (mu, L))
    with np.errstate(all="ignore"):
        flat_rate, steep_rate = flat.radius, steep.radius
        rate = np.maximum(flat_rate, steep_rate)
        slowest = np.where(flat_rate >= steep_rate, flat.double, steep.double)
        zigzags = (steep.double > 0) & (steep.centre < -1e-12)
        cases = [~(rate <= UNSTABLE), zigzags, (slowest <= 0) & (beta > 0)]
    return Behaviour(rate, np.select(cases, [DIVERGES, ZIGZAG, RIPPLES], MONOTONE))
