"""An unknown function with each coordinate measured in its own unit, which is how it is explored."""

from functools import cached_property

import numpy as np

from problems.core.arrays import Matrix, Vector
from problems.core.frozen import frozen
from problems.objectives.function import Function
from problems.objectives.grain import Grain
from problems.objectives.objective import Objective
from problems.objectives.probing import rounding_at


@frozen(eq=False)
class Scaled:
    """Its point z is the objective's centre + z·units."""

    objective: Objective
    function: Function

    @property
    def grain(self) -> Grain:
        return self.function.grain

    @cached_property
    def start(self) -> Vector:
        return self.grain.in_units(self.objective.start)

    def heights(self, points: Matrix) -> Vector:
        return self.function.heights(self.grain.point(points))

    def height(self, z: Vector) -> float:
        value = float(self.heights(z[None])[0])
        return np.inf if np.isnan(value) else value

    def rounding(self, z: Vector) -> float:
        return rounding_at(self.function.heights, self.grain.point(z), self.grain)

    def slope(self, z: Vector) -> Vector:
        return self.function.slope(self.grain.point(z)) * self.grain.units

    def hessian(self, z: Vector) -> Matrix:
        units = self.grain.units
        return self.objective.hessian(self.grain.point(z)) * np.outer(units, units)

    def is_clear(self, start: Vector, end: Vector) -> bool:
        return self.objective.is_clear(self.grain.point(start), self.grain.point(end))
