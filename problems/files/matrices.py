"""A quadratic's matrix or its vector, from a file in any format."""

from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from problems.core.arrays import EPSILON, Matrix
from problems.core.errors import InputError, within
from problems.core.phrases import phrase
from problems.files.formats import open_file
from problems.files.header import are_counts
from problems.files.layout import NO_HEADER
from problems.files.numerals import fault_at, read_number
from problems.files.samples import Sparse, check_entries
from problems.files.sheet import HeaderInDoubt, Sheet
from problems.files.table import Table, columns_of
from problems.files.text import Text
from problems.files.variables import Variables, numbers_in
from problems.settings.problem import Problem

ROW_NAMES = phrase("dropped the names of the rows")


class Array(NamedTuple):
    """It has two dimensions: a vector is a column or a row."""

    entries: Matrix | Sparse
    precision: float  # of the numbers in the file
    remarks: list[str]


def read_array(path: str, problem: Problem, *names: str, length: int | None = None) -> Array:
    """A square matrix, or a vector of that length. Of several variables, one with these names is taken.

    The shape settles whether a first row of numbers is a header. If none fits, the caller says so.
    """

    def fits(array: Array) -> bool:
        shape = array.entries.shape
        return bool(shape[0] == shape[1] if length is None else sorted(shape) == [1, length])

    with within(path):
        try:
            guessed: Array | HeaderInDoubt = _read(path, problem, names, length)
        except HeaderInDoubt as doubt:
            guessed = doubt
        if problem.header is None and not (isinstance(guessed, Array) and fits(guessed)):
            for header in (0, 1):
                with suppress(InputError):
                    other = _read(path, replace(problem, header=header), names, length, counted=header == 1)
                    if fits(other):
                        return other
        if isinstance(guessed, HeaderInDoubt):
            raise guessed
        return guessed


def _read(
    path: str, problem: Problem, names: tuple[str, ...], length: int | None, counted: bool = False
) -> Array:
    """If the header must be `counted`, only 0, 1, … will do: any other number there may be an entry."""
    opened, remarks = open_file(path, problem, least_width=1), list[str]()
    if isinstance(opened, Text):
        raise InputError(phrase("this is a LIBSVM file, which only --data reads"))
    if isinstance(opened, Sheet):
        if counted and not are_counts([*filter(None, opened.header or [])]):
            raise HeaderInDoubt
        entries, remarks = _entries(opened, problem, length)
        remarks += [phrase("took the numbers in line {line} for a header", line=1)] * counted
    else:
        entries = numbers_in(_chosen(opened, names))
    precision = max(float(np.finfo(entries.dtype).eps), EPSILON) if entries.dtype.kind == "f" else EPSILON
    with np.errstate(all="ignore"):
        entries = entries.astype(np.float64, copy=False)
    check_entries(entries if isinstance(entries, np.ndarray) else entries.data)
    return Array(entries, precision, remarks)


def _chosen(variables: Variables, names: tuple[str, ...]) -> Any:
    for name in variables.found:
        if name.lower() in names or len(variables.found) == 1:
            return variables.read([name])[0]
    raise InputError(
        phrase(
            "it holds {arrays}; name the one to use {name}, or save it alone",
            arrays=", ".join(variables.found)[:200],
            name=names[0],
        )
    )


def _entries(sheet: Sheet, problem: Problem, length: int | None) -> tuple[Matrix, list[str]]:
    table = Table(sheet, columns_of(sheet), replace(problem, totals="keep"))
    table.read()
    columns = [column for column in table.columns if not column.blank]
    remarks = [remark for remark in table.remarks if remark != NO_HEADER]
    if len(columns) > 1:
        first = columns[0]
        is_counted = any(
            np.array_equal(first.values, np.arange(start, start + table.rows)) for start in (0, 1)
        )
        is_index = is_counted and len(columns) == 2 and length == table.rows > 1
        if first.is_text or (sheet.header and not first.heading) or is_index:
            columns, remarks = columns[1:], [*remarks, ROW_NAMES]
    for column in columns:
        for row in np.flatnonzero(np.isnan(column.values))[:1]:
            raise fault_at(table.lines[row], column.name, phrase("an entry is missing"))
        if column.is_text:
            read_number(next(iter(column.words)), table.lines[0], column.name)
            raise InputError(phrase("{column} holds words", column=column.name))
    return np.column_stack([column.values for column in columns]), remarks
