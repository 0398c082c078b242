"""A method on a class of functions, which can be run on any gradient."""

from collections.abc import Callable
from itertools import islice
from typing import Any, NoReturn

from problems.core.frozen import frozen
from problems.core.phrases import phrase
from problems.methods.oracle import Oracle
from problems.methods.symbolic import NotFixedStep
from problems.methods.tuning import Tuning


class _GradientsOnly(Oracle):
    def __init__(self, mu: float, L: float, slope: Callable[[Any], Any]) -> None:
        self.mu, self.L, self.safe_step, self.push, self._slope = mu, L, 1 / L, None, slope
        self.restarts = 0

    def gradient(self, x: Any) -> Any:
        return self.L * self._slope(x)

    def value(self, *_: object) -> NoReturn:
        raise NotFixedStep(phrase("it looks at values of f"))

    def best_step(self, *_: object) -> NoReturn:
        raise NotFixedStep(phrase("it searches along a line"))

    def flow(self, *_: object) -> NoReturn:
        raise NotFixedStep(phrase("it follows a curve"))


@frozen()
class Subject:
    """The class is that of the L-smooth, μ-strongly convex functions. All work is done on f/L."""

    tuning: Tuning
    mu: float
    L: float

    @property
    def ratio(self) -> float:
        return self.mu / self.L

    def iterates(self, slope: Callable[[Any], Any], start: Any, steps: int) -> list[Any]:
        """x₀ … x_steps, given the gradient of f/L."""
        oracle = _GradientsOnly(self.mu, self.L, slope)
        if self.tuning.search:
            oracle.best_step()
        return list(islice(self.tuning.iterate(oracle, start), steps + 1))

    def in_units(self, value: float, metric: str) -> float:
        """From those of f/L."""
        return value if metric == "distance" else value * self.L
