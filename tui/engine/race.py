"""The runs on the chart, advanced side by side."""

from collections.abc import Hashable

from problems import Experiment
from problems.objectives.objective import Objective
from problems.running.goal import goal_of
from problems.running.run import Run
from tui.charts.axes import Series

MOST_RECORDED = 100_000  # points of one curve: far more than any screen shows


class Race:
    """Runs that `previous` shares with it are taken over, so a key recomputes only what it changed."""

    def __init__(self, experiment: Experiment, objective: Objective, x_axis: str, previous: "Race | None"):
        self.goal = goal = goal_of(experiment, objective)
        self._x_axis = x_axis
        self._known: dict[Hashable, Run] = {}
        self.runs: list[Run] = []
        earlier = previous._known if previous else {}
        timed = x_axis == "time"
        for method in experiment.methods:
            key = (objective.identity, method, goal, timed)
            run = self._known.get(key) or earlier.get(key)
            if run is None:
                run = Run(objective, method, goal, (goal.metric,), timed=timed)
                run.advance()
            self._known[key] = run
            self.runs.append(run)

    @property
    def done(self) -> bool:
        return all(run.status for run in self.runs)

    def advance(self) -> None:
        run = min((run for run in self.runs if run.status is None), key=lambda run: run.steps)
        run.advance()
        run.thin(MOST_RECORDED)

    def series(self) -> list[Series]:
        found = []
        for run in self.runs:
            record = run.recorded()
            x = record["calls" if self._x_axis in ("gradient calls", "time") else "k"]
            if self._x_axis == "time":
                x = x * (run.stepper.seconds_per_call() or 0)
            found.append(
                Series(record["k"], x, record[self.goal.metric], run.status is not None, run.diverging)
            )
        return found
