"""A search for α at every step, for problems whose L is unknown."""

from problems.arrays import EPSILON, Vector
from problems.methods.oracle import Oracle

GROWTH = 1.05  # so that α recovers after a steep stretch, yet too slowly to upset the momentum
MOST_HALVINGS = 60


class Backtracking:
    """Stands in for the oracle of a method that is run with α = 1: each gradient comes scaled by its step.

    The step is halved until f falls by α‖∇f‖²/2, as it must at any α up to 1/L.
    """

    def __init__(self, f: Oracle) -> None:
        self._f = f
        self._alpha = f.safe_step

    def gradient(self, x: Vector) -> Vector:
        slope, here = self._f.gradient(x), self._f.value(x)
        fall, rounding = float(slope @ slope) / 2, 16 * EPSILON * abs(here)
        if self._alpha * fall > rounding:  # or the test below could not refuse a longer step
            self._alpha *= GROWTH
        for _ in range(MOST_HALVINGS):
            if self._f.value(x - self._alpha * slope) <= here - self._alpha * fall + rounding:
                break
            self._alpha /= 2
        return self._alpha * slope
