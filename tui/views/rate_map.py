"""View 3: the rate of convergence over the plane of α and β."""

import math
from collections.abc import Hashable

import numpy as np
from rich.text import Text

from problems import InputError
from problems.arrays import Vector
from problems.methods import RULES
from problems.methods.choice import AUTO, Method, tune
from problems.methods.heavy_ball import HEAVY_BALL
from problems.methods.schedules import Schedule
from problems.notation import short
from problems.objectives.objective import Objective
from problems.objectives.quadratic import Diagonal
from problems.theory.regimes import DIVERGES, REGIMES, Territory
from tui import palette
from tui.charts import ticks
from tui.charts.chart import AXIS_ROWS, Cell, check_room
from tui.charts.labels import place_label
from tui.charts.plot import Plot, borders
from tui.charts.sheet import NothingToShow, Sheet
from tui.engine import method_edits
from tui.engine.frame import Frame, Lane, Picture
from tui.engine.setup import Setup
from tui.views.view import View

MARGIN, KEY_WIDTH = 4, 12
SHADES = len(palette.REGIMES[0])
COLOURS = (*(colour for ramp in palette.REGIMES for colour in ramp), palette.BACKGROUND)
ON_TOP = f"#ffffff on {palette.BACKGROUND}"


def _territory(method: Method, objective: Objective) -> Territory:
    rule = RULES[method.name]
    if rule.linear is None:
        raise NothingToShow(f"{rule.label} has no α–β map; n selects another method")
    if objective.L is None:
        raise NothingToShow("The map needs an L, and this f has none")
    return Territory(rule, objective.mu / objective.L)


def _rate_levels(territory: Territory) -> Vector:
    """Each shade takes a fixed multiple of the steps of the last, from the best to past descent's."""
    fastest = max(float(territory.at(*territory.linear.best(territory.ratio, 1.0)).rate), 0.1)
    multiple = max(1.6, (2 / math.sqrt(territory.ratio)) ** (1 / (SHADES - 1)))
    levels: Vector = fastest ** (multiple ** -np.arange(1.0, SHADES))
    return levels


class RateMap(View):
    name = "map"
    title = "α–β map"
    brief = "Map"
    help = "the selected method's rate at every α and β. Click, drag or use the arrows to set them"

    def __init__(self) -> None:
        self._plot: Plot | None = None

    def state(self, frame: Frame) -> Hashable:
        return frame.step

    def draw(self, frame: Frame, width: int, height: int) -> Picture:
        self._plot = None
        lane, objective = frame.selected, frame.objective
        territory = _territory(lane.entry.method, objective)
        assert objective.L is not None
        check_room(width - MARGIN - KEY_WIDTH, height - AXIS_ROWS)
        beta = lane.tuning.beta_at(lane.step)
        step = math.nan if lane.tuning.alpha is None else lane.tuning.alpha * objective.L
        plot = self._plot = _blank_map(territory, beta, width - KEY_WIDTH, height)
        _draw_borders(plot, territory)
        _mark_points(plot, territory, lane, step, beta)
        x, y = plot.grid(1, 2)
        rates, regimes = territory.at(np.maximum(x, 1e-3), y[:, None])
        _name_regions(plot, territory, regimes[::2])
        shades = (SHADES - 1 - np.searchsorted(_rate_levels(territory), rates)) if territory.ratio else 1
        plot.colour_in(np.where(regimes == DIVERGES, len(COLOURS) - 1, regimes * SHADES + shades), COLOURS)
        sheet = Sheet(width, height)
        sheet.paste(plot, 0, 0)
        _draw_key(sheet, territory)
        return Picture(sheet.strips(), _caption(frame, territory, step, beta), "click or arrows set α and β")

    def steered(self, setup: Setup, objective: Objective, right: int, up: int) -> Setup:
        if right:
            return method_edits.nudge_alpha(setup, objective, right)
        return method_edits.nudge_beta(setup, objective, up)

    def pointed(self, setup: Setup, objective: Objective, column: int, row: int) -> Setup:
        plot = self._plot
        if plot is None or (values := plot.values_at(column, row)) is None:
            return setup
        try:
            territory = _territory(setup.method, objective)
        except NothingToShow as reason:  # the method changed since the picture
            raise InputError(str(reason)) from None
        assert objective.L is not None
        step, beta = round(values[0], 2), round(values[1], 2)
        if territory.best and plot.cell(*territory.best) == (column, row):  # a cell is too coarse to hit it
            step, beta = territory.best
            auto = tune(Method(setup.method.name), objective)
            if math.isclose((auto.alpha or 0) * objective.L, step) and not setup.linked:
                return method_edits.set_parameters(setup, {"alpha": AUTO, "beta": AUTO})
        alpha = method_edits.written_alpha(step / objective.L, setup.method, objective)
        return method_edits.set_parameters(setup, {"alpha": alpha, "beta": beta})


