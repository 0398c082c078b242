"""Why a run goes as it does, with no jargon: what the valley, the step and the momentum do in it.

Each function gives sentences, the most needed first. They get their capitals when they are shown.
"""

import math

import numpy as np

from problems.core.phrases import phrase, plural
from problems.methods.schedules import Schedule
from problems.methods.tuning import Tuning
from problems.objectives.objective import Objective
from problems.objectives.traits import Training
from problems.theory.amounts import error_word, percent, roughly
from problems.theory.explanation import curvatures_met, has_roots, outgrown, starts_at_rest
from problems.theory.limits import crossed_limit
from problems.theory.noise_floor import noise_floor
from problems.theory.outcome import Outcome
from problems.theory.rates import STABLE
from problems.theory.roots import roots
from problems.theory.workings import WORKINGS

NARROW = 1.5  # the least κ at which a bowl has a floor and walls to speak of
WORTH_TELLING = 1.15  # a gain in speed


def landscape(objective: Objective) -> str:
    """Empty if nothing is known of it."""
    if objective.training:
        return phrase("the problem is to train a neural network, and no theory says what suits one.")
    if not objective.smooth:
        return phrase("the ground has sharp creases, where the slope jumps.")
    if objective.classified and not objective.convex:
        return phrase("the ground is no simple bowl: in places it curves downwards.")
    if not math.isfinite(objective.kappa):
        flat = phrase("the ground is a valley whose floor may be as good as flat.")
        return flat if objective.classified else ""
    times = roughly(objective.kappa)
    if objective.estimated_constants or objective.local:
        return phrase(
            "by an estimate, the ground curves {times} times more in one direction than another.", times=times
        )
    if objective.kappa == 1:
        return phrase("the ground is a round bowl: it curves alike in every direction.")
    if objective.kappa < NARROW:
        return phrase("the ground is a bowl that is nearly round.")
    if objective.origin.dim == 1:
        return phrase(
            "the ground curves up to {times} times more in some places than in others.", times=times
        )
    if objective.spans_its_constants:
        return phrase(
            "the ground is a valley whose walls curve {times} times more than its floor.", times=times
        )
    return phrase(
        "the ground is a valley whose walls curve up to {times} times more than its floor.", times=times
    )


def in_words(tuning: Tuning, objective: Objective, outcome: Outcome) -> list[str]:
    if outcome.undefined:
        return [phrase("it has stepped to where f has no value, or one too large to compute.")]
    if starts_at_rest(objective, outcome):
        return [phrase("it starts at the bottom, so it has nowhere to go.")]
    if tuning.alpha == 0 and not tuning.rule.source:
        return [phrase("its step is zero, so it never moves.")]
    if outcome.diverging:
        return [_flight(tuning, objective), *_loss(outcome)]
    return [*filter(None, _causes(tuning, objective, outcome)), *(_loss(outcome) or _curve(outcome))]


def _flight(tuning: Tuning, objective: Objective) -> str:
    if not (crossing := crossed_limit(tuning, objective)):
        return phrase("its steps have carried it ever further away.")
    if not crossing.of_step and tuning.beta_at(0) > 0:
        return phrase("it repeats more than all of its last move, so it swings ever wider.")
    if not crossing.of_step:
        return phrase("its momentum is negative enough to throw it back further at every step.")
    if tuning.beta:
        return phrase("its step is too long for its momentum, so it overshoots by more and more.")
    return phrase("its step is too long: each bounce lands higher up the far wall.")


def _causes(tuning: Tuning, objective: Objective, outcome: Outcome) -> list[str]:
    if outgrown(tuning, objective, outcome):
        return [phrase("as the slopes fade it lengthens its step, until that overshoots the bottom.")]
    if outcome.period:
        cycle = plural(
            "it overshoots, and comes back to the same {count} point again and again.",
            "it overshoots, and comes back to the same {count} points again and again.",
            outcome.period,
        )
        return [cycle]
    how = _workings(tuning, objective.training, outcome)
    if objective.noisy and noise_floor(tuning, objective) is not None:
        calmer = phrase("a shorter step would hover closer.") if 0 <= tuning.beta_at(0) < 1 else ""
        return [
            phrase("noise in the slopes keeps jolting it, so it ends up hovering near the bottom."),
            calmer,
        ]
    if objective.noisy:
        return [*how, phrase("every slope that it measures is a little off, by chance.")]
    if not objective.smooth and tuning.constant:
        return [
            phrase("slopes stay steep right up to a crease, so a fixed step can keep hopping across."),
            *how,
        ]
    exact = objective.spans_its_constants and objective.mu and not objective.estimated_constants
    if exact and has_roots(tuning, objective):
        return _in_the_valley(tuning, *curvatures_met(objective))
    return [
        *how,
        phrase("its settings are too bold for the sharpest curve that the ground may have.")
        if crossed_limit(tuning, objective)
        else "",
    ]


