"""Non-smooth convex functions: one with bounded slopes, plus (μ/2)‖x‖²."""

from functools import cached_property

import numpy as np

from problems.core.arrays import Vector
from problems.core.phrases import phrase
from problems.objectives.explicit import Explicit
from problems.objectives.objective import Origin
from problems.objectives.traits import SlopeBound

NO_KAPPA = phrase("There is no κ here: f has kinks, so it has no L")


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
