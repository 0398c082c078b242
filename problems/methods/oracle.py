"""All that a method may ask about f, with a count of what it asked."""

from problems.arrays import Vector
from problems.objectives.objective import Objective


class Oracle:
    def __init__(self, objective: Objective) -> None:
        self._objective = objective
        self.safe_step = objective.safe_step
        self.calls = 0

    def gradient(self, x: Vector) -> Vector:
        self.calls += 1
        return self._objective.gradient(x)

    def value(self, x: Vector) -> float:
        return self._objective.value(x)

    def flow(self, x: Vector, time: float) -> Vector:
        """Where dx/dt = −∇f leads from x in that time."""
        end, calls = self._objective.flow(x, time)
        self.calls += calls
        return end

    def best_step(self, x: Vector, slope: Vector) -> float:
        """The α that minimises f(x − α·slope), where slope is the gradient at x."""
        step, calls = self._objective.best_step(x, slope)
        self.calls += calls
        return step


class UnturnedOracle(Oracle):
    """In the user's coordinates."""

    def gradient(self, x: Vector) -> Vector:
        self.calls += 1
        return self._objective.gradient_at(x)

    def value(self, x: Vector) -> float:
        return float(self._objective.measure(self._objective.working_point(x[None]), ["f"])["f"][0])
