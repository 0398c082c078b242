"""What the user has chosen in the app: an experiment, and the methods waiting beside it."""

from dataclasses import dataclass, replace
from typing import Self

from problems.core.metrics import SQUARED
from problems.experiments.display import CONVERGENCE, TABLE, Display, Document, Ghost
from problems.experiments.experiment import Experiment
from problems.experiments.lesson import Place
from problems.methods import RULES
from problems.methods.choice import Method
from problems.objectives.objective import Objective
from problems.running.goal import DEFAULT_TOL, goal_of
from problems.running.trial import race_goal
from problems.settings.problem import Problem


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
    pages: frozenset[tuple[str, int]] = frozenset()  # at which views were left
    horizon: int | None = None  # the last step of the worst cases
    bounds: bool = False  # drawn over the convergence chart
    table: bool = False  # it stands in the view's place
    ghosts: tuple[Ghost, ...] = ()
    place: Place | None = None  # in a lesson
    unbounded: tuple[str | None, float | None] | None = None  # the metric and tol that `bounds` set aside
    shelved: tuple[Problem, ...] = ()  # the other kinds of problem, as the user left them
    kappas: tuple[float, ...] | None = None  # the table's rows, if not the usual ones
    unsuited: str = ""  # why a file or a method did not come along to this problem

    @classmethod
    def of(cls, document: Document, place: Place | None = None) -> Self:
        experiment, display = document.experiment, document.display
        chosen = [Entry(method, True) for method in experiment.methods]
        entries: list[Entry] = []
        for name in RULES:
            entries += [entry for entry in chosen if entry.method.name == name] or [
                Entry(Method(name), False)
            ]
        asked = chosen[display.select - 1] if display.select else None
        metric, tol = experiment.metric, experiment.tol
        if display.view == TABLE:  # opened by name, it is the table of `accel-tui table`
            metric = metric or "distance"
            tol = tol or (DEFAULT_TOL if metric in SQUARED and experiment.iterations is None else None)
        ranks = [(entry is asked, entry.ticked, entry.method.name == "hb") for entry in entries]
        return cls(
            experiment.problem,
            tuple(entries),
            ranks.index(max(ranks)),
            metric,
            tol,
            experiment.iterations,
            linked=display.link,
            x_axis=display.x_axis,
            view=CONVERGENCE if display.view == TABLE else display.view,
            pages=frozenset({(display.view, display.page)}),
            horizon=display.horizon,
            bounds=display.bounds,
            table=display.view == TABLE,
            ghosts=display.ghosts,
            place=place,
        )

    def document_on(self, objective: Objective, pause: int | None) -> Document:
        """What opens as this setup again."""
        experiment = self.experiment_on(objective)
        if self.table:
            goal = goal_of(experiment, objective)
            experiment = replace(experiment, metric=goal.metric, tol=goal.tol)
        display = Display(
            view=TABLE if self.table else self.view,
            page=1 if self.table else self.page,
            horizon=self.horizon,
            x_axis=self.x_axis,
            bounds=self.bounds,
            link=self.linked,
            pause=pause,
            ghosts=self.ghosts,
        )
        if self.entries[self.selected].ticked and self.selected != self.of(Document(experiment)).selected:
            display = replace(
                display, select=sum(entry.ticked for entry in self.entries[: self.selected + 1])
            )
        return Document(experiment, display)

    @property
    def page(self) -> int:
        """Of the view, from 1."""
        return dict(self.pages).get(self.view, 1)

    def at_page(self, page: int) -> Self:
        return replace(self, pages=frozenset({**dict(self.pages), self.view: page}.items()))

    def looking_as(self, other: "Setup") -> Self:
        """Where one looks is no change to undo."""
        return replace(self, view=other.view, pages=other.pages, horizon=other.horizon, table=other.table)

    def differs_from(self, other: "Setup") -> bool:
        """In more than what is selected or looked at."""
        return replace(self.looking_as(other), selected=other.selected, shelved=other.shelved) != other

    def has_runs_of(self, other: "Setup") -> bool:
        return (self.experiment, self.ghosts) == (other.experiment, other.ghosts)

    @property
    def experiment(self) -> Experiment:
        methods = tuple(entry.method for entry in self.entries if entry.ticked)
        return Experiment(self.problem, methods, metric=self.metric, tol=self.tol, iterations=self.iterations)

    def experiment_on(self, objective: Objective) -> Experiment:
        """A metric that this objective lacks gives way to the default; its caveat is on screen to say why."""
        return self.experiment if self.metric in objective.metrics else replace(self.experiment, metric=None)

    def race_on(self, objective: Objective) -> Experiment:
        """With the chart's goal spelled out, for whatever counts steps beside it."""
        experiment = self.experiment_on(objective)
        goal = race_goal(experiment, objective)
        return replace(experiment, metric=goal.metric, tol=goal.tol)

    @property
    def method(self) -> Method:
        return self.entries[self.selected].method

    def with_entry(self, index: int, entry: Entry) -> Self:
        return replace(self, entries=(*self.entries[:index], entry, *self.entries[index + 1 :]))
