"""One setup, being computed."""

import math
from dataclasses import replace

from problems.core.metrics import ACCURACIES, LEVELS
from problems.core.phrases import phrase
from problems.core.progress import Progress
from problems.methods.choice import labels
from problems.methods.tuning import tune
from problems.objectives.objective import Objective
from problems.running.goal import goal_of
from problems.running.revision import Scout, described, revised
from problems.scenes.findings import Findings
from problems.scenes.ghosts import ghost_labels, ghost_objectives
from problems.scenes.lanes import Lane, Pinned, curve_colours, outcome_of
from problems.scenes.lens import Lens, Stretch, Window, limits_in
from problems.scenes.limits import Limits, Scope, fit
from problems.scenes.needs import Needs
from problems.scenes.race import Entrant, Race
from problems.scenes.setup import Setup
from problems.settings.problem import Problem
from problems.studies.jobs import Jobs
from problems.studies.study import finish
from problems.theory.theorem import Case
from problems.theory.verdicts import bounds_in_force


class Scene:
    """It has no curves or limits until the first `look`."""

    def __init__(
        self, setup: Setup, objective: Objective, needs: Needs, previous: "Scene | None" = None
    ) -> None:
        self.setup, self.objective, self._needs = setup, objective, needs
        self._described: Objective | None = None  # with notes on where the runs have ended
        goal = goal_of(setup.experiment_on(objective), objective)
        shared = [each for each in needs.record if each.everyone]
        entrants = [
            Entrant(objective, entry.method, needs.record if index == setup.selected else shared)
            for index, entry in enumerate(setup.entries)
            if entry.ticked
        ]
        self._live = len(entrants)
        self.ghost_objectives: dict[Problem, Objective] = ghost_objectives(
            setup, objective, previous.ghost_objectives if previous else {}
        )
        self._ghosts = [
            ghost
            for ghost in setup.ghosts
            if {goal.metric, goal.watched} <= {*self.ghost_objectives[ghost.problem].metrics}
        ]
        entrants += [
            Entrant(self.ghost_objectives[problem], method, shared) for problem, method in self._ghosts
        ]
        self.race: Race = Race(entrants, goal, setup.x_axis, previous.race if previous else None)
        self.jobs: Jobs = Jobs(needs.studies, objective, previous.jobs if previous else None)
        self.scope = Scope(
            x_axis=setup.x_axis,
            logarithmic=goal.metric not in LEVELS or objective.training is not None,
            tol=goal.tol,
            steps=goal.iterations if goal.tol is None else None,
            f_star=objective.optimum.value,
            shares=goal.metric in ACCURACIES,
            widest=_reach_of_floors(setup, objective),
        )
        self._subject: object = (
            setup.problem.name,
            objective.origin.title,
            setup.problem.standardize,
            setup.x_axis,
            goal.metric,
            goal.tol,
            self.scope.widest,
        )
        self._anchor: Limits | None = None
        self._seen: object = None  # how far the runs had come at the last look
        if previous and previous._subject == self._subject:
            # Runs that go on must not be held to the frame of their own beginning.
            self._anchor = previous._anchor if previous.setup.has_runs_of(setup) else previous.limits

    def _scouts(self) -> list[tuple[str, Scout]]:
        """The live runs, and the ghosts of this very problem."""
        names = labels([entry.method for entry in self.setup.entries])
        live = [name for name, entry in zip(names, self.setup.entries, strict=True) if entry.ticked]
        ghosts = zip(self._ghosts, self.race.runs[self._live :], strict=True)
        return [
            *zip(live, self.race.runs, strict=False),
            *((phrase("A pinned run"), run) for ghost, run in ghosts if ghost.problem == self.setup.problem),
        ]

    def revised(self) -> Objective | None:
        """What to make a new scene of, if a run has refuted this one's f*."""
        return revised(self.objective, self._scouts()) if any(run.refutes for run in self.race.runs) else None

    def look(self) -> None:
        """Takes in what has been computed since the last look."""
        if (come := [(run.steps, run.status) for run in self.race.runs]) == self._seen:
            return
        if self._described is None and self.race.done:
            self._described = described(self.objective, self._scouts()[: self._live])
        self._series = self.race.series()
        self.limits: Limits = fit(
            self._series[: self._live], self.scope, self._anchor, self._series[self._live :]
        )
        self._seen = come

    @property
    def filled(self) -> bool:
        """Whether every curve has ended or reached the right edge, as of the last look."""
        return all(each.ended or each.x[-1] >= self.limits.x_max for each in self._series)

    def refit(self) -> None:
        self._anchor = self._seen = None
        self.look()

    def _limits_in(self, window: Window | None) -> Limits:
        return limits_in(window, self.limits, self._series, self.scope)

    def stretch(self, window: Window | None) -> Stretch:
        return Stretch.of(self._limits_in(window), self.limits, self._series, self.setup.x_axis)

    def step_at(self, x: float) -> int:
        """The furthest that any curve has come by then."""
        return max((series.last_step_within(x) for series in self._series), default=0)

    def x_of(self, step: int) -> float:
        """On the curve that gets to that step first."""
        reaching = (each.up_to(step) for each in self._series if each.k[-1] >= step)
        return min((float(each.x[-1]) for each in reaching), default=0.0)

    def last_step(self, window: Window | None = None) -> int:
        """The last step on show of any curve. Zooming in does not shorten the race."""
        return self.step_at(max(self.limits.x_max, window[1] if window else 0))

    def findings(self, step: int | None, lens: Lens, *, paused: bool) -> Findings:
        """As of the last look: at that step, or else at the end."""
        last = self.last_step(lens.window)
        shown = last if step is None else min(step, last)
        return Findings(
            self.setup,
            self._described or self.objective,
            self.race.goal,
            self._lanes(None if step is None else shown),
            self._pinned(),
            self.scope,
            self._limits_in(lens.window),
            self.jobs.answer(),
            self.jobs.pending,
            shown,
            paused,
            lens,
        )

    def finished(self, progress: Progress) -> "Scene":
        """This one, or the one that a revised f* calls for."""
        while not (better := self.revised()) and not self.race.done:
            self.race.advance()
            progress(0)
        if better:
            return Scene(self.setup, better, self._needs).finished(progress)
        finish(self.jobs, progress)
        self.look()
        return self

    def _pinned(self) -> tuple[Pinned, ...]:
        objectives = [self.ghost_objectives[ghost.problem] for ghost in self._ghosts]
        names = ghost_labels(self._ghosts, objectives, self.setup, self.objective)
        return tuple(map(Pinned, names, objectives, self._series[self._live :]))

    def _lanes(self, step: int | None) -> tuple[Lane, ...]:
        """Every entry of the setup; those that run, as they stand at `step`, or at the end."""
        methods = [entry.method for entry in self.setup.entries]
        colours = curve_colours([method.name for method in methods])
        running = zip(self.race.runs, self._series, strict=True)
        lanes = []
        for entry, label, colour in zip(self.setup.entries, labels(methods), colours, strict=True):
            lane = Lane(entry, label, colour, tune(entry.method, self.objective, self.race.goal.planned))
            if entry.ticked:
                run, series = next(running)
                shown = series.up_to(step)
                status = run.status if len(shown.k) == len(series.k) else None
                lane = replace(
                    lane,
                    series=series,
                    outcome=outcome_of(run, series),
                    period=run.period,
                    restarts=run.restarts,
                    failure=run.failure.words if run.failure else "",
                    undefined=run.undefined,
                    diverging=run.diverging,
                    status=status,
                    first_within=run.first_within,
                    lost_at=run.lost_at if status or (run.lost_at or 0) <= shown.k[-1] else None,
                    step=int(shown.k[-1]),
                    value=float(shown.y[-1]),
                )
            lanes.append(lane)
        return tuple(lanes)


def _reach_of_floors(setup: Setup, objective: Objective) -> float:
    """Floors end at step n, which would be a sliver of a long run's axis."""
    if not setup.bounds or setup.x_axis != "steps" or setup.iterations is not None:
        return math.inf
    theorems = bounds_in_force(Case(objective, tune(setup.method, objective)))
    return 2 * objective.origin.dim if any(theorem.kind == "lower" for theorem in theorems) else math.inf
