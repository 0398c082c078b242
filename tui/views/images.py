"""An autoencoder's inputs, above each method's reconstructions of them."""

import math
from typing import NamedTuple

import numpy as np
from rich.text import Text

from problems.core.arrays import Matrix
from problems.core.notation import short
from problems.figures import palette
from problems.objectives.autoencoder import SHOWN, Autoencoder
from problems.scenes.race import RECONSTRUCTIONS
from tui.engine.frame import Frame, Picture
from tui.painters.cell_grid import CellGrid, NothingToShow
from tui.views.view import View, require_methods

LABEL_WIDTH = 8


class Strip(NamedTuple):
    label: str
    colour: str
    error: str
    images: Matrix  # image, row, column


def strips_of(frame: Frame) -> list[Strip]:
    """The inputs, and then the ticked methods, with the selected one first."""
    if not isinstance(network := frame.objective, Autoencoder):
        raise NothingToShow("Only the autoencoder has images; p chooses it")
    require_methods(frame)
    inputs = network.images[:SHOWN]
    side = math.ceil(math.sqrt(inputs.shape[1]))

    def squares(rows: Matrix) -> Matrix:
        padded = np.pad(
            np.nan_to_num(rows).reshape(inputs.shape), ((0, 0), (0, side * side - inputs.shape[1]))
        )
        return padded.reshape(-1, side, side)

    lanes = sorted(frame.ticked, key=lambda lane: lane is not frame.selected)
    records = [lane.so_far.record for lane in lanes]
    return [Strip("input", palette.BOUND, "", squares(inputs))] + [
        Strip(lane.label, lane.colour, short(record["f"][-1]), squares(record[RECONSTRUCTIONS][-1]))
        for lane, record in zip(lanes, records, strict=True)
    ]


class Images(View):
    name = "images"
    title = brief = "Images"
    help = "an autoencoder's inputs and its reconstructions"
    for_networks = True

    def draw(self, frame: Frame, width: int, height: int) -> Picture:
        strips, sheet = strips_of(frame), CellGrid(width, height)
        side, room = strips[0].images.shape[1], width - LABEL_WIDTH
        # Whole multiples keep pixels square; only too large an image is sampled down.
        size = max(2 * (height // len(strips) - 1) // side, 1) * side
        size = min(size, 2 * (height // 2), room - 1)
        if size < min(side, 4) or size < 2:
            raise NothingToShow("No room for the images")
        rows = -(-size // 2)
        count = min(height // rows, len(strips))
        pitch = rows + (height >= count * (rows + 1) - 1)
        pixels = np.arange(2 * rows).clip(0, size - 1) * side // size
        for top, (label, colour, error, images) in zip(range(0, count * pitch, pitch), strips, strict=False):
            sheet.write(0, top, label[: LABEL_WIDTH - 1], f"bold {colour}")
            sheet.write(0, top + 1, error * (rows > 1), colour)
            for left, image in zip(range(LABEL_WIDTH, width - size + 1, size + 1), images, strict=False):
                shades = np.rint(image[np.ix_(pixels, pixels[:size])].clip(0, 1) * (len(palette.GREYS) - 1))
                sheet.shade(left, top, shades.astype(np.intp), palette.GREYS)
        caption = Text(
            "The inputs, and what each method's network makes of them, with its squared error. r replays."
        )
        return Picture(sheet.strips(), (caption,), "n shows the next method" if count < len(strips) else "")
