"""The lines of a delimited file as rows of cells. Lines that hold only numbers are left to numpy."""

import csv
import re
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

import numpy as np

from problems.core.arrays import Matrix
from problems.core.errors import InputError
from problems.core.phrases import joined, phrase, plural
from problems.files.numerals import fault_at, is_numeral
from problems.files.sheet import Batch, Plain
from problems.files.text import Text
from problems.settings.parts import MAX_SIZE

COMMENT = re.compile(r"\s*#(?!(?:N/A|Н/Д|[A-ZА-Я/0]+[!?])(?!\w))")  # a spreadsheet's errors are cells
SPACED_COMMENT = re.compile(r"\s*#(?!\w)")
FOOTNOTE = re.compile(r"(?:sources?|notes?|quelle|источник|примечани[ея])\s*:", re.IGNORECASE)
MOST_NOTES = 200
FEW_ROWS = 20

Row = tuple[int, list[str]]  # a line number and its cells


def split(lines: Iterable[str], delimiter: str) -> Iterator[Row]:
    """Also the blank rows, which have no cells. No line is taken before it is needed."""
    inside = "." if delimiter == " " else f"[^{re.escape(delimiter)}]"
    remark = re.compile(rf"(?<=\d)\s+#\s{inside}*$")
    lines = (remark.sub("", line) if "#" in line and '"' not in line else line for line in lines)
    if delimiter == " ":
        lines = (line.replace("\t", " ").strip() for line in lines)
    reader, start = csv.reader((f"{line}\n" for line in lines), delimiter=delimiter, skipinitialspace=True), 1
    try:
        for cells in reader:
            if reader.line_num - start > 100:
                raise csv.Error
            yield start, cells if any(map(str.strip, cells)) else []
            start = reader.line_num + 1
    except csv.Error:
        yield start, []
        raise UnclosedCell from None


class UnclosedCell(Exception):
    """It follows the row where the cell begins."""


def unclosed_at(line: int) -> InputError:
    return fault_at(line, "", phrase("a cell is too long; is a quotation mark left open?"))


def uneven(line: int, count: int, width: int) -> str:
    return plural(
        "line {line} has {count:,} column, but the others have {width}",
        "line {line} has {count:,} columns, but the others have {width}",
        count,
        line=line,
        width=width,
    )


@dataclass
class Rows:
    """Those below the header, without comments, footnotes and repeats of the header."""

    text: Text
    delimiter: str
    comment: re.Pattern[str]
    width: int
    header: list[str] | None
    first_line: int
    remarks: list[str]
    _comments: int = 0
    _repeats: int = 0
    _notes: list[Row] = field(default_factory=list)  # they are rows after all if data follows

    def batches(self, plain: Plain) -> Iterator[Batch]:
        """Cells may have spaces around them."""
        self._comments, self._repeats, self._notes = 0, 0, []
        blocks, waiting, line = self._blocks(), deque[str](), 1
        rows: list[Row] = []
        while block := next(blocks, ""):
            mark = None if rows or self._notes or line < self.first_line else plain()
            if mark is not None and (numbers := self._numbers(block, mark)) is not None:
                yield Batch(range(line, line := line + len(numbers)), numbers.T)
                continue
            waiting.extend(block[:-1].split("\n"))
            line = self._take(waiting, blocks, line, rows)
            if len(rows) >= FEW_ROWS:
                yield batch_of(rows)
                rows = []
        if rows:
            yield batch_of(rows)
        self.remarks += self._skipped()

    def _blocks(self) -> Iterator[str]:
        """A few rows come first alone if plain numbers follow: they settle enough for numpy to go on."""
        blocks = self.text.blocks()
        first = next(blocks, "")
        *few, rest = first.split("\n", self.first_line + FEW_ROWS)
        is_plain = any(self._numbers(rest, mark) is not None for mark in ".,")
        yield from ("".join(f"{line}\n" for line in few), rest) if is_plain else (first,)
        yield from blocks

    def _numbers(self, block: str, mark: str) -> Matrix | None:
        """None unless each line is a row of plain numbers."""
        if not block.isascii() or not block.strip() or (mark != "." and "." in block):
            return None
        lines = (block.replace(",", ".") if mark == "," != self.delimiter else block)[:-1].split("\n")
        try:
            numbers = np.loadtxt(lines, delimiter=self.delimiter.strip(" ") or None, comments=None, ndmin=2)
        except (ValueError, TypeError):
            return None
        fits = numbers.shape == (len(lines), self.width) and not np.any(np.abs(numbers) > MAX_SIZE)
        return numbers if fits else None

    def _take(self, waiting: deque[str], blocks: Iterator[str], line: int, rows: list[Row]) -> int:
        """Adds the waiting lines to the rows, and more if a quoted cell runs on. It returns the next line."""
        start, between_rows = line, True

        def lines() -> Iterator[str]:
            nonlocal line, between_rows
            while waiting or not between_rows:
                if not waiting:
                    if not (block := next(blocks, "")):
                        return
                    waiting.extend(block[:-1].split("\n"))
                text, line = waiting.popleft(), line + 1
                if line <= self.first_line:
                    text = ""
                elif between_rows and "#" in text and self.comment.match(text):
                    text, self._comments = "", self._comments + 1
                between_rows = False
                yield text

        place = 0
        try:
            for place, cells in split(lines(), self.delimiter):
                between_rows = True
                if cells:
                    self._add((start + place - 1, cells), rows)
        except UnclosedCell:
            raise unclosed_at(start + place - 1) from None
        return line

    def _add(self, row: Row, rows: list[Row]) -> None:
        cells = row[1]
        if self.header and cells[0].strip() == self.header[0] and self._is_header(cells):
            self._repeats += 1
        elif len(self._notes) < MOST_NOTES and self._may_be_note(cells):
            self._notes.append(row)
        else:
            rows.extend(map(self._fitted, (*self._notes, row)))
            self._notes.clear()

    def _is_header(self, cells: list[str]) -> bool:
        names = [cell.strip() for cell in cells[: self.width]]
        return names == self.header and not all(is_numeral(name) for name in names if name)

    def _may_be_note(self, cells: list[str]) -> bool:
        if len(cells) == self.width and cells[-1].strip() and ":" not in cells[0]:
            return False
        first, *rest = (cell.strip() for cell in cells)
        if not first or is_numeral(first) or self.width == 1:
            return False
        is_prose = ":" in first or not any(map(is_numeral, rest))
        return not any(rest) or bool(FOOTNOTE.match(first)) or (len(cells) != self.width and is_prose)

    def _fitted(self, row: Row) -> Row:
        line, cells = row
        if len(cells) == self.width:
            return row
        if len(cells) < self.width or any(cell.strip() for cell in cells[self.width :]):
            hint = phrase("if the delimiter is wrong, name it with --delimiter")
            raise InputError(joined("; ", [uneven(line, len(cells), self.width), hint]))
        return line, cells[: self.width]

    def _skipped(self) -> Iterator[str]:
        if self._comments:
            yield plural(
                "skipped {count:,} line that begins with #",
                "skipped {count:,} lines that begin with #",
                self._comments,
            )
        if self._repeats:
            yield plural(
                "skipped {count:,} repeat of the header",
                "skipped {count:,} repeats of the header",
                self._repeats,
            )
        if self._notes:
            yield phrase("skipped the notes from line {line} on", line=self._notes[0][0])


def batch_of(rows: list[Row]) -> Batch:
    return Batch([line for line, _ in rows], list(zip(*(cells for _, cells in rows), strict=True)))
