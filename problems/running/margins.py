"""The fast path of logistic regression: two matrix products a step, and as little else as can be.

The product that gives f at an iterate also gives the gradient. Margins are linear in x, so those at
Nesterov's point y follow from those at the last two iterates.
"""

import itertools
from collections.abc import Collection

import numpy as np

from problems.core.arrays import squared_norms
from problems.methods.tuning import Tuning
from problems.objectives.logistic import Logistic
from problems.running.stepper import Block, Stepper

BLOCK_COST = 20_000_000  # multiplications: a few milliseconds
SHORT, LONGEST = 32, 256  # steps


class MarginStepper(Stepper):
    @staticmethod
    def suits(objective: Logistic, tuning: Tuning) -> bool:
        return bool(tuning.rule.linear and not tuning.search and isinstance(objective.features, np.ndarray))

    def __init__(self, objective: Logistic, tuning: Tuning, metrics: Collection[str]) -> None:
        assert tuning.rule.linear is not None
        assert tuning.alpha is not None
        self._objective, self._metrics = objective, metrics
        self._linear, self._looks_ahead = tuning.rule.linear, tuning.rule.looks_ahead
        self._alpha, self._betas = tuning.alpha, tuning.betas()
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
