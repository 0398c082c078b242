"""A curve for each method, and the selected method's bounds over them."""

from dataclasses import replace

import numpy as np

from problems.core.metrics import METRICS
from problems.core.phrases import joined, phrase, plural
from problems.figures import palette
from problems.figures.figure import Axis, Figure, Plot, Scale
from problems.figures.marks import Level, Line, Mark, Markers, Role
from problems.objectives.objective import Objective
from problems.scenes.findings import Findings
from problems.scenes.lanes import Lane
from problems.scenes.limits import Series
from problems.scenes.needs import Needs
from problems.scenes.setup import Setup
from problems.scenes.wording import counts_steps, scored
from problems.theory.limits import crossed_limit
from problems.views import bounds
from problems.views.reading import cursor_of
from problems.views.view import lane_line, require_methods

MOST_RESTARTS = 200  # that are marked
TICK_ROOM = len("1e-12")


def needs(setup: Setup, objective: Objective) -> Needs:
    return bounds.needs(setup, objective) if setup.bounds else Needs()


def draw(found: Findings) -> Figure:
    require_methods(found)
    scope, limits, metric = found.scope, found.limits, METRICS[found.goal.metric]
    marks: list[Mark] = []
    for lane in found.ticked:
        shown = lane.so_far.over(scope.unit(lane.so_far))
        marks.append(_curve(shown.since(limits.x_min), lane, found))
        if restarts := [k for k in lane.restarts[:MOST_RESTARTS] if k <= lane.step]:
            rows, legend = np.searchsorted(shown.k, restarts), phrase("{label} restarts", label=lane.label)
            marks.append(Markers(shown.x[rows], shown.y[rows], lane.colour, "↻", legend=legend))
    for ghost in found.ghosts:
        shown = ghost.series.over(scope.unit(ghost.series)).since(limits.x_min)
        marks.append(Line(shown.x, shown.heights, palette.GHOST, ghost.label, role=Role.FAINT))
    overlay, relative = bounds.overlay(found), scope.relative and found.ticked[0].so_far.y[0] > 0
    metric = _over_start(found.goal.metric) if relative else metric
    y = Axis(metric, limits.low, limits.high, fixed_end="high", room=TICK_ROOM)
    if scope.logarithmic:
        highest = min(max(limits.high, overlay.highest), 300)
        y = replace(y, low=10.0**limits.low, high=10.0**highest, scale="log")
    if relative and scope.tol:
        y = replace(y, goal=scope.tol)
        marks.append(Level(scope.tol, phrase("goal")))
    across, scale, title = _x_axis(scope.x_axis, metric)
    x = Axis(across, limits.x_min, limits.x_max, scale)
    plot = Plot(x, y, (*marks, *overlay.marks), title, plotext=True, cursor=cursor_of(found))
    return Figure((plot,), overlay.caption, hint=_hint(found))


def _curve(shown: Series, lane: Lane, found: Findings) -> Line:
    """Its label has its count, as the table has. One that has ended left of the window has no label."""
    label = legend = _trouble(lane, found.objective)
    if label == lane.label and lane.status and counts_steps(found.goal):
        beyond = lane.status == "converged" and shown.x[-1] > found.limits.x_max
        counted = scored(lane, found.goal)
        if lane.status == "converged" and found.setup.x_axis not in ("steps", "log-steps"):
            counted = plural("{score} step", "{score} steps", lane.step, score=counted)
        label = joined(" ", [counted, "→" * bool(beyond)])
        if lane.status == "converged":
            legend = plural(
                "{label}, {count:,} step", "{label}, {count:,} steps", lane.step, label=lane.label
            )
    line = lane_line(shown.x, shown.heights, lane, legend, found)
    return replace(line, label=label if shown.x[-1] >= found.limits.x_min else "")


def _over_start(metric: str) -> str:
    return (
        phrase("error (f − f*)/start")
        if metric == "gap"
        else phrase("{metric}/start", metric=METRICS[metric])
    )


def _hint(found: Findings) -> str:
    if found.lens.window:
        return phrase("zoomed · {keys} or a drag pans · Esc returns", keys="{ }")
    if found.lens.cursor is not None:
        return phrase("← → move · ] zooms in · Esc hides")
    return phrase("← → read values · ] [ zoom") if counts_steps(found.goal) else ""


def _x_axis(name: str, metric: str) -> tuple[str, Scale, str]:
    """Its title and scale, and the chart's title."""
    if name == "log-steps":
        return phrase("steps"), "log-count", phrase("{metric} against log steps", metric=metric)
    if name == "gradient-calls":
        return phrase("gradient calls"), "count", phrase("{metric} against gradient calls", metric=metric)
    if name == "time":
        return phrase("time"), "seconds", phrase("{metric} against time", metric=metric)
    return phrase("steps"), "count", phrase("{metric} against steps", metric=metric)


def _trouble(lane: Lane, objective: Objective) -> str:
    """Its label, with what went wrong if anything did."""
    label = lane.label
    if lane.failure:
        return phrase("{label} fails", label=label)
    if lane.undefined:
        return phrase("{label}: f undefined", label=label)
    if lane.lost_at and not lane.diverging and lane.status != "converged":
        return phrase("{label}: lost at {step}", label=label, step=lane.lost_at)
    name = phrase("{label} diverges", label=label) if lane.diverging else label
    if (lane.diverging or lane.status != "converged") and (crossing := crossed_limit(lane.tuning, objective)):
        return phrase("{name}: {limit}", name=name, limit=crossing.brief)
    return name
