"""The convergence chart."""

import numpy as np
from matplotlib.figure import Figure

from problems.metrics import METRICS
from tui import palette
from tui.charts.convergence import GHOST, SELECTED, THEORY, Curve
from tui.charts.geometry import reduce
from tui.engine.frame import Frame
from tui.exports.figures.common import add_legend, ink, lane_legend, mark_decades
from tui.views.convergence import chart_of

SAMPLES = 1500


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
    names: list[str | None] = [lane_legend(lane, frame) for lane in frame.ticked]
    names += [_legend(curve, frame.selected.label) for curve in curves[len(names) :]]
    for curve, name in zip(curves, names, strict=True):
        x, y = reduce(curve.series.x, curve.series.y, edges)
        axes.plot(
            x,
            np.clip(y, 1e-300 if scope.logarithmic else -1e300, 1e300),
            color=ink(curve.colour),
            linestyle="--" if curve.layer == THEORY else "-",
            linewidth={GHOST: 0.8, THEORY: 1.2}.get(curve.layer, 1.7),
            marker="D" if len(x) == 1 else "",
            zorder=2 + curve.layer / (SELECTED + 1),
            gid=name,
        )
        inside = np.flatnonzero((x <= limits.x_max) & (y >= low) & (y <= high))
        if curve.layer == GHOST and len(inside):
            end = x[inside[-1]], y[inside[-1]]
            axes.annotate(curve.label, end, ha="right", va="bottom", fontsize=7, color=ink(palette.MUTED))
    add_legend(axes)


def _legend(curve: Curve, selected: str) -> str | None:
    if curve.layer == GHOST:
        return None  # ghosts share one colour, so they are named where they end
    return f"{selected}: {curve.label}" if curve.layer == THEORY else curve.label
