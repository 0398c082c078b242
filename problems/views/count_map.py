"""The second page of the α–β map: steps that were measured on this very problem."""

import math
from functools import lru_cache

import numpy as np

from problems.core.arrays import Vector
from problems.core.notation import count_text, short
from problems.core.phrases import phrase, plural
from problems.figures import palette
from problems.figures.figure import Axis, Figure, NothingToShow, Plot
from problems.figures.marks import Contours, Field, HeatMap, Label, Mark, Markers, Shade
from problems.figures.viewport import Spot
from problems.figures.words import Span, Words
from problems.methods import RULES
from problems.objectives.objective import Objective
from problems.running.trial import race_goal
from problems.scenes.findings import Findings
from problems.scenes.method_edits import set_parameters, written_alpha
from problems.scenes.setup import Setup
from problems.scenes.wording import finish_line
from problems.studies.count_map import BETAS, SLOWEST, STEPS, CountMap, Counts, grid_of
from problems.views.view import lane_point, lead

MULTIPLES = (1.3, 2, 4, 8, SLOWEST)  # of the fewest steps, up to which each shade goes
COLOURS = (*palette.SPEEDS[::-1], palette.BACKGROUND)  # the slowest is for runs that have not arrived
DIVERGED = len(COLOURS) - 1


def study_of(setup: Setup, objective: Objective) -> CountMap | None:
    rule = RULES[setup.method.name]
    if not rule.auto_alpha or rule.stride == "time" or objective.training:
        return None
    return CountMap(rule, race_goal(setup.experiment_on(objective), objective))


def draw(found: Findings) -> Figure:
    lane, objective = found.selected, found.objective
    if objective.training:
        raise NothingToShow(phrase("View 8 measures α and β on a network"))
    if (study := study_of(found.setup, objective)) is None:
        raise NothingToShow(phrase("{label} has no α to vary; n selects another method", label=lane.label))
    counts, done = found.answer(study), study not in found.pending
    per_L = bool(objective.L and math.isclose(counts.unit * objective.L, 1))
    alphas = STEPS if per_L else STEPS * counts.unit
    steps = np.nan_to_num(counts.steps, nan=np.inf, posinf=np.inf)
    row, column = divmod(int(steps.argmin()), len(STEPS))
    fewest = int(steps[row, column]) if np.isfinite(steps[row, column]) else None
    marks = [*_regions(counts, fewest, done)]
    goal = finish_line(study.goal.watched, study.goal.tol or 0)
    caption: list[Words] = [lead(lane), phrase("measured steps to {goal}, by α and β.", goal=goal)]
    if fewest is not None:
        marks.append(best_point(column, row, phrase("best")))
        beta = f", β = {short(counts.betas[row])}" * (lane.tuning.beta is not None)
        at = f"α = {short(alphas[column])}{'/L' * per_L}{beta}"
        best = plural("{count:,} step at {place}", "{count:,} steps at {place}", fewest, place=at)
        if done:
            caption.append(phrase("Best on this grid: {steps}.", steps=best))
        else:
            caption.append(phrase("Best so far: {steps}.", steps=best))
        caption.append(Span(phrase("The key * searches finely."), of_keys=True))
    step = math.log(lane.tuning.alpha / counts.unit) if lane.tuning.alpha else math.nan
    marks.append(
        lane_point(_place(step, np.log(STEPS)), _place(lane.tuning.beta_at(found.step), BETAS), found)
    )
    name, named = "αL" if per_L else "α", tuple((i, short(alphas[i], 2)) for i in range(0, len(STEPS), 4))
    across = Axis(name, -0.4, len(STEPS) - 0.6, ticks=named, symbol=name, spacing=1)
    named = tuple(enumerate(map(short, counts.betas)))
    up = Axis("β", -0.2, len(named) - 0.8, ticks=named, symbol="β", room=4, spacing=1)
    hint = phrase("measured · a click sets α, β · 3 again: every f") if done else phrase("measuring…")
    return Figure((Plot(across, up, tuple(marks)),), tuple(caption), hint=hint)


def best_point(x: float, y: float, name: str) -> Markers:
    return Markers(x, y, palette.BOUND, "*", name, lit=True)


def divergence(region: Field, legend: str) -> list[Mark]:
    """The region's outline and its name."""
    name = Span(phrase("diverges"), palette.DANGER)
    return [Contours(region, palette.DANGER, legend=legend, outline=True), Label(name, region)]


def _place(value: float, grid: Vector) -> float:
    """It need not be whole; NaN off the map."""
    return float(np.interp(value, grid, range(len(grid)), math.nan, math.nan))


def _nearest(places: Vector | float, grid: Vector) -> np.ndarray:
    return np.asarray(np.clip(np.rint(places), 0, len(grid) - 1), int)


def _field_of(cells: np.ndarray) -> Field:
    return lambda x, y: cells.take(_nearest(x, STEPS), axis=1).take(_nearest(y, cells), axis=0)


@lru_cache(maxsize=1)
def _regions(counts: Counts, fewest: int | None, done: bool) -> tuple[Mark, ...]:
    """They stay the same while α and β move."""
    unit, key, limit = fewest or 1, [], counts.budget
    if fewest is not None:
        key = [count_text(int(multiple * unit), 6, "≤") for multiple in MULTIPLES]
        limit = min(limit, SLOWEST * unit)
    key += [count_text(limit, 6, ">") if done else phrase("not yet")]
    shades = np.where(np.isinf(counts.steps), DIVERGED, np.searchsorted(MULTIPLES, counts.steps / unit))
    heat = HeatMap(
        _field_of(shades),
        COLOURS,
        phrase("steps"),
        tuple(
            Shade((colour,), words) for colour, words in zip(COLOURS[-len(key) - 1 : -1], key, strict=True)
        ),
    )
    return heat, *divergence(_field_of(shades == DIVERGED), phrase("edge of divergence"))


def point(setup: Setup, objective: Objective, spot: Spot) -> Setup:
    unit, betas = grid_of(RULES[setup.method.name], objective)
    alpha, beta = float(STEPS[_nearest(spot.x, STEPS)] * unit), float(betas[_nearest(spot.y, betas)])
    return set_parameters(setup, {"alpha": written_alpha(alpha, setup.method, objective), "beta": beta})
