"""A race to the goal: who gets there first and by how much, and who does not."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from problems.core.notation import grouped, short
from problems.core.phrases import phrase, plural
from problems.scenes.findings import Findings
from problems.scenes.lanes import Lane
from problems.scenes.result.levels import by_level
from problems.scenes.result.names import name_of, names_of
from problems.scenes.result.offer import Offer, Sentences, is_adjusted, third_of, with_third
from problems.theory.amounts import calls, roughly, steps

CLOSE = 1.15  # a smaller ratio says less than the two counts do


class Unit(NamedTuple):
    """What the x-axis counts."""

    cost: Callable[[Lane], float]
    amount: Callable[[float], str]
    number: Callable[[float], str]  # where the unit has been named
    saving: Callable[[str], str]
    saving_too: Callable[[str], str]  # likewise


def _last(column: str) -> Callable[[Lane], float]:
    return lambda lane: float(lane.series.record[column][-1]) if lane.series else 0.0


def _seconds(seconds: float) -> str:
    if seconds < 1:
        return phrase("{number} ms", number=short(1000 * seconds, 2))
    return phrase("{number} s", number=short(seconds, 2))


STEPS = Unit(
    _last("k"),
    lambda count: steps(int(count)),
    grouped,
    lambda times: phrase("{times} times fewer steps", times=times),
    lambda times: phrase("{times} times fewer", times=times),
)
CALLS = STEPS._replace(
    cost=_last("calls"),
    amount=lambda count: calls(int(count)),
    saving=lambda times: phrase("{times} times fewer gradient calls", times=times),
)
TIME = Unit(
    lambda lane: float(lane.series.x[-1]) if lane.series else 0.0,
    _seconds,
    _seconds,
    lambda times: phrase("{times} times less time", times=times),
    lambda times: phrase("{times} times less", times=times),
)


def has_arrived(lane: Lane) -> bool:
    return bool(lane.outcome and lane.outcome.converged)


def by_arrival(lanes: Sequence[Lane], found: Findings) -> Offer:
    done, behind = [*filter(has_arrived, lanes)], [lane for lane in lanes if not has_arrived(lane)]
    if not done:
        return _nobody(behind, found)
    unit = {"gradient-calls": CALLS, "time": TIME}.get(found.setup.x_axis, STEPS)
    if not all(map(unit.cost, done)):  # too soon to have been timed
        unit = STEPS
    done.sort(key=unit.cost)
    ranking = _ranking(done, unit, found)
    if not behind:
        return ranking
    full, brief = _laggards(behind, found)
    first, selected = done[0], found.selected
    if is_adjusted(selected.entry.method) and any(lane is selected for lane in done[1:]):
        lead = _counts([first, selected], unit, found)
    elif len(done) > 1 and unit.cost(first) < unit.cost(done[1]) and not any(map(is_running, behind)):
        lead = phrase(
            "{first} wins in {cost}.", first=name_of(first, found), cost=unit.amount(unit.cost(first))
        )
    else:
        lead = _leaders(done, unit, found)
    needed = [(lead, *full), (lead, *brief), (lead, brief[0]), (lead,), ranking.needed[-1]]
    return Offer(needed, [(*each, *full) for each in (*ranking.extra, ranking.needed[0])])


def _ranking(done: Sequence[Lane], unit: Unit, found: Findings) -> Offer:
    """Of those that have arrived, the soonest first."""
    first, last, cost = done[0], done[-1], unit.cost
    leaders = _leaders(done, unit, found)
    if cost(first) == cost(last) or not cost(first):
        return Offer([(leaders,)])
    tied = [lane for lane in done if cost(lane) == cost(first)]
    if cost(found.selected) == cost(last) and any(lane is found.selected for lane in done):
        last = found.selected
    third, needed = third_of([lane for lane in done[len(tied) :] if lane is not last], found)
    said = {"first": names_of(tied, found), "last": name_of(last, found)}
    counts = (_counts([first, last], unit, found),)
    if cost(last) < CLOSE * cost(first):
        two = [counts] if len(tied) == 1 else [(leaders, _leaders([last], unit, found)), counts]
    else:
        verdict = plural(
            "{first} needs {saving} than {last}.",
            "{first} need {saving} than {last}.",
            len(tied),
            saving=unit.saving(roughly(cost(last) / cost(first))),
            **said,
        )
        two = [(verdict,), counts]
    three: list[Sentences] = []
    if third and len(tied) > 1:
        three = [(leaders, _counts([third, last], unit, found))]
    elif third:
        three = [(_counts([first, third, last], unit, found),)]
        if cost(last) >= CLOSE * cost(third):
            both = phrase(
                "{first} needs {saving} than {last}, and {third} {its_saving}.",
                saving=unit.saving(roughly(cost(last) / cost(first))),
                third=name_of(third, found),
                its_saving=unit.saving_too(roughly(cost(last) / cost(third))),
                **said,
            )
            three.insert(0, (both,))
    if unit is STEPS and CALLS.cost(cheapest := min(done, key=CALLS.cost)) < CALLS.cost(first):
        unfair = phrase("counting gradient calls, {first} wins.", first=name_of(cheapest, found))
        three, two = ([(*each, unfair) for each in part[:1]] + part for part in (three, two))
    return with_third(three if needed else three[:1], [*two, (leaders,)], needed=needed)


def _leaders(done: Sequence[Lane], unit: Unit, found: Findings) -> str:
    least = unit.cost(done[0])
    tied = [lane for lane in done if unit.cost(lane) == least]
    who = names_of(tied, found)
    if not least:
        return plural("{who} starts at the goal.", "{who} start at the goal.", len(tied), who=who)
    if len(tied) > 1:
        return phrase("{who} tie, at {cost}.", who=who, cost=unit.amount(least))
    if len(found.ticked) == 1:
        return phrase("{who} reaches the goal in {cost}.", who=who, cost=unit.amount(least))
    return phrase("{who} needs {cost}.", who=who, cost=unit.amount(least))


def _counts(lanes: Sequence[Lane], unit: Unit, found: Findings) -> str:
    first, last = lanes[0], lanes[-1]
    said = {
        "first": name_of(first, found),
        "cost": unit.amount(unit.cost(first)),
        "last": name_of(last, found),
        "most": unit.number(unit.cost(last)),
    }
    if len(lanes) == 2:
        return phrase("{first} needs {cost}, and {last} {most}.", **said)
    third, more = name_of(lanes[1], found), unit.number(unit.cost(lanes[1]))
    return phrase("{first} needs {cost}, {third} {more} and {last} {most}.", third=third, more=more, **said)


def is_running(lane: Lane) -> bool:
    return not (lane.series and lane.series.ended)


def _fate(lane: Lane, found: Findings) -> str:
    """Of a run that has not arrived."""
    assert lane.outcome is not None
    if is_running(lane):
        return "running"
    if lane.outcome.first_within is not None:  # it may have lost it only past its last step
        return "lost"
    if lane.outcome.period:
        return "cycling"
    return "stuck" if lane.outcome.steps < found.goal.iterations else "short"


def _laggards(behind: Sequence[Lane], found: Findings) -> tuple[Sentences, Sentences]:
    """In full and in brief: a sentence for each fate, the selected method's first."""
    fates: dict[str, list[Lane]] = {}
    for lane in sorted(behind, key=lambda lane: lane is not found.selected):
        fates.setdefault(_fate(lane, found), []).append(lane)
    full, brief = zip(*(told(fate, lanes, found) for fate, lanes in fates.items()), strict=True)
    return full, brief


