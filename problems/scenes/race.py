"""The runs on the chart, advanced side by side."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import NamedTuple

from problems.methods import RULES
from problems.methods.choice import Method
from problems.objectives.objective import Objective
from problems.running.goal import Goal
from problems.running.recorders import Recorder
from problems.running.revision import Scout
from problems.running.watch import confirmed_at
from problems.scenes.limits import Series
from problems.scenes.needs import Record

MOST_RECORDED = 100_000  # points of one curve: far more than any screen shows
MOST_WITH_EXTRAS = 20_000
RECONSTRUCTIONS = "reconstructions"


class Entrant(NamedTuple):
    objective: Objective
    method: Method
    record: Sequence[Record]


def _reconstructions(network: Objective) -> Recorder:
    from problems.objectives.autoencoder import Autoencoder

    assert isinstance(network, Autoencoder)
    return lambda block: network.reconstructions(block.points())


class Race:
    """Runs that `previous` shares with it are taken over, so a key recomputes only what it changed."""

    def __init__(self, entrants: Sequence[Entrant], goal: Goal, x_axis: str, previous: "Race | None") -> None:
        self.goal = goal
        self._x_axis = x_axis
        self._known: dict[Hashable, Scout] = {}
        self.runs: list[Scout] = []
        earlier = previous._known if previous else {}
        timed = x_axis == "time"
        plain = not any(each.record for each in entrants)
        self._most_recorded = MOST_RECORDED if plain else MOST_WITH_EXTRAS
        for objective, method, record in entrants:
            if objective.training:  # in every view, since running it again is slow
                record = (*record, Record("f"), Record(RECONSTRUCTIONS, _reconstructions))
            names = frozenset({goal.metric, *(each.name for each in record)})
            rule = RULES[method.name]  # a user's may have been read again
            key = objective.identity, method, rule, goal, timed, names
            run = self._known.get(key) or earlier.get(key)
            if run is None:
                recorders = {name: make(objective) for name, make, _ in record if make}
                run = Scout(
                    objective, method, goal, sorted(names - {*recorders}), timed=timed, recorders=recorders
                )
                run.advance()
            self._known[key] = run
            self.runs.append(run)

    @property
    def done(self) -> bool:
        return all(run.status for run in self.runs)

    def advance(self) -> None:
        run = min((run for run in self.runs if run.status is None), key=lambda run: run.steps)
        run.advance()
        run.thin(self._most_recorded)

    def series(self) -> list[Series]:
        found = []
        for run in self.runs:
            record = run.recorded()
            x = record["calls" if self._x_axis in ("gradient-calls", "time") else "k"]
            if self._x_axis == "time":
                x = x * (run.stepper.seconds_per_call() or 0)
            ended = run.status is not None
            series = Series(record["k"], x, record[self.goal.metric], ended, run.diverging, record)
            found.append(series if self._x_axis == "log-steps" else _around_its_loss(series, run))
        return found


def _around_its_loss(series: Series, run: Scout) -> Series:
    """A run that has lost the tolerance may come and go until its last step, which fills the chart."""
    if run.status == "converged" or (lost := run.lost_at or 0) <= confirmed_at(run.first_within or 0):
        return series
    return replace(series, telling=float(series.up_to(2 * lost).x[-1]))
