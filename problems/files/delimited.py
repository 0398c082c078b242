"""CSV and TSV files as samples: a row each, with one column for the target."""

import re
from collections.abc import Sequence

import numpy as np

from problems.core.arrays import Matrix, Vector
from problems.core.errors import InputError
from problems.core.phrases import phrase, plural
from problems.files.columns import Column, columns_of, fill, tidy
from problems.files.layout import layout_of
from problems.files.samples import Samples, check_size
from problems.files.text import Text
from problems.settings.parts import DECIMALS, DELIMITERS
from problems.settings.problem import Problem

MAX_CATEGORIES = 1000
FEWEST_FOR_NAMES = 20  # rows: in fewer, it may be chance that no word comes twice
IDENTIFIER = re.compile(r"(?i:(.*[\s_.-])?(id|uuid|номер)|index|no\.?|№( п/п)?|#)|.*[a-z]I[dD]")


def read_delimited(text: Text, problem: Problem, *, labelled: bool = True) -> Samples:
    """Unless the rows are `labelled`, there is a target only if one is named."""
    layout = layout_of(text, DELIMITERS.get(problem.delimiter or "", problem.delimiter), problem.header)
    every = columns_of(layout)
    asked = None if problem.target is None else _find(every, problem.target, "target")
    dropped = _find_all(every, problem.drop, "drop")
    if asked in dropped:
        raise InputError(phrase("{column} is the target, so it cannot be dropped", column=asked.name))
    for column in _find_all(every, problem.one_hot, "one_hot"):
        column.is_text = True
    columns = [column for column in every if column not in dropped]
    lines, remarks = fill(columns, layout, DECIMALS.get(problem.decimal or ""))
    remarks = [*layout.remarks, *remarks]
    if dropped:
        remarks.append(phrase("dropped {columns}", columns=_names(dropped)))

    columns = [column for column in columns if not column.blank or column is asked]
    if len(columns) < 2:
        raise InputError(phrase("there is only one column; a feature and a target are needed"))
    target = asked or columns[-1]
    others = [column for column in columns if column is not target or not (labelled or asked)]
    kept = _informative(others, layout.header, remarks)
    used = [*kept, target] if labelled else kept
    complete = _complete_rows(used, remarks)
    if complete[-1] and _sums_the_rest(used):
        complete[-1] = False
        remarks.append(phrase("skipped line {line}, which sums the others", line=lines[-1]))
    features = _encoded(kept, complete, remarks)
    if suspects := [column for column in kept if _is_identifier(column)]:
        remarks.append(
            phrase(
                "{columns} may only identify the rows: --drop {numbers} leaves that out",
                columns=_names(suspects),
                numbers=_numbers(suspects),
            )
        )
    words = list(target.words) if target.is_text else None
    return Samples(features, target.values[complete], words, lines[complete], target.name, remarks)


def _find(columns: Sequence[Column], asked: str, setting: str) -> Column:
    """By its name, in any case if that is enough, or by its number."""
    asked = str(asked).strip()
    for found in (
        [column for column in columns if column.heading == asked != ""],
        [column for column in columns if tidy(column.heading).casefold() == tidy(asked).casefold() != ""],
        [column for column in columns if str(column.number) == asked],
    ):
        if len(found) > 1:
            raise InputError(
                phrase(
                    "columns {numbers} are all named {name!r}; give the number of one",
                    numbers=_numbers(found[:12]),
                    name=asked,
                )
            )
        if found:
            return found[0]
    listed = ", ".join(column.heading[:40] or str(column.number) for column in columns[:12])
    listed += ", …" * (len(columns) > 12)
    faults = {
        "target": phrase("there is no target column {name!r}", name=asked),
        "drop": phrase("there is no column to drop {name!r}", name=asked),
        "one_hot": phrase("there is no column to one-hot encode {name!r}", name=asked),
    }
    raise InputError(phrase("{fault}; the columns are {names}", fault=faults[setting], names=listed))


def _find_all(columns: Sequence[Column], asked: str | None, setting: str) -> list[Column]:
    if asked is None:
        return []
    whole = any(column.heading == asked for column in columns)  # a name may hold a comma
    return [_find(columns, name, setting) for name in ([asked] if whole else asked.split(","))]


def _names(columns: Sequence[Column]) -> str:
    names = ", ".join(column.short_name for column in columns[:4])
    if len(columns) > 4:
        return phrase("columns {names} and {others} more", names=names, others=len(columns) - 4)
    return phrase("columns {names}", names=names) if len(columns) > 1 else columns[0].name


def _numbers(columns: Sequence[Column]) -> str:
    return ",".join(str(column.number) for column in columns)


