"""Which limit of stability a method's parameters have crossed."""

from typing import NamedTuple

import numpy as np

from problems.core.notation import apart
from problems.core.phrases import phrase
from problems.methods.rule import Limit
from problems.methods.schedules import Schedule
from problems.methods.tuning import Tuning
from problems.objectives.objective import Objective
from problems.theory.rates import UNSTABLE, rate


class Crossing(NamedTuple):
    brief: str  # for a label on the chart
    sentence: str
    of_step: bool = False  # α has crossed it, and not β


def crossed_limit(tuning: Tuning, objective: Objective) -> Crossing | None:
    """Why the method diverges on a quadratic with the objective's μ and L, if it does."""
    linear, alpha, mu, L = tuning.rule.linear, tuning.alpha, objective.mu, objective.L
    if linear is None or not alpha or L is None:
        return None
    if isinstance(tuning.beta, Schedule):
        limit = linear.limit(ceiling := tuning.beta.ceiling)
        return _step_crossing(alpha * L, limit, ceiling) if alpha * L > limit.value else None
    if (rate(tuning, mu, L) or 0) <= UNSTABLE:
        return None
    beta = tuning.beta or 0.0
    with np.errstate(all="ignore"):
        momentum = float(linear.momentum(beta, np.array(alpha * mu)))
    limit, name = linear.limit(beta), linear.slowest_momentum
    if beta > 1 and momentum > 1:
        sentence = phrase(
            "the momentum {symbol} = {value} is past the limit 1", symbol=name, value=apart(momentum, 1)[0]
        )
        return Crossing(f"{name} > 1", sentence)
    if alpha * L >= limit.value > 0:
        return _step_crossing(alpha * L, limit)
    return Crossing(
        "β ≤ -1", phrase("the momentum β = {value} has reached the limit -1", value=apart(beta, -1)[0])
    )


def _step_crossing(step: float, limit: Limit, ceiling: float | None = None) -> Crossing:
    value, most = apart(step, limit.value)
    named = limit.formula if limit.formula == f"{most}/L" else f"{limit.formula} = {most}/L"
    if ceiling is None:
        sentence = phrase("α = {value}/L is past the limit {limit}", value=value, limit=named)
    else:
        sentence = phrase(
            "α = {value}/L is past the limit {limit} as β nears {ceiling:g}",
            value=value,
            limit=named,
            ceiling=ceiling,
        )
    return Crossing(f"α > {most}/L", sentence, of_step=True)
