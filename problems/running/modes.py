"""The fast path: constant α and β on a quadratic, a whole block of steps at once.

With w = e₁ − c·e₀, a mode's error after j steps is aⱼ·e₀ + bⱼ·w, where c, a and b are as in `powers.py`.

A block is several stretches that share one short table of (a, b). A metric sums squared errors, so it is a
product of matrices with a², b² and ab, and the errors themselves are worked out only if they are wanted.
"""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from problems.core.arrays import Matrix, Vector
from problems.methods.rule import Linear
from problems.objectives.quadratic import Quadratic
from problems.running.powers import powers_of, products_of, times
from problems.running.stepper import Block, Stepper
from problems.theory.rates import UNSTABLE
from problems.theory.roots import Roots, roots

SPELLED_ENTRIES, SUMMED_ENTRIES = 1 << 16, 1 << 20  # of a block, if its errors are worked out and if not
SHORTEST, STRETCH = 16, 64  # steps in a stretch
FIRST, FIRST_SUMMED, LONGEST = 128, 1024, 1 << 14  # and in a block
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


@dataclass(eq=False)
class Stretches:
    """A block's errors, given by e₀ and w at each stretch's start."""

    starts: Matrix
    powers: Matrix
    products: Matrix | None  # of the powers
    live: NDArray[np.intp]  # the modes, among `dim`
    dim: int
    is_spelled: bool = False  # its points have been asked for

    @cached_property
    def errors(self) -> Matrix:
        """A row for each mode."""
        starts, powers = self.starts.T.copy(), self.powers.transpose(2, 0, 1).copy()
        with np.errstate(all="ignore"):
            found: Matrix = starts @ powers if len(self.starts) == 2 else starts * powers
        found[:, 0, 0] = self.starts[0, 0]
        return found.reshape(len(found), starts.shape[1] * powers.shape[2])

    @cached_property
    def _squares(self) -> Matrix:
        return np.square(self.errors)

    @cached_property
    def _factors(self) -> Matrix:
        return products_of(self.starts)

    def weighed(self, weights: Vector) -> Vector:
        if self.products is not None:
            terms: Matrix = (self._factors * weights) @ self.products
            squares = terms[0] if len(terms) == 1 else terms[0] + terms[1]
            sums: Matrix = squares if len(terms) == 1 else squares + 2 * terms[2]
            if (sums - CANCELLED * squares).min() >= 0:  # not so after an overflow
                return sums.ravel()
        return weights @ self._squares

    def projections(self, directions: Matrix) -> Matrix:
        factors = self.starts[:, None] * directions[:, None, self.live]
        found: Matrix = (factors @ self.powers.transpose(0, 2, 1)[:, None]).sum(axis=0)
        return found.reshape(len(directions), -1).T

    def points(self) -> Matrix:
        self.is_spelled = True
        return self._whole(self.errors.T)

    def point(self, row: int) -> Vector:
        if "errors" in vars(self):
            return self._whole(self.errors[:, row].copy())
        stretch, step = divmod(row, self.powers.shape[1])
        return self._whole((self.starts[:, stretch] * self.powers[:, step]).sum(axis=0))

    def _whole(self, errors: Matrix) -> Matrix:
        if len(self.live) == self.dim:
            return errors
        whole = np.zeros((*errors.shape[:-1], self.dim))
        whole[..., self.live] = errors
        return whole


class ModeStepper(Stepper):
    has_falling_ceiling = True

    def __init__(
        self,
        objective: Quadratic,
        constant: tuple[Linear, float, float],
        metrics: Collection[str],
        planned: int | None,
    ) -> None:
        self._objective, self._metrics, self._planned = objective, metrics, planned
        self._steps = 0
        self._live = np.flatnonzero(objective.start)
        found = roots(*constant, objective.eigenvalues[self._live])
        self._spread, error = found.spread, objective.start[self._live]
        stretch = min(STRETCH, max(SHORTEST, SPELLED_ENTRIES // 2 // len(objective.start)))
        ones, zeros = np.ones_like(error), np.zeros_like(error)
        with np.errstate(all="ignore"):
            self._reach = reach_of(found)
            if constant[2]:  # from rest, e₁ = (1 − αλ)e₀
                self._state = np.array([error, (1 - found.step - found.centre) * error])
                first = np.array([[ones, found.centre], [zeros, ones]])
            else:
                self._state, first = error[None], np.array([[ones, 1 - found.step]])
            powers = powers_of(first, self._spread, stretch)
        self._powers, self._strides = powers[:, :-1], powers[:, ::stretch]  # by step, and by stretch
        self._products: Matrix | None = None
        self._last: Stretches | None = None

    def next_block(self) -> Block:
        self._drop_vanished_modes()
        dim, stretch, first = len(self._objective.start), self._powers.shape[1], self._steps
        is_spelled = self._last is not None and self._last.is_spelled  # then so will this one be
        is_summed = not is_spelled and (len(self._live) > FEW_MODES or len(self._state) == 1)
        if is_summed:
            if self._products is None:
                self._products = products_of(self._powers).transpose(0, 2, 1)
            longest = min(SUMMED, SUMMED_ENTRIES // (len(self._live) or 1), FIRST_SUMMED + 3 * first)
        else:
            width = dim if is_spelled else len(self._live) or 1
            longest = min(LONGEST, SPELLED_ENTRIES // width, FIRST + first)
        count = max(longest // stretch, 1)
        if self._planned is not None and self._planned >= first:
            count = min(count, (self._planned - first) // stretch + 1)
        self._strides, state = powers_of(self._strides, self._spread, count), self._state
        starts = np.empty((len(state), count + 1, len(self._live)))
        starts[:, 0] = state
        times(
            self._strides[:, 1 : count + 1],
            state,
            np.array([state[-1], self._spread * state[0]]),
            starts[:, 1:],
        )
        self._state, self._steps = starts[:, -1], first + count * stretch
        products = self._products if is_summed else None
        part = self._last = Stretches(starts[:, :-1], self._powers, products, self._live, dim)
        values = self._measure(part.weighed, {*self._metrics, "distance"})
        return Block(
            {metric: values[metric] for metric in self._metrics},
            values["distance"],
            lambda: np.arange(first, first + count * stretch, dtype=np.float64),
            part.points,
            one_point=part.point,
            projections=part.projections,
        )

    def ceiling(self, metric: str) -> float:
        squares = self._envelope()[:, None] ** 2
        return float(self._measure(lambda weights: weights @ squares, [metric])[metric][0])

    def _measure(self, weighed: Callable[[Vector], Vector], metrics: Collection[str]) -> dict[str, Vector]:
        return self._objective.measure_modes(weighed, self._objective.eigenvalues[self._live], metrics)

    def _envelope(self) -> Vector:
        """For each mode, a size that its error never exceeds from here on."""
        sizes = np.abs(self._state)
        if len(sizes) == 1:
            return np.where(np.abs(self._powers[0, 1]) <= UNSTABLE, sizes[0], np.inf)
        envelope: Vector = sizes[0] + np.where(sizes[1] == 0, 0, sizes[1] * self._reach)
        return envelope

    def _drop_vanished_modes(self) -> None:
        """While they are few they only become 0, which spares the tables."""
        gone = self._envelope() < VANISHED
        if count := np.count_nonzero(gone):
            self._state[:, gone] = 0
        if 4 * count > len(gone):
            keep = np.flatnonzero(~gone)
            self._live, self._spread, self._reach = self._live[keep], self._spread[keep], self._reach[keep]
            self._state, self._powers, self._strides = (
                each.take(keep, axis=-1) for each in (self._state, self._powers, self._strides)
            )
            self._products = None
