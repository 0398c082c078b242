"""Non-smooth convex functions: one with bounded slopes, plus (μ/2)‖x‖²."""

from functools import cached_property

import numpy as np

from problems.arrays import Vector
from problems.objectives.explicit import Explicit
from problems.objectives.objective import Origin, SlopeBound

NO_KAPPA = "There is no κ here: f has kinks, so it has no L"
FLOW_PIECES = 20
SEARCH_PRECISION = 1e-9  # of a step, as a share of the safe one


class Kinked(Explicit):
    """`gradient` gives one subgradient. `steepness` bounds those of f without its quadratic term."""

    smooth = False

    def __init__(self, origin: Origin, start: Vector, mu: float, steepness: float, cost: int) -> None:
        super().__init__(origin, start, mu, None, cost)
        self._steepness = steepness

    @cached_property
    def slope_bound(self) -> SlopeBound:
        """Steps up to 1/μ keep μ‖x‖ within the larger of its first value and the steepness."""
        if self.mu == 0:
            return SlopeBound(self._steepness, np.inf)
        pull = max(self.mu * float(np.linalg.norm(self.start)), self._steepness)
        return SlopeBound(self._steepness + pull, 1 / self.mu)

    @cached_property
    def safe_step(self) -> float:
        """R/G."""
        return (self.radius or 1) / self.slope_bound.G

    @property
    def eigenbasis(self) -> None:
        return None

    def best_step(self, x: Vector, slope: Vector) -> tuple[float, int]:
        """By bisection. At a kink, f may rise at once along a subgradient, and the step is then 0."""
        least = SEARCH_PRECISION * self.safe_step
        low, high, step = 0.0, np.inf, least
        for probes in range(1, 200):
            low, high = (step, high) if slope @ self.gradient(x - step * slope) > 0 else (low, step)
            if high - low <= least:
                return low, probes
            step = min((low + high) / 2, 1000 * step)
        return low, probes

    def flow(self, x: Vector, time: float) -> tuple[Vector, int]:
        """By short Euler steps: an adaptive integrator would stall at the first kink."""
        pieces = FLOW_PIECES * max(1, round(time / self.safe_step), round(time * self.mu))
        for _ in range(pieces):
            x = x - time / pieces * self.gradient(x)
        return x, pieces
