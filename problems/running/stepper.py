"""Steps come in blocks, so that they can be measured in a few large array operations."""

import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

import numpy as np

from problems.core.arrays import Matrix, Vector, squared_norms
from problems.core.errors import CodeError
from problems.methods.oracle import Oracle, UnturnedOracle
from problems.methods.tuning import Tuning
from problems.objectives import FAMILIES
from problems.objectives.objective import Objective

BLOCK_COST = 3_000_000  # multiplications: about a millisecond
MOST_CALLS = 256
RUNAWAY = 1e12
LONGEST_BLOCK = 0.05  # seconds: the cost of a user's code cannot be foreseen


@dataclass(frozen=True, eq=False)
class Block:
    """Consecutive iterates, an entry for each."""

    values: dict[str, Vector]
    size: Vector  # the iterate's norm in working coordinates
    calls: Callable[[], Vector]  # gradient calls made to get there
    points: Callable[[], Matrix]  # a row each, in working coordinates
    positions: Matrix | None = None  # the same in the user's coordinates, if the method ran in those
    restarts: Sequence[int] = ()  # rows
    one_point: Callable[[int], Vector] | None = None  # by its row, if that is cheaper than all
    projections: Callable[[Matrix], Matrix] | None = None  # on the rows given, likewise


class Stepper(ABC):
    has_falling_ceiling = False  # it comes down to any tolerance within which the run stays

    @abstractmethod
    def next_block(self) -> Block: ...

    def ceiling(self, metric: str) -> float | None:
        """A value that no later iterate can exceed, if the stepper can tell."""
        return None

    def seconds_per_call(self) -> float | None:
        return None


class LoopStepper(Stepper):
    """Runs the method as it is written. If a user's code fails, the steps before that still come first."""

    def __init__(
        self,
        objective: Objective,
        tuning: Tuning,
        metrics: Collection[str],
        due: Callable[[int], bool] | None = None,
    ) -> None:
        self._objective, self._due = objective, due
        self._steps = 0
        self._latest: dict[str, Vector] = {}
        self._metrics = metrics
        self._unturned = tuning.rule.stride == "own"
        self._oracle = (UnturnedOracle if self._unturned else Oracle)(objective)
        start = objective.start
        if self._unturned:
            start = objective.origin.problem.start(objective.position(start))
        self._iterates = tuning.iterate(self._oracle, start)
        cost = max(
            objective.cost, len(start) * len(objective.start) if self._unturned and objective.factored else 0
        )
        self._most_calls = min(MOST_CALLS, max(1, BLOCK_COST // cost))
        self._users_code = bool(tuning.rule.source or FAMILIES[objective.origin.problem.name].source)
        self._timings: list[float] = []
        self._failure: CodeError | None = None

    def next_block(self) -> Block:
        iterates, calls, restarts = self._iterate()
        while iterates:
            positions = np.array(iterates)
            points = self._objective.working_point(positions) if self._unturned else positions
            try:
                values = self._measured(points)
                break
            except CodeError as failure:
                self._failure, iterates = failure, iterates[:-1]
        else:
            assert self._failure
            raise self._failure
        return Block(
            values,
            np.sqrt(squared_norms(points)),
            lambda: np.array(calls[: len(points)], dtype=np.float64),
            lambda: points,
            positions if self._unturned else None,
            restarts,
        )

    def _measured(self, points: Matrix) -> dict[str, Vector]:
        """A step that is not due repeats the last measurement, unless it has run away."""
        if self._due is None:
            return self._objective.measure(points, self._metrics)
        rows = []
        for k, point in enumerate(points, start=self._steps):
            if self._due(k) or not point @ point < RUNAWAY**2:
                self._latest = self._objective.measure(point[None], self._metrics)
            rows.append(self._latest)
        self._steps += len(points)
        return {metric: np.concatenate([row[metric] for row in rows]) for metric in self._metrics}

    def _iterate(self) -> tuple[list[Vector], list[int], list[int]]:
        oracle, before = self._oracle, self._oracle.calls
        room = min(self._most_calls, max(32, before))  # short runs need only short blocks
        iterates: list[Vector] = []
        calls: list[int] = []
        restarts, started = [], time.perf_counter()
        try:
            while not self._failure and oracle.calls < before + room and len(iterates) <= room:
                earlier = oracle.restarts
                iterates.append(next(self._iterates))
                if oracle.restarts > earlier:
                    restarts.append(len(calls))
                calls.append(oracle.calls)
                if self._users_code and time.perf_counter() - started > LONGEST_BLOCK:
                    break
        except CodeError as failure:
            self._failure = failure
        if len(self._timings) < 100 and oracle.calls > before:
            self._timings.append((time.perf_counter() - started) / (oracle.calls - before))
        return iterates, calls, restarts

    def seconds_per_call(self) -> float | None:
        """The median over blocks, so that a pause of the whole program is not charged to the method."""
        return float(np.median(self._timings)) if self._timings else None
