"""What the figures share."""

import textwrap
from collections.abc import Callable
from typing import Any

from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.ticker import FuncFormatter, NullFormatter

from problems.figures import palette
from problems.scenes.lanes import Lane
from problems.scenes.wording import alpha_text, beta_text
from tui.engine.frame import Frame
from tui.painters.cell_grid import NothingToShow

SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def ink(colour: str) -> str:
    """On paper."""
    return palette.LIGHT[colour]


def lane_legend(lane: Lane, frame: Frame) -> str:
    """A figure has no methods panel, so the legend gives α and β."""
    tuning, parts = lane.tuning, [lane.label]
    if tuning.rule.auto_alpha:
        parts.append(f"α = {alpha_text(lane.entry.method, tuning, frame.objective.L)}")
    if tuning.beta is not None:
        parts.append(f"β = {beta_text(tuning)}")
    return ", ".join(parts) + " (diverges)" * lane.diverging


def add_legend(axes: Axes, **options: Any) -> None:
    """matplotlib would leave out a label that starts with an underscore."""
    lines = [line for line in axes.lines if line.get_gid()]
    if lines:
        legend = axes.legend(lines, ["x"] * len(lines), **options)
        for text, line in zip(legend.get_texts(), lines, strict=True):
            text.set_text(str(line.get_gid()))


def mark_decades(axis: Axis) -> None:
    """In plain text, since mathematical text is switched off."""

    def power(value: float, _: int) -> str:
        mantissa, _e, exponent = f"{value:.0e}".partition("e")
        return (
            "0"
            if value == 0
            else f"{mantissa}·".removeprefix("1·") + "10" + str(int(exponent)).translate(SUPERSCRIPTS)
        )

    axis.set_major_formatter(FuncFormatter(power))
    axis.set_minor_formatter(NullFormatter())


def paint_pane(axes: Axes, title: str, paint: Callable[[Axes], None]) -> None:
    axes.set_title(title, fontsize=10)
    try:
        paint(axes)
    except NothingToShow as reason:
        axes.set_axis_off()
        axes.text(
            0.5, 0.5, textwrap.fill(str(reason), 30), ha="center", va="center", transform=axes.transAxes
        )
