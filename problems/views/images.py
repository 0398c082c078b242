"""An autoencoder's inputs, above each method's reconstructions of them."""

import math

import numpy as np

from problems.core.arrays import Matrix
from problems.core.notation import short
from problems.core.phrases import phrase
from problems.figures import palette
from problems.figures.figure import Figure, Gallery, ImageRow, NothingToShow
from problems.figures.words import Span
from problems.objectives.autoencoder import SHOWN, Autoencoder
from problems.scenes.findings import Findings
from problems.scenes.race import RECONSTRUCTIONS
from problems.views.view import require_methods


def draw(found: Findings) -> Figure:
    if not isinstance(network := found.objective, Autoencoder):
        raise NothingToShow(phrase("Only the autoencoder has images; p chooses it"))
    require_methods(found)
    inputs = network.images[:SHOWN]
    side = math.ceil(math.sqrt(inputs.shape[1]))

    def squares(rows: Matrix) -> Matrix:
        padding = (0, 0), (0, side * side - inputs.shape[1])
        return np.pad(rows.reshape(inputs.shape), padding).reshape(-1, side, side)

    rows = [ImageRow(phrase("input"), palette.BOUND, "", squares(inputs))]
    for lane in sorted(found.ticked, key=lambda lane: lane is not found.selected):
        error, made = (lane.so_far.record[name][-1] for name in ("f", RECONSTRUCTIONS))
        rows.append(ImageRow(lane.label, lane.colour, short(error), squares(made)))
    caption = (
        phrase("The inputs, and what each method's network makes of them, with its squared error."),
        Span(phrase("r replays."), of_keys=True),
    )
    return Figure((Gallery(tuple(rows)),), caption, hint_if_cut=phrase("n shows the next method"))
