"""One sentence on why a method behaves as it does."""

import math

import numpy as np

from problems.core.notation import apart, short
from problems.core.phrases import joined, phrase, plural
from problems.methods.schedules import Schedule
from problems.methods.searches import EXACT
from problems.methods.tuning import Tuning
from problems.objectives.objective import Objective
from problems.objectives.traits import Training
from problems.theory.limits import crossed_limit
from problems.theory.noise_floor import noise_floor
from problems.theory.rates import STABLE, rate
from problems.theory.roots import roots

STALLS = phrase("at a kink, f may rise at once along the subgradient, and the line search is then stuck")
HOVERS = phrase("slopes do not shrink near a kink, so a constant α keeps jumping across it")


def explain(
    label: str,
    tuning: Tuning,
    objective: Objective,
    *,
    diverging: bool,
    period: int | None = None,
    undefined: bool = False,
) -> str:
    """One phrase, which begins with the label."""
    mu, L = objective.mu, objective.L
    crossing = crossed_limit(tuning, objective)
    if objective.radius == 0 and objective.smooth and not objective.noisy:
        return phrase("{label} has nothing to do: the start is already a minimiser.", label=label)
    if undefined:
        return phrase(
            "{label} has stepped to where f or its gradient is undefined, or overflows.", label=label
        )
    if diverging:
        reason = crossing.sentence if crossing else phrase("its iterates grow without bound")
        return phrase("{label} diverges: {reason}.", label=label, reason=reason)
    if crossing:
        return phrase(
            "{label}: {crossing}, so it can settle only where f curves less than at its worst.",
            label=label,
            crossing=crossing.sentence,
        )
    if objective.training:
        return _on_a_network(label, tuning, objective.training)
    if objective.noisy:
        return _with_noise(label, tuning, objective)
    if period and mu and L:
        return plural(
            "{label} cycles through {count} point for ever: "
            "α and β that suit every quadratic with this μ and L need not suit other functions.",
            "{label} cycles through {count} points for ever: "
            "α and β that suit every quadratic with this μ and L need not suit other functions.",
            period,
            label=label,
        )
    if period:
        return plural(
            "{label} cycles through {count} point for ever.",
            "{label} cycles through {count} points for ever.",
            period,
            label=label,
        )
    if not objective.smooth and tuning.rule.stride in ("constant", "fixed"):
        reason = STALLS if tuning.alpha is None else HOVERS
        advice = phrase("Only SUB has a guarantee here.") if objective.convex else ""
        return phrase("{label}: {reason}. {advice}", label=label, reason=reason, advice=advice)
    if tuning.search == EXACT:
        return phrase(
            "{label}: at every step α is the one with which the gradient alone would lower f most.",
            label=label,
        )
    if tuning.search:
        return phrase(
            "{label}: α is found by backtracking, halved until the gradient step lowers f by α‖∇f‖²/2.",
            label=label,
        )
    if tuning.rule.linear is None:
        return _because(label, tuning.rule.summary)
    if tuning.alpha == 0:
        return phrase("{label}: α = 0, so it never moves.", label=label)
    if L is None:
        return phrase(
            "{label}: no global L is known, so no α is known to be safe from every start.", label=label
        )
    if objective.classified and not objective.convex:
        return phrase(
            "{label}: f is not convex, so μ gives no rate. For α ≤ 1/L, PL still gives GD a linear one.",
            label=label,
        )
    if isinstance(tuning.beta, Schedule):
        return phrase(
            "{label}: β grows towards {ceiling:g} and needs no μ; once it is too large, ripples set in.",
            label=label,
            ceiling=tuning.beta.ceiling,
        )
    regime = joined(". ", [_regime(tuning, mu, L), _room(tuning, L)])
    if objective.estimated_constants:
        return phrase(
            "{label} on a quadratic with the estimated μ and L: {reason}.", label=label, reason=regime
        )
    if not objective.spans_its_constants:
        return phrase("{label} on a quadratic with this μ and L: {reason}.", label=label, reason=regime)
    return _because(label, regime)


def _because(label: str, reason: str) -> str:
    return phrase("{label}: {reason}.", label=label, reason=reason)


