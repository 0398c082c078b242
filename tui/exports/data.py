"""Traces and tables as strict JSON and as CSV."""

import csv
import io
import json
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, fields
from operator import attrgetter

import numpy as np

from problems.core.metrics import ACCURACIES, DERIVED
from problems.results import Result, Trace
from problems.theory.kappa_table import Cell, KappaTable

COLUMNS = ("f", "gap", "distance", "grad_norm")
OF_NOISE = ("level", "to_floor")
FORMULA_STARTS = tuple("=+-@＝＋－＠")


def json_text(document: object) -> str:
    return json.dumps(_strict(document), allow_nan=False) + "\n"


def csv_text(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(header)
    writer.writerows(
        [_inert(value) if isinstance(value, str) else _strict(value) for value in row] for row in rows
    )
    return text.getvalue()


def _inert(text: str) -> str:
    """A spreadsheet would run a cell that starts like a formula; an apostrophe marks it as text."""
    return f"'{text}" if text.lstrip().startswith(FORMULA_STARTS) else text


def _strict(value: object) -> object:
    """Plain values, with None for whatever is not finite."""
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, np.ndarray):
        return value.tolist() if np.isfinite(value).all() else _strict(value.tolist())
    if isinstance(value, dict):
        return {key: _strict(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_strict(item) for item in value]
    return value


def traces_json(result: Result) -> str:
    runs = []
    for trace in result.runs:
        unknown = {metric: [None] * len(trace.k) for metric in COLUMNS if getattr(trace, metric) is None}
        known = {
            name: value
            for name, value in vars(trace).items()
            if value is not None or name not in (*DERIVED, *ACCURACIES)
        }
        theorems = {name: [vars(each) for each in known[name]] for name in ("bounds", "unmet")}
        runs.append({**known, **unknown, **theorems})
    return json_text(
        {"problem": asdict(result.problem), "metric": result.metric, "tol": result.tol, "runs": runs}
    )


def columns_of(result: Result) -> tuple[str, ...]:
    return (*COLUMNS, *(name for name in ACCURACIES if name in result.problem.metrics))


def traces_csv(result: Result) -> str:
    names = ("k", *columns_of(result))
    rows = ((trace.method, trace.label, *step) for trace in result.runs for step in _steps(trace, names))
    return csv_text(("method", "label", *names), rows)


def _steps(trace: Trace, names: Sequence[str]) -> Iterator[tuple[float | None, ...]]:
    columns = (getattr(trace, name) for name in names)
    return zip(
        *([None] * len(trace.k) if column is None else column.tolist() for column in columns), strict=True
    )


def table_json(table: KappaTable) -> str:
    return json_text({**asdict(table), "slopes": [asdict(slope) for slope in table.slopes]})


def table_csv(table: KappaTable) -> str:
    names = [field.name for field in fields(Cell) if table.noisy or field.name not in OF_NOISE]
    rows = ((row.kappa, *attrgetter(*names)(cell)) for row in table.rows for cell in row.methods)
    return csv_text(("kappa", *names), rows)
