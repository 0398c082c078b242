"""View 3: the rate of convergence over the plane of α and β."""

import math
from collections.abc import Hashable

import numpy as np
from rich.text import Text

from problems.core.arrays import Vector
from problems.core.errors import InputError
from problems.core.notation import short
from problems.figures import palette, ticks
from problems.methods import RULES
from problems.methods.choice import AUTO, Method
from problems.methods.heavy_ball import HEAVY_BALL
from problems.methods.schedules import Schedule
from problems.methods.tuning import tune
from problems.objectives.objective import Objective
from problems.scenes import method_edits
from problems.scenes.lanes import Lane
from problems.scenes.setup import Setup
from problems.studies.count_map import Counts
from problems.theory.regimes import DIVERGES, REGIMES, RIPPLES, Territory
from tui.engine.frame import Frame, Picture
from tui.painters.braille_plot import BraillePlot, borders
from tui.painters.cell_grid import CellGrid, NothingToShow
from tui.painters.chart import AXIS_ROWS, Cell, check_room
from tui.painters.labels import place_label
from tui.views.count_map import cell_at, draw_counts
from tui.views.view import View

MARGIN, KEY_WIDTH = 4, 12
SHADES = len(palette.REGIMES[0])
COLOURS = (*(colour for ramp in palette.REGIMES for colour in ramp), palette.BACKGROUND)
ON_TOP = f"{palette.BOUND} on {palette.BACKGROUND}"


def territory_of(method: Method, objective: Objective) -> Territory:
    rule = RULES[method.name]
    if rule.linear is None:
        raise NothingToShow(f"{rule.label} has no map of rates; 3 again measures steps")
    if objective.L is None:
        raise NothingToShow("Rates need an L; 3 again measures steps instead")
    return Territory(rule, objective.mu / objective.L)


def point_of(frame: Frame) -> tuple[float, float]:
    """The selected method's αL, which is NaN if it is searched for, and its β."""
    tuning = frame.selected.tuning
    step = math.nan if tuning.alpha is None else tuning.alpha * (frame.objective.L or math.nan)
    return step, tuning.beta_at(frame.selected.step)


def extent(territory: Territory, beta: float) -> tuple[float, float]:
    """The greatest αL and the least β to show."""
    return 2.2 if territory.rule.looks_ahead and beta >= 0 else 4.2, -1 if beta < 0 else 0


def shows_ghadimi(territory: Territory, objective: Objective) -> bool:
    return territory.rule is HEAVY_BALL and objective.convex


def region_names(territory: Territory, regimes: np.ndarray) -> dict[str, np.ndarray]:
    """With μ = 0 the slowest mode never moves, so it can name no regime."""
    if not territory.ratio:
        return {"stable": regimes != DIVERGES, REGIMES[DIVERGES]: regimes == DIVERGES}
    return {name: regimes == regime for regime, name in enumerate(REGIMES)}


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
    help = "the selected method's rate at every α and β; again, measured steps. Mouse or arrows set them"
    pages = 2

    def __init__(self) -> None:
        self._plot: BraillePlot | None = None
        self._counts: Counts | None = None  # if the plot is of these

    @property
    def shows_counts(self) -> bool:
        return self.page == 1

    def state(self, frame: Frame) -> Hashable:
        counts = frame.counts
        return frame.step, counts and (counts.steps.tobytes(), counts.budget, counts.done)

    def draw(self, frame: Frame, width: int, height: int) -> Picture:
        self._plot, self._counts = None, frame.counts
        if self.shows_counts:
            picture, self._plot = draw_counts(frame, width, height)
            return picture
        lane, objective = frame.selected, frame.objective
        territory = territory_of(lane.entry.method, objective)
        check_room(width - MARGIN - KEY_WIDTH, height - AXIS_ROWS)
        (step, beta), ghadimi = point_of(frame), shows_ghadimi(territory, objective)
        plot = self._plot = _blank_map(territory, beta, width - KEY_WIDTH, height)
        _draw_borders(plot, territory, ghadimi)
        _mark_points(plot, territory, lane, step, beta)
        x, y = plot.grid(1, 2)
        rates, regimes = territory.at(np.maximum(x, 1e-3), y[:, None])
        _name_regions(plot, territory, regimes[::2], ghadimi)
        shades = (
            regimes * SHADES + SHADES - 1 - np.searchsorted(_rate_levels(territory), rates)
            if territory.ratio
            else 1
        )
        plot.colour_in(np.where(regimes == DIVERGES, len(COLOURS) - 1, shades), COLOURS)
        sheet = CellGrid(width, height)
        sheet.paste(plot, 0, 0)
        _draw_key(sheet, territory, ghadimi)
        return Picture(
            sheet.strips(),
            _caption(frame, territory, step, beta),
            "click or arrows set α, β · 3 again measures",
        )

    def steered(self, setup: Setup, objective: Objective, right: int, up: int) -> Setup:
        if right:
            return method_edits.nudge_alpha(setup, objective, right)
        return method_edits.nudge_beta(setup, objective, up)

    def pointed(self, setup: Setup, objective: Objective, column: int, row: int) -> Setup:
        plot = self._plot
        if plot is None or (values := plot.values_at(column, row)) is None:
            return setup
        if self._counts and (chosen := cell_at(plot, self._counts, column, row)):
            alpha = method_edits.written_alpha(chosen[0], setup.method, objective)
            return method_edits.set_parameters(setup, {"alpha": alpha, "beta": chosen[1]})
        try:
            territory = territory_of(setup.method, objective)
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


