"""What the theorems ask of a function and of a method's parameters."""

import math
from collections.abc import Callable

from problems.core.notation import apart, short
from problems.methods.schedules import LAMBDA, Schedule
from problems.theory.theorem import Assumption, Case

ROUNDING = 1e-14  # 1/L·L need not be exactly 1

Limit = Callable[[Case], float]

SMOOTH = Assumption(
    "an L-smooth f",
    lambda case: case.objective.L is not None,
    lambda case: ", and no global L is known" if case.objective.smooth else ", and this has kinks",
)
CONVEX = Assumption("a convex f", lambda case: case.objective.convex)
STRONGLY_CONVEX = Assumption(
    "strong convexity",
    lambda case: case.mu > 0,
    lambda case: (
        ", μ > 0" if case.objective.convex or not case.objective.classified else ", and f is not convex"
    ),
)
PL = Assumption("a PL constant μ > 0", lambda case: case.objective.pl > 0)
QUADRATIC = Assumption("a quadratic f", lambda case: case.objective.quadratic)
MINIMUM = Assumption("a known f*", lambda case: case.objective.optimum.value is not None)
MINIMISER = Assumption("a known minimiser", lambda case: case.objective.radius is not None)
FIXED_STEP = Assumption("α > 0, with no search", lambda case: case.alpha > 0)
LAMBDA_SCHEDULE = Assumption("the λ-schedule (β = lambda)", lambda case: case.tuning.beta is LAMBDA)


def _actual_beta(case: Case) -> str:
    beta = case.tuning.beta
    return f", not {beta.name if isinstance(beta, Schedule) else short(case.beta)}"


MOMENTUM = Assumption("0 ≤ β < 1", lambda case: 0 <= case.beta < 1, _actual_beta)


def _compare(relation: str, value: float, limit: float) -> bool:
    if math.isclose(value, limit, rel_tol=ROUNDING):
        return relation in "≤=≥"
    return value < limit if relation in "<≤" else relation in ">≥" and value > limit


def step(relation: str, formula: str, limit: Limit) -> Assumption:
    """Such as α ≤ 1/L. `limit` gives the formula's value times L."""

    def instead(case: Case) -> str:
        actual, wanted = apart(case.alpha * case.L, limit(case))
        return ("" if formula == f"{wanted}/L" else f" = {wanted}/L") + f", not {actual}/L"

    return Assumption(
        f"α {relation} {formula}", lambda case: _compare(relation, case.alpha * case.L, limit(case)), instead
    )


def momentum(relation: str, formula: str, limit: Limit) -> Assumption:
    def instead(case: Case) -> str:
        if math.isnan(case.beta):
            return f" = {short(limit(case))}{_actual_beta(case)}"
        actual, wanted = apart(case.beta, limit(case))
        return f" = {wanted}, not {actual}"

    return Assumption(
        f"β {relation} {formula}", lambda case: _compare(relation, case.beta, limit(case)), instead
    )
