"""Which limit of stability a method's parameters have crossed."""

from typing import NamedTuple

import numpy as np

from problems.core.notation import apart
from problems.methods.rule import Limit
from problems.methods.schedules import Schedule
from problems.methods.tuning import Tuning
from problems.objectives.objective import Objective
from problems.theory.rates import UNSTABLE, rate


class Crossing(NamedTuple):
    brief: str  # for a label on the chart
    sentence: str


def crossed_limit(tuning: Tuning, objective: Objective) -> Crossing | None:
    """Why the method diverges on a quadratic with the objective's μ and L, if it does."""
    linear, alpha, mu, L = tuning.rule.linear, tuning.alpha, objective.mu, objective.L
    if linear is None or alpha is None or L is None:
        return None
    if isinstance(tuning.beta, Schedule):
        limit = linear.limit(ceiling := tuning.beta.ceiling)
        return (
            _step_crossing(alpha * L, limit, f" as β nears {ceiling:g}") if alpha * L > limit.value else None
        )
    if (rate(tuning, mu, L) or 0) <= UNSTABLE:
        return None
    beta = tuning.beta or 0.0
    with np.errstate(all="ignore"):
        momentum = float(linear.momentum(beta, np.array(alpha * mu)))
    limit, name = linear.limit(beta), linear.slowest_momentum
    if beta > 1 and momentum > 1:
        return Crossing(f"{name} > 1", f"the momentum {name} = {apart(momentum, 1)[0]} is past the limit 1")
    if alpha * L >= limit.value > 0:
        return _step_crossing(alpha * L, limit)
    return Crossing("β ≤ -1", f"the momentum β = {apart(beta, -1)[0]} has reached the limit -1")


def _step_crossing(step: float, limit: Limit, when: str = "") -> Crossing:
    value, most = apart(step, limit.value)
    named = limit.formula if limit.formula == f"{most}/L" else f"{limit.formula} = {most}/L"
    return Crossing(f"α > {most}/L", f"α = {value}/L is past the limit {named}{when}")
