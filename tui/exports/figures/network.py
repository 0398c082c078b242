"""An autoencoder's images, and its table."""

import math

import numpy as np
from matplotlib.figure import Figure

from problems.scenes.lanes import curve_colours
from tui.engine.frame import Frame
from tui.exports.figures.common import add_legend, ink
from tui.tables import momentum_grid
from tui.views.images import strips_of
from tui.views.momentum_table import table_of


def paint_images(figure: Figure, frame: Frame) -> None:
    strips = strips_of(frame)
    figure.set_size_inches(7.5, 0.4 + 0.95 * len(strips))
    for axes, (label, colour, error, images) in zip(figure.subplots(len(strips)), strips, strict=True):
        parted = np.pad(images, ((0, 0), (0, 0), (0, 1)), constant_values=np.nan)
        axes.imshow(np.hstack(list(parted)), cmap="gray", vmin=0, vmax=1, interpolation="nearest")
        axes.set_ylabel(f"{label}\n{error}".strip(), color=ink(colour), rotation=0, ha="right", va="center")
        axes.set(xticks=[], yticks=[], frame_on=False)


def paint_table(figure: Figure, frame: Frame) -> None:
    cells = table_of(frame).cells
    assert frame.objective.training
    updates = frame.objective.training.updates
    ours, theirs = figure.subplots(1, 2)
    for name, colour in zip(("nag", "hb"), curve_colours(["nag", "hb"]), strict=True):
        column = [cell for cell in cells if cell.method in ("gd", name)]
        betas = [f"{cell.beta_max:g}" for cell in column]
        errors = [cell.error if math.isfinite(cell.error or math.inf) else math.nan for cell in column]
        ours.plot(betas, errors, "o-", color=ink(colour), gid=name.upper())
        theirs.plot(betas, [cell.paper for cell in column], "o-", color=ink(colour))
    for axes, title in ((ours, f"{updates:,} updates, at each cell's best α"), (theirs, "the paper")):
        axes.set(title=title, xlabel="greatest momentum", ylabel="squared error")
        axes.set_ylim(0, 1.05 * axes.get_ylim()[1])
    figure.supxlabel(momentum_grid.CREDIT, fontsize=8)
    add_legend(ours)
