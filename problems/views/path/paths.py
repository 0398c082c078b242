"""Paths over the level sets of f or, in one dimension, on its graph."""

from dataclasses import replace

import numpy as np

from problems.core.arrays import Matrix
from problems.core.metrics import METRICS
from problems.core.phrases import phrase
from problems.figures import palette
from problems.figures.box import Box
from problems.figures.figure import Axis, Hold, Plot
from problems.figures.marks import Contours, Graph, Line, Mark, Markers, Role
from problems.scenes.findings import Findings
from problems.views.path.plane import Plane, Relief
from problems.views.view import lane_line

TICK_ROOM = 4
MARKED = slice(1, 12)  # iterates, on a graph
MOST_MEASURED = 200  # iterates of a path whose heights are not interpolated
GRAPH_SAMPLES = 400
OVERSHOOT = 1.5  # how far, in its own size, a new window grows to take in the paths
BEYOND = 1 / 3  # of the way from the start, shown past x*


def plot_of(found: Findings, plane: Plane) -> Plot:
    """To scale, unless it is a projection, which keeps no angles anyway."""
    objective, flat = found.objective, len(plane.centre) == 2
    window, hold = _window(found, plane)

    def placed(places: Matrix) -> Matrix:
        return places.T if flat else _on_graph(plane, places, window)

    marks: list[Mark] = []
    dots: list[Mark] = []
    ends: list[Mark] = []
    for lane in found.ticked:
        x, y = placed(plane.places(lane.so_far))
        label = phrase("{label} diverges", label=lane.label) if lane.diverging else lane.label
        marks.append(replace(lane_line(x, y, lane, label, found), wanders=True))
        dots += [Markers(x[MARKED], y[MARKED], lane.colour, "•", bold=False)] * (not flat)
        ends.insert(len(ends) * (lane is found.selected), Markers(x[-1], y[-1], lane.colour, "●", bold=False))
    for ghost in found.ghosts:  # that of a problem with another n has no place in this plane
        own = Plane.of(ghost.objective)
        if (ghost.objective.origin.dim, len(own.centre)) == (objective.origin.dim, len(plane.centre)):
            x, y = placed(own.places(ghost.series))
            marks.append(Line(x, y, palette.GHOST, ghost.label, role=Role.FAINT, wanders=True))
    x, y = placed(np.array([plane.start, plane.centre]))
    marks += [*dots, *ends, Markers(x[0], y[0], palette.BOUND, "○", legend="x₀")]
    marks += [Markers(x[1], y[1], palette.BOUND, "*", legend="x*")] * (objective.minimiser is not None)
    if flat:
        marks.append(Contours(Relief(objective), palette.FAINT, None))
        up = Axis(plane.names[1], window.low[1], window.high[1], room=TICK_ROOM)
    else:
        marks.append(Graph(lambda x: plane.heights(x[:, None]), palette.MUTED))
        metric = plane.height_metric
        up = Axis(METRICS[metric], 0 if metric == "gap" else None, fixed_end="low", room=TICK_ROOM)
    across = Axis(plane.names[0], window.low[0], window.high[0])
    return Plot(across, up, tuple(marks), to_scale=flat and plane.whole, hold=hold)


def _on_graph(plane: Plane, places: Matrix, window: Box) -> Matrix:
    """The places in one row, and their heights in another."""
    heights = np.full(len(places), np.nan)
    if len(places) > MOST_MEASURED:
        x = np.linspace(window.low[0], window.high[0], GRAPH_SAMPLES)
        heights = np.interp(places[:, 0], x, plane.heights(x[:, None]), np.nan, np.nan)
    if len(unknown := np.flatnonzero(np.isnan(heights))[:MOST_MEASURED]):
        heights[unknown] = plane.heights(places[unknown])
    return np.array([places[:, 0], heights])


def _window(found: Findings, plane: Plane) -> tuple[Box, Hold]:
    """An earlier one stays unless the start or x* leaves it, or a new κ shrinks them into a corner."""
    origin, problem = found.objective.origin, found.setup.problem
    steady = (plane.places(lane.series) for lane in found.ticked if lane.series and not lane.diverging)
    visited = np.vstack([[plane.start], *steady])
    if not np.abs(visited).max() < 1e100:
        visited = visited[np.abs(visited).max(axis=1) < 1e100]
    if origin.region:
        needed = reach = Box.around(np.vstack([plane.start, *origin.region]))
    elif found.objective.minimiser is None:
        needed = reach = Box.around(visited)
    else:
        needed = Box.around(np.vstack([plane.start, plane.centre]))
        reach = needed.padded(OVERSHOOT if plane.whole else 4 * OVERSHOOT)
        visited = np.vstack([visited, plane.centre + BEYOND * (plane.centre - plane.start)])
    subject = problem.name, origin.dim, problem.data, problem.formula, problem.matrix, len(plane.centre)
    window = Box.around(np.vstack([*needed, np.clip(visited, *reach)])).padded(0.06)
    return window, Hold(subject, needed, problem.x0)
