"""A data file's first rows as they are understood, with the problem that suits its target."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from problems.core.errors import InputError
from problems.core.phrases import joined
from problems.files.columns import Column, find_all
from problems.files.data import PREVIEWED, key_of, open_data, previewed, size_of
from problems.files.numerals import MISSING, MISSING_NUMBER, with_point
from problems.files.samples import LABEL, Samples
from problems.files.selection import samples_of
from problems.files.sheet import Cells, HeaderInDoubt, Sheet
from problems.files.table import DECIMAL_COMMAS, columns_of
from problems.files.targets import to_classes, to_values
from problems.settings.problem import Problem

ROWS = 12
MOST_COLUMNS = 2000
MOST_CLASSES = 20  # a column with more words than this is hardly meant as the target
COLUMN_LISTS = ("drop", "fill", "one_hot")


class Shown(NamedTuple):
    heading: str
    use: str  # target, numbers, classes or dropped; empty if the file was refused first
    cells: list[str]  # empty where one is missing
    listed_in: frozenset[str] = frozenset()  # of COLUMN_LISTS


@dataclass(frozen=True)
class Preview:
    problem: Problem  # with its name and positive class filled in
    columns: Sequence[Shown] = ()
    lines: Sequence[int] = ()
    skipped: frozenset[int] = frozenset()  # of those lines
    has_columns: bool = True  # to choose from, unlike LIBSVM
    is_delimited: bool = False  # so that its header can be chosen
    is_headed: bool = False
    classes: Sequence[str] = ()  # of the target, commonest first, if they are few
    summary: str = ""
    remarks: Sequence[str] = ()
    fault: str = ""


def preview(problem: Problem, name: str | None = None) -> Preview:
    """Unless a problem's `name` is given, the target chooses it. A refusal is its `fault`."""
    shown = Preview(replace(problem, name=name or "logistic"))
    try:
        known = previewed(key := key_of(problem))
        opened = open_data(problem)
        if isinstance(opened, Sheet):
            shown = _first_rows(shown, opened)
            samples = known or samples_of(opened, problem)
            shown = _understood(shown, samples)
        else:
            shown = _first_samples(shown, samples := opened)
        PREVIEWED[key] = samples
        shown = replace(shown, remarks=samples.remarks, classes=_classes(samples))
        shown = replace(shown, problem=_suited(problem, name, samples, shown.classes))
        is_classified = shown.problem.name == "logistic"
        _, meaning = to_classes(samples, shown.problem.positive) if is_classified else to_values(samples)
        return replace(shown, summary=joined("; ", [size_of(samples), meaning]))
    except InputError as error:
        if isinstance(error, HeaderInDoubt) and not shown.columns:
            with suppress(InputError):
                if isinstance(opened := open_data(replace(problem, header=0)), Sheet):
                    shown = _first_rows(shown, opened)
        return replace(shown, fault=error.words)


def _first_rows(shown: Preview, sheet: Sheet) -> Preview:
    """As they stand in the file."""
    columns, problem = columns_of(sheet)[:MOST_COLUMNS], shown.problem
    if (batch := next(sheet.batches(lambda: None), None)) is None:
        return shown
    lists = {setting: _named(columns, getattr(problem, setting)) for setting in (*COLUMN_LISTS, "target")}
    firsts = []
    for column, cells in zip(columns, batch.columns, strict=False):
        listed = frozenset(setting for setting in COLUMN_LISTS if column in lists[setting])
        use = "dropped" if "drop" in listed else "target" if column in lists["target"] else ""
        firsts.append(Shown(column.heading, use, _texts(cells[:ROWS]), listed))
    return replace(
        shown,
        columns=firsts,
        lines=batch.lines[:ROWS],
        is_delimited=bool(sheet.delimiter),
        is_headed=bool(sheet.header),
    )


def _named(columns: list[Column], asked: str | None) -> list[Column]:
    try:
        return find_all(columns, asked, "drop")
    except InputError:  # reading will say so
        return []


def _texts(cells: Cells) -> list[str]:
    if isinstance(cells, np.ndarray):
        return ["" if np.isnan(value) else f"{value:.10g}" for value in cells]
    return [" ".join(cell.split()) for cell in cells]


def _understood(shown: Preview, samples: Samples) -> Preview:
    mark, columns = "," if DECIMAL_COMMAS in samples.remarks else ".", []
    for number, column in enumerate(shown.columns, start=1):
        use, cells = samples.uses.get(number, "dropped"), column.cells
        if use == "numbers" or (use == "target" and samples.words is None):
            plain = ("" if cell.lower() in MISSING_NUMBER else with_point(cell, mark) for cell in cells)
            cells = [
                cell if each is None else each and f"{float(each):.10g}"
                for cell, each in zip(cells, plain, strict=True)
            ]
        elif use != "dropped":
            words = samples.words if use == "target" else ()
            cells = ["" if cell.lower() in MISSING and cell not in (words or ()) else cell for cell in cells]
        columns.append(column._replace(use=use, cells=cells))
    return replace(shown, columns=columns, skipped=frozenset(shown.lines) - {*samples.lines[:ROWS].tolist()})


def _first_samples(shown: Preview, samples: Samples) -> Preview:
    first = samples.features[:ROWS, :MOST_COLUMNS]
    labels = samples.labels[:ROWS]
    words = _texts(labels) if samples.words is None else [samples.words[int(place)] for place in labels]
    features = zip(
        samples.names, (first if isinstance(first, np.ndarray) else first.toarray()).T, strict=False
    )
    columns = [Shown(str(name), "numbers", _texts(values)) for name, values in features]
    lines = samples.lines[:ROWS].tolist()
    return replace(shown, columns=[Shown(LABEL, "target", words), *columns], lines=lines, has_columns=False)


def _classes(samples: Samples) -> list[str]:
    labels, counts = np.unique(samples.labels, return_counts=True)
    if len(labels) > MOST_CLASSES:
        return []
    ranked = labels[np.argsort(-counts, kind="stable")]
    return [samples.spelled(label) for label in ranked]


def _suited(problem: Problem, name: str | None, samples: Samples, classes: Sequence[str]) -> Problem:
    """Logistic regression for two classes, or for the commonest of a few words; least squares for numbers."""
    if name in (None, "logistic") and problem.positive is None:
        try:
            to_classes(samples, None)
        except InputError:
            if name is None and samples.words is None:
                name = "least-squares"
            elif len(classes) > 2:
                problem = replace(problem, positive=classes[0])
    return replace(
        problem, name=name or "logistic", positive=problem.positive if name in (None, "logistic") else None
    )
