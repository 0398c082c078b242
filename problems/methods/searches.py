"""Searches for α at every step.

Each stands in for the oracle of a method that is run with α = 1: a gradient comes scaled by its step.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice

from problems.core.arrays import Vector
from problems.core.errors import CodeError
from problems.methods.oracle import Oracle

BACKTRACKING, EXACT = "backtracking", "exact"
GROWTH = 1.05  # so that α recovers after a steep stretch
MOST_HALVINGS = 60


class Backtracking:
    """The step is halved until f falls by α‖∇f‖²/2, as it must at any α up to 1/L, and it crosses no pole."""

    def __init__(self, f: Oracle) -> None:
        self._f, self.note_restart = f, f.note_restart
        self._alpha = f.safe_step

    def gradient(self, x: Vector) -> Vector:
        slope, here = self._f.gradient(x), self._f.value(x)
        fall, rounding = float(slope @ slope) / 2, self._f.rounding(here)
        if self._alpha * fall > rounding:  # or the test below could not refuse a longer step
            self._alpha *= GROWTH
        for _ in range(MOST_HALVINGS):
            if self._f.falls_to(x, x - self._alpha * slope, here - self._alpha * fall + rounding):
                break
            self._alpha /= 2
        return self._alpha * slope


class ExactSteps:
    """The step that would lower f most, were there no momentum."""

    def __init__(self, f: Oracle) -> None:
        self._f, self.note_restart = f, f.note_restart

    def gradient(self, x: Vector) -> Vector:
        slope = self._f.gradient(x)
        return self._f.best_step(x, slope) * slope


def fenced(f: Oracle, begin: Callable[[Vector], Iterator[Vector]], x: Vector) -> Iterator[Vector]:
    """A search cannot see the momentum. Where that would cross a pole or leave the domain, it is dropped."""
    yield x
    while True:
        iterates = islice(begin(x), 1, None)
        yield (x := next(iterates))  # the search's own step, with no momentum yet
        with suppress(CodeError):  # it recurs at once if the momentum was not to blame
            while f.is_clear(x, ahead := next(iterates)):
                yield (x := ahead)
        f.note_restart()


SEARCHES: dict[str, type[Backtracking | ExactSteps]] = {BACKTRACKING: Backtracking, EXACT: ExactSteps}
