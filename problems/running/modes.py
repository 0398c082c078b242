"""The fast path: constant α and β on a quadratic, a whole block of steps at once.

On one eigendirection a step is a 2×2 matrix c·I + N, where the roots are c ± √d and N² = d·I. Its j-th
power is aⱼ·I + bⱼ·N, and the pairs (a, b) multiply like complex numbers, which stays accurate at a
double root. With w = e₁ − c·e₀, the error after j steps is aⱼ·e₀ + bⱼ·w.

A block is several stretches that share one short table of (a, b). A metric sums squared errors, so it is a
product of matrices with a², b² and ab, and the errors themselves are worked out only if they are wanted.
"""

from collections.abc import Callable, Collection
from functools import cache

import numpy as np

from problems.core.arrays import Matrix, Vector
from problems.methods.rule import Linear
from problems.objectives.quadratic import Quadratic
from problems.running.stepper import Block, Stepper
from problems.theory.rates import UNSTABLE
from problems.theory.roots import Roots, roots

BLOCK_ENTRIES = 1 << 18
SHORTEST, STRETCH, LONGEST = 16, 64, 1 << 14
FEW_MODES = 8
CANCELLED = 1e-3  # a sum this far below its terms has lost too many digits
VANISHED = 1e-150  # a smaller error would square to a subnormal number, which is slow and adds nothing


def reach_of(found: Roots) -> Vector:
    """A bound on every |bⱼ|: it is below both j·rʲ⁻¹ and 1/√|d|. And |aⱼ| ≤ 1."""
    radius = found.radius
    with np.errstate(all="ignore"):
        reach = np.minimum(1 / np.maximum(1 - radius, 0), 1 / np.sqrt(np.abs(found.spread)))
    return np.where(radius <= UNSTABLE, reach, np.inf)


class ModeStepper(Stepper):
    def __init__(
        self, objective: Quadratic, constant: tuple[Linear, float, float], metrics: Collection[str]
    ) -> None:
        self._objective = objective
        self._metrics = metrics
        self._steps = 0
        self._live = np.flatnonzero(objective.start)
        found = roots(*constant, objective.eigenvalues[self._live])
        self._spread = found.spread
        self._error = objective.start[self._live]
        with np.errstate(all="ignore"):
            self._w = (1 - found.step - found.centre) * self._error  # from rest, e₁ = (1 − αλ)e₀
            self._reach = reach_of(found)
        self._powers = _first_powers(np.array([found.centre, np.ones_like(found.centre)]).T)
        while self._powers.shape[2] <= min(
            STRETCH, max(SHORTEST, BLOCK_ENTRIES // len(objective.start) // 2)
        ):
            self._powers = _doubled(self._powers, self._spread)
        self._strides = _first_powers(self._powers[:, :, -1])  # from one stretch to the next
        self._products: Matrix | None = None

    def next_block(self) -> Block:
        self._drop_vanished_modes()
        dim, stretch = len(self._objective.start), self._powers.shape[2] - 1
        wanted = min(LONGEST, BLOCK_ENTRIES // dim, 128 + self._steps)
        while 2 * stretch * (self._strides.shape[2] - 1) <= wanted:
            self._strides = _doubled(self._strides, self._spread)
        live, first, powers, start = self._live, self._steps, self._powers[:, :, :-1], self._error
        a, b, error, w = self._strides[:, 0], self._strides[:, 1], self._error[:, None], self._w[:, None]
        errors, ws = a * error + b * w, a * w + b * (self._spread[:, None] * error)
        errors[:, :1], ws[:, :1] = error, w  # even where the other has overflowed
        self._error, self._w, errors, ws = errors[:, -1], ws[:, -1], errors[:, :-1], ws[:, :-1]
        length = stretch * errors.shape[1]
        self._steps += length

        @cache
        def live_errors() -> Matrix:
            with np.errstate(all="ignore"):
                found: Matrix = (np.stack([errors, ws], axis=2) @ powers).reshape(len(live), length)
            found[:, 0] = start
            return found

        def points() -> Matrix:
            if len(live) == dim:
                return live_errors().T
            whole = np.zeros((length, dim))
            whole[:, live] = live_errors().T
            return whole

        squares = cache(lambda: np.square(live_errors()))
        quickly = self._quick_sums(errors, ws) if first and len(live) > FEW_MODES else lambda _: None

        def weighed(weights: Vector) -> Vector:
            return weights @ squares() if (sums := quickly(weights)) is None else sums

        values = self._measure(weighed, {*self._metrics, "distance"})
        return Block(
            {metric: values[metric] for metric in self._metrics},
            values["distance"],
            lambda: np.arange(first, first + length, dtype=np.float64),
            points,
        )

    def _quick_sums(self, errors: Matrix, ws: Matrix) -> Callable[[Vector], Vector | None]:
        if self._products is None:
            a, b = self._powers[:, 0, :-1], self._powers[:, 1, :-1]
            self._products = np.array([a * a, b * b, 2 * a * b])
        products, factors = self._products, np.array([errors.T**2, ws.T**2, (errors * ws).T])

        def sums(weights: Vector) -> Vector | None:
            first, second, mixed = (factors * weights) @ products
            terms = first + second
            total: Vector = terms + mixed
            return total.ravel() if (total > CANCELLED * terms).all() else None

        return sums

    def ceiling(self, metric: str) -> float:
        squares = self._envelope()[:, None] ** 2
        return float(self._measure(lambda weights: weights @ squares, [metric])[metric][0])

    def _measure(self, weighed: Callable[[Vector], Vector], metrics: Collection[str]) -> dict[str, Vector]:
        return self._objective.measure_modes(weighed, self._objective.eigenvalues[self._live], metrics)

    def _envelope(self) -> Vector:
        """For each mode, a size that its error never exceeds from here on."""
        envelope: Vector = np.abs(self._error) + np.where(self._w == 0, 0, np.abs(self._w) * self._reach)
        return envelope

    def _drop_vanished_modes(self) -> None:
        keep = ~(self._envelope() < VANISHED)
        if not keep.all():
            self._live, self._error, self._w = self._live[keep], self._error[keep], self._w[keep]
            self._spread, self._reach = self._spread[keep], self._reach[keep]
            self._powers, self._strides = self._powers[keep], self._strides[keep]
            self._products = None if self._products is None else self._products[:, keep]


def _first_powers(pairs: Matrix) -> Matrix:
    """For each mode, a row of a and a row of b: the 0th power, and its pair."""
    powers = np.empty((len(pairs), 2, 2))
    powers[:, :, 0], powers[:, :, 1] = (1, 0), pairs
    return powers


def _doubled(powers: Matrix, spread: Vector) -> Matrix:
    length = powers.shape[2] - 1
    by_last, doubled = np.empty((len(powers), 2, 2)), np.empty((len(powers), 2, 2 * length + 1))
    by_last[:, :, 0] = powers[:, :, -1]
    doubled[:, :, : length + 1] = powers
    with np.errstate(all="ignore"):
        by_last[:, 0, 1], by_last[:, 1, 1] = by_last[:, 1, 0] * spread, by_last[:, 0, 0]
        np.matmul(by_last, powers[:, :, 1:], out=doubled[:, :, length + 1 :])
    return doubled
