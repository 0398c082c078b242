"""The fast path: constant α and β on a quadratic, a whole block of steps at once.

On one eigendirection a step is a 2×2 matrix c·I + N, where the roots are c ± √d and N² = d·I. Its j-th
power is aⱼ·I + bⱼ·N, and the pairs (a, b) multiply like complex numbers, which stays accurate at a
double root. With w = e₁ − c·e₀, the error after j steps is aⱼ·e₀ + bⱼ·w.

A block is several stretches that share one short table of (a, b). A metric sums squared errors, so it is a
product of matrices with a², b² and ab, and the errors themselves are worked out only if they are wanted.
"""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from problems.core.arrays import Matrix, Vector
from problems.methods.rule import Linear
from problems.objectives.quadratic import Quadratic
from problems.running.stepper import Block, Stepper
from problems.theory.rates import UNSTABLE
from problems.theory.roots import Roots, roots

SPELLED_ENTRIES, SUMMED_ENTRIES = 1 << 16, 1 << 20  # of a block, if its errors are worked out and if not
SHORTEST, STRETCH = 16, 64  # steps in a stretch
FIRST, LONGEST = 128, 1 << 14  # and in a block
SUMMED = 4096  # steps: the arrays of a longer block would be mapped afresh by the system each time
FEW_MODES = 8
CANCELLED = 1e-4  # a sum this far below its terms has lost too many digits
VANISHED = 1e-150  # a smaller error would square to a subnormal number, which is slow and adds nothing


def reach_of(found: Roots) -> Vector:
    """A bound on every |bⱼ|: it is below both j·rʲ⁻¹ and 1/√|d|. And |aⱼ| ≤ 1."""
    radius = found.radius
    with np.errstate(all="ignore"):
        reach = np.minimum(1 / np.maximum(1 - radius, 0), 1 / np.sqrt(np.abs(found.spread)))
    return np.where(radius <= UNSTABLE, reach, np.inf)


class Products(NamedTuple):
    table: Matrix  # a² for each mode, then b², then 2ab; a column for each step of a stretch
    largest: Vector  # in each row of squares, and 0 in the others

    @classmethod
    def of(cls, powers: Matrix) -> Self:
        a, b = powers[:, 0, :-1], powers[:, 1, :-1]
        table = np.empty((3, *a.shape))
        for part, (one, other) in zip(table, ((a, a), (b, b), (a, 2 * b)), strict=True):
            np.multiply(one, other, part)
        largest = np.append(table[:2].max(axis=2), np.zeros(len(a)))
        return cls(table.reshape(-1, a.shape[1]), largest)


