"""The rate over the plane of α and β."""

import numpy as np
from matplotlib.figure import Figure

from problems.core.notation import short
from problems.figures import palette
from problems.scenes.wording import finish_line
from problems.studies.count_map import STEPS
from problems.theory.regimes import DIVERGES
from tui.engine.frame import Frame
from tui.exports.figures.common import add_legend, ink, lane_legend
from tui.painters.cell_grid import NothingToShow
from tui.views.count_map import counts_of, fewest_of, per_L, place_of
from tui.views.rate_map import extent, point_of, region_names, shows_ghadimi, territory_of

SAMPLES = 500


def paint(figure: Figure, frame: Frame) -> None:
    if frame.page == 2:
        _paint_counts(figure, frame)
        return
    lane, axes = frame.selected, figure.subplots()
    territory, (step, beta) = territory_of(lane.entry.method, frame.objective), point_of(frame)
    widest, lowest = extent(territory, beta)
    widest = max(widest, min(1.05 * step, 3 * widest)) if np.isfinite(step) else widest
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
        axes.plot(
            *territory.best, "*", color=ink(palette.BOUND), markersize=12, gid="best", clip_on=False, zorder=5
        )
    axes.plot(step, beta, "o", color=ink(lane.colour), markeredgecolor="white", gid=lane_legend(lane, frame))
    note = "" if frame.objective.spans_its_constants else " (for a quadratic with the same μ and L)"
    axes.set(xlim=(0, widest), ylim=(lowest, 1.02), xlabel=f"αL{note}", ylabel="β")
    add_legend(axes, loc="upper center", bbox_to_anchor=(0.5, -0.13), ncols=2, frameon=False)


def _paint_counts(figure: Figure, frame: Frame) -> None:
    counts, axes = counts_of(frame), figure.subplots()
    if (best := fewest_of(counts)) is None:
        raise NothingToShow(f"No α and β of the grid converge within {counts.budget:,} steps")
    image = axes.imshow(
        np.log10(np.ma.masked_invalid(counts.steps).clip(1)), origin="lower", aspect="auto", cmap="viridis_r"
    )
    label = f"log₁₀ of the steps to {finish_line(counts.goal.watched, counts.goal.tol or 0)}"
    figure.colorbar(image, label=label)
    rows, columns = np.nonzero(np.isinf(counts.steps))
    axes.plot(columns, rows, "x", color="0.6", markersize=4, gid="diverges" * bool(len(rows)))
    axes.plot(
        *best[::-1], "*", color=ink(palette.BOUND), markersize=12, gid=f"{counts.steps[best]:,.0f} steps"
    )
    axes.plot(
        *place_of(frame, counts),
        "o",
        color=ink(frame.selected.colour),
        markeredgecolor="white",
        gid=lane_legend(frame.selected, frame),
    )
    unit = 1 if per_L(frame, counts) else counts.unit
    axes.set_xticks(range(0, len(STEPS), 2), [short(step * unit, 2) for step in STEPS[::2]])
    axes.set_yticks(range(len(counts.betas)), [short(beta) for beta in counts.betas])
    axes.set(xlabel="αL" if per_L(frame, counts) else "α", ylabel="β")
    add_legend(axes, loc="upper center", bbox_to_anchor=(0.5, -0.13), ncols=3, frameon=False)
