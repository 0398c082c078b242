"""Quadratics in their eigenbasis, where a step costs O(n)."""

from collections.abc import Callable, Collection
from functools import cached_property
from typing import NamedTuple

import numpy as np

from problems.core.arrays import Matrix, Vector, squared_norms
from problems.core.phrases import phrase
from problems.objectives.objective import Objective, Origin
from problems.objectives.optimum import Optimum
from problems.objectives.traits import Eigenbasis

MANY_MINIMISERS = phrase("There are many minimisers: x* is the one nearest to the start.")
# Adding this and taking it away rounds an error to a multiple of about 1e-146. None then sinks to the
# subnormal numbers, on which arithmetic is slow.
ROUNDER = 1e-130


class Diagonal(Objective):
    """A quadratic whose working coordinates run along its eigenvectors, the columns of `basis`."""

    L: float
    spans_its_constants = True

    def __init__(
        self, origin: Origin, eigenvalues: Vector, basis: Matrix, start: Vector, mu: float | None
    ) -> None:
        super().__init__(origin, start, mu, float(eigenvalues.max()), cost=len(start))
        self.eigenvalues = eigenvalues
        self.basis = basis

    def best_step(self, x: Vector, slope: Vector, direction: Vector) -> tuple[float, int]:
        """The product costs as much as a gradient."""
        curvature = float(direction @ (self.eigenvalues * direction))
        return (float(slope @ direction) / curvature if curvature > 0 else 0.0), 1

    def flow(self, x: Vector, time: float) -> tuple[Vector, int]:
        curved = self.eigenvalues > 0
        steps = np.where(curved, -np.expm1(-time * self.eigenvalues) / (self.eigenvalues + ~curved), time)
        return x - steps * self.gradient(x), 1

    def working_point(self, x: Vector) -> Vector:
        along, rest = self._resolved(x)
        along[..., -1] = np.copysign(np.hypot(along[..., -1], np.linalg.norm(rest, axis=-1)), along[..., -1])
        return along

    def working_slope(self, slope: Vector) -> Vector:
        return slope @ self.basis

    def gradient_at(self, x: Vector) -> Vector:
        along, rest = self._resolved(x)
        slope: Vector = self.basis @ self._unrounded_gradient(along) + self.eigenvalues[-1] * rest
        return slope

    def _unrounded_gradient(self, x: Vector) -> Vector:
        return self.gradient(x)

    @cached_property
    def _centre(self) -> Vector:
        return self.position(np.zeros_like(self.start))

    def _resolved(self, x: Vector) -> tuple[Vector, Vector]:
        """Along the basis, and the rest. A basis that leaves directions out has their eigenvalue last."""
        along = (x - self._centre) @ self.basis
        whole = self.basis.shape[0] == self.basis.shape[1]
        return along, np.zeros_like(x) if whole else x - self._centre - along @ self.basis.T

    @cached_property
    def eigenbasis(self) -> Eigenbasis:
        order = np.argsort(self.eigenvalues, kind="stable")
        axes = np.arange(len(order))
        return Eigenbasis(self.eigenvalues[order], lambda places: np.equal.outer(order[places], axes) * 1.0)


