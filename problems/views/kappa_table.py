"""The table of κ against steps, in words: for paper, and for the rich table and the typeset ones."""

import math
from collections.abc import Iterable
from itertools import chain
from typing import NamedTuple

from problems.core.notation import count_text, short
from problems.core.phrases import phrase
from problems.experiments.display import TABLE
from problems.figures import palette
from problems.figures.figure import Column, Figure, Pane, Table, titled
from problems.figures.words import Span, Words
from problems.scenes.findings import Findings
from problems.scenes.needs import Needs, table_study
from problems.scenes.wording import finish_line
from problems.theory.kappa_table import Cell, KappaTable, Row, Slope
from problems.theory.rates import UNSTABLE
from problems.views.growth import against_kappa
from problems.views.view import View, require_methods

EXACT = 100  # characters: room for any count
LOOSE_PREDICTION = phrase("Near x*, f can curve well above μ, so measured steps can stop growing with κ.")
LOOSE_LEGEND = phrase("measured (predicted for a quadratic)")
SLOPE = phrase("slope")
FAILURES = {
    "diverged": Span(phrase("diverges"), palette.DANGER),
    "failed": Span(phrase("fails"), palette.DANGER),
    "no-metric": Span(phrase("no optimum"), palette.MUTED),
}


class Pair(NamedTuple):
    measured: Span
    predicted: str  # empty beside a failure


def title(table: KappaTable) -> str:
    return phrase("Steps to {goal}", goal=finish_line(table.metric, table.tol))


def legend(table: KappaTable) -> str:
    return phrase("measured (predicted)") if table.quadratic else LOOSE_LEGEND


def kappa_text(row: Row, digits: int) -> str:
    return "?" if math.isnan(row.kappa) else short(row.kappa, digits)


def cell_pair(cell: Cell, width: int = EXACT) -> Pair:
    """A count that is wider than that is rounded."""
    if cell.status in FAILURES:
        return Pair(FAILURES[cell.status], "")
    if cell.measured is not None:
        measured = Span(count_text(cell.measured, width))
    elif cell.status == "running":
        measured = Span("…", palette.MUTED)
    else:
        measured = Span(">" + count_text(cell.limit, width - 1), palette.WARNING)
    if cell.predicted is not None:
        return Pair(measured, count_text(cell.predicted, width))
    return Pair(measured, "∞" if cell.rate is not None and cell.rate > UNSTABLE else "–")


def slope_pair(slope: Slope) -> Pair:
    measured, predicted = ("–" if p is None else f"{p:z.2f}" for p in (slope.measured, slope.predicted))
    return Pair(Span(measured), predicted)


def chart_beside(found: Findings) -> Pane | None:
    if not found.ticked or sum(math.isfinite(row.kappa) for row in found.table.rows) < 2:
        return None
    return titled(phrase("measured steps against κ"), lambda: against_kappa(found))


def _row(name: Span, pairs: Iterable[Pair]) -> tuple[Words, ...]:
    cells = (
        (measured, Span(predicted and f" ({predicted})", palette.MUTED)) for measured, predicted in pairs
    )
    return name, *chain(*cells)


def draw(found: Findings) -> Figure:
    require_methods(found)
    table, lanes = found.table, found.ticked
    rows = [
        _row(Span("κ", style="bold"), (Pair(Span(each.label, each.colour, "bold"), "") for each in lanes))
    ]
    for row in table.rows:
        name = Span("▸ " * row.current + kappa_text(row, 4), style="bold" * row.current)
        rows.append(_row(name, map(cell_pair, row.methods)))
    rows += [_row(Span(SLOPE, style="italic"), map(slope_pair, table.slopes))] * (len(table.rows) > 1)
    columns = Column(right=True), *[Column(right=True), Column()] * len(lanes)
    grid = Table(columns, tuple(rows), (Span(legend(table), palette.MUTED),), title(table))
    return Figure((grid, *filter(None, [chart_beside(found)])))


KAPPA_TABLE = View(TABLE, phrase("κ table"), draw, lambda *asked: Needs(studies=(table_study(*asked),)))
