"""The convergence chart."""

import numpy as np
from matplotlib import colormaps
from matplotlib.figure import Figure

from problems.core.metrics import METRICS
from problems.figures.clipping import reduce
from tui.charts.convergence import GHOST, SELECTED, THEORY, restart_points
from tui.engine.frame import Frame
from tui.exports.figures.common import add_legend, ink, lane_legend, mark_decades
from tui.views.convergence import chart_of

SAMPLES = 1500
MOST_INSIDE = 6  # entries of a legend that stands on the chart


def paint(figure: Figure, frame: Frame) -> None:
    curves, limits, _ = chart_of(frame, SAMPLES)
    axes, scope = figure.subplots(), frame.scope
    log_x = scope.x_axis == "log steps"
    if log_x:
        axes.set_xscale("symlog", linthresh=1)
        mark_decades(axes.xaxis)
    if scope.logarithmic:
        axes.set_yscale("log")
        mark_decades(axes.yaxis)
    low, high = (10.0**limits.low, 10.0**limits.high) if scope.logarithmic else (limits.low, limits.high)
    across = {"time": "time, s", "log steps": "steps"}.get(scope.x_axis, scope.x_axis)
    axes.set(xlim=(0, limits.x_max), ylim=(low, high), xlabel=across, ylabel=METRICS[frame.goal.metric])
    axes.grid(alpha=0.25)
    edges = np.geomspace(1, 1 + limits.x_max, SAMPLES) - 1 if log_x else np.linspace(0, limits.x_max, SAMPLES)
    names = [lane_legend(lane, frame) for lane in frame.ticked]
    names += [
        f"{frame.selected.label}: " * (curve.layer == THEORY) + curve.label for curve in curves[len(names) :]
    ]
    ghosts = iter(colormaps["copper_r"](np.linspace(0.1, 0.8, len(frame.ghosts))))
    for curve, name in zip(curves, names, strict=True):
        x, y = reduce(curve.series.x, curve.series.y, edges)
        axes.plot(
            x,
            np.clip(y, 1e-300 if scope.logarithmic else -1e300, 1e300),
            color=next(ghosts) if curve.layer == GHOST else ink(curve.colour),
            linestyle=(0, (4, 3)) if curve.layer == THEORY else "-",
            linewidth={GHOST: 0.7, THEORY: 1.2}.get(curve.layer, 1.7),
            marker="D" if len(x) == 1 else "",
            zorder=4
            if curve.layer == THEORY
            else 2 + curve.layer / (SELECTED + 1),  # a run may lie on its bound
            gid=name,
        )
        if curve.restarts:
            axes.plot(
                *restart_points(curve),
                "o",
                color=ink(curve.colour),
                fillstyle="none",
                gid=f"{curve.label} restarts",
            )
    add_legend(axes, **({"loc": "upper left", "bbox_to_anchor": (1, 1)} if len(curves) > MOST_INSIDE else {}))
