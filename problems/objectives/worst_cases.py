"""The functions behind the lower bounds. From x₀ = 0, each gradient reveals one more coordinate at most."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property, lru_cache

import numpy as np

from problems.core.arrays import Matrix, Vector
from problems.core.phrases import phrase
from problems.objectives.family import Family
from problems.objectives.kinked import NO_KAPPA, Kinked
from problems.objectives.objective import Objective, Origin
from problems.objectives.optimum import Optimum
from problems.objectives.quadratic import Quadratic
from problems.settings.problem import Problem, curvatures


@lru_cache(maxsize=2)
def _tridiagonal(dim: int) -> tuple[Vector, Matrix]:
    """The eigenvalues and eigenvectors of T = tridiag(−1, 2, −1)."""
    index = np.arange(1, dim + 1)
    angle = np.pi / (dim + 1)
    basis = np.sin(np.outer(index, index) % (2 * dim + 2) * angle) * math.sqrt(2 / (dim + 1))
    return 4 * np.sin(index * angle / 2) ** 2, basis


class Chain(Quadratic):
    """((L − μ)/4)(½xᵀTx − x₁) + (μ/2)‖x‖².

    Its eigenvalues lie between μ and L, which they reach only as n grows. Methods are told μ and L.
    """

    spans_its_constants = False

    def __init__(self, origin: Origin, mu: float, L: float) -> None:
        values, basis = _tridiagonal(origin.dim)
        eigenvalues, b = (L - mu) / 4 * values + mu, (L - mu) / 4 * basis[0]
        start = origin.problem.start(np.zeros(origin.dim))
        super().__init__(
            origin,
            eigenvalues,
            basis,
            start=start @ basis if start.any() else start,
            minimiser=b / eigenvalues,
            f_star=-float(b @ (b / eigenvalues)) / 2,
        )
        self.mu = self.pl = mu
        self.L = L

    @cached_property
    def tails(self) -> Vector:
        """The norm of x* beyond coordinate k, for k from 0 to n, exact however small."""
        n, index = self.origin.dim, np.arange(1, self.origin.dim + 1)
        if self.mu == self.L:
            return np.zeros(n + 1)
        low, high = math.sqrt(self.mu), math.sqrt(self.L)
        decay = math.log1p(2 * low * (high + low) / (self.L - self.mu)) or 1e-100  # −ln ρ, near κ = 1 too
        x_star = (
            np.exp(-decay * index) * np.expm1(-2 * decay * (n + 1 - index)) / math.expm1(-2 * decay * (n + 1))
        )
        return np.append(np.hypot.accumulate(x_star[::-1])[::-1], 0)


class Maximum(Kinked):
    """γ·max xᵢ + (σ/2)‖x‖², with γ = 1 and σ = 1/√n, so that ‖x*‖ = 1."""

    def __init__(self, problem: Problem) -> None:
        origin = replace(_origin(problem, Maximum), fixed_kappa=NO_KAPPA)
        dim = origin.dim
        super().__init__(
            origin, problem.start(np.zeros(dim)), 1 / math.sqrt(dim), steepness=1.0, cost=4 * dim
        )
        self._axes = np.arange(dim)

    def values(self, points: Matrix) -> Vector:
        values: Vector = points.max(axis=-1) + self.mu / 2 * (points * points).sum(axis=-1)
        return values

    def gradient(self, x: Vector) -> Vector:
        slope: Vector = self.mu * x + (self._axes == x.argmax(axis=-1, keepdims=True))  # the first maximal i
        return slope

    def solve(self) -> Optimum:
        dim = self.origin.dim
        return Optimum(-1 / (2 * self.mu * dim), np.full(dim, -1 / (self.mu * dim)))


def _origin(problem: Problem, remake: Callable[[Problem], Objective], *curvature_settings: str) -> Origin:
    dim = problem.generated_dim
    return Origin(
        problem=problem,
        title=f"n={dim}",
        dim=dim,
        settings=("dim", "x0", *curvature_settings),
        remake=remake,
        coordinates=("x₁", "x₂"),
    )


def build_worst_convex(problem: Problem) -> Chain:
    origin = replace(
        _origin(problem, build_worst_convex, "L"),
        fixed_kappa=phrase("κ is not free here: this function stands for the class with μ = 0"),
        report=phrase("μ is taken as 0: the least eigenvalue vanishes as n grows."),
    )
    return Chain(origin, 0.0, problem.L or 1.0)


def build_worst_strongly_convex(problem: Problem) -> Chain:
    return Chain(_origin(problem, build_worst_strongly_convex, "kappa", "mu", "L"), *curvatures(problem))


WORST_CONVEX = Family(
    "worst-convex",
    phrase("Worst convex"),
    phrase("holds every method to 1/k² at step n/2"),
    build_worst_convex,
)
WORST_STRONGLY_CONVEX = Family(
    "worst-strongly-convex",
    phrase("Worst strongly convex"),
    phrase("holds every method to about ρᵏ while k ≪ n"),
    build_worst_strongly_convex,
)
WORST_NONSMOOTH = Family(
    "worst-nonsmooth", phrase("Worst non-smooth"), phrase("no method gains on it before step n"), Maximum
)
