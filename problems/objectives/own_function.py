"""A user's own function, from a formula or from Python. What they do not declare is estimated."""

from collections.abc import Collection, Hashable, Sequence
from copy import copy
from functools import cached_property, partial
from typing import Self

import numpy as np

from problems.core.arrays import Matrix, Vector
from problems.core.errors import CodeError, InputError
from problems.core.notation import point_text
from problems.core.phrases import joined, phrase
from problems.objectives import own_notes
from problems.objectives.estimates import Descent, curvatures_of, descend
from problems.objectives.explicit import Explicit
from problems.objectives.function import LARGEST_START, Function, where_defined
from problems.objectives.gradient_flow import integrate
from problems.objectives.objective import Origin
from problems.objectives.optimum import Optimum
from problems.objectives.probing import is_clear, rounding_at, scale_of
from problems.objectives.scaled import Scaled
from problems.objectives.stationary import Shape, Spot, stationary_near

FIXED_KAPPA = phrase("κ is not free here: your function fixes every curvature")
MOST_REVISIONS = 30
MOST_GAUGES = 3  # at the end of a descent, each followed by another
MOST_NAMED = 200  # dimensions in which the end of a run is examined: that takes several Hessians


class OwnFunction(Explicit):
    sort = "own"

    def __init__(self, origin: Origin, start: Vector, function: Function) -> None:
        function = function.gauged(start)
        if not function.is_defined_at(start):
            raise InputError(
                phrase(
                    "f or its gradient is undefined, or past {limit:g}, at the start {start}; "
                    "give another with --x0",
                    limit=LARGEST_START,
                    start=point_text(start),
                )
            )
        super().__init__(origin, start, function.mu, function.L, function.cost)
        self._function = function
        self.smooth = function.smooth
        self.convex = self.classified = function.mu is not None
        self._unit = min(abs(self.value(start)), 1)
        self.exact = function.x_star is not None and None not in (function.mu, function.L)
        self._descent = descent = Descent(start[None], None, None) if self.exact else self._explore()
        self._curvatures = found = curvatures_of(self._scaled, descent)
        if function.L is None and descent.minimum and descent.minimum.shape is Shape.KINK:
            self.smooth = False
        if function.L is None and found:
            self.L, self.estimated_constants = max(found.L, self.mu), ("L",)
            self.final_L = max(found.top, self.mu) if found.vary_widely or found.walled else None
        if function.mu is None and found and not descent.passed:  # or descent stops short of that minimum
            self.mu, self.mu_known = min(found.mu, self.L or np.inf), True
            self.estimated_constants = ("mu", *self.estimated_constants)
            self.local = self.mu > 0 and found.is_local
        self._first = self._lowest = (
            descent.minimum if function.x_star is None else self._declared(function.x_star)
        )
        self._finder = ""  # of a lower minimum than the first
        self._endings: list[tuple[Spot, list[str]]] = []
        self.unrevised, self.revisions = self, 0

    @property
    def _scaled(self) -> Scaled:
        return Scaled(self, self._function)

    def _explore(self) -> Descent:
        """The units at the start may not be those at the minimum, so it goes on in the ones that it finds."""
        descent = descend(self._scaled, self.start)
        for _ in range(MOST_GAUGES):
            end = descent.minimum.point if descent.minimum else descent.path[-1]
            with np.errstate(all="ignore"):
                there = self._function.gauged(end, self.value(self.start) - self.trial_value(end))
            old, new = self._function.grain, there.grain
            # Without a minimum, longer units would only lead further down a slope that has no end.
            near = descent.minimum or (new.coarse and scale_of(old.in_units(end)) < 1e6)
            if not (new.differs_from(old) and (near or np.any(new.units < old.units))):
                break
            self._function = there
            further = descend(self._scaled, end)
            path = np.vstack([descent.path, further.path])
            descent = Descent(path, further.minimum, descent.passed or further.passed)
        return descent

    def _declared(self, point: Vector) -> Spot:
        with np.errstate(all="ignore"):
            grain = self._function.grain
            rounding = rounding_at(self._function.heights, point, grain)
            return Spot(Shape.BOWL, point, self.value(point), rounding, grain=grain)

    def values(self, points: Matrix) -> Vector:
        return self._function.values(points)

    def gradient(self, x: Vector) -> Vector:
        return self._function.gradient(x)

    def measure(self, points: Matrix, metrics: Collection[str]) -> dict[str, Vector]:
        values = super().measure(points, metrics)
        if "gap" in values and self._lowest and (self.optimum.estimated or self._function.grain.coarse):
            values["gap"] = np.where(values["gap"] <= self._lowest.rounding, 0, values["gap"])
        return values

    def is_clear(self, start: Vector, end: Vector) -> bool:
        if self._function.whole or self._function.L is not None:
            return True
        return is_clear(
            lambda points: self.terrain(points, "f"), start, end, self._unit, self._function.grain
        )

    def rounding(self, value: float) -> float:
        grain = self._function.grain
        near_minimum = self._first.rounding if self._first and grain.coarse else 0.0
        return max(super().rounding(value), 2 * grain.epsilon * abs(value), near_minimum)

    def flow(self, x: Vector, time: float) -> tuple[Vector, int]:
        grain = self._function.grain
        if not (grain.coarse and self.smooth):
            return super().flow(x, time)
        return integrate(self.gradient, x, time, self.safe_step, grain.slope_error * grain.sizes(x))

    def trial_value(self, x: Vector) -> float:
        try:
            return self.value(x)
        except CodeError:
            return np.nan

    def terrain(self, points: Matrix, metric: str) -> Vector:
        return where_defined(partial(super().terrain, metric=metric), points)

    def hessian(self, x: Vector) -> Matrix:
        try:
            with np.errstate(all="ignore"):
                return self._function.grain.hessian(self.gradient, x)
        except CodeError:
            return np.full((len(x), len(x)), np.nan)

    @cached_property
    def safe_step(self) -> float:
        if self.smooth:
            return super().safe_step
        reach = float(np.linalg.norm(self._first.point - self.start)) if self._first else 0
        return (reach or 1) / (float(np.linalg.norm(self.gradient(self.start))) or 1)

    @cached_property
    def identity(self) -> Hashable:
        return super().identity, self.revisions and self._lowest and self._lowest.point.tobytes(), self.floor

    @property
    def floor(self) -> float:
        """A value of f below this refutes f*."""
        lowest = self._lowest
        return -np.inf if lowest is None else lowest.value - 10 * lowest.rounding

    def revised(self, label: str, point: Vector, value: float) -> Self:
        """With the minimum below a point that a run has reached, or with none if f falls on from there.

        μ and L stay, and with them every `auto` and every iterate.
        """
        assert self._lowest is not None
        hopeful = self.revisions < MOST_REVISIONS and self._is_defined_at(point)
        lowest = descend(self._scaled, point).minimum if hopeful else None
        other = self._copy("identity", "radius", "eigenbasis", "extreme_modes")
        other._lowest = lowest and lowest._replace(value=min(lowest.value, value))
        other.revisions += 1
        if lowest is None or not lowest.is_at(self._lowest):
            other._finder, other.local = label, "mu" in self.estimated_constants and self.mu > 0
        return other

    def _is_defined_at(self, point: Vector) -> bool:
        try:
            return self._function.is_defined_at(point)
        except CodeError:
            return False

    def with_endings(self, ends: Sequence[tuple[str, Vector]]) -> Self:
        """The same, with notes that say near which stationary point each of these runs has ended."""
        other = self._copy()
        other._endings = []
        for label, end in ends if len(self.start) <= MOST_NAMED else ():
            if spot := self._spot_near(end):
                if not any(spot.is_at(known) for known, _ in other._endings):
                    other._endings.append((spot, []))
                next(labels for known, labels in other._endings if spot.is_at(known)).append(label)
        other.local |= other._scattered and "mu" in self.estimated_constants and self.mu > 0
        return other

    def _spot_near(self, end: Vector) -> Spot | None:
        f = self._scaled
        end = f.grain.in_units(end)
        reach = max(1e-2, 100 * f.grain.blur**0.5) * min(float(np.linalg.norm(end - f.start)), scale_of(end))
        for known in (self._lowest, self._first, self._descent.passed):
            if known and np.linalg.norm(end - f.grain.in_units(known.point)) <= reach:
                return known
        with np.errstate(all="ignore"):
            spot = stationary_near(f, end, reach) if self._function.smooth else None
        return None if spot is None or spot.shape is Shape.FLAT else spot  # that may be a far-off plain

    @property
    def _scattered(self) -> bool:
        """Some run has ended elsewhere than at x*."""
        return any(not (self._lowest and spot.is_at(self._lowest)) for spot, _ in self._endings)

    def _copy(self, *stale: str) -> Self:
        other = copy(self)
        for name in ("optimum", *stale):
            vars(other).pop(name, None)
        return other

    def solve(self) -> Optimum:
        lowest, declared = self._lowest, self._function.x_star is not None and not self.revisions
        if self._finder and self._first:
            found = own_notes.revised(self._finder, self._first, lowest)
        else:
            found = "" if declared else own_notes.estimated(lowest)
        caveat = joined(" ", [found, *self._remarks()])
        if lowest is None:
            return Optimum(None, None, caveat)
        point = lowest.point if lowest.shape is Shape.BOWL else None
        return Optimum(lowest.value, point, caveat, estimated=not declared)

    def _remarks(self) -> list[str]:
        endings = self._endings if self._scattered else []
        endings = [(spot, who) for spot, who in endings if spot is not self._lowest or who != [self._finder]]
        remarks = [own_notes.ended(labels, spot, self._lowest) for spot, labels in endings]
        traps = [place for place, (spot, _) in enumerate(endings) if spot.way_down is not None]
        if traps:
            remarks.insert(traps[0] + 1, own_notes.nudge(endings[traps[0]][0], self.start))
        elif passed := self._descent.passed:
            remarks += [own_notes.passed(passed), own_notes.nudge(passed, self.start)]
        if self.local and self._curvatures and self._descent.minimum:
            remarks.append(own_notes.local(self._curvatures, self._descent.minimum))
        if self._curvatures and self.final_L is not None and not self.noisy:
            remarks.append(own_notes.UNEVEN if self._curvatures.vary_widely else own_notes.WALLED)
        if self._function.grain.coarse:
            remarks.append(own_notes.rounded(self._function.grain, self._lowest))
        return remarks
