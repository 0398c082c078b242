"""One setup, being computed and drawn."""

from dataclasses import replace

from textual.strip import Strip

from problems.methods.choice import labels, tune
from problems.objectives.objective import Objective
from problems.running.sweep import Sweep
from problems.theory.limits import crossed_limit
from tui import palette
from tui.charts.axes import Axes, Scope, fit
from tui.charts.convergence import Curve, draw_convergence
from tui.engine.frame import Lane
from tui.engine.race import Race
from tui.engine.setup import Setup


class Scene:
    """It has no curves or axes until the first `look`."""

    def __init__(self, setup: Setup, objective: Objective, previous: "Scene | None") -> None:
        self.setup = setup
        self.objective = objective
        experiment = setup.experiment_on(objective)
        self.race: Race = Race(experiment, objective, setup.x_axis, previous.race if previous else None)
        # The chart's limit on steps would cut nearly every cell short.
        self.sweep: Sweep = Sweep(
            replace(experiment, iterations=None), objective, None, previous.sweep if previous else None
        )
        goal = self.race.goal
        self._scope = Scope(
            x_axis=setup.x_axis,
            logarithmic=goal.metric != "f",
            tol=goal.tol,
            steps=setup.iterations if goal.tol is None else None,
            f_star=objective.optimum.value,
        )
        self._subject: object = (
            setup.problem.name,
            objective.origin.title,
            setup.x_axis,
            goal.metric,
            goal.tol,
        )
        same_subject = previous is not None and previous._subject == self._subject
        self._anchor: Axes | None = previous.axes if previous and same_subject else None
        self._drawn: tuple[object, tuple[Strip, ...]] = (None, ())

    def look(self) -> None:
        """Takes in what has been computed since the last look."""
        self._series = self.race.series()
        self.axes: Axes = fit(self._series, self._scope, self._anchor)

    def refit(self) -> None:
        self._anchor = None
        self.look()

    @property
    def last_step(self) -> int:
        """The last step that the axes show of any curve."""
        return max((series.last_step_within(self.axes.x_max) for series in self._series), default=0)

    def lanes(self, step: int | None) -> tuple[Lane, ...]:
        """Every entry of the setup; those that run, as they stand at `step`, or at the end."""
        methods = [entry.method for entry in self.setup.entries]
        colours = palette.curve_colours([method.name for method in methods])
        running = zip(self.race.runs, self._series, strict=True)
        lanes = []
        for entry, label, colour in zip(self.setup.entries, labels(methods), colours, strict=True):
            lane = Lane(entry, label, colour, tune(entry.method, self.objective.mu, self.objective.L))
            if entry.ticked:
                run, series = next(running)
                shown = series.up_to(step)
                status = run.status if len(shown.k) == len(series.k) else None
                lane = replace(
                    lane,
                    diverging=run.diverging,
                    status=status,
                    step=int(shown.k[-1]),
                    value=float(shown.y[-1]),
                )
            lanes.append(lane)
        return tuple(lanes)

    def chart(self, lanes: tuple[Lane, ...], step: int | None, size: tuple[int, int]) -> tuple[Strip, ...]:
        key = ([(lane.step, lane.status, lane.diverging) for lane in lanes], self.axes, size)
        if key != self._drawn[0]:
            ticked = [lane for lane in lanes if lane.entry.ticked]
            curves = [
                Curve(
                    series.up_to(step), self._caption(lane), lane.colour, lane is lanes[self.setup.selected]
                )
                for lane, series in zip(ticked, self._series, strict=True)
            ]
            self._drawn = key, draw_convergence(curves, self._scope, self.axes, *size)
        return self._drawn[1]

    def _caption(self, lane: Lane) -> str:
        crossing = crossed_limit(lane.tuning, self.objective.mu, self.objective.L)
        if lane.diverging:
            return f"{lane.label} diverges" + (f": {crossing.brief}" if crossing else "")
        return f"{lane.label}: {crossing.brief}" if crossing and lane.status != "converged" else lane.label
