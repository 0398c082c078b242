"""The paths, the step taken apart beside them, and the keys and clicks that move the start."""

import math
from collections.abc import Hashable

import numpy as np
from rich.text import Text

from problems.core.arrays import Vector
from problems.figures import palette, ticks
from problems.objectives.objective import Objective
from problems.scenes import problem_edits
from problems.scenes.race import Extras
from problems.scenes.setup import Setup
from tui.engine.frame import Frame, Picture
from tui.painters.braille_plot import BraillePlot
from tui.painters.cell_grid import CellGrid
from tui.painters.chart import AXIS_ROWS, check_room
from tui.views.path.drawing import MARGIN, check_path, draw_graph, draw_level_sets, steady_paths, trails_of
from tui.views.path.framing import Framing
from tui.views.path.plane import Plane
from tui.views.path.step import draw_step
from tui.views.view import View

NARROWEST_INSET = 22


class Path(View):
    name = "path"
    title = brief = "Path"
    help = "the iterates over the level sets. The mouse or arrows move the start; pause to take a step apart"
    least_thick_height = 24  # in fewer rows, thick zigzags run into one blot

    def __init__(self) -> None:
        self._framing = Framing()
        self._plot: BraillePlot | None = None

    @staticmethod
    def extras(setup: Setup, objective: Objective, index: int) -> Extras:
        return Path.ghost_extras(objective)

    @staticmethod
    def ghost_extras(objective: Objective) -> Extras:
        return Extras() if objective.training else Extras(directions=Plane.of(objective).directions)

    def state(self, frame: Frame) -> Hashable:
        return frame.paused, self._framing

    def refit(self) -> None:
        self._framing = Framing()

    def draw(self, frame: Frame, width: int, height: int) -> Picture:
        self._plot = None
        check_path(frame)
        check_room(width - MARGIN - 1, height - AXIS_ROWS)
        plane, sheet = Plane.of(frame.objective), CellGrid(width, height)
        inset = max(NARROWEST_INSET, width // 3)
        caption: tuple[Text, ...] = ()
        if frame.paused and frame.selected.entry.ticked and width >= 2 * inset and height >= 8:
            anatomy, caption = draw_step(frame.selected, inset, height)
            sheet.paste(anatomy, width - inset, 0)
            width -= inset
        window = self._framing.window(
            plane, steady_paths(frame, plane), width - MARGIN - 1, height - AXIS_ROWS
        )
        draw = draw_level_sets if len(plane.centre) == 2 else draw_graph
        self._plot = draw(plane, window, trails_of(frame, plane), width, height)
        sheet.paste(self._plot, 0, 0)
        if not caption and not plane.whole:
            caption = (Text(_projection_note(frame.objective), palette.MUTED),)
        hint = "○ start: click or arrows · " + (". , step" if frame.paused else "Home dissects a step")
        return Picture(sheet.strips(), caption, hint)

    def steered(self, setup: Setup, objective: Objective, right: int, up: int) -> Setup:
        if objective.training:
            return super().steered(setup, objective, right, up)
        plane = Plane.of(objective)
        box = self._framing.box
        span = box.span if box else float(np.abs(plane.start - plane.centre).max())
        stride = ticks.round_numbers((span or 1) / 50)[0]
        move = np.array([right, up] if len(plane.centre) == 2 else [right + up]) * stride
        place = np.where(move != 0, _rounded(plane.start + move, stride), plane.start)
        return problem_edits.move_start(setup, objective, plane.start_moved_to(_tidy(place)))

    def pointed(self, setup: Setup, objective: Objective, column: int, row: int) -> Setup:
        plane, plot = Plane.of(objective), self._plot
        if plot is None or (values := plot.values_at(column, row)) is None:
            return setup
        cell_width = (plot.x.high - plot.x.low) / plot.columns
        place = _rounded(np.array(values[: len(plane.centre)]), 10 ** math.floor(math.log10(cell_width)))
        return problem_edits.move_start(setup, objective, plane.start_moved_to(_tidy(place)))


def _rounded(values: Vector, unit: float) -> Vector:
    rounded: Vector = np.rint(values / unit) * unit
    return rounded


def _tidy(values: Vector) -> Vector:
    """3·0.1 is 0.3 again."""
    return np.array([float(f"{value:.12g}") + 0.0 for value in values])


def _projection_note(objective: Objective) -> str:
    shown = "the first two coordinates" if objective.eigenbasis is None else "the two extreme eigendirections"
    through = "the start" if objective.minimiser is None else "x*"
    return f"{objective.origin.dim} dimensions, seen along {shown}, over the slice of f through {through}."
