"""A sheet as samples: which column is the target, which are features, and which rows are kept."""

import re
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from problems.core.errors import InputError
from problems.core.phrases import phrase, plural
from problems.files.columns import Column, find, find_all, names_of, numbers_of
from problems.files.encoding import check_classes, count_classes, encoded, spellings
from problems.files.samples import Samples, check_size
from problems.files.sheet import Sheet
from problems.files.table import Table, columns_of
from problems.settings.problem import Problem

IDENTIFIER = re.compile(r"(?i:(.*[\s_.-])?(id|uuid|номер)|index|no\.?|№( п/п)?|#)|.*[a-z]I[dD]")
UNNAMED = re.compile(r"Unnamed: 0(\.\d)?|__index_level_\d+__")  # as pandas saves an index
LONG = 200_000  # rows: a longer table is judged by its start, so that a refusal need not wait for its end
MISSING_CLASS = "?"


def samples_of(sheet: Sheet, problem: Problem, *, labelled: bool = True) -> Samples:
    """Unless the rows are `labelled`, there is a target only if one is named."""
    every = columns_of(sheet)
    asked = None if problem.target is None else find(every, problem.target, "target")
    dropped, filled = find_all(every, problem.drop, "drop"), find_all(every, problem.fill, "fill")
    if asked in dropped:
        raise InputError(phrase("{column} is the target, so it cannot be dropped", column=asked.name))
    for column in find_all(every, problem.one_hot, "one_hot"):
        column.is_text, column.is_guessed = True, False
    table = Table(sheet, [column for column in every if column not in dropped], problem)
    table.read(lambda: _foresee(table, asked or every[-1], filled, problem))
    remarks = table.remarks
    if dropped:
        remarks.append(phrase("dropped {columns}", columns=names_of(dropped)))

    columns = [column for column in table.columns if not column.blank or column is asked]
    if len(columns) < 2:
        raise InputError(phrase("there is only one column; a feature and a target are needed"))
    target = asked or columns[-1]
    if labelled and target in filled:
        raise InputError(phrase("{column} is the target, so it cannot be filled in", column=target.name))
    others = [column for column in columns if column is not target or not (labelled or asked)]
    kept = _informative(others, sheet.header, remarks)
    remarks += filter(None, (_fill(column) for column in kept if column in filled))
    complete = _complete_rows(kept, target if labelled else None, remarks)
    suspects = [column for column in kept if _is_identifier(column)]
    labels, words = target.values[complete], list(target.words) if target.is_text else None
    apart = problem.case_sensitive or target.is_declared
    remarks += [] if apart or target in kept else spellings(target)[:1]
    features, names = encoded(table.store, kept, complete, problem.case_sensitive, remarks)
    if suspects:
        remarks.append(
            phrase(
                "{columns} may only identify the rows: --drop {numbers} leaves that out",
                columns=names_of(suspects),
                numbers=numbers_of(suspects),
            )
        )
    uses = {column.number: "classes" if column.is_text else "numbers" for column in kept}
    uses = {target.number: "target"} | uses
    return Samples(features, labels, words, table.lines[complete], target.name, remarks, names, apart, uses)


def _foresee(table: Table, target: Column, filled: Sequence[Column], problem: Problem) -> None:
    """Refuses a long table as soon as its words show that it cannot be encoded."""
    worded = [column for column in table.columns if column.is_text and column is not target]
    if table.expected < LONG or not worded or table.rows > LONG:
        return
    features, complete = len(table.columns) - len(worded) - 1, np.ones(table.rows, bool)
    for column in table.columns:
        present = ~np.isnan(column.values)
        if column in worded:
            if column.only_names_rows(int(present.sum())) or 4 * len(column.words) > present.sum():
                continue  # it may yet turn out to name the rows
            check_classes(column, classes := count_classes(column, problem.case_sensitive))
            features += classes
        if column not in filled and present.any():
            complete &= present
    check_size(round(table.expected * complete.mean()), features)


def _informative(columns: list[Column], header: list[str] | None, remarks: list[str]) -> list[Column]:
    """Without an index, names of rows, and columns with no value at all."""
    reasons: dict[str, list[Column]] = {}
    for column in columns:
        unnamed = (column.number == 1 and not column.heading) or UNNAMED.fullmatch(column.heading)
        present = int(np.sum(~np.isnan(column.values)))
        if not present:
            reasons.setdefault("empty", []).append(column)
        elif header and unnamed and len(columns) > 1:
            reasons.setdefault("index", []).append(column)
        elif column.only_names_rows(present):
            reasons.setdefault("names", []).append(column)
    remarks += [_dropped(names_of(found), reason) for reason, found in reasons.items()]
    left_out = {column for found in reasons.values() for column in found}
    if len(left_out) == len(columns):
        raise InputError(phrase("no feature is left: {reason}", reason=remarks[-1]))
    return [column for column in columns if column not in left_out]


def _dropped(columns: str, reason: str) -> str:
    return {
        "empty": phrase("dropped {columns}, with no values", columns=columns),
        "index": phrase("dropped {columns}, an unnamed index", columns=columns),
        "names": phrase("dropped {columns}, whose words only identify the rows", columns=columns),
    }[reason]


def _fill(column: Column) -> str:
    gaps = np.isnan(column.values)
    if not (count := int(gaps.sum())):
        return ""
    if column.is_text:
        column.values[gaps] = column.words.setdefault(MISSING_CLASS, len(column.words))
        return plural(
            "gave {count:,} gap in {column} a class of its own",
            "gave {count:,} gaps in {column} a class of their own",
            count,
            column=column.name,
        )
    column.values[gaps] = mean = float(column.values[~gaps].mean())
    return plural(
        "filled {count:,} gap in {column} with its mean, {mean:.4g}",
        "filled {count:,} gaps in {column} with its mean, {mean:.4g}",
        count,
        column=column.name,
        mean=mean,
    )


def _complete_rows(features: list[Column], target: Column | None, remarks: list[str]) -> NDArray[np.bool_]:
    columns = [*features, target] if target else features
    complete, gaps = np.ones(len(columns[0].values), bool), []
    for column in columns:
        missing = np.isnan(column.values)
        complete &= ~missing
        gaps.append(np.count_nonzero(missing))
    worst = columns[int(np.argmax(gaps))]
    where: str = worst.name
    if worst is not target:
        where = phrase(
            "{column} (--drop {number} leaves it out, and --fill {number} fills it in)",
            column=worst.name,
            number=worst.number,
        )
    if not complete.any():
        raise InputError(phrase("every row has a missing value, most often in {column}", column=where))
    if lost := int(np.sum(~complete)):
        remark = plural(
            "dropped {count:,} row with missing values", "dropped {count:,} rows with missing values", lost
        )
        if 10 * lost > complete.size:
            remark = phrase("{dropped}, most often in {column}", dropped=remark, column=where)
        remarks.append(remark)
    return complete


def _is_identifier(column: Column) -> bool:
    if IDENTIFIER.fullmatch(column.heading):
        return True
    values = column.values[~np.isnan(column.values)]
    if len(values) < 10 or np.any(values != np.rint(values)):
        return False
    # Words are counted as they first come, so this also finds those that never come twice.
    may_count = np.ptp(values) == len(values) - 1
    return bool(
        (may_count and np.all(np.diff(np.sort(values)) == 1))
        or (len(values) >= 20 and np.all(np.diff(values) > 0))
    )
