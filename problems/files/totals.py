"""Rows that sum up other rows. A label only raises the question; the numbers answer it."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from problems.core.arrays import Matrix, Vector
from problems.core.errors import InputError
from problems.core.phrases import phrase
from problems.core.text import first_few
from problems.files.columns import Column

# verbatim: words in users' files
_SUM = r"(?:grand |sub-? ?)?totals?|sum(?:me)?|gesamt\w*|(?:общий |промежуточный |под)?итого?|всего|сумма"
_MEAN = "average|avg|mean|mittelwert|среднее"
STATISTICS: dict[str, Callable[[Vector], Any]] = {
    "median": np.median,
    "медиана": np.median,
    "min": np.min,
    "minimum": np.min,
    "max": np.max,
    "maximum": np.max,
    "count": len,
    **dict.fromkeys(("std", "stdev", "sd"), partial(np.std, ddof=1)),
}
SUM = re.compile(rf"\b(?:{_SUM})\b")
OVERALL = re.compile(f"{_SUM}|all|overall|все")  # these may stand for anything, such as a weighted mean
LABEL = re.compile(  # also as in "North total"
    rf"(?:{_SUM}|{_MEAN})\b.*|.* (?:{_SUM}|{_MEAN})|{OVERALL.pattern}|{'|'.join(STATISTICS)}", re.IGNORECASE
)
LEVELS = 200  # how many rows of totals above it one may reach past


class Label(NamedTuple):
    row: int
    text: str
    among_numbers: bool  # so it is no class


def labels_in(cells: Sequence[str], first_row: int, *, among_numbers: bool) -> list[Label]:
    if among_numbers and not re.search(r"[^\W\d_eE]", "".join(cells)):
        return []
    found = {cell for cell in set(cells) if len(cell) < 80 and LABEL.fullmatch(cell.strip(" :"))}
    return [
        Label(row, cell.strip(" :"), among_numbers)
        for row, cell in enumerate(cells if found else (), start=first_row)
        if cell in found
    ]


def find(
    labels: list[Label],
    columns: Sequence[Column],
    lines: NDArray[np.intp],
    asked: str | None,
    remarks: list[str],
) -> list[int]:
    """The rows to skip. `asked` is skip, keep, or None to let the numbers decide."""
    if asked == "keep":
        return []
    numbers = [column.values for column in columns if column.is_text is False]
    skipped = {label.row for label in labels if label.among_numbers}
    groups: dict[str, list[int]] = {}
    for label in labels:
        if label.row not in skipped:
            groups.setdefault(label.text.casefold(), []).append(label.row)
    if groups:
        evidence = Evidence(numbers, len(lines), skipped, groups)
        for text, rows in groups.items():
            verdict = evidence.verdict(text, rows)
            if verdict or (asked and (verdict is None or OVERALL.fullmatch(text))):
                skipped.update(rows)
            elif verdict is None:
                raise _doubt(next(label.text for label in labels if label.row == rows[0]), lines[rows[0]])
    if len(skipped) == len(lines):
        raise InputError(phrase("every row is labelled as a total; --totals keep reads them as data"))
    if skipped:
        listed = first_few([str(lines[row]) for row in sorted(skipped)], 6)
        if len(skipped) == 1:
            remarks.append(phrase("skipped the totals in line {line}", line=listed))
        else:
            remarks.append(phrase("skipped the totals in lines {lines}", lines=listed))
    elif _sums_the_rest(numbers):
        remarks.append(phrase("skipped line {line}, which sums the others", line=lines[-1]))
        return [len(lines) - 1]
    return sorted(skipped)


def _doubt(text: str, line: int) -> InputError:
    return InputError(
        phrase(
            "line {line} may be a row of totals or data: it says {text!r}, but its numbers do not "
            "show which; settle it with --totals skip or --totals keep",
            line=line,
            text=text[:40],
        )
    )


def _sums_the_rest(numbers: list[Vector]) -> bool:
    """Whether the last row does, in every column of numbers, and too often for chance."""
    filled = [values for values in numbers if not np.isnan(values[-1])]
    if not all(np.isclose(np.nansum(values[:-1]), values[-1], rtol=1e-4, atol=0) for values in filled):
        return False
    return sum(bool(np.count_nonzero(values[:-1]) >= 4 and values[-1]) for values in filled) >= 2


class Evidence:
    """How far labelled rows agree with the sums and means of the others."""

    def __init__(
        self, numbers: list[Vector], rows: int, skipped: set[int], groups: dict[str, list[int]]
    ) -> None:
        self._values = np.array(numbers[:20]).reshape(-1, rows).T
        labelled = skipped.union(*groups.values())
        self._tail = rows
        while self._tail - 1 in labelled:
            self._tail -= 1
        # A word like "average" that comes again and again may be a class, whose rows count towards a total.
        self._apart = skipped.union(
            *(each for text, each in groups.items() if SUM.search(text) or len(each) == 1)
        )
        self._others = Others(self._values, self._apart)
        self._has_classes = len(labelled) > rows / 2  # too many for them all to be totals

    def verdict(self, text: str, rows: list[int]) -> bool | None:
        """Whether the rows with that label are totals; None if it cannot be told."""
        is_sum, others = bool(SUM.search(text)), self._others
        if not self._apart.issuperset(rows) and text.isalpha():
            others = Others(self._values, self._apart.union(rows))
        if text in STATISTICS and rows[0] < self._tail:
            return False
        rows_tried = rows[:50]
        filled = np.sum(~np.isnan(self._values[rows_tried]), axis=1)
        agreeing = np.array([others.agreement(row, STATISTICS.get(text), is_sum) for row in rows_tried])
        # A row of sums may also hold ratios.
        needed = np.minimum(filled, np.maximum(filled / 2, 2)) if is_sum else filled
        agreed = (agreeing >= needed) & (filled > 0)
        if agreed.all():
            return True if is_sum or agreeing.sum() > 1 else None
        if not OVERALL.fullmatch(text):
            return False
        is_last = len(rows) == 1 and rows[0] >= self._tail and not self._has_classes
        is_large = is_sum and others.are_below(rows[0])
        if is_last and is_large:
            return True
        return None if is_last or is_large or (is_sum and 3 * agreed.sum() >= len(agreed)) else False


class Others:
    """The rows that are not set apart, summed so that any run of them costs one subtraction."""

    def __init__(self, values: Matrix, apart: set[int]) -> None:
        self._values, self._apart = values, np.array(sorted(apart), int)
        self._counted = ~np.isnan(values)
        self._counted[self._apart] = False
        self._sums, self._counts = (
            np.pad(np.cumsum(each, axis=0), ((1, 0), (0, 0)))
            for each in (np.where(self._counted, values, 0), self._counted)
        )

    def agreement(self, row: int, statistic: Callable[[Vector], Any] | None, is_sum: bool) -> int:
        """The most columns in which it agrees with all rows, those down to the next totals, or some above."""
        own, end = self._values[row], len(self._values)
        if statistic:
            columns = (values[kept] for values, kept in zip(self._values.T, self._counted.T, strict=True))
            return int(
                _agree(
                    own, np.array([statistic(each) if len(each) > 2 else np.nan for each in columns])
                ).sum()
            )
        place = np.searchsorted(self._apart, row)
        above, following = (
            self._apart[max(place - LEVELS, 0) : place],
            [*self._apart[place + 1 : place + 2], end][0],
        )
        starts, ends = [0, row, 0, *above], [end, following, row, *[row] * len(above)]
        sums, counts = (each[ends] - each[starts] for each in (self._sums, self._counts))
        means = sums / np.maximum(counts, 1)
        matches = (_agree(own, means) & (counts > 2)) | (_agree(own, sums) & (counts > 2 - is_sum))
        copies = np.isclose(sums, own, rtol=1e-9) & (counts == 1)  # of a group of one row
        is_copy = is_sum and np.any(np.all(copies | np.isnan(own), axis=1))
        return int(np.sum(~np.isnan(own)) if is_copy else matches.sum(axis=1).max())

    def are_below(self, row: int) -> bool:
        """Well below that row in most columns, as they are below their sum even if some of them are gone."""
        largest = np.abs(self._values).max(axis=0, where=self._counted, initial=0)
        larger = (np.abs(self._values[row]) > 1.5 * largest) & (self._counts[-1] > 2)
        return 2 * int(larger.sum()) > len(larger)


def _agree(printed: Vector, exact: Matrix) -> NDArray[np.bool_]:
    """To as many decimals as were printed. A small whole number would agree by chance, so it gets one."""
    decimals = np.array(
        [next((n for n in range(7) if round(value, n) == value), 7) for value in printed.tolist()]
    )
    decimals = np.maximum(decimals, np.abs(printed) < 20)
    return np.asarray(np.abs(exact - printed) <= 0.501 * 10.0**-decimals + 1e-6 * np.abs(printed))