def told(fate: str, lanes: Sequence[Lane], found: Findings) -> tuple[str, str]:
    """In full and in brief."""
    who, count = names_of(lanes, found), len(lanes)
    if fate == "running":
        return (plural("{who} is still running.", "{who} are still running.", count, who=who),) * 2
    if fate == "lost":
        return (
            plural(
                "{who} reaches the goal, but loses it.", "{who} reach the goal, but lose it.", count, who=who
            ),
            plural("{who} loses the goal.", "{who} lose the goal.", count, who=who),
        )
    if fate == "cycling":
        return (plural("{who} is caught in a cycle.", "{who} are caught in a cycle.", count, who=who),) * 2
    if fate == "stuck":
        return (
            plural("{who} is stuck short of the goal.", "{who} are stuck short of the goal.", count, who=who),
            plural("{who} is stuck.", "{who} are stuck.", count, who=who),
        )
    late = plural(
        "{who} is short of the goal after {steps}.",
        "{who} are short of the goal after {steps}.",
        count,
        who=who,
        steps=steps(found.goal.iterations),
    )
    return late, plural("{who} falls short.", "{who} fall short.", count, who=who)


def _nobody(behind: Sequence[Lane], found: Findings) -> Offer:
    full, brief = _laggards(behind, found)
    needed = [full, brief, brief[:1]]
    if any(map(is_running, behind)):
        return Offer(needed)
    levels = by_level(behind, found)
    if len(behind) == 1 or {_fate(lane, found) for lane in behind} != {"short"}:
        return Offer(needed, [(*full, *levels.needed[1])])  # the wording that does not repeat the steps
    none = phrase("none reaches the goal.")
    # To tell of the method that is being adjusted matters more than that.
    leads = [(none,), *[()] * is_adjusted(found.selected.entry.method)]
    closest = [(*lead, *each) for each in levels.needed for lead in leads]
    return Offer([*closest, *needed], [(none, *each) for each in levels.extra])
