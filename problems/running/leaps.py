"""Counting gradient descent's steps on logistic regression, thousands at a time.

Around the point reached, the gradient is that of a quadratic plus a small rest, which changes slowly from
step to step. The quadratic's steps are summed exactly, and the rest is fitted by a polynomial in k. Where
that fit is not good to nine digits, and around the step that is counted, the steps are simply taken.
"""

import numpy as np

from problems.core.arrays import EPSILON, Matrix, Vector
from problems.methods.tuning import Tuning
from problems.objectives import is_logistic
from problems.objectives.objective import Objective
from problems.running.goal import Goal
from problems.running.margins import BLOCK_COST
from problems.running.run import Status
from problems.running.stability import only_descends

SHORTEST, LONGEST = 128, 4096  # steps in a leap
DEGREE, SAMPLES, ROUNDS = 8, 14, 8
ACCURACY = 1e-9  # of a leap, as a share of the distance to x*
LEAST_KAPPA = 300  # an easier problem is done before a leap could pay
TIGHTEST = {"distance": 1e-7, "grad_norm": 1e-7, "gap": 1e-13}  # below, rounding decides the count


class LeapingDescent:
    """It ends as a `Run` would. Since the metric only falls, the steps within a leap need no measuring."""

    failure = None

    @staticmethod
    def suits(objective: Objective, tuning: Tuning, goal: Goal) -> bool:
        if not (is_logistic(objective) and objective.has_cheap_curvature and tuning.alpha):
            return False
        x_star = objective.optimum.point
        return bool(
            only_descends(tuning, objective)
            and objective.kappa >= LEAST_KAPPA
            and (goal.tol or 0) >= TIGHTEST.get(goal.watched, 1)
            and x_star is not None
            and np.linalg.norm(objective.start - x_star) > np.linalg.norm(x_star) / 10
        )

    def __init__(self, objective: Objective, tuning: Tuning, goal: Goal) -> None:
        assert is_logistic(objective)
        self._objective, self._alpha, self._goal = objective, tuning.alpha or 0.0, goal
        self._x = objective.start
        self._target = (goal.tol or 0) * self._values(self._x[None])[0]
        self._length, self._next_leap = SHORTEST, 4 * SHORTEST
        self._within_by = goal.iterations  # a leap that long has overshot
        self.last_step = 0
        self.status: Status | None = None

    @property
    def steps(self) -> int:
        return self.last_step

    def advance(self) -> None:
        room = self._within_by - self.last_step
        length = min(self._length, room if self._within_by == self._goal.iterations else room // 2)
        if self.last_step < self._next_leap or length < SHORTEST:
            self._walk()
        elif (ahead := self._leap(length)) is None:
            self._length = max(length // 2, SHORTEST)
            if length == SHORTEST:
                self._next_leap = self.last_step * 5 // 4
        elif self._values(ahead[None])[0] <= self._target:
            self._within_by = self.last_step + length - 1
        else:
            self._x, self._length = ahead, min(2 * length, LONGEST)
            self.last_step += length
        if not self.status and self.last_step >= self._goal.iterations:
            self.status = "max-iterations"

    def _values(self, points: Matrix) -> Vector:
        return self._objective.measure(points, [self._goal.watched])[self._goal.watched]

    def _walk(self) -> None:
        length = min(BLOCK_COST // self._objective.cost, SHORTEST, self._goal.iterations - self.last_step)
        points = [self._x]
        for _ in range(length):
            points.append(points[-1] - self._alpha * self._objective.gradient(points[-1]))
        if self._values(points[-1][None])[0] <= self._target:
            within = self._values(np.array(points[:-1] or points)) <= self._target
            length, self.status = int(np.append(within, True).argmax()), "converged"
        self._x = points[-1]
        self.last_step += length

    def _leap(self, length: int) -> Vector | None:
        """The iterate that many steps on, if it can be vouched for."""
        objective, x = self._objective, self._x
        curvatures, axes = objective.curvature_at(x)
        steps = np.rint(length * (1 - np.cos(np.linspace(0, np.pi, SAMPLES))) / 2).astype(int)
        steps[1:-1] += (steps[1:-1] + np.arange(1, SAMPLES - 1)) % 2  # odd and even, or a zigzag would hide
        shapes = np.polynomial.chebyshev.chebvander(np.linspace(-1, 1, length + 1), DEGREE)
        powers = _powers(ratios := 1 - self._alpha * curvatures, length)
        # Where each mode is at each sampled step, if one of the shapes is its rest.
        backwards = -self._alpha * shapes[::-1]
        responses = np.array([powers[:k].T @ backwards[length + 1 - k :] for k in steps])
        fit = np.linalg.pinv(shapes[steps])
        reach = self._alpha / np.maximum(1 - np.abs(ratios), 1 / length)  # of a mode, per unit of misfit
        rounding = 4 * EPSILON * (objective.L or 0) * np.linalg.norm(x)
        assert objective.optimum.point is not None
        allowed = ACCURACY * np.linalg.norm(x - objective.optimum.point)
        weights = np.zeros((DEGREE + 1, len(x)))
        weights[0] = objective.gradient(x) @ axes
        for _ in range(ROUNDS):
            moves = np.einsum("smd,dm->sm", responses, weights)
            rests = objective.gradient(x + moves @ axes.T) @ axes - curvatures * moves
            misfits = np.maximum(np.abs(rests - shapes[steps] @ weights).max(axis=0) - rounding, 0)
            weights = fit @ rests
            if np.linalg.norm(reach * misfits) <= allowed:
                ahead: Vector = x + axes @ np.einsum("md,dm->m", responses[-1], weights)
                return ahead
        return None


def _powers(ratios: Vector, count: int) -> Matrix:
    """A row for each, from the 0th. Those that would soon be subnormal, and slow, are 0."""
    powers, known = np.ones((count, len(ratios))), 1
    while known < count:
        np.multiply(powers[: min(known, count - known)], ratios, powers[known : 2 * known])
        ratios, known = np.where(np.abs(ratios) < 1e-15, 0, ratios**2), 2 * known
    return powers
