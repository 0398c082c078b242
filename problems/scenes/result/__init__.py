"""The result of the runs on show, in plain words, from the fullest wording to the briefest.

It tells how the runs end, so a playback does not change it. Only a pause before any has arrived does.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from problems.core.metrics import ACCURACIES
from problems.core.phrases import phrase, plural
from problems.figures import palette
from problems.figures.words import Span
from problems.methods.choice import AUTO
from problems.scenes import method_edits
from problems.scenes.findings import Findings
from problems.scenes.lanes import Lane
from problems.scenes.result.arrivals import by_arrival, is_running, told
from problems.scenes.result.growth import by_growth
from problems.scenes.result.levels import by_level
from problems.scenes.result.names import coloured, name_of, names_of
from problems.scenes.result.offer import Offer, Sentences, is_adjusted
from problems.theory.limits import crossed_limit


class Wording(NamedTuple):
    alarm: Sentences  # of the runs that diverge or fail
    rest: Sentences
    brief: bool  # with labels for titles

    @property
    def spans(self) -> tuple[Span, ...]:
        tinted = [*((each, palette.DANGER) for each in self.alarm), *((each, "") for each in self.rest)]
        parts = ((Span(" "), *coloured(each, colour, brief=self.brief)) for each, colour in tinted)
        return tuple(span for part in parts for span in part)[1:]


def in_trouble(lane: Lane) -> bool:
    return bool(lane.diverging or lane.failure)


def result(found: Findings) -> Iterator[Wording]:
    alarms = _alarms(found)
    offer = _standings([lane for lane in found.ticked if not in_trouble(lane)], found)
    for extra in offer.extra:
        yield Wording(alarms[0] if alarms else (), extra, brief=False)
    if alarms:
        yield from (Wording(alarms[0], each, brief) for each in offer.needed[:1] for brief in (False, True))
        yield from (Wording(each, (), brief) for each in alarms for brief in (False, True))
    else:
        yield from (Wording((), each, brief) for each in offer.needed for brief in (False, True))


def _standings(lanes: Sequence[Lane], found: Findings) -> Offer:
    if not found.ticked:
        return Offer([(phrase("no method is ticked: choose one and press Enter."),)])
    if found.setup.table and (growth := by_growth(found)):
        return growth
    if not lanes:
        return Offer([])
    racing = found.goal.tol is not None and found.goal.metric not in ACCURACIES
    going = any(lane.status is None for lane in lanes)
    if found.paused and going and not (racing and any(lane.status == "converged" for lane in lanes)):
        if any(lane.step for lane in lanes) and all(lane.step or lane.status for lane in lanes):
            return by_level(lanes, found, paused=True)
        return Offer([(phrase("paused at the start: space plays, and . takes one step."),)])
    if racing:
        return by_arrival(lanes, found)
    if running := [*filter(is_running, lanes)]:
        return Offer([told("running", running, found)[:1]])
    levels = by_level(lanes, found)
    if cycling := [lane for lane in lanes if lane.period]:
        cycle = told("cycling", cycling, found)[0]
        return Offer([(cycle,)], [(cycle, *each) for each in (*levels.extra, levels.needed[0])])
    return levels


def _alarms(found: Findings) -> list[Sentences]:
    """From the fullest to the briefest, or none."""
    failed = [lane for lane in found.ticked if lane.failure]
    lost = [lane for lane in found.ticked if lane.diverging and not lane.failure]
    failure = (phrase("{who} failed.", who=names_of(failed, found)),) if failed else ()
    if not lost:
        return [failure] if failure else []
    plain = plural("{who} diverges.", "{who} diverge.", len(lost), who=names_of(lost, found))
    told = (len(lost) == 1 and _with_cause(lost[0], found)) or plain
    advice = _advice(lost, found)
    return [(*failure, told, *advice), (*failure, plain, *advice), (*failure, plain), (plain,)]


def _with_cause(lane: Lane, found: Findings) -> str:
    who = name_of(lane, found)
    if lane.undefined:
        return phrase("{who} has stepped to where f has no value.", who=who)
    if not (crossing := crossed_limit(lane.tuning, found.objective)):
        return ""
    method = lane.entry.method
    if crossing.of_step and method.alpha == AUTO != method.beta and not lane.tuning.rule.looks_ahead:
        return phrase("{who} diverges: too little momentum for its step.", who=who)
    if crossing.of_step:
        return phrase("{who} diverges: its step is too long.", who=who)
    if lane.tuning.beta_at(0) > 0:
        return phrase("{who} diverges: it has too much momentum.", who=who)
    return phrase("{who} diverges: its momentum is too negative.", who=who)


def _advice(lost: Sequence[Lane], found: Findings) -> Sentences:
    """`o` resets the selected method, which may not be the one that diverges."""
    bottomless = found.objective.optimum.value is None and not found.objective.classified  # for all we know
    if bottomless or not all(is_adjusted(lane.entry.method) for lane in lost):
        return ()
    after = zip(found.lanes, method_edits.reset(found.setup, found.objective).entries, strict=True)
    enough = not any(lane.diverging and is_adjusted(entry.method) for lane, entry in after)
    return (phrase("press {key} to recover.", key="o" if enough else "O"),)
