"""A curve for each method, and the selected method's bounds over them."""

from dataclasses import replace

import numpy as np

from problems.core.metrics import METRICS
from problems.core.notation import tolerance
from problems.core.phrases import phrase
from problems.experiments import display
from problems.figures import palette
from problems.figures.figure import Axis, Figure, Plot, Scale
from problems.figures.marks import Level, Line, Mark, Markers, Role
from problems.objectives.objective import Objective
from problems.scenes.findings import Findings
from problems.scenes.lanes import Lane
from problems.scenes.needs import Needs
from problems.scenes.setup import Setup
from problems.theory.limits import crossed_limit
from problems.views import bounds
from problems.views.view import View, lane_line, require_methods

MOST_RESTARTS = 200  # that are marked
TICK_ROOM = len("1e-12")


def needs(setup: Setup, objective: Objective) -> Needs:
    return bounds.needs(setup, objective) if setup.bounds else Needs()


def draw(found: Findings) -> Figure:
    require_methods(found)
    scope, limits, metric = found.scope, found.limits, METRICS[found.goal.metric]
    marks: list[Mark] = []
    for lane in found.ticked:
        shown = lane.so_far
        marks.append(lane_line(shown.x, shown.heights, lane, _label(lane, found.objective), found))
        if restarts := [k for k in lane.restarts[:MOST_RESTARTS] if k <= lane.step]:
            rows, legend = np.searchsorted(shown.k, restarts), phrase("{label} restarts", label=lane.label)
            marks.append(Markers(shown.x[rows], shown.y[rows], lane.colour, "↻", legend=legend))
    for ghost in found.ghosts:
        marks.append(Line(ghost.series.x, ghost.series.heights, palette.GHOST, ghost.label, role=Role.FAINT))
    overlay = bounds.overlay(found)
    y = Axis(metric, limits.low, limits.high, fixed_end="high", room=TICK_ROOM)
    if scope.logarithmic:
        highest = min(max(limits.high, overlay.highest), 300)
        y = replace(y, low=10.0**limits.low, high=10.0**highest, scale="log")
        if scope.tol and (finish := scope.tol * found.ticked[0].so_far.y[0]) > 0:
            marks.append(Level(finish, phrase("{tol} × start", tol=tolerance(scope.tol))))
    across, scale, title = _x_axis(scope.x_axis, metric)
    plot = Plot(Axis(across, 0, limits.x_max, scale), y, (*marks, *overlay.marks), title, plotext=True)
    return Figure((plot,), overlay.caption)


def _x_axis(name: str, metric: str) -> tuple[str, Scale, str]:
    """Its title and scale, and the chart's title."""
    if name == "log-steps":
        return phrase("steps"), "log-count", phrase("{metric} against log steps", metric=metric)
    if name == "gradient-calls":
        return phrase("gradient calls"), "count", phrase("{metric} against gradient calls", metric=metric)
    if name == "time":
        return phrase("time"), "seconds", phrase("{metric} against time", metric=metric)
    return phrase("steps"), "count", phrase("{metric} against steps", metric=metric)


def _label(lane: Lane, objective: Objective) -> str:
    label, crossing = lane.label, crossed_limit(lane.tuning, objective)
    if lane.failure:
        return phrase("{label} fails", label=label)
    if lane.undefined:
        return phrase("{label}: f undefined", label=label)
    if lane.lost_at and not lane.diverging and lane.status != "converged":
        return phrase("{label}: lost at {step}", label=label, step=lane.lost_at)
    name = phrase("{label} diverges", label=label) if lane.diverging else label
    if crossing and (lane.diverging or lane.status != "converged"):
        return phrase("{name}: {limit}", name=name, limit=crossing.brief)
    return name


HELP = phrase("each method's error against time; g adds the selected one's bounds")
CONVERGENCE = View(display.CONVERGENCE, phrase("Convergence"), draw, needs, HELP, brief=phrase("Chart"))
