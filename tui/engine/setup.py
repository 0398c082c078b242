"""What the user has chosen in the app: an experiment, and the methods waiting beside it."""

from dataclasses import dataclass, replace
from typing import Self

from problems import Experiment, Method, Problem
from problems.methods import RULES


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
    shelved: tuple[Problem, ...] = ()  # the other kinds of problem, as the user left them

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

    @property
    def method(self) -> Method:
        return self.entries[self.selected].method

    def with_entry(self, index: int, entry: Entry) -> Self:
        return replace(self, entries=(*self.entries[:index], entry, *self.entries[index + 1 :]))