class Quadratic(Diagonal):
    """f* + ½ Σ λᵢeᵢ² in the error e = x − x*, so that the gap has no rounding floor.

    `start` and `minimiser` are given along the basis.
    """

    quadratic = True

    def __init__(
        self,
        origin: Origin,
        eigenvalues: Vector,
        basis: Matrix,
        *,
        start: Vector,
        minimiser: Vector,
        f_star: float,
    ) -> None:
        self._minimiser = np.where(eigenvalues > 0, minimiser, start)  # nothing moves where f is flat
        self._f_star = f_star
        super().__init__(origin, eigenvalues, basis, start - self._minimiser, float(eigenvalues.min()))

    def gradient(self, x: Vector) -> Vector:
        return self.eigenvalues * (x + ROUNDER - ROUNDER)

    def _unrounded_gradient(self, x: Vector) -> Vector:
        """An adaptive method magnifies even the smallest."""
        return self.eigenvalues * x

    def value(self, x: Vector) -> float:
        return float(self.eigenvalues @ (x * x)) / 2

    def flow(self, x: Vector, time: float) -> tuple[Vector, int]:
        """The general form would cancel as the error vanishes."""
        return x * np.exp(-time * self.eigenvalues) + ROUNDER - ROUNDER, 1

    @property
    def minimiser(self) -> Vector:
        return np.zeros_like(self.start)

    def position(self, x: Vector) -> Vector:
        return self.basis @ (self._minimiser + x)

    def solve(self) -> Optimum:
        return Optimum(
            self._f_star, self.basis @ self._minimiser, "" if self.eigenvalues.all() else MANY_MINIMISERS
        )

    def measure(self, points: Matrix, metrics: Collection[str]) -> dict[str, Vector]:
        return self.measure_modes((points * points).__matmul__, self.eigenvalues, metrics)

    def measure_modes(
        self, weighed: Callable[[Vector], Vector], eigenvalues: Vector, metrics: Collection[str]
    ) -> dict[str, Vector]:
        """`weighed` sums each step's squared errors, given a weight for each of `eigenvalues`."""
        values = {}
        if "gap" in metrics or "f" in metrics:
            values["gap"] = weighed(eigenvalues / 2)
        if "f" in metrics:
            values["f"] = self._f_star + values["gap"]
        if "distance" in metrics:
            values["distance"] = np.sqrt(weighed(np.ones_like(eigenvalues)))
        if "grad_norm" in metrics:
            values["grad_norm"] = np.sqrt(weighed(eigenvalues**2))
        return {metric: values[metric] for metric in metrics}


class SingularQuadratic(Diagonal):
    """½xᵀAx − bᵀx where rounding hides A's smallest eigenvalues, and with them x*, f* and μ."""

    def __init__(
        self, origin: Origin, eigenvalues: Vector, basis: Matrix, *, start: Vector, b: Vector, caveat: str
    ) -> None:
        # Rounding leaves some below zero, where they would make a convex f diverge.
        super().__init__(origin, np.maximum(eigenvalues, 0), basis, start, mu=None)
        self._b = b
        self._caveat = caveat

    def gradient(self, x: Vector) -> Vector:
        return self.eigenvalues * x - self._b

    def position(self, x: Vector) -> Vector:
        return self.basis @ x

    def solve(self) -> Optimum:
        return Optimum(None, None, self._caveat)

    def measure(self, points: Matrix, metrics: Collection[str]) -> dict[str, Vector]:
        values = {
            "f": (points * points) @ self.eigenvalues / 2 - points @ self._b,
            "grad_norm": np.sqrt(squared_norms(self.gradient(points))),
        }
        return {metric: values[metric] for metric in metrics}


class Spectrum(NamedTuple):
    values: Vector  # ascending, and exactly 0 where rounding hides them
    vectors: Matrix
    rounding: float  # of a value


def spectrum_of(matrix: Matrix, precision: float) -> Spectrum:
    """`precision` is that of the matrix's entries."""
    values, vectors = np.linalg.eigh(matrix)
    exact = not np.count_nonzero(matrix - np.diag(np.diag(matrix)))
    rounding = 0 if exact else 2 * precision * np.sqrt(len(values)) * float(np.abs(values).max())
    return Spectrum(np.where(np.abs(values) <= rounding, 0, values), vectors, rounding)


def quadratic_of(
    origin: Origin,
    spectrum: Spectrum,
    start: Vector,
    *,
    b: Vector | None,
    minimiser: Vector | None = None,
    value: Callable[[Vector], float] | None = None,
) -> Objective:
    """½xᵀAx − bᵀx, or else `value` if that differs by a constant. With no b, `minimiser` is one."""
    values, vectors, rounding = spectrum
    curved = values > 0
    if b is None:
        assert minimiser is not None
        along = minimiser @ vectors
    else:
        pulls = b @ vectors
        if np.abs(pulls[~curved]).max(initial=0) > 1e-9 * np.abs(pulls).max():
            caveat = phrase(
                "b pulls along a direction in which A is flat, so f has no minimum, or rounding hides it."
            )
            return SingularQuadratic(origin, values, vectors, start=start @ vectors, b=pulls, caveat=caveat)
        along = np.where(curved, pulls / np.where(curved, values, 1), 0)
    f_star = value(vectors @ along) if value else -float(values @ along**2) / 2
    quadratic = Quadratic(origin, values, vectors, start=start @ vectors, minimiser=along, f_star=f_star)
    if 0 < values[0] < 1e3 * rounding:  # it has fewer than three right digits
        quadratic.estimated_constants = ("mu",)
    return quadratic
