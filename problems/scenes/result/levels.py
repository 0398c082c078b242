"""Who is lowest at one moment: at the end, at a pause or, where noise moves every step, on average."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from problems.core.metrics import ACCURACIES
from problems.core.notation import short
from problems.core.phrases import phrase, plural
from problems.scenes.findings import Findings
from problems.scenes.lanes import Lane
from problems.scenes.result.names import name_of, names_of
from problems.scenes.result.offer import Offer, Sentences, third_of, with_third
from problems.theory.amounts import calls, error_word, roughly, steps
from problems.theory.outcome import FLOOR

LEVEL = 1.05  # a smaller ratio is no lead
TINY = 1e-200  # in place of a floor of zero


class Moment(NamedTuple):
    read: Callable[[Lane, str], float]  # a column of the lane's record
    framed: Callable[[str], str]  # a sentence, with when it holds
    briefly: Callable[[str], str] = lambda sentence: sentence


def by_level(lanes: Sequence[Lane], found: Findings, *, paused: bool = False) -> Offer:
    moment = _moment(lanes, found, paused=paused)
    goal = found.goal
    if goal.metric in ACCURACIES or (goal.metric, goal.watched) == ("f", "grad_norm"):
        offer = _by_value(lanes, found, moment)
    else:
        offer = _by_ratio(lanes, found, moment)
    needed = [(say(first), *rest) for first, *rest in offer.needed for say in (moment.framed, moment.briefly)]
    return Offer(needed, [(moment.framed(first), *rest) for first, *rest in offer.extra])


def _reader(axis: str, place: float) -> Callable[[Lane, str], float]:
    def read(lane: Lane, column: str) -> float:
        assert lane.series is not None
        record = lane.series.record
        return float(record[column][max(int(np.searchsorted(record[axis], place, side="right")) - 1, 0)])

    return read


def _moment(lanes: Sequence[Lane], found: Findings, *, paused: bool) -> Moment:
    records = [lane.series.record for lane in lanes if lane.series]
    ends, spent = ({int(record[axis][-1]) for record in records} for axis in ("k", "calls"))
    if paused:
        # A thinned record lacks some steps, and a run that has ended stays where it is.
        going = (lane.step for lane in lanes if lane.status is None)
        step = min(going, default=max(lane.step for lane in lanes))
        return Moment(
            _reader("k", step), lambda said: phrase("at step {step:,}, {said}", step=step, said=said)
        )
    if found.objective.noisy and not found.objective.training and len(ends) == 1 and min(ends) > 1:
        half = math.ceil(min(ends) / 2)

        def mean(lane: Lane, column: str) -> float:
            assert lane.series is not None
            return float(lane.series.record[column][lane.series.k >= half].mean())

        return Moment(
            mean,
            lambda said: phrase("on average from step {step:,}, {said}", step=half, said=said),
            lambda said: phrase("late in the run, {said}", said=said),
        )
    if found.setup.x_axis == "gradient-calls" and len(spent) > 1 and min(spent):
        return Moment(
            _reader("calls", min(spent)),
            lambda said: phrase("after {cost}, {said}", cost=calls(min(spent)), said=said),
            lambda said: phrase("for equal work, {said}", said=said),
        )
    last = _reader("k", math.inf)
    if len(ends) > 1:
        return Moment(last, lambda said: phrase("in the end, {said}", said=said))
    return Moment(last, lambda said: phrase("after {cost}, {said}", cost=steps(min(ends)), said=said))


def _by_ratio(lanes: Sequence[Lane], found: Findings, moment: Moment) -> Offer:
    """Of an error, which tends to zero. What lies below FLOOR may be rounding, and is not compared."""
    metric, what = found.goal.watched, error_word(found.goal.watched)
    ranked = sorted(lanes, key=lambda lane: moment.read(lane, metric))
    first, last = ranked[0], ranked[-1]
    start = _reader("k", 0)(first, metric)
    floor, worst = max(FLOOR * start, TINY), moment.read(last, metric)

    def times(lane: Lane, than: float) -> str:
        if (value := moment.read(lane, metric)) >= floor:
            return roughly(than / value)
        return phrase("over {times}", times=roughly(10.0 ** math.floor(math.log10(than) - math.log10(floor))))

    def leads(lane: Lane, than: float) -> bool:
        return than > LEVEL * max(moment.read(lane, metric), 10 * floor)

    everyone, said = names_of(ranked, found), {"first": name_of(first, found), "what": what}
    if worst <= 100 * floor:
        none = plural(
            "{who} has next to no {what}.",
            "{who} have next to no {what}.",
            len(lanes),
            who=everyone,
            what=what,
        )
        return Offer([(none,)])
    if len(lanes) == 1 and leads(first, start):
        gain = phrase(
            "{first} has {times} times less {what} than at the start.", times=times(first, start), **said
        )
        return Offer([(gain,), (phrase("{first} has less {what} than at the start.", **said),)])
    if len(lanes) == 1 and worst > LEVEL * start:
        return Offer([(phrase("{first} has more {what} than at the start.", **said),)])
    if len(lanes) == 1:
        return Offer([(phrase("{first} has about as much {what} as at the start.", **said),)])
    if not leads(first, worst):
        return Offer([(phrase("{who} have about the same {what}.", who=everyone, what=what),)])
    third, needed = third_of(ranked[1:-1], found)
    if third and needed and not leads(third, worst):  # it is as good as last
        last, worst, third = third, moment.read(third, metric), None
    said |= {"times": times(first, worst), "last": name_of(last, found)}
    three: list[Sentences] = []
    if third and leads(third, worst):
        both = phrase(
            "{first} has {times} times less {what} than {last}, and {third} {its_times} times less.",
            third=name_of(third, found),
            its_times=times(third, worst),
            **said,
        )
        order = phrase(
            "{first} leads, {last} is last, and {third} is between.",
            first=said["first"],
            last=said["last"],
            third=name_of(third, found),
        )
        three = [(both,), *[(order,)] * needed]
    two = [
        (phrase("{first} has {times} times less {what} than {last}.", **said),),
        (phrase("{first} has the least {what}.", first=said["first"], what=what),),
    ]
    return with_third(three, two, needed=needed)


def _by_value(lanes: Sequence[Lane], found: Findings, moment: Moment) -> Offer:
    """Of an accuracy, or of an f whose least value is unknown."""
    metric = found.goal.metric
    sign = -1 if metric in ACCURACIES else 1
    ranked = sorted(lanes, key=lambda lane: sign * moment.read(lane, metric))
    best, worst = (moment.read(lane, metric) for lane in (ranked[0], ranked[-1]))
    digits = next((count for count in range(4, 12) if short(best, count) != short(worst, count)), 4)

    def value(lane: Lane) -> str:
        read = moment.read(lane, metric)
        return f"{read:.1%}" if metric in ACCURACIES else short(read, digits)

    tied = [lane for lane in ranked if value(lane) == value(ranked[0])]
    said = {"who": names_of(tied, found), "value": value(ranked[0])}
    if metric == "accuracy":
        lead = plural(
            "{who} gets {value} of the rows right", "{who} get {value} of the rows right", len(tied), **said
        )
    elif metric == "test_accuracy":
        lead = plural(
            "{who} gets {value} of new rows right", "{who} get {value} of new rows right", len(tied), **said
        )
    else:
        lead = plural("{who} gets f to {value}", "{who} get f to {value}", len(tied), **said)
    alone = (phrase("{lead}.", lead=lead),)
    if len(tied) == len(ranked):
        return Offer([alone])

    def against(lane: Lane) -> Sentences:
        return (
            phrase("{lead}, and {last} {worst}.", lead=lead, last=name_of(lane, found), worst=value(lane)),
        )

    last = ranked[-1]
    third, needed = third_of(ranked[len(tied) : -1], found)
    if third is None:
        return Offer([against(last), alone])
    three = phrase(
        "{lead}, {third} {value} and {last} {worst}.",
        lead=lead,
        third=name_of(third, found),
        value=value(third),
        last=name_of(last, found),
        worst=value(last),
    )
    return with_third([(three,)], [against(third if needed else last), alone], needed=needed)
