"""One sentence on why a method behaves as it does."""

import math

import numpy as np

from problems.core.notation import apart, short
from problems.methods.schedules import Schedule
from problems.methods.searches import EXACT
from problems.methods.tuning import Tuning
from problems.objectives.objective import Objective
from problems.objectives.traits import Training
from problems.theory.limits import crossed_limit
from problems.theory.noise_floor import noise_floor
from problems.theory.rates import STABLE, rate
from problems.theory.roots import roots

STALLS = "at a kink, f may rise at once along the subgradient, and the line search is then stuck"
HOVERS = "slopes do not shrink near a kink, so a constant α keeps jumping across it"


def explain(
    label: str,
    tuning: Tuning,
    objective: Objective,
    *,
    diverging: bool,
    period: int | None = None,
    undefined: bool = False,
) -> str:
    mu, L = objective.mu, objective.L
    crossing = crossed_limit(tuning, objective)
    if objective.radius == 0 and objective.smooth and not objective.noisy:
        return f"{label} has nothing to do: the start is already a minimiser."
    if undefined:
        return f"{label} has stepped to where f or its gradient is undefined, or overflows."
    if diverging:
        return f"{label} diverges: {crossing.sentence if crossing else 'its iterates grow without bound'}."
    if crossing:
        return f"{label}: {crossing.sentence}, so it can settle only where f curves less than at its worst."
    if objective.training:
        return f"{label}: {_on_a_network(tuning, objective.training)}."
    if objective.noisy:
        return f"{label}{_with_noise(tuning, objective)}."
    if period:
        quadratic = ": α and β that suit every quadratic with this μ and L need not suit other functions"
        return f"{label} cycles through {period} points for ever{quadratic if mu and L else ''}."
    if not objective.smooth and tuning.rule.stride in ("constant", "fixed"):
        return (
            f"{label}: {STALLS if tuning.alpha is None else HOVERS}. "
            + "Only SUB has a guarantee here." * objective.convex
        )
    if tuning.search == EXACT:
        return f"{label}: at every step α is the one with which the gradient alone would lower f most."
    if tuning.search:
        return f"{label}: α is found by backtracking, halved until the gradient step lowers f by α‖∇f‖²/2."
    if tuning.rule.linear is None:
        return f"{label}: {tuning.rule.summary}."
    if tuning.alpha == 0:
        return f"{label}: α = 0, so it never moves."
    if L is None:
        return f"{label}: no global L is known, so no α is known to be safe from every start."
    if objective.classified and not objective.convex:
        return f"{label}: f is not convex, so μ gives no rate. For α ≤ 1/L, PL still gives GD a linear one."
    if isinstance(tuning.beta, Schedule):
        reason = (
            f"β grows towards {tuning.beta.ceiling:g} and needs no μ; once it is too large, ripples set in"
        )
        return f"{label}: {reason}."
    where = "" if objective.spans_its_constants else " on a quadratic with this μ and L"
    where = " on a quadratic with the estimated μ and L" if objective.estimated_constants else where
    return f"{label}{where}: {_regime(tuning, mu, L)}.{_room(tuning, L)}"


def _with_noise(tuning: Tuning, objective: Objective) -> str:
    if tuning.rule.summary:
        return f", on noisy gradients: {tuning.rule.summary}"
    floor = noise_floor(tuning, objective)
    level = "usually leaves a floor" if floor is None else f"leaves f − f* = {short(floor)} on average"
    advice = ". A smaller α has a lower floor, and reaches it later" * bool(
        tuning.constant and tuning.constant[2] >= 0
    )
    return f": in the long run, noise {level}{advice}"


def _on_a_network(tuning: Tuning, training: Training) -> str:
    if isinstance(tuning.beta, Schedule) and tuning.beta.ceiling < 1:
        highest = tuning.beta.at(training.updates - training.cooling - 1)
        rise = f"β rises every {training.period} updates, up to {highest:.3g}"
        return f"{rise}, and is at most 0.9 in the last {training.cooling}. No theorem covers a network"
    return "no theorem covers a network, so α is a matter of trial"


def _regime(tuning: Tuning, mu: float, L: float) -> str:
    assert tuning.constant is not None
    worst = rate(tuning, mu, L) or 0.0
    found = roots(*tuning.constant, np.array([mu, L]))
    flat, steep = found.radius
    if worst > STABLE and (mu > 0 or steep > STABLE):
        return "the rate is 1, the very edge of stability, so the error does not die out"
    if mu == 0:
        return "with no known μ > 0, no linear rate is promised, and the flattest modes fade last"
    if worst < 1e-12:
        return "f curves equally in every direction, so one step lands on the optimum"
    factor = short(worst)
    end = int(steep > flat)
    mode, motion = ("flattest", "steepest")[end], "creeps" if found.centre[end] > 0 else "zigzags"
    pace = f"the {mode} mode sets the pace, and {motion} by {factor} a step"
    balanced = math.isclose(1 - flat, 1 - steep, rel_tol=1e-6)
    beta = tuning.constant[2]
    if beta == 0:
        if balanced and found.centre[0] > 0 > found.centre[1]:
            return f"the flattest mode creeps and the steepest zigzags, both by {factor} a step"
        return pace
    if balanced and found.double.max() <= 0 and math.isclose(worst**2, beta, rel_tol=1e-6):
        return f"complex roots, so every mode shrinks by √β = {factor} a step in the long run, in ripples"
    if found.double[end] == 0:
        return f"the {mode} mode is critically damped and shrinks by {factor} a step"
    if found.double[end] < 0:
        return f"complex roots: the {mode} mode overshoots, and shrinks by {factor} a step in ripples"
    return f"real roots: {pace}"


def _room(tuning: Tuning, L: float) -> str:
    assert tuning.constant is not None
    linear, alpha, beta = tuning.constant
    if abs(beta) >= 1:
        return ""
    return f" Stable while α < {apart(linear.limit(beta).value, alpha * L)[0]}/L."
