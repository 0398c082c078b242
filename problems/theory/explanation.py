"""Why a run goes as it does. The first sentence matters most, since a small screen drops the others."""

from dataclasses import replace

import numpy as np

from problems.core.metrics import METRICS
from problems.core.notation import short
from problems.core.phrases import joined, phrase, plural
from problems.methods.rule import ACCELERATED
from problems.methods.schedules import Schedule
from problems.methods.searches import EXACT
from problems.methods.tuning import Tuning
from problems.objectives.objective import Objective
from problems.objectives.quadratic import Quadratic
from problems.objectives.traits import Training
from problems.theory.limits import crossed_limit
from problems.theory.noise_floor import noise_floor
from problems.theory.outcome import Outcome, course, reached_and_lost
from problems.theory.pace import critical_momentum, pace, room, unstable_at_first
from problems.theory.rates import STABLE, rate

NO_PART = 1e-14  # of the start's largest: what rounding leaves in a mode
DAMPED = 1e-3  # what β leaves of a ripple in a quarter of the run, if the late ones are to have another cause
OUTGROWS = phrase("at a constant α, α/√s grows as gradients shrink, until it passes the stability limit")
HOVERS = phrase("at a constant α, α/√s grows whenever gradients shrink, so it hovers at the stability limit")


def explain(label: str, tuning: Tuning, objective: Objective, outcome: Outcome) -> str:
    """One phrase, which begins with the label."""
    if outcome.first_within is not None and outcome.lost_at is not None:
        regained = outcome.steps if outcome.converged else None
        loss = reached_and_lost(outcome.first_within, outcome.lost_at, regained)
        label = phrase("{label} (tolerance {loss})", label=label, loss=loss)
    if outcome.undefined:
        return phrase(
            "{label} has stepped to where f or its gradient is undefined, or overflows.", label=label
        )
    if reason := _at_rest(tuning, objective, outcome):
        return _because(label, reason)
    if outcome.diverging:
        return phrase("{label} diverges: {reason}.", label=label, reason=_blow_up(tuning, objective, outcome))
    if reason := _setback(tuning, objective, outcome):
        return _because(label, reason)
    if isinstance(tuning.beta, Schedule) and tuning.beta.at(0) == tuning.beta.ceiling:  # a ramp with no rise
        tuning = tuning.frozen_at(0)
    if has_roots(tuning, objective):
        return _by_its_roots(label, tuning, objective, outcome)
    return _because(label, _without_roots(tuning, objective, outcome))


def why_lost(tuning: Tuning, objective: Objective, first_within: int | None, lost_at: int | None) -> str:
    """The method's own reason for leaving the tolerance, if it has one and this was no ripple's dip."""
    if first_within is None or lost_at is None or lost_at <= 2 * first_within + 20:
        return ""
    return OUTGROWS if _forgets(tuning, objective) else ""


def _forgets(tuning: Tuning, objective: Objective) -> bool:
    return tuning.rule.forgets and objective.smooth and not (objective.noisy or objective.training)


def _because(label: str, reason: str) -> str:
    return phrase("{label}: {reason}.", label=label, reason=reason)


def _sentences(*parts: str) -> str:
    return joined(". ", parts)


def _blow_up(tuning: Tuning, objective: Objective, outcome: Outcome) -> str:
    if crossing := crossed_limit(tuning, objective):
        return crossing.sentence
    if isinstance(tuning.beta, Schedule) and (early := unstable_at_first(tuning, objective.L, outcome.steps)):
        return early
    return phrase("its iterates have blown up")


def starts_at_rest(objective: Objective, outcome: Outcome) -> bool:
    return objective.radius == 0 and objective.smooth and not (objective.noisy or np.ptp(outcome.values))


def _at_rest(tuning: Tuning, objective: Objective, outcome: Outcome) -> str:
    if starts_at_rest(objective, outcome):
        return phrase("it has nothing to do, since ∇f is zero at the start")
    return phrase("α = 0, so it never moves") if tuning.alpha == 0 and not tuning.rule.source else ""


