"""A parsed formula: a list of steps, run forwards for f and backwards for its gradient."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from problems.core.arrays import Matrix, Vector
from problems.formulas.operations import NEGATE, OPERATORS, PARTIAL, Operation, Values

MOST_HELD = 4_000_000  # values of all steps at all points, at one time


class Step(NamedTuple):
    """An operation on earlier steps, or else a variable or a constant."""

    operation: Operation | None = None
    arguments: tuple[int, ...] = ()
    variable: int | None = None
    constant: float | None = None


@dataclass(frozen=True, eq=False)
class Formula:
    """`values` and `gradient` take one point, or a matrix with a point in each row."""

    steps: tuple[Step, ...]  # the last is f
    names: tuple[str, ...]  # of the coordinates

    @property
    def smooth(self) -> bool:
        """A power above 1 rounds off a kink at which its base is 0, as in |x|^1.5 and max(0, x)^2."""
        kinks = {
            place for place, step in enumerate(self.steps) if step.operation and not step.operation.smooth
        }
        for operation, arguments, _, _ in self.steps:
            for place in kinks.intersection(arguments):
                own = self.steps[place].arguments
                at_zero = len(own) == 1 or any(self.steps[each].constant == 0 for each in own)
                if not (
                    at_zero and operation is OPERATORS["^"] and (self.steps[arguments[1]].constant or 0) > 1
                ):
                    return False
        return len(self.steps) - 1 not in kinks

    @property
    def whole(self) -> bool:
        """Nothing in it can have a pole, or be undefined."""
        for operation, arguments, _, _ in self.steps:
            last = self.steps[arguments[-1]].constant if arguments else None
            if operation is OPERATORS["^"]:
                safe = last is not None and last >= 0 and last % 1 == 0
            else:
                safe = operation not in PARTIAL or (operation is OPERATORS["/"] and bool(last))
            if not safe:
                return False
        return True

    @property
    def degree(self) -> float:
        """At most, as a polynomial; infinite if it is not written as one."""
        degrees: list[float] = []
        for operation, arguments, variable, _ in self.steps:
            own = [degrees[place] for place in arguments]
            last = self.steps[arguments[-1]].constant if arguments else None
            if operation is None:
                degrees.append(float(variable is not None))
            elif operation in (NEGATE, OPERATORS["+"], OPERATORS["-"]) or (
                operation is OPERATORS["/"] and last
            ):
                degrees.append(max(own))
            elif operation is OPERATORS["*"]:
                degrees.append(sum(own))
            else:
                degrees.append(own[0] * last if operation is OPERATORS["^"] and last in (1, 2) else math.inf)
        return degrees[-1]

    def values(self, points: Matrix) -> Vector:
        if parts := self._parts(points):
            return np.concatenate([self.values(part) for part in parts])
        values: Vector = self._forwards(points)[-1]
        return values

    def gradient(self, x: Matrix) -> Matrix:
        if parts := self._parts(x):
            return np.concatenate([self.gradient(part) for part in parts])
        values, slopes = self._forwards(x), np.zeros(x.shape[::-1])
        weights: list[Values] = [0.0] * (len(values) - 1) + [1.0]
        for place in reversed(range(len(values))):
            operation, arguments, variable, _ = self.steps[place]
            if variable is not None:
                slopes[variable] += weights[place]
            elif operation:
                known = [values[argument] for argument in arguments]
                for argument, slope in zip(arguments, operation.slopes, strict=True):
                    if self.steps[argument].constant is None:
                        weights[argument] = weights[argument] + weights[place] * slope(values[place], *known)
        slopes += 0 * np.minimum(np.abs(values[-1]), 1)  # NaN with f: 1/x is no slope of ln x below 0
        return slopes.T

    def _parts(self, points: Matrix) -> list[Matrix]:
        """Empty if the points are few enough to take at once."""
        most = max(MOST_HELD // len(self.steps), 1)
        many = points.ndim == 2 and len(points) > most
        return [points[first : first + most] for first in range(0, len(points), most)] if many else []

    def _forwards(self, points: Matrix) -> list[Values]:
        values: list[Values] = []
        for operation, arguments, variable, constant in self.steps:
            if operation:
                values.append(operation.apply(*[values[place] for place in arguments]))
            else:
                values.append(np.float64(constant) if variable is None else points.T[variable])
        return values
