"""The rate over the plane of α and β."""

import numpy as np
from matplotlib.figure import Figure

from problems.theory.regimes import DIVERGES
from tui import palette
from tui.engine.frame import Frame
from tui.exports.figures.common import add_legend, ink, lane_legend
from tui.views.rate_map import extent, point_of, region_names, shows_ghadimi, territory_of

SAMPLES = 500


def paint(figure: Figure, frame: Frame) -> None:
    lane, axes = frame.selected, figure.subplots()
    territory, (step, beta) = territory_of(lane.entry.method, frame.objective), point_of(frame)
    widest, lowest = extent(territory, beta)
    steps, betas = np.linspace(1e-3, widest, SAMPLES), np.linspace(lowest, 1.02, SAMPLES)
    rates, regimes = territory.at(steps, betas[:, None])
    stable = regimes != DIVERGES
    shades = np.ma.array(np.minimum(rates, 1) if territory.ratio else 0 * rates, mask=~stable)
    image = axes.imshow(
        shades,
        extent=(0, widest, lowest, 1.02),
        origin="lower",
        aspect="auto",
        cmap="Blues_r" if territory.ratio else "Pastel2",
        alpha=0.75,
    )
    if territory.ratio:
        figure.colorbar(image, label="rate per step")
        for regime in range(DIVERGES - 1):
            axes.contour(
                steps, betas, np.ma.array(regimes > regime, mask=~stable), [0.5], colors="0.2", linewidths=0.5
            )
    borders = [(stable, "edge of stability", palette.DANGER, "-")]
    if shows_ghadimi(territory, frame.objective):
        borders.append((territory.guaranteed(steps, betas[:, None]), "Ghadimi's region", palette.BOUND, "--"))
    for region, name, colour, dashes in borders:
        axes.contour(steps, betas, region, [0.5], colors=ink(colour), linewidths=1.3, linestyles=dashes)
        axes.plot([], [], dashes, color=ink(colour), gid=name)
    for name, region in region_names(territory, regimes).items():
        if region.any():
            row = int(np.median(np.nonzero(region)[0]))
            place = np.median(steps[region[row]]) if region[row].any() else np.nan, betas[row]
            axes.text(
                *place,
                name,
                ha="center",
                va="center",
                style="italic",
                bbox={"color": "white", "alpha": 0.7, "pad": 1.5},
            )
    if territory.best:
        axes.plot(*territory.best, "*", color=ink(palette.BOUND), markersize=12, gid="best", clip_on=False)
    axes.plot(step, beta, "o", color=ink(lane.colour), markeredgecolor="white", gid=lane_legend(lane, frame))
    note = "" if frame.objective.spans_its_constants else " (for a quadratic with the same μ and L)"
    axes.set(xlim=(0, widest), ylim=(lowest, 1.02), xlabel=f"αL{note}", ylabel="β")
    add_legend(axes, loc="lower right")