def outgrown(tuning: Tuning, objective: Objective, outcome: Outcome) -> str:
    """What has come of an adaptive method's growing steps, if anything has."""
    if not _forgets(tuning, objective):
        return ""
    if why_lost(tuning, objective, outcome.first_within, outcome.lost_at) or outcome.relapsed:
        return OUTGROWS
    damped = min(abs(tuning.beta_at(0)), 1) ** (outcome.steps / 4) < DAMPED
    return HOVERS if outcome.hovers and damped else ""


def _setback(tuning: Tuning, objective: Objective, outcome: Outcome) -> str:
    """What stands between the run and the minimum, if anything does."""
    if reason := outgrown(tuning, objective, outcome):
        return reason
    if seen := _cycle(outcome):
        if _quadratic_rate(tuning, objective) > STABLE:
            crossing = crossed_limit(tuning, objective)
            return _sentences(seen, crossing.sentence if crossing else "")
        return _sentences(seen, phrase("α and β that suit every quadratic with this μ and L need not suit f"))
    if not (crossing := crossed_limit(tuning, objective)):
        return ""
    if not objective.spans_its_constants:
        reason = phrase("{crossing}, but that is for the worst case", crossing=crossing.sentence)
    elif isinstance(objective, Quadratic) and tuning.constant and not objective.noisy:
        return phrase("{crossing}, but the start has no part in an unstable mode", crossing=crossing.sentence)
    else:
        reason = phrase("{crossing}, so in the long run it is unstable", crossing=crossing.sentence)
    return _sentences(reason, course(outcome))


def _cycle(outcome: Outcome) -> str:
    if not outcome.period:
        return ""
    return plural(
        "it was seen to cycle through {count} point",
        "it was seen to cycle through {count} points",
        outcome.period,
    )


def _quadratic_rate(tuning: Tuning, objective: Objective) -> float:
    known = tuning.constant and objective.mu and objective.L and rate(tuning, objective.mu, objective.L)
    return known or 1.0


def has_roots(tuning: Tuning, objective: Objective) -> bool:
    """Whether a quadratic with the same μ and L is a fair model of the run."""
    plain = objective.smooth and not (objective.noisy or objective.training)
    return bool(plain and tuning.constant and objective.L and (objective.convex or not objective.classified))


def _by_its_roots(label: str, tuning: Tuning, objective: Objective, outcome: Outcome) -> str:
    assert objective.L is not None
    least, most = curvatures_met(objective)
    exact = objective.spans_its_constants and not objective.estimated_constants
    after = room(tuning, objective.L) if exact and objective.mu else course(outcome)
    said = {"label": label, "reason": _sentences(pace(tuning, least, most), after)}
    whole = (least, most) == (objective.mu, objective.L)
    if outcome.lost_at and not (exact and whole):  # there is no room for both
        return _because(label, course(outcome))
    if not whole:
        return phrase("{label}, in the modes of this start: {reason}.", **said)
    if objective.estimated_constants:
        return phrase("{label} on a quadratic with the estimated μ and L: {reason}.", **said)
    return (
        _because(**said) if exact else phrase("{label} on a quadratic with this μ and L: {reason}.", **said)
    )


def curvatures_met(objective: Objective) -> tuple[float, float]:
    """μ and L, unless the start has no part in their modes."""
    if isinstance(objective, Quadratic) and objective.spans_its_constants and objective.mu:
        parts = np.abs(objective.start)
        met = objective.eigenvalues[parts >= NO_PART * parts.max()]
        return float(met.min()), float(met.max())
    return objective.mu, objective.L or 0.0


def _without_roots(tuning: Tuning, objective: Objective, outcome: Outcome) -> str:
    if objective.training:
        return _on_a_network(tuning, objective.training)
    if objective.noisy:
        return _with_noise(tuning, objective, outcome)
    if not objective.smooth and tuning.rule.stride in ("constant", "fixed", "time"):
        return _among_kinks(tuning, objective, outcome)
    return _sentences(_workings(tuning, objective, outcome), course(outcome))


