"""Steps against κ and against n."""

from functools import partial

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from problems.scenes.wording import finish_line
from tui.charts.growth import Growths, against_kappa
from tui.engine.frame import Frame
from tui.exports.figures.common import add_legend, ink, mark_decades, paint_pane
from tui.views.growth import against_size, check_growth


def paint(figure: Figure, frame: Frame) -> None:
    check_growth(frame)
    left, right = figure.subplots(1, 2)
    paint_pane(left, "", partial(_kappas, frame))
    paint_pane(right, "", lambda axes: _draw(against_size(frame), frame, axes))


def paint_kappas(figure: Figure, frame: Frame) -> None:
    _kappas(frame, figure.subplots())


def _kappas(frame: Frame, axes: Axes) -> None:
    _draw(against_kappa(frame.table, [lane.colour for lane in frame.ticked]), frame, axes)


def _draw(growths: Growths, frame: Frame, axes: Axes) -> None:
    slopes = frame.table.slopes
    for (label, colour, counts), slope in zip(growths.curves, slopes, strict=True):
        name = (
            f"{label}, slope {slope.measured:z.2f}"
            if growths.name == "κ" and slope.measured is not None
            else label
        )
        axes.plot(
            growths.places,
            [count or float("nan") for count in counts],
            "o-",
            color=ink(colour),
            markersize=3,
            gid=name,
        )
    most = max([10, *(count or 0 for curve in growths.curves for count in curve.counts)])
    axes.set(xlim=(min(growths.places) / 1.5, max(growths.places) * 1.5), ylim=(0.8, 2 * most))
    axes.set(xscale="log", yscale="log", xlabel=growths.name)
    axes.set_ylabel(f"steps to {finish_line(frame.table.metric, frame.table.tol)}")
    mark_decades(axes.xaxis)
    mark_decades(axes.yaxis)
    axes.grid(alpha=0.25)
    add_legend(axes)
