"""What the user has chosen in the app: an experiment, and the methods waiting beside it."""

from dataclasses import dataclass, replace
from typing import Self

from problems import Experiment, Method, Problem
from problems.methods import RULES
from problems.objectives.objective import Objective

CONVERGENCE = "convergence"


@dataclass(frozen=True)
class Entry:
    method: Method
    ticked: bool


@dataclass(frozen=True)
class Setup:
    problem: Problem
    entries: tuple[Entry, ...]
    selected: int
    metric: str | None
    tol: float | None
    iterations: int | None
    linked: bool = False
    x_axis: str = "steps"
    view: str = CONVERGENCE
    bounds: bool = False  # drawn over the convergence chart
    shelved: tuple[Problem, ...] = ()  # the other kinds of problem, as the user left them
    unsuited: str = ""  # why the last problem's file did not come along to this one

    @classmethod
    def of(cls, experiment: Experiment) -> Self:
        entries: list[Entry] = []
        for name in RULES:
            chosen = [Entry(method, True) for method in experiment.methods if method.name == name]
            entries += chosen or [Entry(Method(name), False)]
        selected = max(range(len(entries)), key=lambda i: (entries[i].ticked, entries[i].method.name == "hb"))
        return cls(
            experiment.problem,
            tuple(entries),
            selected,
            experiment.metric,
            experiment.tol,
            experiment.iterations,
        )

    @property
    def experiment(self) -> Experiment:
        methods = tuple(entry.method for entry in self.entries if entry.ticked)
        return Experiment(self.problem, methods, metric=self.metric, tol=self.tol, iterations=self.iterations)

    def experiment_on(self, objective: Objective) -> Experiment:
        """A metric that this objective lacks gives way to the default; its caveat is on screen to say why."""
        return self.experiment if self.metric in objective.metrics else replace(self.experiment, metric=None)

    @property
    def method(self) -> Method:
        return self.entries[self.selected].method

    def with_entry(self, index: int, entry: Entry) -> Self:
        return replace(self, entries=(*self.entries[:index], entry, *self.entries[index + 1 :]))