def _workings(tuning: Tuning, training: Training | None, outcome: Outcome) -> list[str]:
    """What it does on any ground."""
    rule, beta = tuning.rule, tuning.beta
    search = (
        phrase("it searches for the length of each step, which takes extra work.") if tuning.search else ""
    )
    if rule.linear is None:
        return [WORKINGS.get(rule.name, ""), search]
    last = min(outcome.steps, training.updates - training.cooling) if training else outcome.steps
    highest = tuning.beta_at(max(last - 1, 0))
    how: str
    if isinstance(beta, Schedule) and highest > beta.at(0):
        how = phrase("its momentum grows, until it repeats {share} of its last move.", share=percent(highest))
    elif isinstance(beta, Schedule):
        how = WORKINGS.get(rule.name, "")
    elif not beta:
        how = WORKINGS["gd"]
    elif beta > 0:
        how = phrase(
            "it repeats {share} of its last move, so it gathers speed where the slope keeps its direction.",
            share=percent(beta),
        )
    else:
        how = phrase(
            "its momentum is negative: each move takes back {share} of the last.", share=percent(-beta)
        )
    return [how, search]


def _in_the_valley(tuning: Tuning, least: float, most: float) -> list[str]:
    """On a quadratic, where the floor is the flattest mode and the walls are the steepest."""
    assert tuning.constant is not None
    _, alpha, beta = tuning.constant
    found = roots(*tuning.constant, np.array([least, most]))
    flat, steep = found.radius.tolist()
    if max(flat, steep) > STABLE:
        return [phrase("it is on the very edge of flying off, so its error never dies out.")]
    if max(flat, steep) < 1e-12:
        return [phrase("its step is just the length that lands on the bottom at once.")]
    end = int(1 - steep < (1 - flat) * (1 - 1e-6))  # the one that sets the pace
    share, valley = percent(1 - max(flat, steep)), most >= NARROW * least
    if found.double[end] >= 0 and found.centre[end] < 0:
        return [
            phrase(
                "it overshoots and bounces from wall to wall, each time only {share} less far.", share=share
            )
        ]
    if found.double[end] < 0:
        lead = phrase(
            "its momentum carries it past the bottom and back, in swings that fade {share} a step.",
            share=share,
        )
    elif beta < 0:
        lead = phrase(
            "its momentum is negative: each move takes back {share} of the last.", share=percent(-beta)
        )
    elif not valley:
        lead = phrase("in the long run, each step covers {share} of the way that is left.", share=share)
    elif beta == 0 and alpha * most >= 1:
        lead = phrase(
            "the walls keep its step short, so along the floor each covers just {share} of the way left.",
            share=share,
        )
    elif beta == 0:
        lead = phrase(
            "its step could be longer: along the floor each covers just {share} of the way left.", share=share
        )
    elif found.double[end] == 0:
        lead = phrase("momentum builds up its speed along the floor, just short of overshooting.")
    else:
        lead = phrase("momentum builds up its speed along the floor, and a little more would build more.")
    if not (valley and beta > 0):
        return [lead]
    gain = math.log(flat) / math.log1p(-alpha * least) if flat and alpha * least < 1 else 0
    faster = phrase(
        "in the long run it covers the floor {times} times faster than the same step would alone.",
        times=roughly(gain),
    )
    longer = phrase("without momentum, so long a step would throw it out of the valley.")
    return [lead, faster if gain >= WORTH_TELLING else "", longer if alpha * most > 2 * (1 + 1e-12) else ""]


def _loss(outcome: Outcome) -> list[str]:
    if outcome.first_within is None or outcome.lost_at is None:
        return []
    if outcome.converged:
        said = {"first": outcome.first_within, "last": outcome.steps}
        return [phrase("it touches the goal at step {first:,}, but stays only from step {last:,}.", **said)]
    said = {"first": outcome.first_within, "lost": outcome.lost_at}
    return [phrase("it reaches the goal at step {first:,}, and loses it at step {lost:,}.", **said)]


def _curve(outcome: Outcome) -> list[str]:
    """What can be seen on the chart, if it is more than a fall."""
    what, peak = error_word(outcome.metric), outcome.values.max()
    if outcome.grew:
        times = roughly(peak / outcome.values[0])
        return [
            phrase("at its worst it has {times} times more {what} than at the start.", times=times, what=what)
        ]
    return [phrase("its curve ripples: it does not fall at every step.")] if outcome.ripples_late else []
