"""The fast path of logistic regression: two matrix products a step, and as little else as can be.

The product that gives f at an iterate also gives the gradient. Margins are linear in x, so those at
Nesterov's point y follow from those at the last two iterates.
"""

import itertools
from collections.abc import Collection
from typing import TYPE_CHECKING

import numpy as np

from problems.core.arrays import squared_norms
from problems.methods.tuning import Tuning
from problems.running.modes import reach_of
from problems.running.stepper import Block, Stepper
from problems.theory.roots import roots

if TYPE_CHECKING:
    from problems.objectives.logistic import Logistic

BLOCK_COST = 20_000_000  # multiplications: a few milliseconds
SHORT, LONGEST = 32, 256  # steps
LONG_RUN = 300  # steps
NEARLY_QUADRATIC = 1e-3
SAFETY = 2  # times the quadratic's envelope
POWERS = {"distance": 0, "gap": 1, "grad_norm": 2}  # of the curvature, in a metric's sum of squares


class MarginStepper(Stepper):
    @staticmethod
    def suits(objective: "Logistic", tuning: Tuning) -> bool:
        return bool(tuning.rule.linear and not tuning.search and isinstance(objective.features, np.ndarray))

    def __init__(self, objective: "Logistic", tuning: Tuning, metrics: Collection[str]) -> None:
        assert tuning.rule.linear is not None
        assert tuning.alpha is not None
        self._objective, self._metrics = objective, metrics
        self._linear, self._looks_ahead = tuning.rule.linear, tuning.rule.looks_ahead
        self._alpha, self._betas = tuning.alpha, tuning.betas()
        self._constant = tuning.constant
        self._longest = min(LONGEST, max(1, BLOCK_COST // objective.cost))
        self._steps = 0
        self._state = np.array([objective.start, np.zeros_like(objective.start)])  # x, and the last move
        self._last_margins = objective.margins(objective.start)

    def next_block(self) -> Block:
        objective, first = self._objective, self._steps
        features, labels = objective.features, objective.labels
        assert isinstance(features, np.ndarray)
        length = min(self._longest, max(SHORT, first))
        betas = np.fromiter(itertools.islice(self._betas, length), float)
        ridge = np.full(length, self._alpha * objective.mu)
        # A move is a mix of x, the last move and the data's pull: the ridge acts as on a quadratic.
        mixes = np.column_stack([-ridge, self._linear.momentum(betas, ridge), np.ones(length)])
        states = np.empty((length + 1, 3, len(objective.start)))  # x, the last move, the pull
        # Row 0 is the last block's. Sureness is 1 + exp(margin), from which both loss and pull follow.
        margins, sureness = np.empty((2, length + 1, len(labels)))
        states[0, :2], margins[0] = self._state, self._last_margins
        shares, weights = self._alpha * labels / len(labels), np.empty(len(labels))
        one = np.ones(())  # a Python number would be converted at every step
        leads = np.column_stack([-betas, 1 + betas]) if self._looks_ahead else None
        for j, state in enumerate(states[:-1]):  # every result is written in place
            x, here = state[0], margins[j + 1]
            np.multiply(features.dot(x, here), labels, here)
            if leads is None:
                sure = np.exp(here, sureness[j + 1])
            else:
                sure = np.exp(leads[j].dot(margins[j : j + 2], weights), weights)
            sure += one
            np.divide(shares, sure, weights).dot(features, state[2])
            np.add(x, mixes[j].dot(state, states[j + 1, 1]), states[j + 1, 0])
        self._state, self._last_margins = states[-1, :2], margins[-1]
        self._steps += length
        points = states[:-1, 0]
        return Block(
            objective.measure(points, self._metrics, margins[1:], sureness[1:] if leads is None else None),
            np.sqrt(squared_norms(points)),
            lambda: np.arange(first, first + length, dtype=np.float64),
            lambda: points,
        )

    def ceiling(self, metric: str) -> float | None:
        """So near to x*, f is a quadratic to several digits, and each mode's error has a known envelope.

        It is given only once it could settle a long run, since the modes take some finding.
        """
        objective, x_star = self._objective, self._objective.optimum.point
        is_long = self._steps > LONG_RUN and objective.has_cheap_curvature
        if not (is_long and self._constant and x_star is not None and metric in POWERS):
            return None
        # A row's curvature changes by about as large a share as its margin changes.
        if not np.abs(objective.margins(self._state[0] - x_star)).max() < NEARLY_QUADRATIC:
            return None
        curvatures, axes = objective.curvature_at_best
        found = roots(*self._constant, curvatures)
        error, move = (self._state - [x_star, 0 * x_star]) @ axes
        following = 2 * found.centre * error - (found.centre**2 - found.spread) * (error - move)
        envelope = np.abs(error) + np.abs(following - found.centre * error) * reach_of(found)
        if not np.all(roots(*self._constant, curvatures * (1 + 10 * NEARLY_QUADRATIC)).radius < 1):
            return None
        size = SAFETY**2 * float(curvatures ** POWERS[metric] @ envelope**2)
        return size / 2 if metric == "gap" else size**0.5
