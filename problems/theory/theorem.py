"""A theorem as an object: what it assumes, what it says, and where it comes from."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from problems.core.arrays import EPSILON, Vector
from problems.core.frozen import frozen
from problems.core.phrases import phrase
from problems.methods.requirements import exact_gradients
from problems.methods.tuning import Tuning
from problems.objectives.objective import Objective
from problems.objectives.quadratic import Quadratic

UNDERFLOW = 1e-130  # a smaller distance may square to zero
SYMBOLS = {"mu": "μ", "L": "L", "f_star": "f*", "x_star": "x*"}


class Case:
    """A method on a problem, in the symbols of the theorems. What is unknown or not a constant is NaN."""

    def __init__(self, objective: Objective, tuning: Tuning) -> None:
        self.objective, self.tuning = objective, tuning
        self.alpha = math.nan if tuning.alpha is None else tuning.alpha
        self.beta = tuning.beta if isinstance(tuning.beta, int | float) else math.nan
        self.mu, self.L = objective.mu, objective.L or math.nan
        self.R = math.nan if objective.radius is None else objective.radius

    @cached_property
    def first_gap(self) -> float:
        return float(self.objective.measure(self.objective.start[None], ["gap"])["gap"][0])

    def resolution(self, quantity: str) -> float:
        """Below this, a run shows its rounding errors and not the method."""
        objective = self.objective
        if not (objective.pl and objective.L) or quantity not in ("gap", "distance"):
            return 0.0  # only a linear rate gets that far
        if isinstance(objective, Quadratic):  # it runs on the error itself
            distance = UNDERFLOW
        elif objective.minimiser is None:
            return 64 * EPSILON * self.first_gap
        else:  # a step shorter than the last digit of x is lost
            size = float(np.linalg.norm(objective.minimiser)) + max(self.R, objective.L**-0.5)
            pace = (self.tuning.alpha or objective.safe_step) * objective.pl
            distance = 64 * EPSILON * size * max(1 / (pace or 1), objective.L / objective.pl)
        distance = max(distance, 1000 * objective.optimum.error)
        return distance if quantity == "distance" else objective.L * distance * distance / 2


class Assumption(NamedTuple):
    text: str
    holds: Callable[[Case], bool]
    complaint: Callable[[Case], str]  # a whole clause, for when it does not hold


@frozen(kw_only=True)
class Theorem:
    """`bound` gives its values at the steps k, and is None for one that promises no curve."""

    name: str
    title: str
    kind: Literal["upper", "lower"] = "upper"
    methods: tuple[str, ...] = ()  # every method, if empty
    assumptions: tuple[Assumption, ...]
    niche: bool = False  # it is not even listed unless its first assumption holds
    quantity: str
    formula: str
    source: str
    bound: Callable[[Case, Vector], Vector] | None
    only_steps: Callable[[Case], Vector] | None = None  # for a bound that says nothing between them

    def failure(self, case: Case) -> str:
        """The first assumption that does not hold, in words; empty if all do."""
        if noisy := exact_gradients(case.objective):
            return noisy
        if case.objective.push is not None and case.tuning.rule.linear and case.tuning.beta:
            return phrase("needs a start from rest, and this one has a push")
        if estimated := [SYMBOLS[name] for name in case.objective.estimated if name in SYMBOLS]:
            return phrase("needs known constants, not estimates of {symbols}", symbols=", ".join(estimated))
        return next((each.complaint(case) for each in self.assumptions if not each.holds(case)), "")

    def values(self, case: Case, k: Vector) -> Vector:
        """NaN at the steps of which it says nothing, and where rounding hides what it bounds."""
        assert self.bound is not None
        with np.errstate(all="ignore"):
            values = self.bound(case, k)
        said = np.isfinite(values) & ((values >= case.resolution(self.quantity)) | (k == 0))
        if self.only_steps:
            said &= np.isin(k, self.only_steps(case))
        return np.where(said, values, np.nan)
