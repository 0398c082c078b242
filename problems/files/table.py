"""A sheet's columns, read batch by batch into one array."""

import re
from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

from problems.core.phrases import phrase
from problems.files import totals
from problems.files.columns import Column
from problems.files.numerals import decimal_mark, is_numeral
from problems.files.samples import check_size
from problems.files.sheet import Batch, Cells, HeaderInDoubt, Sheet
from problems.settings.parts import DECIMALS, MAX_SIZE
from problems.settings.problem import Problem

DECIMAL_COMMAS = phrase("decimal commas")
MANY_NUMBERS = 20  # different ones: more than classes like 2, 3, 4 and "more" come to


def columns_of(sheet: Sheet) -> list[Column]:
    check_size(1, sheet.width)
    headings = enumerate(sheet.header or [""] * sheet.width, start=1)
    return [Column(number, heading, sheet.declared.get(number)) for number, heading in headings]


class Table:
    """Each column's `values` are a row of `store`, so that the features can later take their place."""

    def __init__(self, sheet: Sheet, columns: Sequence[Column], problem: Problem) -> None:
        self._sheet, self._problem, self.columns = sheet, problem, columns
        self._places = [column.number - 1 for column in columns]
        self._mark = DECIMALS.get(problem.decimal or "")
        self._labels: list[totals.Label] = []
        self.expected = sheet.count_rows()
        check_size(self.expected, len(columns))
        self.store = np.empty((len(columns), self.expected))
        self._lines, self.rows = np.empty(self.expected, np.intp), 0
        self.remarks: list[str] = []

    @property
    def lines(self) -> NDArray[np.intp]:
        """Where each row stands in the file."""
        return self._lines[: self.rows]

    def read(self, foresee: Callable[[], None] = lambda: None) -> None:
        """`foresee` is called between batches that may hold words, to refuse early what cannot fit."""
        for batch in self._sheet.batches(self._plain):
            self._make_room(end := self.rows + len(batch.lines))
            self._lines[self.rows : end] = batch.lines
            if self._is_plain(batch):
                self.store[:, self.rows : end], self.rows = batch.columns[self._places], end  # type: ignore[call-overload]
            else:
                self._convert(batch)
                foresee()
        if not self.rows:
            raise HeaderInDoubt(phrase("there are no rows below the header"))
        self._show_values()
        for column in self.columns:
            self._settle(column)
        self.remarks += [*self._sheet.remarks, *[DECIMAL_COMMAS] * (self._mark == ",")]
        skipped = totals.find(self._labels, self.columns, self.lines, self._problem.totals, self.remarks)
        self._remove(skipped)

    def _plain(self) -> str | None:
        return self._mark or "" if all(column.is_text is False for column in self.columns) else None

    def _is_plain(self, batch: Batch) -> bool:
        return (
            isinstance(batch.columns, np.ndarray)
            and self._plain() is not None
            and not np.any(np.abs(batch.columns) > MAX_SIZE)
        )

    def _make_room(self, rows: int) -> None:
        """The count was only rough."""
        if rows > self.store.shape[1]:
            check_size(rows, len(self.columns))
            more = max(rows - self.store.shape[1], self.store.shape[1] // 4)
            self.store, self._lines = np.pad(self.store, ((0, 0), (0, more))), np.pad(self._lines, (0, more))

    def _show_values(self) -> None:
        for column, values in zip(self.columns, self.store, strict=True):
            column.values = values[: self.rows]

    def _convert(self, batch: Batch) -> None:
        self._show_values()
        every: list[Cells] = list(batch.columns)
        for column in self.columns:
            column.decide(every[column.number - 1])
        self._take_labels(every)
        marked = (
            (cell.strip(), line, column.name)
            for column in self.columns
            if not column.is_text
            and not isinstance(cells := every[column.number - 1], np.ndarray)
            and re.search("[.,]", "".join(cells))
            for cell, line in zip(cells, batch.lines, strict=True)
            if "." in cell or "," in cell
        )
        self._mark = self._mark or decimal_mark(marked, self._sheet.delimiter)
        start, self.rows = self.rows, self.rows + len(batch.lines)
        for column, values in zip(self.columns, self.store, strict=True):
            values[start : self.rows] = column.converted(
                every[column.number - 1], batch.lines, self._mark or "."
            )
        self._show_values()

    def _take_labels(self, every: list[Cells]) -> None:
        """Those in dropped columns too. One among numbers is taken out of its cell."""
        numeric = {column.number - 1 for column in self.columns if column.is_text is False}
        for place, cells in enumerate(every):
            if isinstance(cells, np.ndarray) or place + 1 in self._sheet.declared:
                continue
            if found := totals.labels_in(cells, self.rows, among_numbers=place in numeric):
                self._labels += found
                gone = {label.row - self.rows for label in found if label.among_numbers}
                every[place] = ["" if row in gone else cell for row, cell in enumerate(cells)]

    def _settle(self, column: Column) -> None:
        """What its first cells made of a column must not depend on the order of the rows."""
        if column.is_text is None:
            column.forget_words()
        elif column.is_text and column.is_guessed:
            numerals = np.array([is_numeral(word) for word in column.words])
            rows = np.flatnonzero(~np.isnan(column.values))
            are_numbers = numerals[column.values[rows].astype(int)]
            if numerals.sum() > MANY_NUMBERS and 0.5 < are_numbers.mean() < 1:
                row = rows[are_numbers.argmin()]
                column.number_in(list(column.words)[int(column.values[row])], self.lines[row], ".")

    def _remove(self, rows: list[int]) -> None:
        if rows:
            kept = np.delete(np.arange(self.rows), rows)
            for values in (*self.store, self._lines):
                values[: len(kept)] = values[kept]
            self.rows = len(kept)
            self._show_values()