def _with_noise(label: str, tuning: Tuning, objective: Objective) -> str:
    if tuning.rule.summary:
        return phrase("{label}, on noisy gradients: {reason}.", label=label, reason=tuning.rule.summary)
    if (floor := noise_floor(tuning, objective)) is None:
        reason = phrase("in the long run, noise usually leaves a floor")
    else:
        reason = phrase("in the long run, noise leaves f − f* = {floor} on average", floor=short(floor))
    if tuning.constant and tuning.constant[2] >= 0:
        reason = joined(". ", [reason, phrase("A smaller α has a lower floor, and reaches it later")])
    return _because(label, reason)


def _on_a_network(label: str, tuning: Tuning, training: Training) -> str:
    if isinstance(tuning.beta, Schedule) and tuning.beta.ceiling < 1:
        rise = plural(
            "β rises every {count} update, up to {highest:.3g}, and is at most 0.9 in the last {cooling}",
            "β rises every {count} updates, up to {highest:.3g}, and is at most 0.9 in the last {cooling}",
            training.period,
            highest=tuning.beta.at(training.updates - training.cooling - 1),
            cooling=training.cooling,
        )
        return phrase("{label}: {rise}. No theorem covers a network.", label=label, rise=rise)
    return phrase("{label}: no theorem covers a network, so α is a matter of trial.", label=label)


def _regime(tuning: Tuning, mu: float, L: float) -> str:
    assert tuning.constant is not None
    worst = rate(tuning, mu, L) or 0.0
    found = roots(*tuning.constant, np.array([mu, L]))
    flat, steep = found.radius
    if worst > STABLE and (mu > 0 or steep > STABLE):
        return phrase("the rate is 1, the very edge of stability, so the error does not die out")
    if mu == 0:
        return phrase("with no known μ > 0, no linear rate is promised, and the flattest modes fade last")
    if worst < 1e-12:
        return phrase("f curves equally in every direction, so one step lands on the optimum")
    factor = short(worst)
    end = int(steep > flat)
    pace = _pace(factor, steepest=bool(end), creeps=found.centre[end] > 0)
    balanced = math.isclose(1 - flat, 1 - steep, rel_tol=1e-6)
    beta = tuning.constant[2]
    if beta == 0:
        if balanced and found.centre[0] > 0 > found.centre[1]:
            return phrase(
                "the flattest mode creeps and the steepest zigzags, both by {factor} a step", factor=factor
            )
        return pace
    if balanced and found.double.max() <= 0 and math.isclose(worst**2, beta, rel_tol=1e-6):
        return phrase(
            "complex roots, so every mode shrinks by √β = {factor} a step in the long run, in ripples",
            factor=factor,
        )
    if found.double[end] == 0:
        if end:
            return phrase(
                "the steepest mode is critically damped and shrinks by {factor} a step", factor=factor
            )
        return phrase("the flattest mode is critically damped and shrinks by {factor} a step", factor=factor)
    if found.double[end] < 0:
        if end:
            return phrase(
                "complex roots: the steepest mode overshoots, and shrinks by {factor} a step in ripples",
                factor=factor,
            )
        return phrase(
            "complex roots: the flattest mode overshoots, and shrinks by {factor} a step in ripples",
            factor=factor,
        )
    return phrase("real roots: {pace}", pace=pace)


def _pace(factor: str, *, steepest: bool, creeps: bool) -> str:
    if steepest and creeps:
        return phrase("the steepest mode sets the pace, and creeps by {factor} a step", factor=factor)
    if steepest:
        return phrase("the steepest mode sets the pace, and zigzags by {factor} a step", factor=factor)
    if creeps:
        return phrase("the flattest mode sets the pace, and creeps by {factor} a step", factor=factor)
    return phrase("the flattest mode sets the pace, and zigzags by {factor} a step", factor=factor)


def _room(tuning: Tuning, L: float) -> str:
    assert tuning.constant is not None
    linear, alpha, beta = tuning.constant
    if abs(beta) >= 1:
        return ""
    return phrase("Stable while α < {limit}/L", limit=apart(linear.limit(beta).value, alpha * L)[0])
