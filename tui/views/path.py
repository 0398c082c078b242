"""View 2: where the methods go, over the level sets of f or, in one dimension, on its graph."""

import math
from collections.abc import Hashable

import numpy as np
from rich.text import Text

from problems.arrays import Matrix, Vector
from problems.metrics import METRICS
from problems.objectives.objective import Objective
from tui import palette
from tui.charts import ticks
from tui.charts.chart import AXIS_ROWS, Cell, check_room
from tui.charts.labels import place_label
from tui.charts.plot import Plot, borders, margin_for
from tui.charts.sheet import Sheet
from tui.engine import problem_edits
from tui.engine.frame import Frame, Lane, Picture
from tui.engine.race import OFFSETS, Extras
from tui.engine.setup import Setup
from tui.views.plane import Box, Plane
from tui.views.step_anatomy import draw_step
from tui.views.view import View

MARGIN = 4
OVERSHOOT = 1.5  # how far, in its own size, a first frame grows to take in the paths
CRAMPED = 10
MARKED_ITERATES = 12
NARROWEST_INSET = 22


class Path(View):
    name = "path"
    title = brief = "Path"
    help = "the iterates over the level sets. The mouse or arrows move the start; pause to take a step apart"

    def __init__(self) -> None:
        self._box: Box | None = None  # what must stay in sight
        self._subject: object = None
        self._fitted_start: object = None
        self._plot: Plot | None = None
        self._contours: tuple[object, np.ndarray] = (None, np.empty(0))

    @staticmethod
    def extras(setup: Setup, objective: Objective, index: int) -> Extras:
        return Extras(directions=Plane.of(objective).directions)

    def state(self, frame: Frame) -> Hashable:
        return frame.paused, self._box is None

    def refit(self) -> None:
        self._box = None

    def draw(self, frame: Frame, width: int, height: int) -> Picture:
        self._plot = None
        check_room(width - MARGIN - 1, height - AXIS_ROWS)
        plane, sheet = Plane.of(frame.objective), Sheet(width, height)
        inset = max(NARROWEST_INSET, width // 3)
        caption: tuple[Text, ...] = ()
        if frame.paused and frame.selected.entry.ticked and width >= 2 * inset and height >= 8:
            anatomy, caption = draw_step(frame.selected, inset, height)
            sheet.paste(anatomy, width - inset, 0)
            width -= inset
        window = self._window(frame, plane, width - MARGIN - 1, height - AXIS_ROWS)
        draw = self._draw_level_sets if len(plane.centre) == 2 else self._draw_graph
        self._plot = draw(plane, window, frame.ticked, width, height)
        sheet.paste(self._plot, 0, 0)
        if not caption and not plane.whole:
            caption = (Text(_projection_note(frame.objective), palette.MUTED),)
        hint = "○ start: click or arrows · " + (". , step" if frame.paused else "Home dissects a step")
        return Picture(sheet.strips(), caption, hint)

    def _window(self, frame: Frame, plane: Plane, columns: int, rows: int) -> Box:
        """It stays still unless the start or x* leaves it, or they shrink into a corner by themselves."""
        origin, has_minimiser = frame.objective.origin, frame.objective.minimiser is not None
        steady = [
            lane.series.record[OFFSETS] + plane.centre
            for lane in frame.ticked
            if lane.series and not lane.diverging
        ]
        paths = np.vstack([[plane.start], *steady])
        paths = paths[np.abs(paths).max(axis=1) < 1e100]
        fixed = [plane.start, plane.centre, *(np.array(origin.region) if plane.whole else ())]
        needed = Box.around(np.vstack(fixed if has_minimiser or origin.region else [*fixed, *paths]))
        subject = origin.problem.name, origin.dim, origin.problem.data, len(plane.centre)
        box = self._box if subject == self._subject else None

        def shaped(box: Box) -> Box:
            return box.shaped(columns, rows) if plane.whole else box  # a projection keeps no angles anyway

        unmoved = origin.problem.x0 == self._fitted_start
        if box is None or not shaped(box).holds(needed) or (unmoved and CRAMPED * needed.span < box.span):
            reach = needed.padded(OVERSHOOT if not origin.region else 0)
            beyond = (
                plane.centre + (plane.centre - plane.start) / 3
                if has_minimiser and not origin.region
                else plane.start
            )
            box = Box.around(np.vstack([*needed, beyond, np.clip(paths, *reach)])).padded(0.06)
            self._fitted_start = origin.problem.x0
        self._box, self._subject = box, subject
        return shaped(box)

    def _draw_level_sets(self, plane: Plane, window: Box, lanes: list[Lane], width: int, height: int) -> Plot:
        y_ruler = ticks.linear(window.low[1], window.high[1], (height - AXIS_ROWS) // 2)
        plot = Plot(width, height, MARGIN, ticks.linear(window.low[0], window.high[0], width // 9), y_ruler)
        plot.name_axes(*plane.names)
        _draw_paths(plot, plane, lanes, [lane.so_far.record[OFFSETS] + plane.centre for lane in lanes])
        key = plane.objective, plot.x, plot.y, width, height
        if key != self._contours[0]:
            relief = plane.relief(*plot.grid(2, 4))
            # Each level set is half as wide as the one before, down to a few dots.
            levels = np.clip(np.floor(np.log2(relief / relief.max())), -math.log2(plot.rows) - 2, -1)
            self._contours = key, borders(np.nan_to_num(levels))
        plot.stamp(self._contours[1], palette.FAINT, behind=True)
        return plot

    def _draw_graph(self, plane: Plane, window: Box, lanes: list[Lane], width: int, height: int) -> Plot:
        x = np.linspace(window.low[0], window.high[0], 2 * width)
        graph = plane.heights(x[:, None])
        span = Box.around(graph[:, None]).padded(0.02)
        lowest = 0 if plane.height_metric == "gap" else span.low[0]
        y_ruler = ticks.rising(lowest, span.high[0], height - AXIS_ROWS)
        plot = Plot(
            width, height, margin_for(y_ruler, MARGIN), ticks.linear(x[0], x[-1], width // 9), y_ruler
        )
        plot.name_axes(plane.names[0], METRICS[plane.height_metric])
        plot.line(x, graph, palette.MUTED)
        places = [lane.so_far.record[OFFSETS] + plane.centre for lane in lanes]
        paths = [np.column_stack([each, np.interp(each[:, 0], x, graph, np.inf, np.inf)]) for each in places]
        for each in paths:  # an iterate off the frame still shows which way it went
            outside = np.isinf(each[:, 1])
            each[outside, 1] = y_ruler.high * np.abs(each[outside, 0] - x.mean()) / (x[-1] - x.mean())
        _draw_paths(plot, plane, lanes, paths)
        for lane, path in zip(lanes, paths, strict=True):
            for point in path[1:-1][:MARKED_ITERATES]:
                if (cell := plot.cell(*point)) and plot.characters[cell[::-1]] >> 8 == 0x28:
                    plot.write(*cell, "•", lane.colour)
        return plot

    def steered(self, setup: Setup, objective: Objective, right: int, up: int) -> Setup:
        plane = Plane.of(objective)
        span = self._box.span if self._box else float(np.abs(plane.start - plane.centre).max())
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


def _draw_paths(plot: Plot, plane: Plane, lanes: list[Lane], paths: list[Matrix]) -> None:
    # The widest path goes behind, or it would hide the others.
    order = sorted(
        range(len(lanes)), key=lambda i: -np.ptp(np.clip(plot.shares(*paths[i].T), 0, 1), axis=0).prod()
    )
    trails = {i: plot.line(paths[i][:, 0], paths[i][:, 1], lanes[i].colour) for i in order}
    start, centre = plane.start, plane.centre
    if len(start) == 1:
        start, centre = (np.append(each, plane.heights(each[None])) for each in (start, centre))
    for lane, path in zip(lanes, paths, strict=True):
        plot.mark(path[-1, 0], path[-1, 1], "●", lane.colour)
    plot.mark(start[0], start[1], "○", f"bold {palette.BOUND}")
    if plane.objective.minimiser is not None:
        plot.mark(centre[0], centre[1], "*", f"bold {palette.BOUND}")
    for index, lane in enumerate(lanes):
        if trails[index]:
            others = [cell for other, trail in trails.items() if other != index for cell in trail]
            label = lane.label + (" diverges" if lane.diverging else "")
            place_label(plot, _most_apart_last(trails[index], others), label, f"bold {lane.colour}")


def _most_apart_last(trail: list[Cell], others: list[Cell]) -> list[Cell]:
    """All paths end at x*, so a label goes where its own is furthest from the rest."""
    cells = list(dict.fromkeys(trail[1:] + trail[:1]))[::-1]
    if not others:
        return cells
    gaps = np.abs((np.array(cells)[:, None] - np.array(list(set(others)))) * (1, 2)).sum(axis=2).min(axis=1)
    return [cells[index] for index in np.argsort(gaps, kind="stable")]


def _projection_note(objective: Objective) -> str:
    shown = "the first two coordinates" if objective.eigenbasis is None else "the two extreme eigendirections"
    through = "the start" if objective.minimiser is None else "x*"
    return f"{objective.origin.dim} dimensions, seen along {shown}, over the slice of f through {through}."
