"""The second page of the α–β map: steps that were measured on this very problem."""

import math

import numpy as np
from rich.text import Text

from problems.core.notation import count_text, counted, short
from problems.figures import palette
from problems.figures.ticks import Ruler
from problems.scenes.wording import finish_line
from problems.studies.count_map import BETAS, SLOWEST, STEPS, Counts
from tui.engine.frame import Frame, Picture
from tui.painters.braille_plot import BraillePlot
from tui.painters.cell_grid import CellGrid, NothingToShow
from tui.painters.chart import AXIS_ROWS, check_room

MARGIN, KEY_WIDTH = 4, 12
MULTIPLES = (1.3, 2, 4, 8, SLOWEST)  # of the fewest steps, up to which each shade goes
COLOURS = (*palette.REGIMES[1][::-1], palette.CURSOR, palette.BACKGROUND)
UNFINISHED, DIVERGED = len(COLOURS) - 2, len(COLOURS) - 1


def counts_of(frame: Frame) -> Counts:
    if frame.objective.training:
        raise NothingToShow("View 8 measures α and β on a network")
    if frame.counts is None:
        raise NothingToShow(f"{frame.selected.label} has no α to vary; n selects another method")
    return frame.counts


def fewest_of(counts: Counts) -> tuple[int, int] | None:
    """Its row and column."""
    steps = np.nan_to_num(counts.steps, nan=np.inf, posinf=np.inf)
    row, column = divmod(int(steps.argmin()), len(STEPS))
    return (row, column) if np.isfinite(steps[row, column]) else None


def place_of(frame: Frame, counts: Counts) -> tuple[float, float]:
    """The selected method's column and row, which need not be whole; NaN off the map."""
    tuning = frame.selected.tuning
    step = math.log(tuning.alpha / counts.unit) if tuning.alpha else math.nan
    column = np.interp(step, np.log(STEPS), range(len(STEPS)), math.nan, math.nan)
    return float(column), float(
        np.interp(tuning.beta_at(frame.step), BETAS, range(len(BETAS)), math.nan, math.nan)
    )


def per_L(frame: Frame, counts: Counts) -> bool:
    """Whether the map's unit of α is 1/L."""
    return bool(frame.objective.L and math.isclose(counts.unit * frame.objective.L, 1))


def cell_at(plot: BraillePlot, counts: Counts, column: int, row: int) -> tuple[float, float] | None:
    """The α and β of the run that a cell of the screen shows."""
    if (values := plot.values_at(column, row)) is None:
        return None
    across, up = (
        int(np.clip(round(value), 0, count - 1))
        for value, count in zip(values, counts.steps.shape[::-1], strict=True)
    )
    return float(STEPS[across] * counts.unit), float(counts.betas[up])


def draw_counts(frame: Frame, width: int, height: int) -> tuple[Picture, BraillePlot]:
    counts = counts_of(frame)
    check_room(width - MARGIN - KEY_WIDTH, height - AXIS_ROWS)
    rows, unit = len(counts.betas), 1 if per_L(frame, counts) else counts.unit
    across = Ruler(
        -0.4, len(STEPS) - 0.6, {place: short(STEPS[place] * unit, 2) for place in range(0, len(STEPS), 4)}
    )
    marked = range(0, rows, math.ceil(rows / (height - AXIS_ROWS)))
    plot = BraillePlot(
        width - KEY_WIDTH,
        height,
        MARGIN,
        across,
        Ruler(-0.2, rows - 0.8, {row: short(counts.betas[row]) for row in marked}),
    )
    plot.write(0, height - 1, " αL" if per_L(frame, counts) else " α ", f"bold {palette.MUTED}")
    best = fewest_of(counts)
    fewest = max(counts.steps[best], 1) if best else 1
    shades = np.where(np.isinf(counts.steps), DIVERGED, np.searchsorted(MULTIPLES, counts.steps / fewest))
    if best:
        plot.mark(*best[::-1], "*", f"bold {palette.BOUND} on {palette.BACKGROUND}")
    plot.mark(*place_of(frame, counts), "●", f"bold {frame.selected.colour} on {palette.BACKGROUND}")
    x, y = (
        np.clip(np.rint(each), 0, count - 1).astype(int)
        for each, count in zip(plot.grid(1, 2), shades.shape[::-1], strict=True)
    )
    plot.colour_in(shades[np.ix_(y, x)], COLOURS)
    sheet = CellGrid(width, height)
    sheet.paste(plot, 0, 0)
    key = [
        (colour, "≤ " + count_text(int(multiple * fewest), 6))
        for colour, multiple in zip(COLOURS, MULTIPLES, strict=False)
    ]
    limit = "> " + count_text(min(counts.budget, int(SLOWEST * fewest)) if best else counts.budget, 6)
    key = [*key * bool(best), (COLOURS[UNFINISHED], limit if counts.done else "not yet")]
    sheet.write(width - KEY_WIDTH + 1, 0, "steps", palette.MUTED)
    for row, (colour, text) in enumerate([*key, (COLOURS[DIVERGED], "diverges")], start=1):
        sheet.write(width - KEY_WIDTH + 1, row, "█", colour)
        sheet.write(width - KEY_WIDTH + 3, row, text, "")
    hint = "measured · a click sets α and β" if counts.done else "measuring…"
    return Picture(sheet.strips(), _caption(frame, counts), hint), plot


def _caption(frame: Frame, counts: Counts) -> tuple[Text, ...]:
    lane = frame.selected
    sentences = [f"measured steps to {finish_line(counts.goal.watched, counts.goal.tol or 0)}, by α and β."]
    if best := fewest_of(counts):
        alpha = f"{short(STEPS[best[1]])}/L" if per_L(frame, counts) else short(STEPS[best[1]] * counts.unit)
        beta = f", β = {short(counts.betas[best[0]])}" * (lane.tuning.beta is not None)
        sentences += [
            f"Best on this grid: {counted(int(counts.steps[best]), 'step')} at α = {alpha}{beta}.",
            "The key * searches finely.",
        ]
    return Text(f"{lane.label}:", f"bold {lane.colour}"), *map(Text, sentences)
