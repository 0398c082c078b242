"""What a function must tell the rest of the program about itself."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Hashable
from dataclasses import replace
from functools import cached_property
from typing import Literal

import numpy as np

from problems.core.arrays import EPSILON, Matrix, Vector
from problems.core.errors import InputError
from problems.core.frozen import frozen
from problems.core.metrics import ACCURACIES, METRICS
from problems.core.notation import short
from problems.core.phrases import phrase
from problems.objectives.gradient_flow import euler_steps, integrate
from problems.objectives.grain import PLAIN
from problems.objectives.line_search import bisected_step, exact_step
from problems.objectives.optimum import Optimum
from problems.objectives.traits import Batches, Eigenbasis, Kind, SlopeBound, Training
from problems.settings.parts import MAX_KAPPA
from problems.settings.problem import PREPARATIONS, Problem


@frozen(kw_only=True)
class Origin:
    """Where an objective came from, and how to make its kin."""

    problem: Problem
    title: str
    dim: int
    settings: tuple[str, ...]  # the fields of Problem that have an effect
    remake: Callable[[Problem], "Objective"]  # for another κ, μ, L, start or preparation, with the same data
    max_kappa: float = MAX_KAPPA
    fixed_kappa: str = ""  # why κ cannot move, if it cannot
    ridge: float | None = None
    batches: Batches | None = None
    data_kappa: float | None = None  # of AᵀA on its range
    report: str = ""  # what was read from the user's file, or else what to know of the problem
    version: Hashable = None  # of that file
    weights: Callable[[Vector], dict[str, float]] | None = None  # of a point, by the names in that file
    coordinates: tuple[str, str] = ("x", "y")  # their names, in one or two dimensions
    region: tuple[tuple[float, ...], ...] = ()  # points that a picture of f should take in

    def __post_init__(self) -> None:
        """Every problem can be made noisy, in one way or the other."""
        noisy = ("seed",) if (self.problem.batch if self.batches else self.problem.noise) else ()
        settings = dict.fromkeys((*self.settings, "batch" if self.batches else "noise", *noisy))
        object.__setattr__(self, "settings", tuple(settings))

    def has_data_of(self, problem: Problem) -> bool:
        """Whether `remake` can make that problem."""
        free = {
            name: getattr(problem, name)
            for name in ("kappa", "mu", "L", "x0", "dim", "noise", "batch", *PREPARATIONS)
        }
        if problem.data is not None or problem.matrix is not None:
            free["seed"] = problem.seed  # it only chooses rows and noise
        same_size = "dim" not in self.settings or problem.generated_dim == self.problem.generated_dim
        return replace(self.problem, **free) == problem and same_size


class Objective(ABC):
    """A function to minimise.

    Methods run in its working coordinates, a rotation and shift of the user's, which changes none of
    their steps. `position` leads back.
    """

    sort: Literal["logistic", "own", None] = None  # those for which the runner has ways of their own
    convex = True
    classified = True  # whether it is convex is known
    quadratic = False
    training: Training | None = None
    factored = True  # it is small enough to have an eigenbasis
    estimated_constants: tuple[str, ...] = ()  # of mu and L
    accuracies: tuple[str, ...] = ()  # those of the metrics that it has
    spans_its_constants = False  # it is a quadratic whose extreme eigenvalues are μ and L
    smooth = True  # it has a gradient everywhere, though perhaps no global L
    local = False  # μ is that of one minimum, and is known not to hold elsewhere
    final_L: float | None = None  # the greatest curvature at the minimum, if L is no guide to the steps
    terrain_cost: int | None = None  # of a point of its picture, if that is less than a gradient's
    push: Vector | None = None  # x₀ − x₋₁, if heavy ball and Nesterov's method are not to start from rest

    def __init__(self, origin: Origin, start: Vector, mu: float | None, L: float | None, cost: int) -> None:
        self.origin = origin
        self.start = start
        self.mu_known = mu is not None
        self.mu = mu or 0.0  # on a convex f, always a valid constant of strong convexity
        self.pl = self.mu  # a constant of the Polyak–Łojasiewicz inequality, or 0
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

    def working_point(self, x: Vector) -> Vector:
        """The inverse of `position`, as far as any metric can tell. It also takes a point in each row."""
        return x

    def working_slope(self, slope: Vector) -> Vector:
        """A gradient in the user's coordinates, in the working ones. It also takes one in each row."""
        return slope

    def gradient_at(self, x: Vector) -> Vector:
        """In the user's coordinates."""
        return self.gradient(x)

    def terrain(self, points: Matrix, metric: str) -> Vector:
        """For a picture: NaN, and no error, where f is undefined."""
        return self.measure(points, [metric])[metric]

    def best_step(self, x: Vector, slope: Vector, direction: Vector) -> tuple[float, int]:
        """The α that minimises f(x − α·direction), and the gradient calls that finding it took."""

        def gradient(ahead: Vector) -> Vector:
            """Past a pole, or outside the domain, it points back."""
            return self.gradient(ahead) if self.is_clear(x, ahead) else -slope

        if not self.smooth:
            return bisected_step(gradient, x, direction, self.safe_step)
        return exact_step(gradient, x, slope, direction, self.safe_step, convex=self.convex)

    def flow(self, x: Vector, time: float) -> tuple[Vector, int]:
        """Where dx/dt = −∇f leads from x in that time, and the gradient calls that it took."""
        if not self.smooth:
            return euler_steps(self.gradient, x, time, max(time / self.safe_step, time * self.mu))
        return integrate(self.gradient, x, time, self.safe_step)

    def value(self, x: Vector) -> float:
        """f, up to a constant."""
        return float(self.measure(x[None], ["f"])["f"][0])

    def trial_value(self, x: Vector) -> float:
        """For a search: NaN, and no error, where f is undefined."""
        return self.value(x)

    def rounding(self, value: float) -> float:
        """For a search: a rise from this value of f that may be only rounding."""
        return 16 * EPSILON * abs(value)

    def is_clear(self, start: Vector, end: Vector) -> bool:
        """Whether a search may go from one to the other: no pole or hole of f lies between."""
        return True

    def hessian(self, x: Vector) -> Matrix:
        """By central differences, which suits a few dimensions."""
        return PLAIN.hessian(self.gradient, x)

    @cached_property
    def eigenbasis(self) -> Eigenbasis | None:
        """At x* or, without one, at the start."""
        if not (self.smooth and self.factored and np.isfinite(hessian := self.hessian(self.landmark)).all()):
            return None
        values, vectors = np.linalg.eigh(hessian)
        return Eigenbasis(values, lambda places: vectors.T[places])

    @cached_property
    def extreme_modes(self) -> tuple[Vector, Matrix] | None:
        """The least eigenvalue along which anything moves and the greatest, with a unit vector for each.

        LAPACK leaves a vector's sign open, and its choice within a repeated eigenvalue. So each is
        the part that a fixed vector in the user's coordinates has in that eigenspace.
        """
        if self.eigenbasis is None:
            return None
        values, last = self.eigenbasis.values, len(self.eigenbasis.values) - 1
        moving = int(np.argmax(values > 0))  # nothing moves where f is flat
        places = sorted({moving if moving < last else 0, last})
        chosen = np.empty((0, len(self.start)))
        for turn, value in enumerate(values[places], start=1):
            space = self.eigenbasis.directions(np.flatnonzero(np.isclose(values, value, 1e-9, 0)).tolist())
            fixed = self.working_slope(2 + np.cos(turn * np.arange(self.origin.dim)))
            part = space @ (fixed - chosen @ fixed @ chosen) @ space
            chosen = np.vstack([chosen, part / np.linalg.norm(part) if part.any() else space[1 - turn]])
        return values[places], chosen

    @property
    def minimiser(self) -> Vector | None:
        """x* in working coordinates."""
        return self.optimum.point

    @property
    def landmark(self) -> Vector:
        return self.start if self.minimiser is None else self.minimiser

    @cached_property
    def radius(self) -> float | None:
        """R, the distance from the start to a minimiser."""
        return None if self.minimiser is None else float(np.linalg.norm(self.start - self.minimiser))

    @cached_property
    def safe_step(self) -> float:
        """1/L or, where there is no L, the like for the curvature at the start."""
        return 1 / (
            self.L
            or float(np.linalg.norm(np.nan_to_num(self.hessian(self.start), posinf=0, neginf=0), 2))
            or 1
        )

    @property
    def slope_bound(self) -> SlopeBound | None:
        """Steps up to 2/L never lead away from x*, so the gradient stays within LR."""
        if self.L is None or self.radius is None or not self.convex or self.estimated:
            return None
        return SlopeBound(self.L * self.radius, 2 / self.L)

    @property
    def kind(self) -> Kind:
        if not self.classified:
            return "unknown"
        if not self.smooth:
            return "non-smooth convex"  # verbatim: an identifier
        if not self.convex:
            return "smooth non-convex"  # verbatim: identifiers
        return "smooth strongly convex" if self.mu else "smooth convex"

    @cached_property
    def optimum(self) -> Optimum:
        return self.solve()

    @property
    def notes(self) -> tuple[str, ...]:
        """What a person should know of the problem, as phrases."""
        return tuple(filter(None, (self.optimum.caveat, self.origin.report)))

    @cached_property
    def batch(self) -> int | None:
        """The rows in one gradient, unless that is all of them."""
        batches = self.origin.batches
        size = self.origin.problem.batch or batches.usual if batches else None
        return size if batches and size and size < batches.rows else None

    @property
    def noisy(self) -> bool:
        return bool(self.batch if self.origin.batches else self.origin.problem.noise)

    @property
    def estimated(self) -> tuple[str, ...]:
        """The facts that are only estimates, as `run` names them. No bound may rest on one."""
        optimum = self.optimum
        found = ("f_star", *["x_star"] * (optimum.point is not None)) if optimum.estimated else ()
        return (*self.estimated_constants, *["kappa"] * bool(self.estimated_constants), *found)

    @property
    def kappa(self) -> float:
        if self.mu == 0 or self.L is None:
            return math.inf
        return float(f"{self.L / self.mu:.14g}")  # so that 1/(1/49) is 49 again

    @cached_property
    def identity(self) -> Hashable:
        """Equal for objectives that are the same function, whichever of κ, μ and L were given."""
        return self.origin.problem.without_curvatures(), self.origin.version, self.mu, self.L

    @property
    def metrics(self) -> tuple[str, ...]:
        """The metrics that mean something here."""
        missing = {"gap": self.optimum.value is None, "distance": self.optimum.point is None}
        missing |= {name: name not in self.accuracies for name in ACCURACIES}
        return tuple(metric for metric in METRICS if not missing.get(metric))

    def at_kappa(self, kappa: float) -> Problem:
        """The same problem with μ, or the ridge weight, moved to give this κ."""
        origin = self.origin
        if origin.fixed_kappa:
            raise InputError(origin.fixed_kappa)
        if kappa > origin.max_kappa:
            raise InputError(
                phrase("kappa cannot go above {most} on this problem", most=short(origin.max_kappa, 6))
            )
        return replace(origin.problem, kappa=kappa, mu=None, L=self.L if "L" in origin.settings else None)
