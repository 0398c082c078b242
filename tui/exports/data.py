"""Traces and tables as strict JSON and as CSV."""

import csv
import io
import json
import math
from collections.abc import Iterable, Sequence
from dataclasses import asdict

import numpy as np

from problems.core.metrics import ACCURACIES, DERIVED
from problems.core.summary import Columns
from problems.results import ALWAYS, Result
from problems.theory.kappa_table import KappaTable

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
        unknown = {metric: [None] * len(trace.k) for metric in ALWAYS if getattr(trace, metric) is None}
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


def _columns_csv(columns: Columns) -> str:
    return csv_text(list(columns), zip(*columns.values(), strict=True))


def traces_csv(result: Result) -> str:
    return _columns_csv(result.columns())


def table_json(table: KappaTable) -> str:
    return json_text({**asdict(table), "slopes": [asdict(slope) for slope in table.slopes]})


def table_csv(table: KappaTable) -> str:
    return _columns_csv(table.columns())
