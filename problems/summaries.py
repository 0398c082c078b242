"""What each public result says of itself. A header is the name of the field below it."""

from collections.abc import Sequence
from functools import singledispatch

from problems.core.metrics import METRICS
from problems.core.notation import short
from problems.core.phrases import joined, phrase, plural
from problems.core.summary import Summary
from problems.results import MEASURED, Result, Trace
from problems.scenes.wording import constants, finish_line
from problems.studies.tuned import Parameters, Tuned, TunedMethod
from problems.theory.kappa_table import KappaTable
from problems.views import kappa_table
from problems.worst.report import WorstCase

DIGITS = 6
NOTHING = "–"


@singledispatch
def summary_of(result: object) -> Summary:
    raise TypeError(type(result))


def _cell(value: object) -> str:
    if isinstance(value, str):
        return value
    return NOTHING if value is None else short(value, DIGITS) if isinstance(value, float) else str(value)


def _grid(header: Sequence[str], rows: Sequence[Sequence[object]]) -> list[Sequence[str]]:
    return [header, *([*map(_cell, row)] for row in rows)]


def _parameters(of: Trace | TunedMethod | Parameters) -> tuple[object, object]:
    return of.alpha_schedule or of.alpha, of.beta_schedule or of.beta


def _endings(traces: Sequence[Trace], metrics: Sequence[str]) -> list[Sequence[str]]:
    rows = [
        (
            each.label,
            *_parameters(each),
            each.status,
            each.iterations,
            *(_last(each, name) for name in metrics),
        )
        for each in traces
    ]
    lasts = (phrase("last {metric}", metric=name) for name in metrics)
    return _grid(("label", "alpha", "beta", "status", "iterations", *lasts), rows)


def _last(trace: Trace, metric: str) -> str:
    return short(float(getattr(trace, metric)[-1]), DIGITS if metric == "f" else 3)


@summary_of.register
def _result(result: Result) -> Summary:
    facts = result.problem
    goal = "" if result.tol is None else finish_line(result.metric, result.tol)
    title = joined(
        " · ", [facts.name, f"n={facts.dim}", constants(facts) if facts.name != "autoencoder" else "", goal]
    )
    metrics = [
        name
        for name in MEASURED
        if name in facts.metrics and name in (result.metric, "f", "accuracy", "test_accuracy")
    ]
    return Summary(title, _endings(result.runs, metrics), facts.notes)


@summary_of.register
def _trace(trace: Trace) -> Summary:
    metrics = [name for name in MEASURED if getattr(trace, name) is not None]
    title = plural(
        "{method}, {count:,} step kept", "{method}, {count:,} steps kept", len(trace.k), method=trace.method
    )
    return Summary(title, _endings([trace], metrics))


@summary_of.register
def _kappa_table(table: KappaTable) -> Summary:
    def row(name: str, pairs: Sequence[kappa_table.Pair]) -> list[str]:
        return [
            name,
            *(joined(" ", [measured.text, predicted and f"({predicted})"]) for measured, predicted in pairs),
        ]

    rows = [["κ", *(cell.label for cell in table.rows[0].methods)]]
    rows += [
        row(kappa_table.kappa_text(each, DIGITS), [*map(kappa_table.cell_pair, each.methods)])
        for each in table.rows
    ]
    if kappa_table.has_chart(table):
        rows.append(row(kappa_table.SLOPE, [*map(kappa_table.slope_pair, table.slopes)]))
    return Summary(kappa_table.title(table), rows, (kappa_table.legend(table), kappa_table.caveat(table)))


@summary_of.register
def _worst_case(worst: WorstCase) -> Summary:
    title = plural(
        "The worst {metric} after {count} step, from ‖x₀ − x*‖ = 1, at μ={mu} and L={L}",
        "The worst {metric} after {count} steps, from ‖x₀ − x*‖ = 1, at μ={mu} and L={L}",
        worst.iterations,
        metric=METRICS[worst.metric],
        mu=_cell(worst.mu),
        L=_cell(worst.L),
    )
    names = ("label", "alpha", "beta", "lower", "upper", "quadratic", "rate", "cycle")
    reasons = [joined(": ", [each.label, each.reason]) for each in worst.methods if each.reason]
    return Summary(
        title, _grid(names, [[getattr(each, name) for name in names] for each in worst.methods]), reasons
    )


@summary_of.register
def _tuned(tuned: Tuned) -> Summary:
    """α and β keep every digit: near the edge of stability, fewer would give another count."""
    rows = [
        (
            each.label,
            *(repr(value) if isinstance(value, float) else value for value in _parameters(each)),
            *(f">{tuned.limit}" if one.iterations is None else one.iterations for one in (each, each.auto)),
        )
        for each in tuned.methods
    ]
    title = phrase("The fewest steps found to {goal}", goal=finish_line(tuned.metric, tuned.tol))
    return Summary(title, _grid(("label", "alpha", "beta", "iterations", "auto.iterations"), rows))
