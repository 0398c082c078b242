"""Steps come in blocks, so that they can be measured in a few large array operations."""

import time
from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from problems.arrays import Matrix, Vector, squared_norms
from problems.methods.choice import Tuning
from problems.methods.oracle import Oracle
from problems.objectives.objective import Objective

BLOCK_COST = 3_000_000  # multiplications: about a millisecond
MOST_CALLS = 256


@dataclass(frozen=True, eq=False)
class Block:
    """Consecutive iterates, an entry for each."""

    values: dict[str, Vector]
    size: Vector  # the iterate's norm in working coordinates
    calls: Callable[[], Vector]  # gradient calls made to get there
    points: Callable[[], Matrix]  # a row each, in working coordinates


class Stepper(Protocol):
    def next_block(self) -> Block: ...

    def ceiling(self, metric: str) -> float | None:
        """A value that no later iterate can exceed, if the stepper can prove such things."""

    def seconds_per_call(self) -> float | None: ...


class LoopStepper:
    """Runs the method as it is written."""

    def __init__(self, objective: Objective, tuning: Tuning, metrics: Collection[str]) -> None:
        self._objective = objective
        self._metrics = metrics
        self._oracle = Oracle(objective)
        self._iterates = tuning.iterate(self._oracle, objective.start)
        self._most_calls = min(MOST_CALLS, max(1, BLOCK_COST // objective.cost))
        self._timings: list[float] = []

    def next_block(self) -> Block:
        oracle = self._oracle
        before = oracle.calls
        last_call = before + min(self._most_calls, max(32, before))  # short runs need only short blocks
        iterates, calls = [], []
        started = time.perf_counter()
        while oracle.calls < last_call:
            iterates.append(next(self._iterates))
            calls.append(oracle.calls)
        if len(self._timings) < 100:
            self._timings.append((time.perf_counter() - started) / (oracle.calls - before))
        points = np.array(iterates)
        return Block(
            self._objective.measure(points, self._metrics),
            np.sqrt(squared_norms(points)),
            lambda: np.array(calls, dtype=np.float64),
            lambda: points,
        )

    def ceiling(self, metric: str) -> None:
        return None

    def seconds_per_call(self) -> float | None:
        """The median over blocks, so that a pause of the whole program is not charged to the method."""
        return float(np.median(self._timings)) if self._timings else None
