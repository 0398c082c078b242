"""What the result claims, against runs of each method on its own."""

from functools import cache, partial

import numpy as np
from pytest import approx

from problems.core.phrases import Phrase
from problems.running.run import Run
from problems.scenes import method_edits
from problems.scenes.lens import Lens
from problems.scenes.needs import Needs, table_study
from problems.scenes.result import result
from problems.scenes.result.names import Name
from problems.scenes.scene import Scene
from tests import reference
from tests.problems.claims import seen
from tests.problems.claims.plain import WORDS
from tests.problems.claims.seen import by_template, number, roughly

CHECKS = {}
claim = partial(seen.claim, among=CHECKS)


@cache
def alone(objective, method, goal):
    run = Run(objective, method, goal, {goal.metric, goal.watched})
    while not run.status:
        run.advance()
    return run


class Raced:
    """The findings of a setup, paused or at their end, or else as they stand after the runs' first blocks."""

    def __init__(self, setup, objective, pause=None, early=False):
        scene = Scene(setup, objective, Needs(studies=(table_study(setup, objective),) * setup.table))
        scene.look()
        ended, pause = (scene, None) if early else (scene.finished(lambda _: None), pause)
        self.found = found = ended.findings(pause, Lens(), paused=pause is not None)
        self.scene, self.goal, self.lanes, self.f = scene, found.goal, found.ticked, found.objective
        self.wordings = list(result(found))
        self.sentences = [each for wording in self.wordings for each in (*wording.alarm, *wording.rest)]
        self.said = by_template(*self.sentences)
        self.sound = [lane for lane in self.lanes if not (lane.diverging or lane.failure)]
        self.arrived = [
            lane for lane in self.sound if lane.series.ended and self.run(lane).status == "converged"
        ]

    def run(self, lane):
        return alone(self.f, lane.entry.method, self.goal)

    def cost(self, lane, unit=None):
        unit = unit or self.found.setup.x_axis
        if unit == "time" and all(each.series.x[-1] for each in self.arrived):
            return lane.series.x[-1]
        record = self.run(lane).recorded()
        values = record[self.goal.watched]
        step = reference.settles_at(values, self.goal.tol) if values.any() else 0
        counted = unit == "gradient-calls" and all(each.series.x[-1] for each in self.arrived)
        return record["calls"][step] if counted else step

    def level(self, lane):
        """At the moment that the sentences name."""
        record = self.run(lane).recorded()
        values = record[
            self.goal.metric
            if self.goal.watched == "grad_norm" or "acc" in self.goal.metric
            else self.goal.watched
        ]
        if {"late in the run, {said}", "on average from step {step:,}, {said}"} & {*self.said}:
            return values[len(values) // 2 :].mean()
        if frames := self.said.get("at step {step:,}, {said}"):
            return values[record["k"] <= next(iter(frames)).values["step"]][-1]
        afters = self.said.get("after {cost}, {said}", ())
        if "for equal work, {said}" in self.said or any("call" in each.values["cost"] for each in afters):
            return values[
                record["calls"] <= min(self.run(each).recorded()["calls"][-1] for each in self.sound)
            ][-1]
        return values[-1]

    def start(self):
        return self.run(self.sound[0]).recorded()[self.goal.watched][0]

    def are(self, who, lanes):
        """Whether those words name just those lanes."""
        values = {"one": who} if isinstance(who, Name) else who.values
        named = [each.lane for each in values.values() if isinstance(each, Name)]
        count = len(named) + values.get("count", 0)
        return count == len(lanes) and all(any(each is lane for lane in lanes) for each in named)

    def fastest(self):
        least = min(map(self.cost, self.arrived))
        return [lane for lane in self.arrived if self.cost(lane) == least]


def amount(words):
    """The number in 76 steps, 1,014, 3.2 ms or 6.9 times fewer."""
    if not isinstance(words, Phrase):
        return number(words)
    if "times" in words.values:
        return roughly(words.values["times"])
    if "count" in words.values:
        return words.values["count"]
    return approx(float(words.values["number"]) / (1000 if "ms" in words else 1), rel=0.051)


# Names and units, which the sentences that they are in give a meaning.


@claim("{one} and {other}", "{one} and {count} other", "all {count} method")
def _(race, one=None, other=None, count=1):
    assert count == len(race.lanes) if one is None else other is None or other.lane is not one.lane


@claim(
    "{times} times fewer steps",
    "{times} times fewer gradient calls",
    "{times} times less time",
    "{times} times fewer",
    "{times} times less",
    "{number} ms",
)
def _(race, **_):
    said, axis = "".join(race.sentences), race.found.setup.x_axis
    assert "fewer gradient calls" not in said or axis == "gradient-calls"
    assert not (" ms" in said or "less time" in said) or axis == "time"
    assert "fewer steps" not in said or axis.endswith("steps")


# Trouble.


@claim("{who} failed.")
def _(race, who):
    assert race.are(who, [lane for lane in race.lanes if race.run(lane).status == "failed"])


@claim("{who} diverges.")
def _(race, who, count):
    lost = [lane for lane in race.lanes if lane.diverging]
    assert race.are(who, lost)
    assert [race.run(lane).status for lane in lost] == ["diverged"] * count


@claim("{who} has stepped to where f has no value.")
def _(race, who):
    assert not np.isfinite(race.run(who.lane).recorded()[race.goal.watched][-1])


def radius(race, lane, alpha, beta):
    def root(step):
        push = beta * (1 - step) if lane.entry.method.name == "nag" else beta
        return abs(np.roots([1, step - 1 - push, push])).max()

    return max(root(alpha * race.f.mu), root(alpha * race.f.L))


@claim("{who} diverges: its step is too long.")
def _(race, who):
    alpha, beta = who.lane.tuning.alpha, who.lane.tuning.beta_at(10**6)
    assert race.run(who.lane).status == "diverged"
    assert radius(race, who.lane, alpha, beta) > 1 + 1e-9 > radius(race, who.lane, 0.01 / race.f.L, beta)


@claim("{who} diverges: too little momentum for its step.")
def _(race, who):
    alpha, beta = who.lane.tuning.alpha, who.lane.tuning.beta_at(10**6)
    assert race.run(who.lane).status == "diverged"
    assert radius(race, who.lane, alpha, beta) > 1 + 1e-9 > radius(race, who.lane, alpha, 0.999)


@claim("{who} diverges: it has too much momentum.", "{who} diverges: its momentum is too negative.")
def _(race, who):
    tuning = who.lane.tuning
    assert race.run(who.lane).status == "diverged"
    assert tuning.beta <= -1 if "negative" in race.sentences[0] else tuning.beta > 1
    assert radius(race, who.lane, 1e-4 / race.f.L, tuning.beta) > 1


@claim("press {key} to recover.")
def _(race, key):
    pressed = {"o": method_edits.reset, "O": method_edits.reset_all}[key](race.found.setup, race.f)
    assert not any(alone(race.f, each.method, race.goal).diverging for each in pressed.entries if each.ticked)


@claim("no method is ticked: choose one and press Enter.")
def _(race):
    assert not race.lanes


@claim("paused at the start: space plays, and . takes one step.")
def _(race):
    assert (race.found.paused, race.found.step) == (True, 0)


# Those that arrive.


@claim("{first} needs {saving} than {last}.", "{first} needs {saving} than {last}, and {third} {its_saving}.")
def _(race, first, saving, last, third=None, its_saving=None, count=1):
    most = max(map(race.cost, race.arrived))
    assert race.are(first, race.fastest())
    assert (len(race.fastest()), race.cost(last.lane)) == (count, most)
    assert most / race.cost(race.fastest()[0]) == amount(saving)
    assert third is None or most / race.cost(third.lane) == amount(its_saving)


@claim("{first} needs {cost}, and {last} {most}.", "{first} needs {cost}, {third} {more} and {last} {most}.")
def _(race, first, cost, last, most, third=None, more=None):
    for name, words in [(first, cost), (last, most), *[(third, more)] * bool(third)]:
        assert race.cost(name.lane) == amount(words)
    assert race.cost(first.lane) <= race.cost((third or first).lane) <= race.cost(last.lane)


@claim("{first} wins in {cost}.")
def _(race, first, cost):
    assert race.are(first, race.fastest())
    assert race.cost(first.lane) == amount(cost)
    assert all(lane.series.ended for lane in race.sound)


@claim("{who} needs {cost}.", "{who} reaches the goal in {cost}.")
def _(race, who, cost):
    assert race.cost(who.lane) == amount(cost)


@claim("{who} tie, at {cost}.", "{who} starts at the goal.")
def _(race, who, cost=None, count=None):
    assert race.are(who, race.fastest())
    assert race.cost(race.fastest()[0]) == (amount(cost) if cost else 0)


@claim("counting gradient calls, {first} wins.")
def _(race, first):
    spent = partial(race.cost, unit="gradient-calls")
    assert spent(first.lane) == min(map(spent, race.arrived)) < max(map(spent, race.fastest()))


# Those that do not.


def behind(race, test):
    ended = [lane for lane in race.sound if lane.series.ended]
    return [lane for lane in ended if race.run(lane).status == "max-iterations" and test(race.run(lane))]


def touched(run):
    values = run.recorded()[run.goal.watched]
    return bool(run.goal.tol) and (values <= run.goal.tol * values[0]).any()


@claim("{who} is still running.")
def _(race, who, count):
    live = zip(race.lanes, race.scene.race.runs, strict=True)
    assert race.are(who, [lane for lane, run in live if not (run.status or run.diverging)])


@claim("{who} reaches the goal, but loses it.", "{who} loses the goal.")
def _(race, who, count):
    assert race.are(who, behind(race, touched))


@claim("{who} is caught in a cycle.")
def _(race, who, count):
    assert race.are(who, behind(race, lambda run: run.period and not touched(run)))


@claim("{who} is stuck short of the goal.", "{who} is stuck.")
def _(race, who, count):
    stuck = behind(race, lambda run: run.last_step < race.goal.iterations and not touched(run))
    assert race.are(who, stuck)
    assert all(np.linalg.norm(race.f.gradient_at(race.run(lane).position)) < 1e-4 for lane in stuck)


@claim("{who} is short of the goal after {steps}.", "{who} falls short.")
def _(race, who, count, steps=None):
    short = behind(
        race, lambda run: run.last_step == race.goal.iterations and not (touched(run) or run.period)
    )
    assert race.are(who, short)
    assert steps is None or amount(steps) == race.goal.iterations


@claim("none reaches the goal.")
def _(race):
    assert not any(touched(race.run(lane)) for lane in race.sound)


# Levels. `Raced.level` reads each at the moment that is named.


@claim("at step {step:,}, {said}")
def _(race, step, said):
    assert race.found.paused
    assert step == race.found.step or race.f.training


@claim("on average from step {step:,}, {said}", "late in the run, {said}")
def _(race, said, step=None):
    assert race.f.noisy
    assert step is None or 0 <= 2 * step - race.run(race.sound[0]).last_step <= 1


@claim("after {cost}, {said}", "in the end, {said}", "for equal work, {said}")
def _(race, said, cost=None):
    ends = [race.run(lane).recorded() for lane in race.sound]
    assert all(lane.series.ended for lane in race.sound)
    if cost and "call" in cost:
        assert amount(cost) == min(record["calls"][-1] for record in ends)
    elif cost:
        assert {amount(cost)} == {record["k"][-1] for record in ends}


@claim("over {times}")
def _(race, times):
    assert min(map(race.level, race.sound)) < 1e-14 * race.start() or not race.start()


def ratio_is(high, low, times):
    if times.startswith("over"):
        return high > number(times.values["times"]) * low
    return high / low == roughly(times)


@claim(
    "{first} has {times} times less {what} than {last}.",
    "{first} has {times} times less {what} than {last}, and {third} {its_times} times less.",
    "{first} leads, {last} is last, and {third} is between.",
    "{first} has the least {what}.",
)
def _(race, first, what=None, last=None, times=None, third=None, its_times=None):
    levels = sorted(map(race.level, race.sound))
    assert race.level(first.lane) == levels[0]
    assert what in (None, WORDS[race.goal.watched])
    assert last is None or race.level(last.lane) >= 0.95 * levels[-1]
    assert third is None or levels[0] <= race.level(third.lane) < race.level(last.lane)
    for name, ratio in ((first, times), (third, its_times)):
        assert ratio is None or ratio_is(race.level(last.lane), race.level(name.lane), ratio)


@claim("{who} has next to no {what}.")
def _(race, who, what, count):
    assert race.are(who, race.sound)
    assert max(map(race.level, race.sound)) <= 1e-12 * race.start()


@claim("{who} have about the same {what}.")
def _(race, who, what):
    assert race.are(who, race.sound)
    assert max(map(race.level, race.sound)) < 1.06 * min(map(race.level, race.sound))


@claim(
    "{first} has {times} times less {what} than at the start.", "{first} has less {what} than at the start."
)
def _(race, first, what, times=None):
    assert race.level(first.lane) < race.start()
    assert times is None or ratio_is(race.start(), race.level(first.lane), times)


@claim("{first} has more {what} than at the start.")
def _(race, first, what):
    assert race.level(first.lane) > race.start()


@claim("{first} has about as much {what} as at the start.")
def _(race, first, what):
    assert race.level(first.lane) == approx(race.start(), rel=0.06)


def reads(race, lane, value):
    return race.level(lane) == approx(number(value), rel=6e-4, abs=5.1e-4 * ("%" in value))


@claim(
    "{who} gets {value} of the rows right", "{who} gets {value} of new rows right", "{who} gets f to {value}"
)
def _(race, who, value, count):
    assert ("new rows" in race.sentences[-1]) == (race.goal.metric == "test_accuracy") or race.wordings[
        -1
    ].alarm
    ranked = sorted(race.sound, key=race.level, reverse="%" in value)
    assert race.are(who, ranked[:count])
    assert all(reads(race, lane, value) for lane in ranked[:count])


@claim("{lead}.", "{lead}, and {last} {worst}.", "{lead}, {third} {value} and {last} {worst}.")
def _(race, lead, last=None, worst=None, third=None, value=None):
    assert lead.forms[0] in CHECKS
    assert all(reads(race, name.lane, text) for name, text in ((last, worst), (third, value)) if name)


# The κ table.


def growth(race, name, lead):
    problems = (race.f.at_kappa(float(lead[end])) for end in ("low", "high"))
    table = race.found.table
    goal = type(race.goal)(table.metric, table.metric, table.tol, 10**6)
    low, high = (
        alone(race.f.origin.remake(each), name.lane.entry.method, goal).last_step for each in problems
    )
    return high / low


@claim("from κ = {low} to {high}, {most} takes {times}× the steps")
def _(race, **lead):
    assert growth(race, lead["most"], lead) == roughly(lead["times"])


@claim("{lead}, and {least} {times}×.", "{lead}, {third} {more}× and {least} {times}×.")
def _(race, lead, least, times, third=None, more=None):
    assert growth(race, least, lead.values) == roughly(times)
    assert third is None or growth(race, third, lead.values) == roughly(more)
    assert number(times) <= number(more or times) <= number(lead.values["times"])
