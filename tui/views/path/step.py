"""One step of a paused run, magnified and taken apart into its gradient and its momentum."""

import math
from typing import NamedTuple

import numpy as np
from rich.text import Text

from problems.core.arrays import Vector
from problems.figures import palette
from problems.figures.box import Box
from problems.scenes.lanes import Lane
from problems.scenes.race import OFFSETS
from tui.painters.braille_plot import BraillePlot
from tui.painters.cell_grid import CellGrid, NothingToShow
from tui.views.panes import framed

HEADS = "→↗↑↖←↙↓↘"


class Arrow(NamedTuple):
    move: Vector
    name: str
    colour: str


def arrows_of(lane: Lane) -> list[Arrow]:
    """The parts of the step from the iterate on show, in the order in which the method takes them."""
    assert lane.series is not None
    rule, k, steps = lane.tuning.rule, lane.step, lane.series.k
    if rule.stride == "time" or rule.remembers or (rule.auto_beta and not rule.linear):
        raise NothingToShow(f"A move of {lane.label} is not one gradient step")
    row = int(np.searchsorted(steps, k))
    if row + 1 == len(steps):
        raise NothingToShow(f"{lane.label} has no step after this one")
    if steps[row + 1] != k + 1 or steps[max(row - 1, 0)] != max(k - 1, 0):
        raise NothingToShow("This late, not every step is kept")
    previous, here, following = lane.series.record[OFFSETS][[max(row - 1, 0), row, row + 1]]
    push = lane.tuning.beta_at(k) * (here - previous)
    if not np.abs([push, following - here]).max() < 1e200:
        raise NothingToShow("This step overflows")
    gradient = Arrow(following - here - push, "−α∇f(y)" if rule.looks_ahead else "−α∇f(x)", palette.GRADIENT)
    if lane.tuning.beta is None:
        return [gradient]
    momentum = Arrow(push, "β·(last move)", palette.MOMENTUM)
    return [momentum, gradient] if rule.looks_ahead else [gradient, momentum]


def draw_step(lane: Lane, width: int, height: int) -> tuple[CellGrid, tuple[Text, ...]]:
    """The picture, and its caption."""
    title = f"{lane.label} step {lane.step} → {lane.step + 1}"
    sheet = framed(title, lambda columns, rows: _draw_arrows(lane, columns, rows), width, height, ruled=True)
    return sheet, (
        Text(f"{lane.label}:", f"bold {lane.colour}"),
        Text(f"{lane.tuning.rule.formula}."),
        Text(_story(lane)),
    )


def _story(lane: Lane) -> str:
    if lane.tuning.rule.looks_ahead:
        return "Momentum first carries x to the look-ahead point y, and the gradient is taken there."
    if lane.tuning.rule.linear and lane.tuning.beta is not None:
        return "The gradient is taken at x, and a share β of the last move is added to it."
    return ""


def _draw_arrows(lane: Lane, width: int, height: int) -> CellGrid:
    arrows, sheet = arrows_of(lane), CellGrid(width, height)
    corners = np.cumsum([np.zeros_like(arrows[0].move), *(arrow.move for arrow in arrows)], axis=0)
    rows = height - len(arrows) - 1
    ends = np.stack([corners[:-1], corners[1:]], axis=1)
    if corners.shape[1] == 1:  # along one line the arrows would hide each other, so each gets a row
        levels = -np.arange(len(arrows), dtype=float)
        ends = np.dstack([ends, np.repeat(levels[:, None], 2, axis=1)])
        across = Box.around(corners).padded(0.1)
        box = Box(np.append(across.low, -len(arrows)), np.append(across.high, 1))
    else:
        box = Box.around(corners).padded(0.1).shaped(width, rows)
    plot = BraillePlot.bare(box, width, rows)
    for arrow, (tail, head) in zip(arrows, ends, strict=True):
        plot.line(np.array([tail[0], head[0]]), np.array([tail[1], head[1]]), arrow.colour)
    for place, (arrow, (tail, head)) in enumerate(zip(arrows, ends, strict=True)):
        if arrow.move.any():
            across_by, up_by = head - tail
            symbol = HEADS[round(math.atan2(up_by, across_by) / (math.pi / 4)) % 8]
            middle = tail + 0.6 * (head - tail)
            plot.mark(middle[0], middle[1], symbol, f"bold {arrow.colour}")
        sheet.write(0, rows + place, f"→ {arrow.name}" + ("" if arrow.move.any() else " = 0"), arrow.colour)
    ahead = lane.tuning.rule.looks_ahead
    marks = [(ends[0, 1], "y")] * ahead + [(ends[-1, 1], "●"), (ends[0, 0], "x")]
    for point, symbol in marks:
        plot.mark(point[0], point[1], symbol, f"bold {lane.colour}")
    sheet.write(0, height - 1, "y look-ahead  ● next" if ahead else "x now  ● next", lane.colour)
    sheet.paste(plot, 0, 0)
    return sheet
