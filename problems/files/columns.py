"""A delimited file's cells, gathered column by column, a few thousand rows at a time."""

import itertools
import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from problems.core.arrays import Vector
from problems.core.errors import InputError
from problems.core.phrases import phrase
from problems.files.layout import TOTALS, Layout, Row
from problems.files.numerals import MISSING, MISSING_NUMBER, decimal_mark, is_numeral, read_number
from problems.files.samples import check_size
from problems.settings.parts import MAX_SIZE

BATCH_CELLS = 50_000
MOST_TOTALS = 4
# Money, percentages, measures, dates and times: to take them for classes would hide a misreading.
DRESSED_NUMBER = re.compile(
    r"[-+−(]?(?:[A-Z]{0,2}[$€£₽¥₴₸₹])?\s?[-+−]?\d[\d.,\s]*(?:[%$€£₽¥₴₸₹)]|\s\w{1,4}\.?|р\.?|руб\.?)?"
    r"|\d{1,4}([-./])\d{1,2}\1\d{1,4}.*|\d+:\d\d.*|\d\d?[-. ][^\W\d]{3,4}(?:[-. ]\d{2,4})?"
)


def tidy(text: str) -> str:
    """One spelling for й however it is composed, and for any run of spaces."""
    return " ".join(unicodedata.normalize("NFKC", text).split())


class Column:
    """`values` holds its numbers, or the places of its words in `words`; NaN where one is missing."""

    def __init__(self, number: int, heading: str) -> None:
        self.number, self.heading = number, heading
        self.is_text: bool | None = None  # None while every cell is missing
        self.words: dict[str, int] = {}
        self.blank = not heading
        self._parts: list[Vector] = []

    @property
    def short_name(self) -> str:
        return repr(self.heading[:40]) if self.heading else str(self.number)

    @cached_property
    def name(self) -> str:
        return phrase("column {name}", name=self.short_name)

    @property
    def values(self) -> Vector:
        if len(self._parts) != 1:
            self._parts = [np.concatenate([[], *self._parts])]
        return self._parts[0]

    def decide(self, cells: Sequence[str]) -> None:
        """A few words among numbers are faults, and leave it a column of numbers."""
        self.blank = self.blank and not any(map(str.strip, cells))
        present = (cell for cell in map(str.strip, cells) if cell.lower() not in MISSING_NUMBER)
        if self.is_text is None and (sample := list(itertools.islice(present, 200))):
            numbers = sum(bool(is_numeral(cell) or DRESSED_NUMBER.fullmatch(cell)) for cell in sample)
            self.is_text = 2 * numbers < len(sample)

    def add(self, cells: Sequence[str], lines: Sequence[int], mark: str) -> None:
        self._parts.append(self._places(cells) if self.is_text else self._numbers(cells, lines, mark))

    def _places(self, cells: Sequence[str]) -> Vector:
        words = map(tidy, cells)
        known = self.words
        return np.array([np.nan if w.lower() in MISSING else known.setdefault(w, len(known)) for w in words])

    def _numbers(self, cells: Sequence[str], lines: Sequence[int], mark: str) -> Vector:
        joined = "\0".join(cells)
        if "_" not in joined and joined.isascii() and (mark == "." or "." not in joined):
            try:
                values = np.array(cells if mark == "." else joined.replace(",", ".").split("\0"), np.float64)
                if not np.any(np.abs(values) > MAX_SIZE):
                    return values
            except ValueError:
                pass  # the slow way names the cell
        hint = phrase(
            "--drop {number} leaves the column out, and --one-hot {number} reads it as classes",
            number=self.number,
        )
        return np.array(
            [
                np.nan if cell.lower() in MISSING_NUMBER else read_number(cell, line, self.name, mark, hint)
                for cell, line in zip(map(str.strip, cells), lines, strict=True)
            ]
        )


def columns_of(layout: Layout) -> list[Column]:
    check_size(1, layout.width)
    return [Column(*each) for each in enumerate(layout.header or [""] * layout.width, start=1)]


def fill(columns: Sequence[Column], layout: Layout, mark: str | None) -> tuple[NDArray[np.intp], list[str]]:
    """Reads these columns. It returns the line of each row, and remarks."""
    lines: list[int] = []
    remarks: list[str] = []
    rows = _without_totals(layout.rows(), remarks)
    while batch := list(itertools.islice(rows, max(BATCH_CELLS // layout.width, 200))):
        numbers = [line for line, _ in batch]
        lines += numbers
        check_size(len(lines), len(columns))
        cells = list(zip(*(cells for _, cells in batch), strict=True))
        for column in columns:
            column.decide(cells[column.number - 1])
        marked = (
            (cell.strip(), line, column.name)
            for column in columns
            if not column.is_text and re.search("[.,]", "".join(cells[column.number - 1]))
            for cell, line in zip(cells[column.number - 1], numbers, strict=True)
            if "." in cell or "," in cell
        )
        mark = mark or decimal_mark(marked, layout.delimiter)
        for column in columns:
            column.add(cells[column.number - 1], numbers, mark or ".")
    if not lines:
        raise InputError(phrase("there are no rows below the header"))
    return np.array(lines), [phrase("decimal commas")] * (mark == ",") + remarks


def _without_totals(rows: Iterator[Row], remarks: list[str]) -> Iterator[Row]:
    """A spreadsheet's last lines may sum the others. If more rows follow such a word, it is data."""
    held: list[Row] = []
    is_data = False
    for row in rows:
        if not is_data and len(held) < MOST_TOTALS and TOTALS.fullmatch(row[1][0].strip()):
            held.append(row)
            continue
        is_data = is_data or bool(held)
        yield from (*held, row)
        held = []
    remarks += [phrase("skipped the totals in line {line}", line=line) for line, _ in held]
