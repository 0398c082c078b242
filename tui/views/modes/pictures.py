"""The six pictures of the Modes view."""

import numpy as np

from problems.core.notation import short
from problems.figures import palette, ticks
from problems.figures.box import Box
from tui.painters.braille_plot import BraillePlot, margin_for
from tui.painters.chart import AXIS_ROWS, check_room
from tui.painters.labels import place_in_corner, place_label
from tui.views.modes.facts import LaneCurve, ModeFacts


def _value_ruler(low: float, high: float, width: int, height: int) -> ticks.Ruler:
    check_room(width, height - AXIS_ROWS)
    return ticks.rising(low, high, height - AXIS_ROWS)


def _counting_plot(last: float, y_ruler: ticks.Ruler, width: int, height: int) -> BraillePlot:
    margin = margin_for(y_ruler)
    return BraillePlot(width, height, margin, ticks.horizontal(last, width - margin, "steps"), y_ruler)


def _against_curvature(
    facts: ModeFacts, curves: list[LaneCurve], y_ruler: ticks.Ruler, width: int, height: int
) -> BraillePlot:
    """With a tick under each eigenvalue."""
    plot = BraillePlot(width, height, margin_for(y_ruler), ticks.linear(0, facts.top, width // 9), y_ruler)
    shares = plot.shares(np.maximum(facts.eigenvalues, 0), np.full_like(facts.eigenvalues, y_ruler.low))
    for column in {column for column, _ in plot.cells(shares)}:
        plot.write(
            column, plot.rows, "┼" if plot.characters[plot.rows, column] == ord("┬") else "┴", palette.ACCENT
        )
    curves.sort(key=lambda curve: curve.lane is facts.lane)
    trails = [plot.line(facts.curvatures, curve.values, curve.lane.colour) for curve in curves]
    for curve, trail in zip(curves, trails, strict=True):
        place_label(plot, trail or [(plot.left, 0)], curve.label, f"bold {curve.lane.colour}")
    return plot


def rates(facts: ModeFacts, width: int, height: int) -> BraillePlot:
    plot = _against_curvature(facts, facts.rates(), _value_ruler(0, 1.1, width, height), width, height)
    plot.rule_off(1, palette.FAINT)
    return plot


def momenta(facts: ModeFacts, width: int, height: int) -> BraillePlot:
    curves = facts.momenta()
    negative = any(np.any(curve.values < -1e-9) for curve in curves)
    return _against_curvature(facts, curves, _value_ruler(-negative, 1, width, height), width, height)


def roots(facts: ModeFacts, width: int, height: int) -> BraillePlot:
    found, colour = facts.roots(), facts.lane.colour
    check_room(width, height - 1)
    plot = BraillePlot.bare(Box(np.full(2, -1.05), np.full(2, 1.05)).shaped(width, height), width, height)
    plot.scatter(found.real.ravel(), found.imag.ravel(), colour)
    for end in (-1, 0):
        for root in found[:, end]:
            across = min(max(root.real, plot.x.low), plot.x.high)  # one far outside rests on the frame
            style = f"bold {colour if abs(root) <= 1 + 1e-9 else palette.DANGER}"
            plot.mark(across, root.imag, facts.end_names[end], style)
    x, y = plot.grid(2, 4)
    plot.stamp(np.abs(np.hypot(x, y[:, None]) - 1) <= (x[1] - x[0]) / 2, palette.MUTED, behind=True)
    return plot


def spectrum(facts: ModeFacts, width: int, height: int) -> BraillePlot:
    values = facts.spectrum()
    few, ranks = len(values) < 10, np.arange(1.0, len(values) + 1)
    plot = _counting_plot(len(values) + few, _value_ruler(0, facts.top, width, height), width, height)
    plot.scatter(ranks, values, palette.ACCENT)
    for rank, value in zip(ranks, values, strict=True) if few else ():
        plot.mark(rank, value, "●", palette.ACCENT)
    return plot


def errors(facts: ModeFacts, width: int, height: int) -> BraillePlot:
    k, shares = facts.errors()
    # The rows go by rank, so the middle one is the median.
    named = {0.0: facts.eigenvalues[0], 0.5: np.median(facts.eigenvalues), 1.0: facts.eigenvalues[-1]}
    labels = {place: short(value, 2) for place, value in named.items() if place != 0.5 or shares.shape[1] > 9}
    plot = _counting_plot(facts.last_step, ticks.Ruler(0, 1, labels), width, height)
    steps = np.rint(np.clip(plot.grid(1, 1)[0], 0, facts.last_step))
    first_steps = np.searchsorted(k, steps, side="right") - 1
    first_modes = np.arange(2 * plot.rows) * shares.shape[1] // (2 * plot.rows)
    # The largest in each pixel, so that a ripple's zero does not pass for convergence.
    shares = np.maximum.reduceat(shares[: first_steps[-1] + 1], first_steps)
    shares = np.nan_to_num(np.maximum.reduceat(shares, first_modes, axis=1).T[::-1], nan=np.inf)
    whole = len(palette.HEAT) - 2
    shades = np.where(shares > 1 + 1e-9, whole + 1, np.clip(np.ceil(np.log10(shares)) + whole, 0, whole))
    plot.colour_in((shades * (steps <= k[-1])).astype(np.intp), palette.HEAT)
    return plot


def weights(facts: ModeFacts, width: int, height: int) -> BraillePlot:
    values, beta = facts.weights(), facts.lane.tuning.beta
    plot = _counting_plot(len(values) - 1, _value_ruler(-int(values[1] < 0), 1, width, height), width, height)
    stems = np.column_stack([np.zeros_like(values), values, np.full_like(values, np.nan)])
    plot.line(np.repeat(np.arange(len(values), dtype=float), 3), stems.ravel(), facts.lane.colour)
    if isinstance(beta, float) and abs(beta) < 1:
        place_in_corner(plot, f"sum {short(1 / (1 - beta))}", palette.MUTED)
    return plot
