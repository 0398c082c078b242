"""The worst that any function with this μ and L can do at each step. Page 2 has the last step's numbers."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from problems.core.metrics import METRICS
from problems.core.notation import short
from problems.core.phrases import phrase
from problems.figures import palette
from problems.figures.figure import Axis, Column, Figure, NothingToShow, Plot, Table
from problems.figures.marks import Line, Mark, Markers, Role
from problems.figures.words import Span, Words
from problems.objectives.objective import Objective
from problems.scenes import adversary_edits, method_edits
from problems.scenes.adversary_edits import horizon_of, lack_of_class, metric_of
from problems.scenes.findings import Findings
from problems.scenes.needs import Needs, Record
from problems.scenes.setup import Setup
from problems.views.class_map import fate
from problems.views.view import Move, lane_line, lead, require_methods
from problems.views.worst.standing import Standing, study_of
from problems.worst.bracket import Bracket
from problems.worst.rounding import bracket_text

NUMBERS = 2  # the page
PAGES = NUMBERS
DIGITS = 3
TICK_ROOM = len("1e-12")
DEPTH = 1e-3  # below every worst case, to which the axis follows a lucky run
NOTHING, NOT_YET = "–", "…"


def needs(setup: Setup, objective: Objective) -> Needs:
    if lack_of_class(objective):
        return Needs()
    metric, methods = metric_of(setup, objective), setup.experiment.methods
    record = (Record(metric, everyone=True),) * (metric in objective.metrics)
    return Needs(record, tuple(study_of(method, setup, objective) for method in methods))


def draw(found: Findings) -> Figure:
    if lack := lack_of_class(found.objective):
        raise NothingToShow(lack)
    require_methods(found)
    standings = [Standing.of(lane, found) for lane in found.ticked]
    chosen = next((each for each in standings if each.lane is found.selected), standings[0])
    steps, metric = horizon_of(found.setup), METRICS[metric_of(found.setup, found.objective)]
    said = {"metric": metric, "mu": short(chosen.subject.mu), "L": short(chosen.subject.L), "steps": steps}
    share = sum(1 if each.reason else len(each.brackets) / (steps + 1) for each in standings) / len(standings)
    keys = phrase("solving…") if found.pending else phrase("← → step · W meets it · 9 again")
    if found.setup.page == NUMBERS:
        title = phrase("The worst {metric} at step {steps}, with μ={mu}, L={L} and ‖x₀ − x*‖ = 1.", **said)
        return Figure((_table(standings),), (title,), hint=keys, share_done=share)
    if all(each.too_short for each in standings):
        raise NothingToShow(_refusal(chosen))
    marks = [*(mark for each in standings for mark in _worst_curves(each, found)), *_comparisons(chosen)]
    across = Axis(phrase("steps"), 0, steps, "count")
    title = phrase("worst {metric} on any f with μ={mu}, L={L}, R=1", **said)
    plot = Plot(across, _upward(metric, standings, chosen), tuple(marks), title)
    others = (
        Span(_refusal(each), palette.WARNING) for each in standings if each.reason and each is not chosen
    )
    return Figure((plot,), (*_caption(chosen), *others), hint=keys, share_done=share)


def _refusal(standing: Standing) -> str:
    return phrase("No worst case for {label}: {reason}.", label=standing.lane.label, reason=standing.reason)


def _value(bracket: Bracket, digits: int = DIGITS) -> str:
    if math.isinf(bracket.lower):
        return "∞"
    return (
        short(bracket.upper, digits) if bracket.closed else bracket_text(bracket.lower, bracket.upper, digits)
    )


def _worst_curves(standing: Standing, found: Findings) -> Iterator[Mark]:
    """The line is proved. Where the bracket stays open, its lower end has a mark of its own."""
    lane, k = standing.lane, np.arange(len(standing.run), dtype=float)
    if standing.too_short:
        return
    label = (
        phrase("{label} {value}", label=lane.label, value=_value(standing.last))
        if standing.last
        else lane.label
    )
    line = lane_line(k, standing.each("upper"), lane, phrase("{label} at worst", label=label), found)
    yield replace(line, label=label, dotted=True)
    if open_at := [step for step, bracket in enumerate(standing.brackets) if not bracket.closed]:
        name = phrase("{label} at least", label=lane.label)
        yield Markers(k[open_at], standing.each("lower")[open_at], lane.colour, "▲", name, bold=False)


def _comparisons(standing: Standing) -> Iterator[Mark]:
    label, k = standing.lane.label, np.arange(len(standing.run), dtype=float)
    curves = (
        (standing.each("quadratic"), palette.MOMENTUM, phrase("{label} quadratic", label=label), Role.BOUND),
        (standing.run, palette.MUTED, phrase("{label} here", label=label), Role.FAINT),
        (standing.bound, palette.BOUND, phrase("{label} bound", label=label), Role.BOUND),
    )
    for values, colour, name, role in curves:
        if not np.isfinite(values[1:]).any():
            continue
        if values is standing.bound and standing.theorem and standing.theorem.only_steps:
            yield Markers(k, values, colour, "◆", name, bold=False)
        else:
            yield Line(k, values, colour, name, role=role)


def _upward(metric: str, standings: list[Standing], chosen: Standing) -> Axis:
    """Its ends are powers of ten, so that it seldom moves while the curves grow."""
    ends = [each.each(end) for each in standings for end in ("lower", "upper")]
    main = np.concatenate([*ends, chosen.bound, chosen.each("quadratic"), chosen.run[:1]])
    main = main[main > 0] if (main > 0).any() else np.ones(1)
    least = max(min(main.min(), np.nanmin(chosen.run, initial=np.inf)), DEPTH * main.min())
    low, high = math.floor(math.log10(max(least, 1e-300))), math.ceil(math.log10(min(main.max(), 1e300)))
    return Axis(metric, 10.0 ** min(low, high - 1), 10.0**high, "log", room=TICK_ROOM)


def _caption(standing: Standing) -> Iterator[Words]:
    if standing.reason:
        yield Span(_refusal(standing), palette.WARNING)
        return
    yield lead(standing.lane)
    step, last = len(standing.run) - 1, standing.last
    if last is None:
        yield phrase("solving for step {step} of {steps}…", step=len(standing.brackets), steps=step)
    elif math.isinf(last.lower):
        yield phrase("{reason}.", reason=last.shortfall)
    elif last.within_quadratics:
        yield phrase("at step {step} a quadratic is the worst f: {value}.", step=step, value=_value(last))
    else:
        said = {"step": step, "value": _value(last), "quadratic": short(last.quadratic)}
        yield phrase("at step {step} the worst f leaves {value}, the worst quadratic {quadratic}.", **said)
    if last and last.closed and last.upper and (bound := standing.bound[-1]) > 0:
        yield phrase("Its bound is {ratio}× the worst.", ratio=short(float(f"{bound / last.upper:.4g}")))
    yield from fate(standing.subject.tuning, standing.subject.mu, standing.subject.L)


def _table(standings: list[Standing]) -> Table:
    headings = "", phrase("any f"), phrase("quadratic"), phrase("bound"), phrase("here")
    rows: list[tuple[Words, ...]] = [tuple(Span(each, style="bold") for each in headings)]
    notes: list[Words] = []
    for each in standings:
        last, missing, subject = each.last, NOTHING if each.reason else NOT_YET, each.subject
        solved = (_value(last, 4), short(last.quadratic, 4)) if last else (missing, missing)
        others = (
            NOTHING if math.isnan(value) else short(value, 4) for value in (each.bound[-1], each.run[-1])
        )
        rows.append((Span(each.lane.label, each.lane.colour, "bold"), *solved, *others))
        if each.reason:
            notes.append(Span(_refusal(each), palette.WARNING))
        notes += [(lead(each.lane), " ", words) for words in fate(subject.tuning, subject.mu, subject.L)]
    legend = phrase("Some f attains each worst case, and a proof shows that none exceeds it.")
    notes += [Span(legend, palette.MUTED)] * all(each.last.closed for each in standings if each.last)
    return Table((Column(width=5), *[Column(right=True, width=11)] * 4), tuple(rows), tuple(notes))


def steer(setup: Setup, objective: Objective, move: Move) -> Setup:
    if move.right:
        return adversary_edits.move_horizon(setup, horizon_of(setup) + move.right)
    return method_edits.select_next(setup, objective, -move.up)
