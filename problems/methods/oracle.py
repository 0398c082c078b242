"""All that a method may ask about f, with a count of what it asked."""

import math

import numpy as np

from problems.core.arrays import Matrix, Vector
from problems.objectives.objective import Objective

DRAWS_AT_ONCE, MOST_ENTRIES = 128, 1 << 18  # many are turned far faster together than one by one


class Oracle:
    """Where gradients are noisy, the nth that any method asks for gets the same draw."""

    def __init__(self, objective: Objective) -> None:
        self._objective = objective
        self._random = np.random.default_rng(objective.origin.problem.seed) if objective.noisy else None
        self._drawn: list[Vector] = []  # noise, with the next at the end
        self.safe_step = objective.safe_step
        self.mu, self.L = objective.mu, objective.L or math.nan
        self.push = objective.push
        self.calls = self.restarts = 0

    def gradient(self, x: Vector) -> Vector:
        self.calls += 1
        if self._random is None:
            return self._objective.gradient(x)
        if self._objective.batch:
            return self._objective.working_slope(self._of_a_batch(self._objective.position(x)))
        return self._objective.gradient(x) + self._noise()

    def _of_a_batch(self, position: Vector) -> Vector:
        """Its rows are drawn with replacement."""
        batches = self._objective.origin.batches
        assert self._random is not None
        assert batches is not None
        return batches.gradient(position, self._random.integers(batches.rows, size=self._objective.batch))

    def _noise(self) -> Vector:
        """It is drawn in the user's coordinates, since eigenvectors differ from one LAPACK to the next."""
        assert self._random is not None
        if not self._drawn:
            sigma, dim = self._objective.origin.problem.noise, self._objective.origin.dim
            count = min(DRAWS_AT_ONCE, 1 + MOST_ENTRIES // dim)
            self._drawn = list(self._turned(self._random.normal(0, sigma, (count, dim)))[::-1])
        return self._drawn.pop()

    def _turned(self, slopes: Matrix) -> Matrix:
        return self._objective.working_slope(slopes)

    def value(self, x: Vector) -> float:
        return self._objective.value(x)

    def falls_to(self, x: Vector, end: Vector, level: float) -> bool:
        """Whether f is at most that level at `end`, and no pole or hole lies on the way from x."""
        return self._objective.trial_value(end) <= level and self.is_clear(x, end)

    def rounding(self, value: float) -> float:
        return self._objective.rounding(value)

    def is_clear(self, x: Vector, end: Vector) -> bool:
        return self._objective.is_clear(x, end)

    def flow(self, x: Vector, time: float) -> Vector:
        """Where dx/dt = −∇f leads from x in that time."""
        end, calls = self._objective.flow(x, time)
        self.calls += calls
        return end

    def best_step(self, x: Vector, slope: Vector, direction: Vector | None = None) -> float:
        """The α that minimises f(x − α·direction), by default along `slope`, which is the gradient at x."""
        step, calls = self._objective.best_step(x, slope, slope if direction is None else direction)
        self.calls += calls
        return step

    def note_restart(self) -> None:
        self.restarts += 1


class UnturnedOracle(Oracle):
    """In the user's coordinates."""

    def gradient(self, x: Vector) -> Vector:
        self.calls += 1
        if self._random is None:
            return self._objective.gradient_at(x)
        if self._objective.batch:
            return self._of_a_batch(x)
        return self._objective.gradient_at(x) + self._noise()

    def _turned(self, slopes: Matrix) -> Matrix:
        return slopes

    def value(self, x: Vector) -> float:
        return float(self._objective.measure(self._objective.working_point(x[None]), ["f"])["f"][0])
