"""Where an objective came from, and how to make its kin."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from problems.arrays import Vector
from problems.problem import MAX_KAPPA, PREPARATIONS, Problem

if TYPE_CHECKING:
    from problems.objectives.objective import Objective


class Batches(NamedTuple):
    """How to take the gradient on some of the rows."""

    rows: int
    gradient: Callable[[Vector, NDArray[np.int64]], Vector]  # in the user's coordinates
    usual: int | None = None  # the size of a batch, if they are used unasked


@dataclass(frozen=True, kw_only=True)
class Origin:
    problem: Problem
    title: str
    dim: int
    settings: tuple[str, ...]  # the fields of Problem that have an effect
    remake: Callable[[Problem], "Objective"]  # for another κ, μ, L, start or preparation, with the same data
    max_kappa: float = MAX_KAPPA
    fixed_kappa: str = ""  # why κ cannot move, if it cannot
    ridge: float | None = None
    batches: Batches | None = None
    data_kappa: float | None = None  # of AᵀA on its range
    report: str = ""  # what was read from the user's file, or else what to know of the problem
    version: Hashable = None  # of that file
    coordinates: tuple[str, str] = ("x", "y")  # their names, in one or two dimensions
    region: tuple[tuple[float, ...], ...] = ()  # points that a picture of f should take in

    def __post_init__(self) -> None:
        """Every problem can be made noisy, in one way or the other."""
        noisy = ("seed",) if (self.problem.batch if self.batches else self.problem.noise) else ()
        settings = dict.fromkeys((*self.settings, "batch" if self.batches else "noise", *noisy))
        object.__setattr__(self, "settings", tuple(settings))

    def has_data_of(self, problem: Problem) -> bool:
        """Whether `remake` can make that problem."""
        free = {
            name: getattr(problem, name)
            for name in ("kappa", "mu", "L", "x0", "dim", "noise", "batch", *PREPARATIONS)
        }
        if problem.data is not None or problem.matrix is not None:
            free["seed"] = problem.seed  # it only chooses rows and noise
        same_size = "dim" not in self.settings or problem.generated_dim == self.problem.generated_dim
        return replace(self.problem, **free) == problem and same_size
