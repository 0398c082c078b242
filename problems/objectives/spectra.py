"""The course's quadratics ½xᵀAx − bᵀx, drawn in the order in which its notebooks draw them."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np
from numpy.random import RandomState

from problems.core.arrays import Matrix, Vector
from problems.core.errors import check_choice
from problems.core.phrases import joined, phrase
from problems.objectives.family import Family
from problems.objectives.objective import Objective, Origin
from problems.objectives.quadratic import Quadratic, SingularQuadratic
from problems.settings.parts import SPECTRA
from problems.settings.problem import MATRIX_SETTINGS, Problem, curvatures

TITLES: dict[str, str] = {
    each: each for each in (phrase("random"), phrase("clustered"), phrase("uniform"), phrase("hilbert"))
}
TRUSTED_KAPPA = 1e8  # beyond this, rounding leaves a computed μ fewer than eight right digits


class Shape(NamedTuple):
    """A matrix without its μ and L."""

    levels: Vector  # the eigenvalues on a scale where μ is 0 and L is 1
    basis: Matrix
    spread: float  # of the start


def _random(random: RandomState, dim: int) -> Shape:
    gaussian = random.randn(dim, dim)
    values, basis = np.linalg.eigh(gaussian.T @ gaussian)
    return Shape((values - values[0]) / (np.ptp(values) or 1), basis, 3)


def _clustered(random: RandomState, dim: int) -> Shape:
    clusters = min(4, dim)
    levels = np.linspace(0, 1, clusters)[np.arange(dim) * clusters // dim]
    return Shape(levels, np.linalg.qr(random.rand(dim, dim)).Q, 5)


def _uniform(random: RandomState, dim: int) -> Shape:
    return Shape(np.linspace(0, 1, dim), np.eye(dim), 3)


SHAPES: dict[str, Callable[[RandomState, int], Shape]] = {
    "random": _random,
    "clustered": _clustered,
    "uniform": _uniform,
}


class Draw(NamedTuple):
    """All that μ and L leave unchanged. x* and x₀ are along the shape's basis."""

    shape: Shape
    minimiser: Vector
    start: Vector


@lru_cache(maxsize=2)
def _draw(spectrum: str, dim: int, seed: int) -> Draw:
    random = RandomState(seed)
    shape = SHAPES[spectrum](random, dim)
    minimiser = random.rand(dim)
    return Draw(shape, minimiser @ shape.basis, shape.spread * random.randn(dim) @ shape.basis)


@lru_cache(maxsize=1)
def _factor_hilbert(dim: int) -> tuple[Vector, Matrix]:
    index = np.arange(dim, dtype=np.float64)
    return np.linalg.eigh(1 / (index[:, None] + index + 1))


def _hilbert(origin: Origin) -> Objective:
    problem, dim = origin.problem, origin.dim
    origin = replace(
        origin, fixed_kappa=phrase("κ is not free here: the Hilbert matrix fixes every eigenvalue")
    )
    eigenvalues, basis = _factor_hilbert(dim)
    start = problem.start(3 * RandomState(problem.seed).randn(dim)) @ basis
    b = np.ones(dim) @ basis
    if eigenvalues[0] * TRUSTED_KAPPA < eigenvalues[-1]:
        caveat = phrase("Rounding hides Hilbert's μ, x* and f*, so only f and ‖∇f‖ can be shown.")
        return SingularQuadratic(origin, eigenvalues, basis, start=start, b=b, caveat=caveat)
    f_star = -(dim**2) / 2  # the entries of the inverse Hilbert matrix sum to n²
    return Quadratic(origin, eigenvalues, basis, start=start, minimiser=b / eigenvalues, f_star=f_star)


def build_quadratic(problem: Problem, drawn: Draw | None = None) -> Objective:
    if problem.matrix is not None:
        from problems.objectives.matrix import build_matrix

        return build_matrix(problem)
    check_choice(phrase("spectrum"), problem.spectrum, SPECTRA)
    dim = problem.generated_dim
    origin = Origin(
        problem=problem,
        title=joined(" · ", [TITLES[problem.spectrum], f"n={dim}"]),
        dim=dim,
        settings=("matrix", "spectrum", "dim", "seed", "x0"),
        remake=build_quadratic,
    )
    if problem.spectrum == "hilbert":
        return _hilbert(origin)
    mu, L = curvatures(problem)
    drawn = drawn or _draw(problem.spectrum, dim, problem.seed)
    origin = replace(origin, remake=partial(build_quadratic, drawn=drawn))
    shape, minimiser, start = drawn
    eigenvalues = mu + (L - mu) * shape.levels
    eigenvalues[shape.levels == shape.levels[-1]] = L
    if dim == 1:
        fixed = phrase("κ is not free here: with n = 1 the only eigenvalue is L")
        origin = replace(origin, settings=(*origin.settings, "L"), fixed_kappa=fixed)
    else:
        origin = replace(origin, settings=(*origin.settings, "kappa", "mu", "L"))
    if problem.x0 is not None:
        start = problem.start(np.zeros(dim)) @ shape.basis
    f_star = -float(eigenvalues @ minimiser**2) / 2
    return Quadratic(origin, eigenvalues, shape.basis, start=start, minimiser=minimiser, f_star=f_star)


QUADRATIC = Family(
    "quadratic",
    phrase("Quadratic"),
    phrase("½xᵀAx − bᵀx, with a spectrum of your choice, or your own A"),
    build_quadratic,
    MATRIX_SETTINGS,
)