def _blank_map(territory: Territory, beta: float, width: int, height: int) -> Plot:
    narrow = territory.rule.looks_ahead and beta >= 0
    x_ruler = ticks.linear(0, 2.2 if narrow else 4.2, width // 7)
    y_ruler = ticks.linear(-1 if beta < 0 else 0, 1, (height - AXIS_ROWS) // 3)
    plot = Plot(width, height, MARGIN, x_ruler, y_ruler)
    plot.write(0, height - 1, " αL", f"bold {palette.MUTED}")
    plot.write(0, 0, "β", f"bold {palette.MUTED}")
    return plot


def _draw_borders(plot: Plot, territory: Territory) -> None:
    x, y = plot.grid(2, 4)
    # The outermost dots lie just past the axes, which are no borders.
    steps, betas = np.maximum(x, 1e-3), np.maximum(y, plot.y.low)[:, None]
    plot.stamp(borders(territory.at(steps, betas).regime == DIVERGES), palette.DANGER)
    if territory.rule is HEAVY_BALL:
        plot.stamp(borders(territory.guaranteed(steps, betas)), "#ffffff")


def _mark_points(plot: Plot, territory: Territory, lane: Lane, step: float, beta: float) -> None:
    if territory.best:
        plot.mark(*territory.best, "*", f"bold {ON_TOP}")
    if math.isnan(step):
        return
    inside = plot.cell(step, beta) is not None
    place = min(step, plot.x.high), min(max(beta, plot.y.low), plot.y.high)
    symbol = "●" if inside else "→" if step > plot.x.high else "↑" if beta > 0 else "↓"
    style = f"bold {lane.colour} on {palette.BACKGROUND}"
    if cell := plot.mark(*place, symbol, style):
        place_label(plot, [cell], lane.label, style)


def _name_regions(plot: Plot, territory: Territory, regimes: np.ndarray) -> None:
    """`regimes` has an entry for each cell."""
    if territory.rule is HEAVY_BALL:
        x, y = plot.grid(1, 1)
        inside = territory.guaranteed(x, y[:, None])
        _name_region(plot, "Ghadimi", inside & (y[:, None] <= 0.3), "italic #ffffff")
    for regime, name in enumerate(REGIMES):
        _name_region(plot, name, regimes == regime, palette.DANGER if regime == DIVERGES else ON_TOP)


def _name_region(plot: Plot, name: str, region: np.ndarray, style: str) -> None:
    """Writes the name wholly inside the region, as near to its middle as there is room."""
    if region.shape[1] < len(name):
        return
    fits = np.lib.stride_tricks.sliding_window_view(region, len(name), axis=1).all(axis=2)
    rows, columns = np.nonzero(fits)
    if not len(rows):
        return
    order = np.argsort((columns - np.median(columns)) ** 2 + 4 * (rows - np.median(rows)) ** 2, kind="stable")
    cells: list[Cell] = list(zip((plot.left + columns[order]).tolist(), rows[order].tolist(), strict=True))
    if cell := next((cell for cell in cells if plot.is_free(*cell, len(name))), None):
        plot.write(*cell, name, style)


def _rate_text(rate: float) -> str:
    return f"1−{short(1 - rate, 1)}" if 0 < 1 - rate < 1e-3 else short(rate)


def _draw_key(sheet: Sheet, territory: Territory) -> None:
    left = sheet.width - KEY_WIDTH + 1
    lines = [("* best", "bold")] * bool(territory.best) + [("⠒ edge", palette.DANGER)]
    if territory.rule is HEAVY_BALL:
        lines.append(("⠒ Ghadimi", "#ffffff"))
    top = 0
    if territory.ratio:
        sheet.write(left, 0, "rate below", palette.MUTED)
        for row, level in enumerate([*_rate_levels(territory), 1.0], start=1):
            for column, ramp in enumerate(palette.REGIMES):
                sheet.write(left + column, row, "█", ramp[SHADES - row])
            sheet.write(left + 4, row, _rate_text(level), "")
        top = SHADES + 1 + (sheet.height > 10)
    for row, line in enumerate(lines, start=top):
        sheet.write(left, row, *line)


def _caption(frame: Frame, territory: Territory, step: float, beta: float) -> tuple[Text, ...]:
    lane = frame.selected
    parts = (
        []
        if isinstance(frame.objective, Diagonal)
        else ["This is the map of a quadratic with the same μ and L."]
    )
    if math.isnan(step):
        parts.append("Backtracking has no one α.")
    else:
        rate, regime = territory.at(step, beta)
        now = f" in step {lane.step}" if isinstance(lane.tuning.beta, Schedule) else ""
        pace = f", rate {short(float(rate))}" if territory.ratio and np.isfinite(rate) else ""
        parts.append(f"α = {short(step)}/L, β = {short(beta)}{now}: {REGIMES[int(regime)]}{pace}.")
    if territory.best:
        best_step, best_beta = territory.best
        rate_there = short(float(territory.at(best_step, best_beta)[0]))
        there = math.isclose(step, best_step) and math.isclose(beta, best_beta)
        elsewhere = f"Best {rate_there}, at α = {short(best_step)}/L, β = {short(best_beta)}."
        parts.append("That is the best." if there else elsewhere)
    else:
        parts.append("With no μ > 0 there is no linear rate, so it shows stability alone.")
    if not territory.rule.auto_beta:
        parts.append("GD is heavy ball's line β = 0.")
    return Text(f"{lane.label}:", f"bold {lane.colour}"), *map(Text, parts)
