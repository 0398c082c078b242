"""The six pictures of the Modes view."""

from collections.abc import Callable
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle

from problems.core.notation import short
from problems.figures import palette
from tui.engine.frame import Frame
from tui.exports.figures.common import add_legend, ink, paint_pane
from tui.views.modes.facts import LaneCurve, ModeFacts
from tui.views.modes.view import GRID_ORDER, titles


def paint(figure: Figure, frame: Frame) -> None:
    facts = ModeFacts(frame)
    figure.set_size_inches(10, 6)
    painters: list[Callable[[ModeFacts, Axes], None]] = [
        _rates,
        _roots,
        _spectrum,
        _errors,
        _momenta,
        _weights,
    ]
    for axes, place in zip(figure.subplots(2, 3).flat, GRID_ORDER, strict=True):
        paint_pane(axes, titles(facts.lane)[place], partial(painters[place], facts))


def _against_curvature(facts: ModeFacts, curves: list[LaneCurve], axes: Axes) -> None:
    for lane, label, values in curves:
        axes.plot(facts.curvatures, np.clip(values, -1.5, 1.5), color=ink(lane.colour), gid=label)
    axes.set(xlabel="λ", ylim=(max(min(axes.get_ylim()[0], 0), -1), 1.1))
    add_legend(axes)


def _rates(facts: ModeFacts, axes: Axes) -> None:
    _against_curvature(facts, facts.rates(), axes)
    axes.axhline(1, color="0.6", linewidth=0.8, linestyle="--")


def _momenta(facts: ModeFacts, axes: Axes) -> None:
    _against_curvature(facts, facts.momenta(), axes)


def _roots(facts: ModeFacts, axes: Axes) -> None:
    found = facts.roots()
    axes.add_patch(Circle((0, 0), 1, fill=False, color="0.6"))
    axes.plot(found.real.ravel(), found.imag.ravel(), ".", color=ink(facts.lane.colour), markersize=4)
    for end in (0, -1):
        for root in found[:, end][np.abs(found[:, end]) < 1.2]:
            name = f"λ={short(facts.eigenvalues[end], 2)}"
            leader = {"arrowstyle": "-", "linewidth": 0.5}
            axes.annotate(
                name,
                (root.real, root.imag),
                (0, 14 if end else -18),
                textcoords="offset points",
                ha="center",
                fontsize=8,
                arrowprops=leader,
            )
    axes.set(xlim=(-1.2, 1.2), ylim=(-1.2, 1.2), aspect="equal", xlabel="Re z", ylabel="Im z")


def _spectrum(facts: ModeFacts, axes: Axes) -> None:
    values = facts.spectrum()
    axes.plot(np.arange(1, len(values) + 1), values, ".", color=ink(palette.ACCENT))
    axes.set(xlabel="rank", ylabel="λ")


def _errors(facts: ModeFacts, axes: Axes) -> None:
    k, shares = facts.errors()
    rows = (
        np.searchsorted(
            k, np.arange(0, min(k[-1], facts.last_step) + 1, facts.last_step // 1000 + 1), side="right"
        )
        - 1
    )
    decades = np.log10(np.clip(np.maximum.reduceat(shares[: rows[-1] + 1], rows), 1e-6, 10)).T
    image = axes.imshow(
        decades,
        extent=(-0.5, k[rows[-1]] + 0.5, 0, 1),
        origin="lower",
        aspect="auto",
        cmap="magma_r",
        vmin=-6,
        vmax=1,
        interpolation="nearest",
    )
    axes.figure.colorbar(image, ax=axes, label="log₁₀ of error / first error")
    axes.set_yticks([0, 1], [short(facts.eigenvalues[end]) for end in (0, -1)])
    axes.set(xlabel="steps", ylabel="λ, by rank")


def _weights(facts: ModeFacts, axes: Axes) -> None:
    values = np.clip(facts.weights(), -2, 2)
    axes.vlines(np.arange(len(values)), 0, values, color=ink(facts.lane.colour))
    axes.set(xlabel="age i, in steps")
