"""The six pictures of the Modes view."""

import numpy as np

from problems.arrays import Vector
from problems.methods.choice import Tuning
from problems.notation import short
from problems.objectives.objective import Eigenbasis
from problems.theory.roots import roots
from tui import palette
from tui.charts import ticks
from tui.charts.box import Box
from tui.charts.chart import AXIS_ROWS, check_room
from tui.charts.labels import place_in_corner, place_label
from tui.charts.plot import Plot, margin_for
from tui.charts.sheet import NothingToShow
from tui.engine.frame import Frame, Lane
from tui.engine.race import OFFSETS

MOST_MODES = 64


def watched_modes(basis: Eigenbasis) -> list[int]:
    """All of them or, of many, an even choice from the flattest to the steepest."""
    count = len(basis.values)
    return [round(place) for place in np.linspace(0, count - 1, min(count, MOST_MODES))]


def _frozen(lane: Lane) -> Tuning:
    return lane.tuning.frozen_at(lane.step)


class ModePanes:
    def __init__(self, frame: Frame, basis: Eigenbasis) -> None:
        self._frame, self._lane, self._basis = frame, frame.selected, basis
        self._top = float(basis.values[-1]) or 1.0
        # The rate bends sharply where the roots meet, which is close to the flat end.
        self._curvatures = np.unique(np.append(self._top * np.linspace(0, 1, 300) ** 2, basis.values[0]))

    def _against_curvature(self, low: float, high: float, width: int, height: int) -> Plot:
        """With a tick under each eigenvalue."""
        y_ruler = _value_ruler(low, high, width, height)
        plot = Plot(width, height, margin_for(y_ruler), ticks.linear(0, self._top, width // 9), y_ruler)
        shares = plot.shares(np.maximum(self._basis.values, 0), np.full_like(self._basis.values, low))
        for column in {column for column, _ in plot.cells(shares)}:
            plot.write(
                column,
                plot.rows,
                "┼" if plot.characters[plot.rows, column] == ord("┬") else "┴",
                palette.ACCENT,
            )
        return plot

    def _draw_lanes(self, plot: Plot, curves: list[tuple[Lane, str, Vector]]) -> Plot:
        inside = self._curvatures >= self._basis.values[0]
        # With one eigenvalue a curve over the spectrum would be a dot.
        shown = inside if inside.sum() > 1 else np.ones_like(inside)
        curves.sort(key=lambda curve: curve[0] is self._lane)
        trails = [
            plot.line(self._curvatures[shown], values[shown], lane.colour) for lane, _, values in curves
        ]
        for (lane, label, _), trail in zip(curves, trails, strict=True):
            place_label(plot, trail or [(plot.left, 0)], label, f"bold {lane.colour}")
        return plot

    def rates(self, width: int, height: int) -> Plot:
        curves = [
            (lane, lane.label, roots(*constant, self._curvatures).radius)
            for lane in self._frame.ticked
            if (constant := _frozen(lane).constant)
        ]
        if not curves:
            raise NothingToShow("No ticked method has one α for every step")
        plot = self._draw_lanes(self._against_curvature(0, 1.1, width, height), curves)
        edge = plot.cell(0, 1)
        for column in range(plot.left, plot.width):
            if edge and plot.is_free(column, edge[1], 1):
                plot.write(column, edge[1], "╌", palette.FAINT)
        return plot

    def roots(self, width: int, height: int) -> Plot:
        lane = self._lane
        if (constant := _frozen(lane).constant) is None:
            raise NothingToShow(f"{lane.label} is not one linear map, so it has no roots")
        check_room(width, height - 1)
        box = Box(np.full(2, -1.05), np.full(2, 1.05)).shaped(width, height)
        plot = Plot.bare(box, width, height)
        found = roots(*constant, self._basis.values).both
        plot.scatter(found.real.ravel(), found.imag.ravel(), lane.colour)
        for end, name in ((-1, "L"), (0, "μ")):
            for root in found[:, end]:
                across = min(max(root.real, plot.x.low), plot.x.high)  # one far outside rests on the frame
                plot.mark(
                    across,
                    root.imag,
                    name,
                    f"bold {lane.colour if abs(root) <= 1 + 1e-9 else palette.DANGER}",
                )
        x, y = plot.grid(2, 4)
        dot = x[1] - x[0]
        plot.stamp(np.abs(np.hypot(x, y[:, None]) - 1) <= dot / 2, palette.MUTED, behind=True)
        return plot

    def spectrum(self, width: int, height: int) -> Plot:
        objective, values = self._frame.objective, self._basis.values
        # Directions that the data ignores are not held one by one.
        values = np.append(np.full(objective.origin.dim - len(values), objective.mu), values)
        y_ruler = _value_ruler(0, self._top, width, height)
        x_ruler = ticks.horizontal(len(values) + (len(values) < 10), width - 4, "steps")
        plot = Plot(width, height, margin_for(y_ruler), x_ruler, y_ruler)
        ranks = np.arange(1.0, len(values) + 1)
        plot.scatter(ranks, values, palette.ACCENT)
        for rank, value in zip(ranks, values, strict=True) if len(values) < 10 else ():
            plot.mark(rank, value, "●", palette.ACCENT)
        return plot

    def errors(self, width: int, height: int) -> Plot:
        lane = self._lane
        if self._frame.objective.minimiser is None:
            raise NothingToShow("x* is unknown, and so are the errors")
        if lane.series is None:
            raise NothingToShow(f"{lane.label} is not ticked")
        check_room(width, height - AXIS_ROWS)
        values = self._basis.values[watched_modes(self._basis)]
        rows = height - AXIS_ROWS
        mode_of_pixel = np.arange(2 * rows) * len(values) // (2 * rows)  # the first of its modes
        named = {0.0: values[0], 1.0: values[-1]}
        y_ruler = ticks.Ruler(0, 1, {share: short(value, 2) for share, value in named.items()})
        last = max(lane.series.last_step_within(self._frame.axes.x_max), 1)
        margin = margin_for(y_ruler)
        plot = Plot(width, height, margin, ticks.horizontal(last, width - margin, "steps"), y_ruler)
        shown = lane.so_far
        steps = np.clip(plot.grid(1, 1)[0], 0, last)
        firsts = np.searchsorted(shown.k, np.rint(steps), side="right") - 1
        sizes = np.abs(shown.record[OFFSETS][: firsts[-1] + 1])
        # The largest in each pixel, so that a ripple's zero does not pass for convergence.
        shares = np.nan_to_num(np.maximum.reduceat(sizes, firsts) / sizes[0], nan=0, posinf=1e300) * (
            sizes[0] > 0
        )
        shares = np.maximum.reduceat(shares, mode_of_pixel, axis=1).T[::-1]
        whole = len(palette.HEAT) - 2
        shades = np.clip(np.ceil(np.log10(shares)) + whole, 0, whole)
        shades = np.where(shares > 1 + 1e-9, whole + 1, shades) * (np.rint(steps) <= shown.k[-1])
        plot.colour_in(shades.astype(np.intp), palette.HEAT)
        return plot

    def momentum(self, width: int, height: int) -> Plot:
        curves = []
        for name, formula in (("hb", "β"), ("nag", "β(1−αλ)")):
            lane = next(each for each in (self._lane, *self._frame.lanes) if each.entry.method.name == name)
            if constant := _frozen(lane).constant:
                linear, alpha, beta = constant
                curves.append(
                    (lane, f"{lane.label} {formula}", linear.momentum(beta, alpha * self._curvatures))
                )
        if not curves:
            raise NothingToShow("Backtracking has no one α")
        lowest = min(float(np.nan_to_num(values).min()) for _, _, values in curves)
        return self._draw_lanes(
            self._against_curvature(-1 if lowest < -1e-9 else 0, 1, width, height), curves
        )

    def weights(self, width: int, height: int) -> Plot:
        lane = self._lane
        if lane.tuning.beta is None:
            raise NothingToShow(f"{lane.label} has no momentum: only the newest gradient counts")
        beta = lane.tuning.beta_at(lane.step)
        memory = 1 / (1 - abs(beta)) if abs(beta) < 1 else np.inf
        oldest = ticks.round_numbers(min(max(3 * memory, 10), 1000))[0]
        ages = np.arange(oldest + 1)
        if isinstance(lane.tuning.beta, float):
            weights = beta**ages
        else:  # each step since has taken its own share
            since = [lane.tuning.beta_at(k) for k in range(lane.step, max(lane.step - int(oldest), -1), -1)]
            weights = np.pad(np.cumprod([1.0, *since]), (0, len(ages) - len(since) - 1))
        y_ruler = _value_ruler(-1 if beta < 0 else 0, 1, width, height)
        margin = margin_for(y_ruler)
        plot = Plot(width, height, margin, ticks.horizontal(oldest, width - margin, "steps"), y_ruler)
        stems = np.column_stack([np.zeros_like(weights), weights, np.full_like(weights, np.nan)])
        plot.line(np.repeat(ages, 3), stems.ravel(), lane.colour)
        if isinstance(lane.tuning.beta, float) and abs(beta) < 1:
            place_in_corner(plot, f"sum {short(1 / (1 - beta))}", palette.MUTED)
        return plot


def _value_ruler(low: float, high: float, width: int, height: int) -> ticks.Ruler:
    check_room(width, height - AXIS_ROWS)
    return ticks.rising(low, high, height - AXIS_ROWS)
