"""The line or plane in which a path is drawn."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from problems.core.arrays import Matrix, Vector
from problems.core.notation import short
from problems.core.phrases import phrase
from problems.objectives.objective import Objective
from problems.objectives.quadratic import Diagonal
from problems.scenes.limits import Series

OFFSETS = "offsets"  # a column of the record
LEVEL_SET_COST = 5_000_000  # multiplications for one picture: a few milliseconds
CHUNK_COST = 4_000_000
FEWEST_SAMPLES = 64


@dataclass(frozen=True, eq=False)
class Plane:
    """A point is drawn at `centre` plus its offsets from the objective's landmark along `directions`."""

    objective: Objective
    directions: Matrix
    centre: Vector
    names: tuple[str, ...]
    whole: bool  # it shows every dimension, in the user's coordinates

    @classmethod
    def of(cls, objective: Objective) -> Self:
        origin, landmark = objective.origin, objective.landmark
        if origin.dim <= 2:
            turn = objective.basis if isinstance(objective, Diagonal) else np.eye(origin.dim)
            return cls(objective, turn, objective.position(landmark), origin.coordinates[: origin.dim], True)
        if objective.extreme_modes is None:
            return cls(objective, np.eye(2, origin.dim), landmark[:2], ("x₁", "x₂"), False)
        values, directions = objective.extreme_modes
        flat, steep = short(values[0]), short(values[-1])
        names = phrase("flattest λ={value}", value=flat), phrase("steepest λ={value}", value=steep)
        centre = directions @ landmark if objective.minimiser is None else np.zeros(len(values))
        return cls(objective, directions, centre, names[-len(values) :], False)

    @property
    def start(self) -> Vector:
        return self.centre + self.directions @ (self.objective.start - self.objective.landmark)

    def places(self, series: Series) -> Matrix:
        return series.record[OFFSETS] + self.centre

    def start_moved_to(self, place: Vector) -> Vector:
        """In the user's coordinates."""
        if self.whole:
            return place
        return self.objective.position(self.objective.start + (place - self.start) @ self.directions)

    def heights(self, places: Matrix) -> Vector:
        """f − f*, or f where f* is unknown, on the slice through the landmark."""
        metric = self.height_metric
        chunks = np.array_split(places - self.centre, 1 + len(places) * self._cost // CHUNK_COST)
        points = (self.objective.landmark + chunk @ self.directions for chunk in chunks if len(chunk))
        return np.concatenate([self.objective.terrain(each, metric) for each in points])

    @property
    def _cost(self) -> int:
        return self.objective.terrain_cost or self.objective.cost

    @property
    def height_metric(self) -> str:
        return "gap" if "gap" in self.objective.metrics else "f"

    def relief(self, x: Vector, y: Vector) -> Matrix:
        """The root of the height above the lowest point, a row for each y; interpolated where f is dear."""
        if isinstance(self.objective, Diagonal) and not self.whole:
            # Along eigendirections a quadratic is a sum of one parabola in x and one in y.
            across = self.heights(np.column_stack([x, np.full_like(x, self.centre[1])]))
            heights = across + self.heights(np.column_stack([np.full_like(y, self.centre[0]), y]))[:, None]
            return _above_lowest(heights)
        share = np.sqrt(max(LEVEL_SET_COST / self._cost, FEWEST_SAMPLES) / (len(x) * len(y)))
        counts = [int(np.clip(share * len(values), 5, len(values))) for values in (x, y)]
        grid = np.meshgrid(np.linspace(x[0], x[-1], counts[0]), np.linspace(y[0], y[-1], counts[1]))
        heights = self.heights(np.column_stack([each.ravel() for each in grid])).reshape(counts[::-1])
        return _stretched(_stretched(_above_lowest(heights), len(y)).T, len(x)).T


@dataclass(frozen=True)
class Relief:
    """As a value, so that a painter can tell that it has sampled this field before."""

    objective: Objective

    def __call__(self, x: Vector, y: Vector) -> Matrix:
        return Plane.of(self.objective).relief(x, y)


def _above_lowest(heights: Matrix) -> Matrix:
    """The root makes the sides of a valley straight, so that they interpolate well."""
    known = heights[np.isfinite(heights)]
    lowest, highest = (known.min(), known.max()) if known.size else (0, 0)
    relief: Matrix = np.sqrt(np.where(np.isfinite(heights), heights, highest) - lowest)  # undefined is high
    return relief


def _stretched(rows: Matrix, count: int) -> Matrix:
    """Linear interpolation to that many rows."""
    if count == len(rows):
        return rows
    places = np.linspace(0, len(rows) - 1, count)
    before = np.minimum(places.astype(int), len(rows) - 2)
    share = (places - before)[:, None]
    stretched: Matrix = rows[before] * (1 - share) + rows[before + 1] * share
    return stretched