def _informative(columns: list[Column], header: list[str] | None, remarks: list[str]) -> list[Column]:
    """Without an index, names of rows, and columns with no value at all."""
    reasons: dict[str, list[Column]] = {}
    for column in columns:
        unnamed = (column.number == 1 and not column.heading) or re.fullmatch(
            r"Unnamed: 0(\.\d)?", column.heading
        )
        present = int(np.sum(~np.isnan(column.values)))
        if not present:
            reasons.setdefault("empty", []).append(column)
        elif header and unnamed and len(columns) > 1:
            reasons.setdefault("index", []).append(column)
        elif present >= FEWEST_FOR_NAMES and len(column.words) >= 0.9 * present:
            reasons.setdefault("names", []).append(column)
    remarks += [_dropped(_names(found), reason) for reason, found in reasons.items()]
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


def _complete_rows(columns: list[Column], remarks: list[str]) -> np.ndarray:
    missing = np.array([np.isnan(column.values) for column in columns])
    complete, worst = ~missing.any(axis=0), columns[int(missing.sum(axis=1).argmax())]
    if not complete.any():
        raise InputError(phrase("every row has a missing value, most often in {column}", column=worst.name))
    if lost := int(np.sum(~complete)):
        remark = plural(
            "dropped {count:,} row with missing values", "dropped {count:,} rows with missing values", lost
        )
        if 10 * lost > complete.size:
            remark = phrase(
                "{dropped}, most often in {column} (--drop {number})",
                dropped=remark,
                column=worst.name,
                number=worst.number,
            )
        remarks.append(remark)
    return np.asarray(complete)


def _sums_the_rest(columns: list[Column]) -> bool:
    """Whether the last row does, in every column of numbers, and too often for chance."""
    numbers = [column.values for column in columns if not column.is_text]
    telling = sum(bool(np.count_nonzero(values[:-1]) >= 4 and values[-1]) for values in numbers)
    return telling >= 2 and all(
        np.isclose(np.nansum(values[:-1]), values[-1], rtol=1e-4, atol=0) for values in numbers
    )


def _encoded(columns: list[Column], complete: np.ndarray, remarks: list[str]) -> Matrix:
    classes = {column: _classes(column, column.values[complete]) for column in columns if column.is_text}
    widths = [int(classes[column].max()) + 1 if column in classes else 1 for column in columns]
    rows = int(complete.sum())
    check_size(rows, sum(widths))
    features = np.zeros((rows, sum(widths)))
    for column, first in zip(columns, np.cumsum([0, *widths]), strict=False):
        if column in classes:
            features[np.arange(rows), first + classes[column]] = 1
        else:
            features[:, first] = column.values[complete]
    encoded = sum(width for column, width in zip(columns, widths, strict=True) if column in classes)
    if classes:
        remarks.append(
            plural(
                "one-hot encoded {columns} as {count:,} feature",
                "one-hot encoded {columns} as {count:,} features",
                encoded,
                columns=_names(list(classes)),
            )
        )
    remarks += [*filter(None, map(_twins, classes))][:2]
    return features


def _twins(column: Column) -> str:
    """Words that differ only in punctuation are often one word, mistyped."""
    seen: dict[str, str] = {}
    for word in column.words:
        other = seen.setdefault(re.sub(r"[\s.,_'’-]", "", word.casefold()), word)
        if other.casefold() != word.casefold():
            return phrase(
                "{one!r} and {other!r} count as different in {column}",
                one=other[:20],
                other=word[:20],
                column=column.name,
            )
    return ""


def _classes(column: Column, places: Vector) -> np.ndarray:
    """Each row's class, counted in alphabetical order, whatever its case."""
    folded = [word.casefold() for word in column.words]
    found = sorted({folded[int(place)] for place in np.unique(places)})
    if len(found) > MAX_CATEGORIES:
        raise InputError(
            plural(
                "{column} has {count:,} text, past the limit of {limit:,}; --drop {number} leaves it out",
                "{column} has {count:,} different texts, past the limit of {limit:,}; "
                "--drop {number} leaves it out",
                len(found),
                column=column.name,
                limit=MAX_CATEGORIES,
                number=column.number,
            )
        )
    ranks = {word: rank for rank, word in enumerate(found)}
    return np.take([ranks.get(word, -1) for word in folded], places.astype(int))


def _is_identifier(column: Column) -> bool:
    values = column.values[~np.isnan(column.values)]
    if IDENTIFIER.fullmatch(column.heading):
        return True
    if len(values) < 10 or np.any(values != np.rint(values)):
        return False
    # Words are counted as they first come, so this also finds those that never come twice.
    return bool(np.all(np.diff(np.sort(values)) == 1) or (len(values) >= 20 and np.all(np.diff(values) > 0)))
