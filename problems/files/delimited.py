"""CSV and TSV files: a row a sample, with or without a header."""

import csv
import io
import re
from collections.abc import Iterator, Sequence

import numpy as np

from problems.arrays import Matrix
from problems.errors import InputError
from problems.files.samples import Samples, as_number, check_size, read_number
from problems.notation import counted
from problems.problem import MAX_SIZE

MISSING = frozenset({"", "?", "na", "n/a", "#n/a", "nan", "null"})
MAX_CATEGORIES = 100
NUMBER_LIKE = re.compile(r"[-+−$€£(]?\s?[.,]?\d")

Row = tuple[int, list[str]]  # a line number and its cells


def read_delimited(text: str, target: str | None) -> Samples:
    rows, numbers = _without_blank_columns(_split(text))
    has_header = _has_header(rows)
    header = rows.pop(0)[1] if has_header else numbers
    names = [
        f"column {name!r}" if has_header and name else f"column {number}"
        for name, number in zip(header, numbers, strict=True)
    ]
    chosen = _find_target(header, numbers, target)
    kept = [index for index in range(len(header)) if index != chosen]
    changes = []
    if header[0] == "" and chosen != 0 and len(kept) > 1:
        kept.remove(0)
        changes.append("dropped the unnamed index column")

    complete = [row for row in rows if MISSING.isdisjoint(map(str.lower, row[1]))]
    if not complete:
        raise InputError("every row has a missing value" if rows else "there are no rows below the header")
    if len(complete) < len(rows):
        changes.append(f"dropped {counted(len(rows) - len(complete), 'row')} with missing values")
    lines = [line for line, _ in complete]
    columns = list(zip(*(cells for _, cells in complete), strict=True))

    categories = {index: _categories(columns[index], names[index]) for index in kept}
    check_size(len(lines), sum(len(found) or 1 for found in categories.values()))
    if encoded := sum(map(bool, categories.values())):
        changes.append(f"one-hot encoded {counted(encoded, 'text column')}")
    features = np.hstack([_encode(columns[i], categories[i], lines, names[i]) for i in kept])
    return Samples(features, list(columns[chosen]), lines, names[chosen], tuple(changes))


def _rows(text: str, delimiter: str) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        for cells in reader:
            if any(stripped := [cell.strip() for cell in cells]):
                yield reader.line_num, stripped
    except csv.Error as error:
        raise InputError(f"line {reader.line_num}: {error}") from None


def _split(text: str) -> list[Row]:
    for delimiter in "\t;,":
        line, first = next(_rows(text[:100_000].lstrip(" "), delimiter), (1, []))
        if len(first) > 1:
            break
    else:
        raise InputError(
            f"line {line} is neither LIBSVM (label index:value …) "
            "nor columns split by commas, tabs or semicolons"
        )
    rows = list(_rows(text, delimiter))
    width = len(rows[0][1])
    for number, cells in rows:
        if len(cells) != width:
            raise InputError(
                f"line {number} has {counted(len(cells), 'column')}, but line {line} has {width}"
            )
    return rows


def _without_blank_columns(rows: list[Row]) -> tuple[list[Row], list[str]]:
    """The rows, and the number that each remaining column has in the file."""
    width = len(rows[0][1])
    filled = [index for index in range(width) if any(cells[index] for _, cells in rows)]
    if len(filled) == 1:
        raise InputError("there is only one column; a feature and a target are needed")
    if len(filled) < width:  # as a separator at the end of every line leaves
        rows = [(line, [cells[index] for index in filled]) for line, cells in rows]
    return rows, [str(index + 1) for index in filled]


def _has_header(rows: list[Row]) -> bool:
    """A header has words above numbers or, among words alone, words that never come again."""
    first, below = rows[0][1], [cells for _, cells in rows[1:1000]]
    numeric = [i for i in range(len(first)) if any(as_number(cells[i]) is not None for cells in below)]
    if not numeric:
        words = all(as_number(cell) is None for cell in first)
        return words and not any(cell == cells[i] for cells in below for i, cell in enumerate(first))
    above_numbers = [first[i] for i in numeric if first[i].lower() not in MISSING]
    words_above = [cell for cell in above_numbers if as_number(cell) is None]
    if 0 < len(words_above) < len(above_numbers) / 2 and as_number(first[-1]) is not None:
        raise InputError(
            f"line {rows[0][0]} is neither a header nor data: {words_above[0][:40]!r} among numbers"
        )
    numbered = [cell for cell in first if cell]  # as pandas names columns that had no names
    return bool(words_above) or (len(numbered) > 2 and numbered == [str(i) for i in range(len(numbered))])


def _find_target(header: list[str], numbers: list[str], target: str | None) -> int:
    if target is None:
        return len(header) - 1
    if (target := str(target).strip()) in header:
        return header.index(target)
    if target in numbers:
        return numbers.index(target)
    listed = ", ".join(header[:12]) + (", …" if len(header) > 12 else "")
    raise InputError(f"there is no target column {target!r}; the columns are {listed}")


def _categories(cells: Sequence[str], name: str) -> list[str]:
    """The values of a text column; none for a column of numbers, even one with faults in it."""
    sample = cells[:200]
    if 2 * sum(bool(NUMBER_LIKE.match(cell)) for cell in sample) >= len(sample):
        return []
    found = sorted({cell.casefold() for cell in cells})
    if len(found) > MAX_CATEGORIES:
        raise InputError(
            f"{name} has {len(found):,} different texts, past the limit of {MAX_CATEGORIES}; "
            "if it names the rows, remove it"
        )
    return found


def _encode(cells: Sequence[str], categories: list[str], lines: list[int], name: str) -> Matrix:
    if categories:
        return np.equal.outer([cell.casefold() for cell in cells], categories).astype(np.float64)
    values = np.array([as_number(cell) for cell in cells], dtype=np.float64)
    for faulty in np.flatnonzero(~(np.abs(values) <= MAX_SIZE))[:1]:
        read_number(cells[faulty], f"line {lines[faulty]}, {name}")  # raises, and says what is wrong
    return values[:, None]
