"""The characteristic roots of a method on the eigendirections of a quadratic.

With s = αλ and momentum m, the error follows z² − (1 + m − s)z + m = 0.
"""

import numpy as np
from numpy.typing import NDArray

from problems.core.arrays import EPSILON, Vector
from problems.core.frozen import frozen
from problems.methods.rule import Linear


@frozen(eq=False)
class Roots:
    """The roots are centre ± √spread: complex where spread is negative."""

    step: Vector
    centre: Vector
    spread: Vector
    double: Vector  # spread, or zero where it differs from zero by rounding alone

    @property
    def radius(self) -> Vector:
        real = np.abs(self.centre) + np.sqrt(np.abs(self.double))
        return np.where(self.double < 0, np.hypot(self.centre, np.sqrt(np.abs(self.double))), real)

    @property
    def both(self) -> NDArray[np.complex128]:
        """The upper or greater roots in one row, and the others in a second."""
        half = np.sqrt(self.double.astype(complex))
        return np.array([self.centre + half, self.centre - half])


def roots(linear: Linear, alpha: float | Vector, beta: float | Vector, eigenvalues: Vector) -> Roots:
    with np.errstate(all="ignore"):
        step = alpha * eigenvalues
        momentum = linear.momentum(beta, step)
        # This form of the discriminant does not cancel in the slowest direction.
        lag, pull = (1 - momentum - step) / 2, momentum * step
        spread = lag**2 - pull
        # Optimal parameters give a double root, where a square root would blow 1e-16 up to 1e-8.
        rounding = 16 * EPSILON * (np.abs(lag) * (1 + step) + np.abs(pull)) * (momentum != 0)
        double = np.where(np.abs(spread) < rounding, 0, spread)
        return Roots(step, (1 + momentum - step) / 2, spread, double)
