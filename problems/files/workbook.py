"""A sheet of an Excel workbook as tab-separated text, so that it is read as a CSV file is."""

import csv
import datetime
import io
import itertools
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from typing import Any

from problems.core.errors import InputError
from problems.core.phrases import phrase
from problems.core.progress import checkpoint
from problems.core.text import first_few
from problems.files.content import Content, check_unpacked, parsing
from problems.files.numerals import fault_at
from problems.files.samples import check_size
from problems.files.text import Text

MOST_ROWS = 2**20  # that the format allows
CHECKED_ROWS = 50  # for formulas that were never calculated


def is_workbook(content: Content) -> bool:
    if content.start(4) != b"PK\x03\x04":
        return False
    with content.opened() as file, parsing("zip"):
        if not zipfile.is_zipfile(file):
            raise InputError(
                phrase("this workbook or archive is cut short: save the sheet as CSV or .xlsx again")
            )
        with zipfile.ZipFile(file) as archive:
            check_unpacked(sum(member.file_size for member in archive.infolist()))
            return "xl/workbook.xml" in archive.namelist()


def workbook_text(content: Content, asked: str | None) -> tuple[Text, list[str]]:
    """Its lines are the sheet's rows, and a formula is the value stored with it."""
    from openpyxl import load_workbook

    with content.opened() as file, parsing("Excel"), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of styles and extensions, which are not read
        with closing(load_workbook(file, read_only=True, data_only=True, keep_links=False)) as book:
            names = [sheet.title for sheet in book.worksheets]
            name = _chosen(book, names, asked)
            rows = list(_rows(book[name]))
        if not any(rows):
            fault = phrase(
                "the sheet {name!r} is empty; --sheet names one of {names}",
                name=name,
                names=first_few(names, 12),
            )
            raise InputError(fault)
        width = max(map(len, rows))
        if any(None in row or len(row) < width for row in rows[:CHECKED_ROWS]):
            with closing(load_workbook(file, read_only=True, keep_links=False)) as book:
                _check_formulas(book[name], rows[:CHECKED_ROWS])
    text = io.StringIO()
    padded = ([*map(_cell, row), *[""] * (width - len(row))] if row else () for row in rows)
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(padded)
    remark = phrase("took the sheet {name!r} of {count} (--sheet names another)", name=name, count=len(names))
    return Text(Content.of(text.getvalue().encode(errors="replace")), "utf-8"), [remark] * (
        len(names) > 1 and not asked
    )


def _chosen(book: Any, names: list[str], asked: str | None) -> str:
    if asked is None:
        return next((name for name in names if book[name].sheet_state == "visible"), names[0])
    known = {str(number): name for number, name in enumerate(names, 1)} | {n.casefold(): n for n in names}
    if str(asked).casefold() not in known:
        raise InputError(
            phrase(
                "there is no sheet {name!r}; the sheets are {names}", name=asked, names=first_few(names, 12)
            )
        )
    return known[str(asked).casefold()]


def _rows(sheet: Any) -> Iterator[tuple[Any, ...]]:
    """Without the empty cells at their ends."""
    declared = sheet.max_row or 0
    sheet.reset_dimensions()  # some programs declare them wrongly
    width = filled = 0
    for number, row in enumerate(itertools.islice(sheet.iter_rows(values_only=True), MOST_ROWS), start=1):
        end = len(row)
        while end and row[end - 1] is None:
            end -= 1
        if end:
            checkpoint(phrase("Reading"), number / declared if number <= declared else None)
            width, filled = max(width, end), filled + 1
            check_size(filled, width)
        yield tuple(row[:end])


def _check_formulas(sheet: Any, rows: list[tuple[Any, ...]]) -> None:
    """A program that writes formulas may leave their values to Excel. One formula may well give nothing."""
    sheet.reset_dimensions()
    found = [
        (number, place < len(row) and row[place] is not None)
        for number, (row, cells) in enumerate(zip(rows, sheet.iter_rows(), strict=False), start=1)
        for place, cell in enumerate(cells)
        if cell.data_type == "f"
    ]
    if len(found) > 1 and not any(has_value for _, has_value in found):
        fault = phrase("a formula has no stored value; open the workbook in a spreadsheet and save it")
        raise fault_at(min(found)[0], "", fault)


def _cell(value: object) -> str:
    if isinstance(value, datetime.timedelta):
        return f"{value.total_seconds() // 3600:.0f}:{value.seconds // 60 % 60:02}"
    return "" if value is None else " ".join(str(value).split())