def _blank_map(territory: Territory, beta: float, width: int, height: int) -> BraillePlot:
    widest, lowest = extent(territory, beta)
    x_ruler = ticks.linear(0, widest, width // 7)
    y_ruler = ticks.linear(lowest, 1, (height - AXIS_ROWS) // 3)
    plot = BraillePlot(width, height, MARGIN, x_ruler, y_ruler)
    plot.write(0, height - 1, " αL", f"bold {palette.MUTED}")
    plot.write(0, 0, "β", f"bold {palette.MUTED}")
    return plot


def _draw_borders(plot: BraillePlot, territory: Territory, ghadimi: bool) -> None:
    x, y = plot.grid(2, 4)
    # The outermost dots lie just past the axes, which are no borders.
    steps, betas = np.maximum(x, 1e-3), np.maximum(y, plot.y.low)[:, None]
    plot.stamp(borders(territory.at(steps, betas).regime == DIVERGES), palette.DANGER)
    if ghadimi:
        plot.stamp(borders(territory.guaranteed(steps, betas)), palette.BOUND)


def _mark_points(plot: BraillePlot, territory: Territory, lane: Lane, step: float, beta: float) -> None:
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


def _name_regions(plot: BraillePlot, territory: Territory, regimes: np.ndarray, ghadimi: bool) -> None:
    """`regimes` has an entry for each cell."""
    if ghadimi:
        x, y = plot.grid(1, 1)
        inside = territory.guaranteed(x, y[:, None])
        _name_region(plot, "Ghadimi", inside & (y[:, None] <= 0.3), f"italic {palette.BOUND}")
    for name, region in region_names(territory, regimes).items():
        _name_region(plot, name, region, palette.DANGER if name == REGIMES[DIVERGES] else ON_TOP)


def _name_region(plot: BraillePlot, name: str, region: np.ndarray, style: str) -> None:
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


def _draw_key(sheet: CellGrid, territory: Territory, ghadimi: bool) -> None:
    left = sheet.width - KEY_WIDTH + 1
    lines = [("* best", "bold")] * bool(territory.best) + [("⠒ edge", palette.DANGER)]
    if ghadimi:
        lines.append(("⠒ Ghadimi", palette.BOUND))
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
    constants = "estimated" if frame.objective.estimated_constants else "same"
    parts = [f"This is the map of a quadratic with the {constants} μ and L."] * (
        not frame.objective.spans_its_constants
    )
    parts += ["Its rates are for exact gradients."] * frame.objective.noisy
    if math.isnan(step):
        parts.append("Its α is searched anew at every step.")
    else:
        rate, regime = territory.at(step, beta)
        now = f" in step {lane.step}" if isinstance(lane.tuning.beta, Schedule) else ""
        name = next(name for name, here in region_names(territory, regime).items() if here)
        if name == REGIMES[RIPPLES] and territory.is_critical(step, beta):
            name = "where ripples begin"
        pace = f", rate {short(round(float(rate), 14))}" if territory.ratio and np.isfinite(rate) else ""
        parts.append(f"α = {short(step)}/L, β = {short(beta)}{now}: {name}{pace}.")
    if territory.best:
        best_step, best_beta = territory.best
        rate_there = short(round(float(territory.at(best_step, best_beta).rate), 14))
        there = math.isclose(step, best_step) and math.isclose(beta, best_beta)
        elsewhere = f"Best {rate_there}, at α = {short(best_step)}/L, β = {short(best_beta)}."
        parts.append("That is the best." if there else elsewhere)
    else:
        parts.append("With no strong convexity it has no rate to show, only stability.")
    if not territory.rule.auto_beta:
        parts.append("GD is heavy ball's line β = 0.")
    return Text(f"{lane.label}:", f"bold {lane.colour}"), *map(Text, parts)
