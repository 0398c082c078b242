"""Paths over level sets, or on the graph of f."""

from contextlib import suppress

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from problems.core.metrics import METRICS
from problems.figures import palette
from problems.scenes.lanes import Lane
from tui.engine.frame import Frame
from tui.exports.figures.common import add_legend, ink, lane_legend
from tui.painters.cell_grid import NothingToShow
from tui.views.path.drawing import check_path, on_graph, steady_paths, trails_of
from tui.views.path.framing import Framing
from tui.views.path.plane import Plane
from tui.views.path.step import arrows_of

SHAPE = (100, 30)  # of the axes, in a terminal's cells
SAMPLES = 300
MARKED = 200


def paint(figure: Figure, frame: Frame) -> None:
    check_path(frame)
    axes, plane = figure.subplots(), Plane.of(frame.objective)
    window = Framing().window(plane, steady_paths(frame, plane), *SHAPE)
    x, *others = (np.linspace(low, high, SAMPLES) for low, high in zip(*window, strict=True))
    trails, marks = trails_of(frame, plane), np.array([plane.start, plane.centre])
    if others:
        relief = plane.relief(x, others[0])
        if 0 < relief.max() < np.inf:
            axes.contour(
                x,
                others[0],
                relief,
                relief.max() / 1.6 ** np.arange(10, 0, -1),
                colors="0.75",
                linewidths=0.7,
            )
        axes.set(ylim=others[0][[0, -1]], ylabel=plane.names[1], aspect="equal" if plane.whole else "auto")
    else:
        graph = plane.heights(x[:, None])
        axes.plot(x, graph, color="0.6")
        axes.set(ylim=axes.get_ylim(), ylabel=METRICS[plane.height_metric])
        trails = [trail._replace(points=on_graph(plane, trail.points, x, graph)) for trail in trails]
        marks = on_graph(plane, marks, x, graph)
    axes.set(xlim=x[[0, -1]], xlabel=plane.names[0])
    names = iter(lane_legend(lane, frame) for lane in frame.ticked)
    for trail in trails:
        points = np.clip(trail.points, -1e100, 1e100)
        style = {"marker": "o", "markersize": 2.5, "markevery": slice(MARKED)} if trail.live else {}
        name = next(names) if trail.live else trail.label
        axes.plot(*points.T, color=ink(trail.colour), linewidth=1.1 if trail.live else 0.7, gid=name, **style)  # type: ignore[arg-type]
    axes.plot(*marks[0], "o", color=ink(palette.BOUND), fillstyle="none", gid="x₀")
    if frame.objective.minimiser is not None:
        axes.plot(*marks[1], "*", color=ink(palette.BOUND), markersize=9, gid="x*")
    if frame.paused and frame.selected.entry.ticked and others:
        with suppress(NothingToShow):
            _dissect(frame.selected, plane, axes)
    add_legend(axes)


def _dissect(lane: Lane, plane: Plane, axes: Axes) -> None:
    tail = plane.places(lane.so_far)[-1]
    for move, name, colour in arrows_of(lane):
        style = {"arrowstyle": "-|>", "color": ink(colour), "linewidth": 1.5, "shrinkA": 0, "shrinkB": 0}
        axes.annotate("", tuple(tail + move), tuple(tail), arrowprops=style)
        axes.plot([], [], color=ink(colour), gid=name)
        tail = tail + move
