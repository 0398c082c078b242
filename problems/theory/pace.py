"""Words for what the roots of a linear method do on a quadratic with given μ and L."""

import math
from bisect import bisect_left

import numpy as np

from problems.core.notation import apart, short
from problems.core.phrases import phrase
from problems.methods.schedules import Schedule
from problems.methods.tuning import Tuning
from problems.theory.rates import STABLE, UNSTABLE
from problems.theory.roots import roots


def pace(tuning: Tuning, mu: float, L: float) -> str:
    """Of a constant α and β that have crossed no limit."""
    assert tuning.constant is not None
    found = roots(*tuning.constant, np.array([mu, L]))
    flat, steep = found.radius
    worst, beta = max(flat, steep), tuning.constant[2]
    if worst > STABLE and (mu > 0 or steep > STABLE):
        return phrase("the rate is 1, the very edge of stability, so the error does not die out")
    if mu == 0:
        return phrase("with no known μ > 0, no linear rate is promised")
    if worst < 1e-12:
        return phrase("there is only one curvature, and α is 1 over it, so one step lands on the optimum")
    factor, end = short(worst), int(steep > flat)
    balanced = math.isclose(1 - flat, 1 - steep, rel_tol=1e-6)
    if beta == 0:
        if balanced and found.centre[0] > 0 > found.centre[1]:
            return phrase(
                "the flattest mode creeps and the steepest zigzags, both by {factor} a step", factor=factor
            )
        return _real(factor, steepest=bool(end), creeps=found.centre[end] >= 0)
    doubled = [each for each in (0, 1) if found.double[each] == 0 and (balanced or each == end)]
    if doubled:
        return _double(factor, flattest=found.centre[doubled[0]] > 0, both=len(doubled) == 2 and mu < L)
    if balanced and found.double.max() < 0 and math.isclose(worst**2, beta, rel_tol=1e-6):
        return phrase(
            "complex roots, so every mode shrinks by √β = {factor} a step in the long run, in ripples",
            factor=factor,
        )
    if found.double[end] > 0:
        real = _real(factor, steepest=bool(end), creeps=found.centre[end] >= 0)
        return phrase("real roots: {pace}", pace=real)
    if end:
        return phrase(
            "complex roots: the steepest mode overshoots, and shrinks by {factor} a step in ripples",
            factor=factor,
        )
    return phrase(
        "complex roots: the flattest mode overshoots, and shrinks by {factor} a step in ripples",
        factor=factor,
    )


def _double(factor: str, *, flattest: bool, both: bool) -> str:
    """From rest, a mode with the double root r is (1 + (1 − r)k)·rᵏ times its start."""
    if both:
        return phrase(
            "both extreme modes have a double root, so they shrink as k·ρᵏ, not as the predicted ρᵏ, "
            "with ρ = {factor}",
            factor=factor,
        )
    if flattest:
        return phrase(
            "the flattest mode is critically damped: its double root ρ = {factor} shrinks it as k·ρᵏ, not ρᵏ",
            factor=factor,
        )
    return phrase(
        "the slowest mode has a double root, so it shrinks as k·ρᵏ, not ρᵏ, with ρ = {factor}", factor=factor
    )


def _real(factor: str, *, steepest: bool, creeps: bool) -> str:
    if steepest:  # a steeper mode that creeps is a faster one
        return phrase("the steepest mode sets the pace, and zigzags by {factor} a step", factor=factor)
    if creeps:
        return phrase("the flattest mode sets the pace, and creeps by {factor} a step", factor=factor)
    return phrase("the flattest mode sets the pace, and zigzags by {factor} a step", factor=factor)


def room(tuning: Tuning, L: float) -> str:
    assert tuning.constant is not None
    linear, alpha, beta = tuning.constant
    if abs(beta) >= 1:
        return ""
    return phrase("Stable while α < {limit}/L", limit=apart(linear.limit(beta).value, alpha * L)[0])


def unstable_at_first(tuning: Tuning, L: float | None, steps: int) -> str:
    """Heavy ball's limit rises with β, so a schedule may begin past it."""
    linear, alpha = tuning.rule.linear, tuning.alpha
    if not (linear and alpha and L and steps):
        return ""
    step = alpha * L / UNSTABLE
    first = bisect_left(range(steps), True, key=lambda k: step <= linear.limit(tuning.beta_at(k)).value)
    formula = linear.limit(tuning.beta_at(0)).formula
    if first == steps:
        return phrase("β is still too small: α is past the limit {limit} at every step", limit=formula)
    if not first:
        return ""
    return phrase("α is past the limit {limit} until β has grown, at step {step}", limit=formula, step=first)


def critical_momentum(tuning: Tuning, mu: float, steps: int) -> str:
    """When a schedule passes the β at which the flattest mode has a double root, if there is one."""
    linear, step = tuning.rule.linear, (tuning.alpha or 0) * mu
    assert isinstance(tuning.beta, Schedule)
    if not (linear and 0 < step < 1):
        return ""
    critical = (1 - math.sqrt(step)) ** 2 / float(linear.momentum(1.0, np.array(step)))
    first = bisect_left(range(steps), True, key=lambda k: tuning.beta_at(k) > critical)
    if first == steps:
        return phrase("β has not passed {beta}, where the flattest mode's roots meet", beta=short(critical))
    return phrase(
        "from step {step} β is past {beta}, so the flattest mode has complex roots",
        step=first,
        beta=short(critical),
    )
