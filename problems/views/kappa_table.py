"""The table of κ against steps, in words: for paper, and for the rich table and the typeset ones."""

import math
from collections.abc import Iterable
from itertools import chain, repeat
from typing import NamedTuple

from problems.core.metrics import METRICS
from problems.core.notation import count_text, short, tolerance
from problems.core.phrases import joined, phrase
from problems.figures import palette
from problems.figures.figure import Column, Figure, Pane, Table, titled
from problems.figures.words import Span, Words
from problems.objectives.objective import Objective
from problems.running.goal import Goal
from problems.scenes.findings import Findings
from problems.scenes.needs import Needs, table_study
from problems.scenes.setup import Setup
from problems.scenes.wording import finish_line
from problems.theory.kappa_table import Cell, KappaTable, Row, Slope
from problems.theory.rates import UNSTABLE
from problems.views.growth import against_kappa
from problems.views.view import require_methods

EXACT = 100  # characters: room for any count
LOOSE_PREDICTION = phrase("Near x*, f can curve well above μ, so measured steps can stop growing with κ.")
LOOSE_LEGEND = phrase("measured (predicted for a quadratic)")
NOISY_LEGEND = phrase("~steps (mean level) · ?: no floor found")
RATE_LEGEND = phrase("ρ: the predicted rate")
SLOPE = phrase("slope")
FAILURES = {
    "diverged": Span(phrase("diverges"), palette.DANGER),
    "failed": Span(phrase("fails"), palette.DANGER),
    "no-metric": Span(phrase("no optimum"), palette.MUTED),
}


class Pair(NamedTuple):
    measured: Span
    predicted: str  # empty beside a failure


def title(table: KappaTable, goal: str = "", metric: str = "") -> str:
    """LaTeX has its own words for the goal and the metric."""
    goal = goal or finish_line(table.metric, table.tol)
    if not table.noisy:
        return phrase("Steps to {goal}", goal=goal)
    if any(cell.measured is not None for row in table.rows for cell in row.methods):
        return phrase("Steps to {goal}, or (~) to its noise floor", goal=goal)
    return phrase("Steps to the noise floor of {metric}", metric=metric or METRICS[table.metric])


def brief_title(table: KappaTable, goal: Goal) -> str:
    """It names the metric, unless the chart shows the goal."""
    if not table.noisy and (goal.metric, goal.tol) != (table.metric, table.tol):
        return phrase(
            "Steps: {metric} ×{tol}", metric=METRICS[table.metric].replace(" ", ""), tol=tolerance(table.tol)
        )
    return phrase("Steps (~ to floor)") if table.noisy else phrase("Steps to {tol}", tol=tolerance(table.tol))


def legend(table: KappaTable) -> str:
    if table.noisy:
        return NOISY_LEGEND
    if table.true_kappa:
        return phrase(
            "measured (predicted); at this n the true κ stops at {most}", most=short(table.true_kappa)
        )
    return phrase("measured (predicted)") if table.quadratic else LOOSE_LEGEND


def caveat(table: KappaTable) -> str:
    """Why the counts may grow more slowly than predicted."""
    if table.true_kappa:
        return phrase(
            "In so few dimensions the eigenvalues do not reach μ: the true condition number stops at {most}, "
            "and so do the steps. Raise --dim to go further.",
            most=short(table.true_kappa),
        )
    return "" if table.quadratic or table.noisy or len(table.rows) == 1 else LOOSE_PREDICTION


def has_rates(table: KappaTable) -> bool:
    return not table.noisy and any(cell.rate is not None for row in table.rows for cell in row.methods)


def has_chart(table: KappaTable) -> bool:
    return not table.noisy and sum(math.isfinite(row.kappa) for row in table.rows) > 1


def rate_text(cell: Cell) -> str:
    """To two digits of 1 − ρ, as far as eight characters go."""
    if cell.rate is None:
        return "–"
    if abs(cell.rate - 1) < 1e-12 or cell.rate >= 10:
        return short(cell.rate, 2)
    digits = min(max(1 - math.floor(math.log10(abs(1 - cell.rate))), 3), 6)
    text = f"{cell.rate:.{digits}f}"
    return "≈1" if float(text) == 1 else text


def kappa_text(row: Row, digits: int) -> str:
    return "?" if math.isnan(row.kappa) else short(row.kappa, digits)


def cell_pair(cell: Cell, width: int = EXACT) -> Pair:
    """A count that is wider than that is rounded."""
    if cell.status in FAILURES:
        return Pair(FAILURES[cell.status], "")
    if cell.level is not None:
        steps = "?" if cell.to_floor is None else count_text(cell.to_floor, width - 1, "~")
        rough, rougher = (short(float(f"{cell.level:.{digits}g}")) for digits in (2, 1))
        level = rough if len(rough) <= width else rougher
        return Pair(Span(steps, palette.WARNING * (cell.to_floor is None)), level)
    if cell.measured is not None:
        measured = Span(count_text(cell.measured, width))
    elif cell.status == "running":
        measured = Span("…", palette.MUTED)
    else:
        measured = Span(count_text(cell.limit, width - 1, ">"), palette.WARNING)
    if cell.predicted is not None:
        return Pair(measured, count_text(cell.predicted, width))
    return Pair(measured, "∞" if cell.rate is not None and cell.rate > UNSTABLE else "–")


def slope_pair(slope: Slope) -> Pair:
    measured, predicted = ("–" if p is None else f"{p:z.2f}" for p in (slope.measured, slope.predicted))
    return Pair(Span(measured), predicted)


def chart_beside(found: Findings) -> Pane | None:
    if not (found.ticked and has_chart(found.table)):
        return None
    return titled(phrase("measured steps against κ"), lambda: against_kappa(found))


def _row(name: Span, pairs: Iterable[Pair], rates: Iterable[str]) -> tuple[Words, ...]:
    cells = (
        (measured, Span(predicted and f" ({predicted})", palette.MUTED), Span(rate and f" {rate}"))
        for (measured, predicted), rate in zip(pairs, rates, strict=False)
    )
    return name, *chain(*cells)


def draw(found: Findings) -> Figure:
    require_methods(found)
    table, lanes = found.table, found.ticked
    rated = has_rates(table)
    labels = (Pair(Span(each.label, each.colour, "bold"), "") for each in lanes)
    rows = [_row(Span("κ", style="bold"), labels, repeat("ρ" * rated))]
    for row in table.rows:
        name = Span("▸ " * row.current + kappa_text(row, 4), style="bold" * row.current)
        rates = (rate_text(cell) * rated for cell in row.methods)
        rows.append(_row(name, map(cell_pair, row.methods), rates))
    if has_chart(table):
        rows.append(_row(Span(SLOPE, style="italic"), map(slope_pair, table.slopes), repeat("")))
    columns = Column(right=True), *[Column(right=True), Column(), Column()] * len(lanes)
    notes = joined(" · ", [legend(table), RATE_LEGEND if rated else ""])
    grid = Table(columns, tuple(rows), (Span(notes, palette.MUTED),), title(table))
    return Figure((grid, *filter(None, [chart_beside(found)])))


def needs(setup: Setup, objective: Objective) -> Needs:
    return Needs(studies=(table_study(setup, objective),))
