"""Which theorems speak of a run, and how close it comes to them."""

from typing import NamedTuple

import numpy as np

from problems.core.arrays import Vector
from problems.methods.searches import EXACT
from problems.theory.theorem import Case, Theorem


class Verdict(NamedTuple):
    theorem: Theorem
    failure: str  # empty if it applies


def verdicts(case: Case) -> list[Verdict]:
    """On the method's own theorems, and on the floors of this problem if it has any."""
    from problems.theory.further_bounds import FURTHER_BOUNDS
    from problems.theory.lower_bounds import LOWER_BOUNDS
    from problems.theory.upper_bounds import UPPER_BOUNDS

    name = case.tuning.rule.name
    if (name, case.tuning.search) == ("gd", EXACT):
        name = "steepest"
    return [
        Verdict(theorem, theorem.failure(case))
        for theorem in (*UPPER_BOUNDS, *FURTHER_BOUNDS, *LOWER_BOUNDS)
        if name in (theorem.methods or [name]) and (not theorem.niche or theorem.assumptions[0].holds(case))
    ]


def bounds_in_force(case: Case) -> list[Theorem]:
    return [theorem for theorem, failure in verdicts(case) if theorem.bound and not failure]


class Approach(NamedTuple):
    """The run as a multiple of the bound: at most 1 under an upper bound, at least 1 above a floor."""

    ratio: float
    step: int


def closest_approach(kind: str, k: Vector, measured: Vector, bound: Vector) -> Approach | None:
    """After the start, where many bounds are met by definition. None if there is no step to compare."""
    rows = np.flatnonzero((k > 0) & (bound > 0) & np.isfinite(measured))
    if not len(rows):
        return None
    with np.errstate(all="ignore"):
        ratios = measured[rows] / bound[rows]
    closest = int(ratios.argmax() if kind == "upper" else ratios.argmin())
    return Approach(float(ratios[closest]), int(k[rows[closest]]))
