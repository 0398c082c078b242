"""The descent lemma: along the gradient's line, f stays under a parabola whose curvature is L."""

import math
from collections.abc import Iterator

import numpy as np

from problems.core.arrays import Vector
from problems.core.notation import short
from problems.core.phrases import joined, phrase
from problems.figures import palette
from problems.figures.figure import Axis, Figure, NothingToShow, Plot
from problems.figures.marks import Level, Line, Mark, Markers, Role
from problems.figures.words import Span, Words
from problems.objectives.objective import Objective
from problems.objectives.quadratic import Quadratic
from problems.scenes.findings import Findings
from problems.scenes.lanes import Lane
from problems.scenes.needs import Needs, Record
from problems.theory.assumptions import ROUNDING, SMOOTH
from problems.theory.theorem import UNDERFLOW, Case
from problems.views.path.plane import LEVEL_SET_COST
from problems.views.view import lead, legend_of

POINTS = "points"  # a column of the record
MOST_DIMENSIONS = 300  # in which every iterate is kept
FEWEST_SAMPLES, MOST_SAMPLES = 16, 150
FIRST, LAST, FURTHEST = -0.25, 2.25, 5  # αL: the axis, which grows to take in a longer step
RESOLUTION = 1e-8  # the least change, as a share of x or of f, that rounding does not blur
SLACK = 1e-6  # of the parabola's depth: f may lie on it
LEMMA = "f(x − α∇f) ≤ f(x) − α(1 − αL/2)‖∇f‖²"


def needs(objective: Objective) -> Needs:
    kept = objective.L and len(objective.start) <= MOST_DIMENSIONS
    return Needs((Record(POINTS, lambda _: lambda block: block.points()),)) if kept else Needs()


class GradientLine:
    """The change in f from x to x − α∇f(x), and the lemma's ceiling on it, as functions of αL."""

    def __init__(self, objective: Objective, L: float, x: Vector) -> None:
        if not np.abs(x).max() < 1e100:
            raise NothingToShow(phrase("This step overflows"))
        exact = isinstance(objective, Quadratic)  # it works on the error, so its gap has no rounding floor
        self._objective, self._x, self._metric = objective, x, "gap" if exact else "f"
        self._move = objective.gradient(x) / L
        self._height = float(objective.terrain(x[None], self._metric)[0])
        length = float(np.linalg.norm(self._move))
        self.depth = L * length * length / 2
        if not math.isfinite(self.depth + self._height):
            raise NothingToShow(phrase("f has no finite slope at this point"))
        shortest = max(RESOLUTION * float(np.linalg.norm(x)), UNDERFLOW)
        if length <= shortest or self.depth <= RESOLUTION * abs(self._height):
            raise NothingToShow(phrase("∇f is too small here to see past rounding"))

    def change(self, steps: Vector) -> Vector:
        return self._objective.terrain(self._x - np.outer(steps, self._move), self._metric) - self._height

    def parabola(self, steps: Vector) -> Vector:
        return self.depth * steps * (steps - 2)


def draw(found: Findings) -> Figure:
    """At the start or, while paused, at the selected method's step on show."""
    objective, lane = found.objective, found.selected
    if not (L := objective.L):
        why = SMOOTH.complaint(Case(objective, lane.tuning))
        raise NothingToShow(phrase("The descent lemma {needs}", needs=why))
    k = lane.step if found.paused and lane.entry.ticked else 0
    if k and POINTS not in lane.so_far.record:
        raise NothingToShow(phrase("In so many dimensions only step 0 is kept"))
    line = GradientLine(objective, L, lane.so_far.record[POINTS][-1] if k else objective.start)
    own = _own_step(lane, objective, L)
    last = min(max(LAST, 1.1 * (own or 0)), FURTHEST)
    count = int(np.clip(LEVEL_SET_COST // objective.cost, FEWEST_SAMPLES, MOST_SAMPLES))
    steps = np.union1d(np.linspace(FIRST, last, count), [0, 1, own or 0])
    change, parabola = line.change(steps), line.parabola(steps)
    above = change <= parabola + SLACK * (line.depth + np.abs(parabola))
    marks: list[Mark] = [
        Line(steps, np.where(above, parabola, np.nan), palette.BOUND, phrase("parabola"), role=Role.BOUND),
        Line(steps, change, palette.ACCENT, "f"),
        Level(0),
        Markers(0, 0, palette.BOUND, "○", legend=phrase("x at step {step}", step=k)),
    ]
    if above[steps == 1].all():
        marks.append(Markers(1, -line.depth, palette.BOUND, "◆", legend=phrase("the parabola's least")))
    gain = -float(change[steps == (own or 0)][0])
    if own is not None:
        legend = legend_of(lane.label, lane, found)
        marks.append(Markers(own, -gain, lane.colour, "●", lane.label, legend, kept_in=True))
    lowest = float(np.nanmin(change[steps <= last], initial=-line.depth))
    rise = -gain if (own or 0) <= last and math.isfinite(gain) else 0
    up = Axis(phrase("change in f"), 1.1 * lowest, max(line.depth, 1.1 * rise))
    doubt = _doubt(objective, bool(above.all()))
    caption = [Span(doubt, palette.WARNING)] if doubt else [phrase("Descent lemma: {lemma}.", lemma=LEMMA)]
    hint = phrase("step {step}: . , step", step=k) if found.paused else phrase("step 0: Home, then . steps")
    return Figure(
        (Plot(Axis(phrase("αL, along −∇f"), FIRST, last), up, tuple(marks)),),
        (*caption, *_story(lane, own, gain, None if doubt else line.depth)),
        hint=joined(" · ", [hint, phrase("2 paths")]),
    )


def _own_step(lane: Lane, objective: Objective, L: float) -> float | None:
    """αL, if the method's every move lies along this line and has that α."""
    constant = lane.tuning.constant
    return constant[1] * L if constant and constant[2] == 0 and not objective.noisy else None


def _doubt(objective: Objective, above: bool) -> str:
    if not above:
        return phrase("This L does not hold all along the line, so the parabola is cut where it fails.")
    if "L" in objective.estimated:
        return phrase("L is only an estimate: the parabola lies above f here, but may not elsewhere.")
    return ""


def _story(lane: Lane, own: float | None, gain: float, depth: float | None) -> Iterator[Words]:
    """`depth` is the parabola's, if it can be trusted."""
    yield lead(lane)
    if own is None:
        yield phrase("its step is not a fixed α times this ∇f, so it is not marked.")
        return
    step = short(own)
    if depth is None:
        yield phrase("α = {step}/L.", step=step)
    elif math.isclose(own, 1, rel_tol=ROUNDING):
        yield phrase("α = 1/L minimises the parabola, and is promised a fall of {fall}.", fall=short(depth))
    elif 0 < own < 2 * (1 - ROUNDING):
        yield phrase(
            "α = {step}/L is promised a fall of {fall}; 1/L, at ◆, is promised {most}.",
            step=step,
            fall=short(depth * own * (2 - own)),
            most=short(depth),
        )
    else:
        yield phrase("α = {step}/L is promised no fall: that needs 0 < α < 2/L.", step=step)
    if abs(gain) <= SLACK * (depth or 0):
        yield phrase("f stays level.")
    elif math.isfinite(gain):
        size = short(abs(gain))
        yield phrase("f falls by {size}.", size=size) if gain > 0 else phrase("f rises by {size}.", size=size)
