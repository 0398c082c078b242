"""What the theorems ask of a function and of a method's parameters."""

import math
from collections.abc import Callable

from problems.core.notation import apart, short
from problems.core.phrases import phrase
from problems.methods.schedules import LAMBDA, Schedule
from problems.theory.theorem import Assumption, Case

ROUNDING = 1e-14  # 1/L·L need not be exactly 1

Limit = Callable[[Case], float]

SMOOTH = Assumption(
    phrase("an L-smooth f"),
    lambda case: case.objective.L is not None,
    lambda case: (
        phrase("needs an L-smooth f, and no global L is known")
        if case.objective.smooth
        else phrase("needs an L-smooth f, and this has kinks")
    ),
)
CONVEX = Assumption(
    phrase("a convex f"), lambda case: case.objective.convex, lambda case: phrase("needs a convex f")
)
STRONGLY_CONVEX = Assumption(
    phrase("strong convexity"),
    lambda case: case.mu > 0,
    lambda case: (
        phrase("needs strong convexity, μ > 0")
        if case.objective.convex or not case.objective.classified
        else phrase("needs strong convexity, and f is not convex")
    ),
)
PL = Assumption(
    phrase("a PL constant μ > 0"),
    lambda case: case.objective.pl > 0,
    lambda case: phrase("needs a PL constant μ > 0"),
)
QUADRATIC = Assumption(
    phrase("a quadratic f"), lambda case: case.objective.quadratic, lambda case: phrase("needs a quadratic f")
)
MINIMUM = Assumption(
    phrase("a known f*"),
    lambda case: case.objective.optimum.value is not None,
    lambda case: phrase("needs a known f*"),
)
MINIMISER = Assumption(
    phrase("a known minimiser"),
    lambda case: case.objective.radius is not None,
    lambda case: phrase("needs a known minimiser"),
)
FIXED_STEP = Assumption(
    phrase("α > 0, with no search"),
    lambda case: case.alpha > 0,
    lambda case: phrase("needs α > 0, with no search"),
)
LAMBDA_SCHEDULE = Assumption(
    phrase("the λ-schedule (β = lambda)"),
    lambda case: case.tuning.beta is LAMBDA,
    lambda case: phrase("needs the λ-schedule (β = lambda)"),
)


def _needs(condition: str, actual: str) -> str:
    """Both are mathematics."""
    return phrase("needs {condition}, not {actual}", condition=condition, actual=actual)


def _actual_beta(case: Case) -> str:
    beta = case.tuning.beta
    return beta.name if isinstance(beta, Schedule) else short(case.beta)


MOMENTUM = Assumption(
    "0 ≤ β < 1", lambda case: 0 <= case.beta < 1, lambda case: _needs("0 ≤ β < 1", _actual_beta(case))
)


def _compare(relation: str, value: float, limit: float) -> bool:
    if math.isclose(value, limit, rel_tol=ROUNDING):
        return relation in "≤=≥"
    return value < limit if relation in "<≤" else relation in ">≥" and value > limit


def step(relation: str, formula: str, limit: Limit) -> Assumption:
    """Such as α ≤ 1/L. `limit` gives the formula's value times L."""
    text = f"α {relation} {formula}"

    def complaint(case: Case) -> str:
        actual, wanted = apart(case.alpha * case.L, limit(case))
        return _needs(text if formula == f"{wanted}/L" else f"{text} = {wanted}/L", f"{actual}/L")

    return Assumption(text, lambda case: _compare(relation, case.alpha * case.L, limit(case)), complaint)


def momentum(relation: str, formula: str, limit: Limit) -> Assumption:
    text = f"β {relation} {formula}"

    def complaint(case: Case) -> str:
        if math.isnan(case.beta):
            return _needs(f"{text} = {short(limit(case))}", _actual_beta(case))
        actual, wanted = apart(case.beta, limit(case))
        return _needs(f"{text} = {wanted}", actual)

    return Assumption(text, lambda case: _compare(relation, case.beta, limit(case)), complaint)
