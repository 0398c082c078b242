"""What a function must tell the rest of the program about itself."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Hashable
from dataclasses import dataclass, replace
from functools import cached_property

from problems.arrays import Matrix, Vector
from problems.errors import InputError
from problems.metrics import METRICS
from problems.notation import short
from problems.objectives.line_search import exact_step
from problems.problem import MAX_KAPPA, Problem


@dataclass(frozen=True, eq=False)
class Optimum:
    """f* and x*, each None where it does not exist or cannot be trusted; the caveat then says why."""

    value: float | None
    point: Vector | None
    caveat: str = ""


@dataclass(frozen=True, kw_only=True)
class Origin:
    """Where an objective came from."""

    problem: Problem
    title: str
    dim: int
    settings: tuple[str, ...]  # the fields of Problem that have an effect
    remake: Callable[[Problem], "Objective"]  # for another κ, μ or L, without reading any file again
    max_kappa: float = MAX_KAPPA
    fixed_kappa: str = ""  # why κ cannot move, if it cannot
    ridge: float | None = None
    report: str = ""  # what was read from the user's file
    version: Hashable = None  # of that file


class Objective(ABC):
    """A function to minimise.

    Methods run in its working coordinates, a rotation and shift of the user's, which changes none of
    their steps. `position` leads back.
    """

    def __init__(self, origin: Origin, start: Vector, mu: float | None, L: float, cost: int) -> None:
        self.origin = origin
        self.start = start
        self.mu_known = mu is not None
        self.mu = mu or 0.0  # always a valid constant of strong convexity
        self.L = L
        self.cost = cost  # multiplications in one gradient, roughly

    @abstractmethod
    def gradient(self, x: Vector) -> Vector: ...

    @abstractmethod
    def measure(self, points: Matrix, metrics: Collection[str]) -> dict[str, Vector]:
        """Each of `metrics`, which must be among `self.metrics`, at each row of `points`."""

    @abstractmethod
    def solve(self) -> Optimum: ...

    def position(self, x: Vector) -> Vector:
        return x

    def best_step(self, x: Vector, slope: Vector) -> tuple[float, int]:
        """The α that minimises f(x − α·slope), and the gradient calls that finding it took."""
        return exact_step(self.gradient, x, slope, 1 / self.L)

    @cached_property
    def optimum(self) -> Optimum:
        return self.solve()

    @property
    def kappa(self) -> float:
        if self.mu == 0:
            return math.inf
        return float(f"{self.L / self.mu:.14g}")  # so that 1/(1/49) is 49 again

    @property
    def identity(self) -> Hashable:
        """Equal for objectives that are the same function, whichever of κ, μ and L were given."""
        return self.origin.problem.without_curvatures(), self.origin.version, self.mu, self.L

    @property
    def metrics(self) -> tuple[str, ...]:
        """The metrics that mean something here."""
        missing = {"gap": self.optimum.value is None, "distance": self.optimum.point is None}
        return tuple(metric for metric in METRICS if not missing.get(metric))

    def at_kappa(self, kappa: float) -> Problem:
        """The same problem with μ, or the ridge weight, moved to give this κ."""
        origin = self.origin
        if origin.fixed_kappa:
            raise InputError(origin.fixed_kappa)
        if kappa > origin.max_kappa:
            raise InputError(f"kappa cannot go above {short(origin.max_kappa, 6)} on this problem")
        return replace(origin.problem, kappa=kappa, mu=None, L=self.L if "L" in origin.settings else None)


@dataclass(frozen=True)
class Family:
    """A kind of problem, as the panel and `--problem` list it."""

    name: str
    title: str
    build: Callable[[Problem], Objective]
    file_settings: tuple[str, ...] = ()  # the fields of Problem that say how to read a data file