@dataclass(eq=False)
class Stretches:
    """A block's errors, given by e₀ and w at each stretch's start: a row for each, a column for a mode."""

    starts: Matrix
    ws: Matrix
    powers: Matrix
    products: Products | None
    live: NDArray[np.intp]  # the modes, among `dim`
    dim: int
    is_spelled: bool = False  # its points have been asked for

    @cached_property
    def errors(self) -> Matrix:
        """A row for each mode."""
        with np.errstate(all="ignore"):
            found: Matrix = np.stack([self.starts.T, self.ws.T], axis=2) @ self.powers
        found[:, 0, 0] = self.starts[0]
        return found.reshape(len(found), len(self.starts) * self.powers.shape[2])

    @cached_property
    def _squares(self) -> Matrix:
        return np.square(self.errors)

    @cached_property
    def _factors(self) -> Matrix:
        return np.hstack([self.starts**2, self.ws**2, self.starts * self.ws])

    def weighed(self, weights: Vector) -> Vector:
        if self.products is not None:
            factors = self._factors * np.concatenate([weights] * 3)
            sums: Matrix = factors @ self.products.table
            if (sums.min(axis=1) > CANCELLED * (factors @ self.products.largest)).all():
                return sums.ravel()
        return weights @ self._squares

    def points(self) -> Matrix:
        self.is_spelled = True
        return self._whole(self.errors.T)

    def point(self, row: int) -> Vector:
        if "errors" in vars(self):
            return self._whole(self.errors[:, row].copy())
        stretch, step = divmod(row, self.powers.shape[2])
        a, b = self.powers[:, :, step].T
        return self._whole(a * self.starts[stretch] + b * self.ws[stretch])

    def _whole(self, errors: Matrix) -> Matrix:
        if len(self.live) == self.dim:
            return errors
        whole = np.zeros((*errors.shape[:-1], self.dim))
        whole[..., self.live] = errors
        return whole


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
        self._powers = np.ones((len(self._live), 2, 2))  # for each mode a row of a and a row of b, from j = 0
        self._powers[:, 0, 1], self._powers[:, 1, 0] = found.centre, 0
        while self._powers.shape[2] <= min(
            STRETCH, max(SHORTEST, SPELLED_ENTRIES // 2 // len(objective.start))
        ):
            self._double_stretch()
        self._strides = np.array(
            self._powers[:, :, [0, -1]].transpose(1, 2, 0), order="C"
        )  # the same, by stretch
        self._products: Products | None = None
        self._last: Stretches | None = None

    def next_block(self) -> Block:
        self._drop_vanished_modes()
        dim, stretch, first = len(self._objective.start), self._powers.shape[2] - 1, self._steps
        is_spelled = self._last is None or self._last.is_spelled  # then so will this one be
        is_summed = not is_spelled and len(self._live) > FEW_MODES
        if is_summed:
            self._products = self._products or Products.of(self._powers)
            longest = min(SUMMED, SUMMED_ENTRIES // len(self._live), FIRST + 2 * first)
        else:
            width = dim if is_spelled else len(self._live) or 1
            longest = min(LONGEST, SPELLED_ENTRIES // width, FIRST + first)
        count = max(longest // stretch, 1)
        while self._strides.shape[1] <= count:
            self._double_strides()
        a, b = self._strides[:, : count + 1]
        errors, ws = a * self._error + b * self._w, a * self._w + b * (self._spread * self._error)
        errors[0], ws[0] = self._error, self._w  # even where the other has overflowed
        self._error, self._w, self._steps = errors[-1], ws[-1], first + count * stretch
        products = self._products if is_summed else None
        part = self._last = Stretches(
            errors[:-1], ws[:-1], self._powers[:, :, :-1], products, self._live, dim
        )
        values = self._measure(part.weighed, {*self._metrics, "distance"})
        return Block(
            {metric: values[metric] for metric in self._metrics},
            values["distance"],
            lambda: np.arange(first, first + count * stretch, dtype=np.float64),
            part.points,
            one_point=part.point,
        )

    def ceiling(self, metric: str) -> float:
        squares = self._envelope()[:, None] ** 2
        return float(self._measure(lambda weights: weights @ squares, [metric])[metric][0])

    def _measure(self, weighed: Callable[[Vector], Vector], metrics: Collection[str]) -> dict[str, Vector]:
        return self._objective.measure_modes(weighed, self._objective.eigenvalues[self._live], metrics)

    def _envelope(self) -> Vector:
        """For each mode, a size that its error never exceeds from here on."""
        envelope: Vector = np.abs(self._error) + np.where(self._w == 0, 0, np.abs(self._w) * self._reach)
        return envelope

    def _double_stretch(self) -> None:
        powers, length = self._powers, self._powers.shape[2] - 1
        by_last, self._powers = np.empty((len(powers), 2, 2)), np.empty((len(powers), 2, 2 * length + 1))
        by_last[:, :, 0], self._powers[:, :, : length + 1] = powers[:, :, -1], powers
        with np.errstate(all="ignore"):
            by_last[:, 0, 1], by_last[:, 1, 1] = by_last[:, 1, 0] * self._spread, by_last[:, 0, 0]
            np.matmul(by_last, powers[:, :, 1:], out=self._powers[:, :, length + 1 :])

    def _double_strides(self) -> None:
        a, b = self._strides[:, 1:]
        further = [a * a[-1] + b * (self._spread * b[-1]), a * b[-1] + b * a[-1]]
        self._strides = np.concatenate([self._strides, further], axis=1)

    def _drop_vanished_modes(self) -> None:
        keep = ~(self._envelope() < VANISHED)
        if not keep.all():
            self._live, self._error, self._w = self._live[keep], self._error[keep], self._w[keep]
            self._spread, self._reach = self._spread[keep], self._reach[keep]
            self._powers, self._strides = self._powers[keep], self._strides[:, :, keep]
            self._products = None