def _workings(tuning: Tuning, objective: Objective, outcome: Outcome) -> str:
    if tuning.search == EXACT:
        return phrase("each α takes the gradient step alone to a minimum of f along its line")
    if tuning.search:
        return phrase("α is found by backtracking, halved until the gradient step lowers f by α‖∇f‖²/2")
    if tuning.rule.linear is None:
        return tuning.rule.summary
    if isinstance(tuning.beta, Schedule):
        early = unstable_at_first(tuning, objective.L, outcome.steps) if outcome.grew else ""
        mu = curvatures_met(objective)[0] if objective.spans_its_constants else 0
        growth = phrase("β grows towards {ceiling:g}, and needs no μ", ceiling=tuning.beta.ceiling)
        return early or critical_momentum(tuning, mu, outcome.steps) or growth
    if objective.L is None:
        return phrase("no global L is known, so no α is known to be safe from every start")
    if objective.pl and not tuning.beta and (tuning.alpha or 0) * objective.L <= 1:
        return phrase("f is not convex, but at α ≤ 1/L the PL inequality gives descent a linear rate")
    return phrase("f is not convex, so no μ gives it a rate")


def _among_kinks(tuning: Tuning, objective: Objective, outcome: Outcome) -> str:
    late = outcome.late
    if tuning.alpha is None and len(late) > 1 and np.ptp(late) <= 1e-6 * late[0] and not outcome.converged:
        return phrase("the line search is stuck at a kink, where f rises at once along the subgradient")
    if tuning.alpha is None:
        return _sentences(phrase("a line search may stick at a kink, short of the minimum"), course(outcome))
    if outcome.ripples_late:
        seen = phrase("slopes do not shrink near a kink, so a constant step keeps jumping across")
    else:
        seen = phrase("slopes do not shrink near a kink, so a constant step may jump across")
    return _sentences(seen, _best_gap(tuning, objective) or course(outcome))


def _best_gap(tuning: Tuning, objective: Objective) -> str:
    """Heavy ball's x + β(x − previous x)/(1 − β) takes subgradient steps of α/(1 − β)."""
    slopes = objective.slope_bound
    if not (tuning.constant and slopes and objective.convex and objective.radius is not None):
        return ""
    _, alpha, beta = tuning.constant
    if beta == 0 and alpha <= slopes.longest_step:
        return phrase("Its best gap tends to at most αG²/2 = {gap}", gap=short(alpha * slopes.G**2 / 2))
    if 0 < beta < 1 and not tuning.rule.looks_ahead and slopes.longest_step == np.inf:
        gap = short(alpha * slopes.G**2 / (2 * (1 - beta)))
        return phrase("Its best gap tends to at most αG²/(2(1−β)) = {gap}", gap=gap)
    return ""


def _with_noise(tuning: Tuning, objective: Objective, outcome: Outcome) -> str:
    if (floor := noise_floor(tuning, objective)) is not None:
        level = phrase("in the long run, noise leaves f − f* = {floor} on average", floor=short(floor))
        return _sentences(level, _smaller_step(tuning, objective))
    summary = "" if tuning.rule.group == ACCELERATED else tuning.rule.summary  # theirs need exact gradients
    seen = phrase(
        "{metric} averages {level} in the second half of the run",
        metric=METRICS[outcome.metric],
        level=short(float(outcome.late.mean()), 2),
    )
    return _sentences(
        summary or phrase("its gradients are noisy, and the app has no formula for the floor here"), seen
    )


def _smaller_step(tuning: Tuning, objective: Objective) -> str:
    assert tuning.alpha is not None
    if not 0 <= tuning.beta_at(0) < 1:
        return ""
    smaller = replace(tuning, alpha=0.999 * tuning.alpha)
    if _quadratic_rate(smaller, objective) > _quadratic_rate(tuning, objective) + 1e-14:
        return phrase("A smaller α has a lower floor, and a slower rate")
    return phrase("A smaller α has a lower floor")


def _on_a_network(tuning: Tuning, training: Training) -> str:
    if isinstance(tuning.beta, Schedule) and tuning.beta.ceiling < 1:
        rise = plural(
            "β rises every {count} update, up to {highest:.3g}, and is at most 0.9 in the last {cooling}",
            "β rises every {count} updates, up to {highest:.3g}, and is at most 0.9 in the last {cooling}",
            training.period,
            highest=tuning.beta.at(training.updates - training.cooling - 1),
            cooling=training.cooling,
        )
        return _sentences(rise, phrase("No theorem covers a network"))
    return phrase("no theorem covers a network, so α is a matter of trial")
