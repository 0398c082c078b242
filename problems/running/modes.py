"""The fast path: constant α and β on a quadratic, a whole block of steps at once.

On one eigendirection a step is a 2×2 matrix c·I + N, where the roots are c ± √d and N² = d·I. Its j-th
power is aⱼ·I + bⱼ·N, and the pairs (a, b) multiply like complex numbers, which stays accurate at a
double root. With w = e₁ − c·e₀, the error after j steps is aⱼ·e₀ + bⱼ·w.
"""

from collections.abc import Collection

import numpy as np

from problems.core.arrays import Matrix, Vector
from problems.methods.rule import Linear
from problems.objectives.quadratic import Quadratic
from problems.running.stepper import Block, Stepper
from problems.theory.rates import UNSTABLE
from problems.theory.roots import roots

BLOCK_ENTRIES = 1 << 16
SHORTEST, LONGEST = 16, 1 << 14
VANISHED = 1e-150  # a smaller error would square to a subnormal number, which is slow and adds nothing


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
            radius = found.radius
            self._w = (1 - found.step - found.centre) * self._error  # from rest, e₁ = (1 − αλ)e₀
            # |aⱼ| ≤ 1, and |bⱼ| is below both j·rʲ⁻¹ and 1/√|d|.
            reach = np.minimum(1 / np.maximum(1 - radius, 0), 1 / np.sqrt(np.abs(found.spread)))
            self._reach = np.where(radius <= UNSTABLE, reach, np.inf)
        # For each mode, a row of a and a row of b, from j = 0. The last column leads to the next block.
        self._powers = np.ones((len(self._live), 2, 2))
        self._powers[:, 0, 1], self._powers[:, 1, 0] = found.centre, 0

    def next_block(self) -> Block:
        self._drop_vanished_modes()
        wanted = max(SHORTEST, min(LONGEST, BLOCK_ENTRIES // len(self._objective.start), 128 + self._steps))
        while 2 * (self._powers.shape[2] - 1) <= wanted:
            self._double_block()
        live, first, length = self._live, self._steps, self._powers.shape[2] - 1
        errors: Matrix = (np.column_stack([self._error, self._w])[:, None] @ self._powers)[:, 0]
        if first == 0:
            errors[:, 0] = self._error  # even where w has overflowed
        last_a, last_b = self._powers[:, :, -1].T
        self._w = last_a * self._w + self._spread * last_b * self._error
        self._error = errors[:, -1].copy()
        self._steps += length

        def points() -> Matrix:
            if len(live) == len(self._objective.start):
                return errors[:, :-1].T
            whole = np.zeros((length, len(self._objective.start)))
            whole[:, live] = errors[:, :-1].T
            return whole

        values = self._measure(errors * errors, {*self._metrics, "distance"})
        return Block(
            {metric: values[metric][:-1] for metric in self._metrics},
            values["distance"][:-1],
            lambda: np.arange(first, first + length, dtype=np.float64),
            points,
        )

    def ceiling(self, metric: str) -> float:
        return float(self._measure(self._envelope()[:, None] ** 2, [metric])[metric][0])

    def _measure(self, squares: Matrix, metrics: Collection[str]) -> dict[str, Vector]:
        return self._objective.measure_modes(squares, self._objective.eigenvalues[self._live], metrics)

    def _envelope(self) -> Vector:
        """For each mode, a size that its error never exceeds from here on."""
        envelope: Vector = np.abs(self._error) + np.where(self._w == 0, 0, np.abs(self._w) * self._reach)
        return envelope

    def _double_block(self) -> None:
        length = self._powers.shape[2] - 1
        by_last = np.empty((len(self._live), 2, 2))
        by_last[:, :, 0] = self._powers[:, :, -1]
        by_last[:, 0, 1], by_last[:, 1, 1] = by_last[:, 1, 0] * self._spread, by_last[:, 0, 0]
        doubled = np.empty((len(self._live), 2, 2 * length + 1))
        doubled[:, :, : length + 1] = self._powers
        np.matmul(by_last, self._powers[:, :, 1:], out=doubled[:, :, length + 1 :])
        self._powers = doubled

    def _drop_vanished_modes(self) -> None:
        keep = ~(self._envelope() < VANISHED)
        if not keep.all():
            self._live, self._error, self._w = self._live[keep], self._error[keep], self._w[keep]
            self._spread, self._reach = self._spread[keep], self._reach[keep]
            self._powers = self._powers[keep]
