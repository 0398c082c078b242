"""The selected method's bounds as marks for the convergence chart, and in words."""

import math
from dataclasses import replace
from itertools import cycle
from typing import NamedTuple

import numpy as np

from problems.core.metrics import DERIVED, METRICS, metric_of
from problems.core.phrases import joined, phrase
from problems.figures import palette
from problems.figures.marks import Line, Mark, Markers, Role
from problems.figures.words import Span, Words
from problems.methods.tuning import tune
from problems.objectives.objective import Objective
from problems.scenes.findings import Findings
from problems.scenes.limits import Series
from problems.scenes.needs import Needs, Record
from problems.scenes.setup import Setup
from problems.theory.theorem import Case, Theorem
from problems.theory.verdicts import bounds_in_force, verdicts

SAMPLES = 250


class Overlay(NamedTuple):
    marks: tuple[Mark, ...] = ()
    highest: float = -math.inf  # a power of ten that the axis must reach, so that a loose bound is in sight
    caption: tuple[Words, ...] = ()


def needs(setup: Setup, objective: Objective) -> Needs:
    theorems = bounds_in_force(Case(objective, tune(setup.method, objective)))
    return Needs(tuple(Record(theorem.quantity) for theorem in theorems))


def overlay(found: Findings) -> Overlay:
    lane, highest = found.selected, -math.inf
    if not (found.setup.bounds and lane.entry.ticked):
        return Overlay()
    case, shown = Case(found.objective, lane.tuning), lane.so_far
    drawn = [each for each in bounds_in_force(case) if metric_of(each.quantity) == found.goal.metric]
    unit = found.scope.unit(shown)
    marks: list[Mark] = []
    for quantity in dict.fromkeys(each.quantity for each in drawn if each.quantity in DERIVED):
        name = phrase("{label} {derived}", label=lane.label, derived=DERIVED[quantity].label)
        marks.append(
            Line(shown.x, replace(shown, y=shown.record[quantity] / unit).heights, palette.DERIVED, name)
        )
    for theorem, colour in zip(drawn, cycle(palette.BOUNDS)):
        if not len((bound := _curve(theorem, case, found).over(unit)).x):
            continue
        label = theorem.title
        legend = label
        if theorem.kind == "upper":
            label = phrase("{theorem} bound", theorem=theorem.title)
            legend = phrase("{label}: {bound}", label=lane.label, bound=label)
            halfway = bound.y[bound.count_within((found.limits.x_min + found.limits.x_max) / 2) - 1]
            highest = max(highest, math.ceil(math.log10(halfway)))
        if theorem.only_steps or len(bound.x) == 1:
            marks.append(Markers(bound.x, bound.y, colour, "◆", label=label, legend=legend, bold=False))
        else:
            marks.append(Line(bound.x, bound.y, colour, label, legend=legend, role=Role.BOUND))
    return Overlay(tuple(marks), highest, (Span(lane.label, lane.colour, "bold"), *_caption(case, drawn)))


def _curve(theorem: Theorem, case: Case, found: Findings) -> Series:
    series, x_min, x_max = found.selected.series, found.limits.x_min, found.limits.x_max
    assert series is not None
    k, x = series.k, series.x
    if found.setup.x_axis in ("steps", "log-steps"):  # a theorem needs no run, so it fills the axis
        ends = *(theorem.only_steps(case) if theorem.only_steps else ()), case.objective.origin.dim - 1
        k = x = np.unique(
            np.rint([0, *np.linspace(x_min, x_max, SAMPLES), *np.geomspace(1, x_max, SAMPLES), *ends])
        )
    said = (values := theorem.values(case, k)) > 0
    return Series(k[said], x[said], values[said], ended=True, diverging=False)


def _caption(case: Case, drawn: list[Theorem]) -> list[Words]:
    """One bound that holds, then why others fail, since the chart cannot show that."""
    holding: list[Words] = []
    for theorem, colour in zip(drawn, cycle(palette.BOUNDS)):
        holding.append(Span(phrase("✓ {formula}.", formula=theorem.formula), colour))
    reasons: dict[str, list[str]] = {}
    for theorem, failure in verdicts(case):
        if theorem.bound and failure:
            reasons.setdefault(failure, []).append(theorem.title)
        elif theorem.bound and theorem not in drawn:
            metric = METRICS[metric_of(theorem.quantity)]
            words = phrase("✓ {theorem}: on {metric}", theorem=theorem.title, metric=metric)
            holding.append((words, Span(phrase(" (press m)"), of_keys=True), "."))
    failing = (
        phrase("✗ {names}: {why}.", names=joined(", ", names), why=why) for why, names in reasons.items()
    )
    sentences = [*holding[:1], *(Span(each, palette.WARNING) for each in failing), *holding[1:]]
    return sentences or [phrase("has no bound here.")]
