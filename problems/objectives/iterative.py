"""Eigenvalues and solutions from products alone, for matrices too large to factor."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from problems.core.arrays import Vector
from problems.core.phrases import phrase
from problems.core.progress import checkpoint
from problems.objectives.optimum import SOLVING

WORK = 4e9  # multiplications for one answer: some seconds
FEWEST_PRODUCTS, MOST_PRODUCTS = 300, 50_000
SETTLED = 1e-9  # a residual, as a share of its eigenvalue, which bounds the error
ROUNDING = 1e-13  # as a share of the largest eigenvalue
STAGE = phrase("Finding eigenvalues")

Product = Callable[[Vector], Vector]  # with a symmetric matrix


class End(NamedTuple):
    """Of the spectrum. It lies inside, and within `residual` of an eigenvalue."""

    value: float
    residual: float
    settled: bool

    @property
    def ceiling(self) -> float:
        return self.value if self.settled else self.value + self.residual


def products_allowed(cost: int) -> int:
    return int(np.clip(WORK / cost, FEWEST_PRODUCTS, MOST_PRODUCTS))


def extreme_eigenvalues(product: Product, dim: int, cost: int, *, least: bool = True) -> tuple[End, End]:
    """By Lanczos's method, which gives both ends at once. The least is left rough unless it is asked for.

    scipy's restarted one is far slower at the flat end of an ill-conditioned matrix.
    """
    from scipy.linalg import eigh_tridiagonal

    here = np.random.RandomState(0).randn(dim)
    here, previous = here / np.linalg.norm(here), np.zeros(dim)
    diagonal: list[float] = []
    beside = [0.0]
    ends, due, most, size = [End(0, 0, False)] * 2, 1, products_allowed(cost + 8 * dim), 0.0
    for count in range(1, most + 1):
        checkpoint(STAGE, count / most)
        following = product(here) - beside[-1] * previous
        diagonal.append(float(following @ here))
        following -= diagonal[-1] * here
        beside.append(float(np.linalg.norm(following)))
        size = max(size, abs(diagonal[-1]), beside[-1])
        if count in (due, most) or beside[-1] <= ROUNDING * size:
            due = count + 1 + count // 16
            for side, place in enumerate((0, count - 1)):
                if not ends[side].settled:
                    [value], vectors = eigh_tridiagonal(
                        np.divide(diagonal, size or 1),
                        np.divide(beside[1:-1], size or 1),
                        select="i",
                        select_range=(place, place),
                    )
                    value, residual = float(value) * size, beside[-1] * abs(float(vectors[-1, 0]))
                    ends[side] = End(value, residual, residual <= SETTLED * abs(value) + ROUNDING * size)
            if ends[1].settled and (ends[0].settled or not least):
                break
        here, previous = following / beside[-1], here
    return ends[0], ends[1]


def solve(product: Product, b: Vector, tolerance: float, most: int) -> tuple[Vector, int]:
    """By conjugate gradients from 0, and the products that it took. The caller checks the residual."""
    from scipy.sparse.linalg import LinearOperator, cg

    count = 0

    def counted(x: Vector) -> Vector:
        nonlocal count
        count += 1
        checkpoint(SOLVING)
        return product(x)

    with np.errstate(all="ignore"):
        x, _ = cg(LinearOperator((len(b), len(b)), counted, dtype=float), b, rtol=tolerance, maxiter=most)
    return x, count
