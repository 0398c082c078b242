"""How a delimited file is laid out: its delimiter, and where its header and its rows begin."""

import csv
import itertools
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from problems.core.errors import InputError
from problems.core.phrases import joined, phrase, plural
from problems.files.numerals import MISSING_NUMBER, fault_at, is_numeral
from problems.files.text import Text

DELIMITERS = "\t;|, "  # the rarer a sign is inside a cell, the earlier
SAMPLE_ROWS, SAMPLE_CHARACTERS = 1000, 500_000
TOTALS = re.compile(
    r"(?:(?:grand |sub)?totals?|sum(?:me)?|average|mean|gesamt\w*|(?:общий )?итого?|всего|сумма|среднее):?",
    re.IGNORECASE,
)

NO_HEADER = phrase("no header")

Row = tuple[int, list[str]]  # a line number and its cells


@dataclass(frozen=True)
class Layout:
    text: Text
    delimiter: str
    width: int
    header: list[str] | None
    first_line: int  # of the rows
    remarks: list[str]

    def rows(self) -> Iterator[Row]:
        """Their cells may have spaces around them."""
        for line, cells in _rows(self.text.lines(), self.delimiter):
            if line < self.first_line:
                continue
            if len(cells) < self.width or any(cell.strip() for cell in cells[self.width :]):
                hint = phrase("if the delimiter is wrong, name it with --delimiter")
                raise InputError(joined("; ", [_uneven(line, len(cells), self.width), hint]))
            yield line, cells[: self.width]


def layout_of(text: Text, delimiter: str | None, header: int | None, *, least_width: int = 2) -> Layout:
    """`header` is its line, 0 if there is none, or None to find out."""
    lines = _first_lines(text, header or 0)
    if not (start := next((number for number, line in enumerate(lines) if line.strip()), -1) + 1):
        raise InputError(phrase("the file is empty"))
    if declared := re.fullmatch(r'"?sep=(.)"?[\s,;]*', lines[start - 1], re.IGNORECASE):
        delimiter, lines[start - 1] = delimiter or declared[1], "\n"
    lines[: max((header or 0) - 1, 0)] = ["\n"] * min(max((header or 0) - 1, 0), len(lines))
    delimiter = delimiter or _delimiter(lines)
    rows = [(line, [cell.strip() for cell in cells]) for line, cells in _rows(lines, delimiter, whole=False)]
    if not rows:
        raise InputError(
            phrase("the file ends before line {line}", line=header) if header else phrase("the file is empty")
        )
    width = _usual_width(rows)[0]
    if width < least_width:
        raise InputError(
            phrase(
                "line {line} is neither LIBSVM (label index:value …) nor several columns; "
                "if they are split by an unusual sign, name it with --delimiter",
                line=rows[0][0],
            )
        )
    skipped = 0 if header is not None else _preamble(rows, width)
    title = plural("skipped {count:,} line of title", "skipped {count:,} lines of title", skipped)
    remarks: list[str] = [title] if skipped else []
    (line, first), below = rows[skipped], [cells for _, cells in rows[skipped + 1 :] if len(cells) >= width]
    if _is_one_short(first, width) and header != 0 and not any(cells[width - 1] for cells in below):
        first = [*first, ""]  # only the rows end in a delimiter
    elif _is_one_short(first, width) and header != 0 and _are_row_names([cells[0] for cells in below]):
        first = ["", *first]  # as R writes it
    elif len(first) < width or any(first[width:]):
        raise _misfit(line, first, width)
    if header or (header is None and _is_header(line, first[:width], below)):
        return Layout(text, delimiter, width, first[:width], line + 1, remarks)
    if skipped and _may_be_names((above := rows[skipped - 1])[1]):
        raise _misfit(*above, width)
    return Layout(text, delimiter, width, None, line, [*remarks, NO_HEADER])


def _misfit(line: int, cells: list[str], width: int) -> InputError:
    hint = phrase("Between commas, a decimal comma needs quotes; if the line is a title, --header skips it")
    return InputError(joined(". ", [_uneven(line, sum(map(bool, cells)), width), hint]))


def _uneven(line: int, count: int, width: int) -> str:
    return plural(
        "line {line} has {count:,} column, but the others have {width}",
        "line {line} has {count:,} columns, but the others have {width}",
        count,
        line=line,
        width=width,
    )


def _first_lines(text: Text, skipped: int) -> list[str]:
    lines, size = [], 0
    for line in itertools.islice(text.lines(), skipped + SAMPLE_ROWS):
        lines.append(line)
        size += len(line) * (len(lines) > skipped)
        if size > SAMPLE_CHARACTERS and len(lines) > skipped + 5:
            break
    return lines


def _rows(lines: Iterable[str], delimiter: str, *, whole: bool = True) -> Iterator[Row]:
    """Without the blank ones. Unless the lines are the whole file, a fault only ends them."""
    if delimiter == " ":
        lines = (line.replace("\t", " ").strip() + "\n" for line in lines)
    reader, start = csv.reader(lines, delimiter=delimiter, skipinitialspace=True), 1
    try:
        for cells in reader:
            if reader.line_num - start > 100:
                raise csv.Error
            if any(map(str.strip, cells)):
                yield start, cells
            start = reader.line_num + 1
    except csv.Error:
        if whole or start == 1:
            raise fault_at(start, "", phrase("a cell is too long; is a quotation mark left open?")) from None


def _usual_width(rows: list[Row]) -> tuple[int, float]:
    """The commonest number of cells, the later on a tie, and the share of the rows that have it."""
    width, count = Counter(len(cells) for _, cells in reversed(rows)).most_common(1)[0]
    return width, count / len(rows)


def _delimiter(lines: list[str]) -> str:
    """The first that splits most lines alike, or else the one that does best."""
    shares = {}
    for delimiter in DELIMITERS:
        try:
            rows = list(_rows(lines, delimiter, whole=False))
        except InputError:
            continue
        width, share = _usual_width(rows) if rows else (0, 0)
        if width > 1 and (delimiter != " " or any(is_numeral(cell) for cell in rows[-1][1])):
            if share > 0.5:
                return delimiter
            shares[delimiter] = share
    return max(shares, key=shares.__getitem__, default=",")


def _is_words(cells: list[str]) -> bool:
    return not any(map(is_numeral, cells))


def _is_one_short(cells: list[str], width: int) -> bool:
    return len(cells) == width - 1 > 1 and _is_words(cells) and all(cells)


def _are_row_names(cells: list[str]) -> bool:
    counts = all(map(str.isdecimal, cells)) and [int(cell[:18]) for cell in cells] == sorted(
        {int(cell[:18]) for cell in cells}
    )
    return (counts and cells[:1] in (["0"], ["1"])) or (_is_words(cells) and len(set(cells)) == len(cells))


def _may_be_names(cells: list[str]) -> bool:
    """Of columns, and not a title with a comma in it."""
    filled = [cell for cell in cells if cell]
    return len(filled) > 1 and _is_words(filled) and all(len(cell.split()) <= 2 for cell in filled)


def _are_years(cells: list[str]) -> bool:
    years = [cell for cell in cells if is_numeral(cell)]
    return (
        len(years) > 1
        and all(re.fullmatch(r"(19|20)\d\d", year) for year in years)
        and years == sorted(set(years))
    )


def _preamble(rows: list[Row], width: int) -> int:
    """How many rows are a title or notes. No row that may be data is among them."""
    for place, (_, cells) in enumerate(rows[:-1]):
        filled, following = [cell for cell in cells if cell], rows[place + 1][1]
        if is_numeral(filled[0]):
            return place
        lone = len(filled) == 1 and bool(cells[0]) and width > 1
        above_names = sum(map(bool, following)) > len(filled) and _is_words(following)
        misfit = len(cells) != width and not (_is_one_short(cells, width) and not _is_words(following))
        if not (lone or misfit or (above_names and 2 * len(filled) <= width)):
            return place
    return len(rows) - 1


def _is_header(line: int, first: list[str], below: list[list[str]]) -> bool:
    """A header has words above numbers or, among words alone, words that never come again."""
    columns = [[cells[place] for cells in below] for place in range(len(first))]
    numeric = [2 * sum(map(is_numeral, column[:20])) > sum(map(_is_value, column[:20])) for column in columns]
    above_numbers = [cell for cell, counts in zip(first, numeric, strict=True) if counts and _is_value(cell)]
    words = [cell for cell in above_numbers if not is_numeral(cell)]
    strangers = [  # above a few classes, and none of them
        cell
        for cell, column, counts in zip(first, columns, numeric, strict=True)
        if not counts and _is_value(cell) and not is_numeral(cell) and _is_stranger(cell, column)
    ]
    numbered = [cell for cell in first if cell]  # as pandas names columns that had no names
    if (
        len(first) > 2
        and len(numbered) >= len(first) - 1
        and numbered == [str(place) for place in range(len(numbered))]
    ):
        return True
    if not any(numeric):
        return _is_words(first) and all(
            cell not in column for cell, column in zip(first, columns, strict=True)
        )
    if words and (2 * len(words) >= len(above_numbers) or not is_numeral(first[-1])):
        return True
    years = first * (_are_years(first) and not any(map(_are_years, below[:5])))
    if doubtful := words or strangers or years:
        raise InputError(
            phrase(
                "line {line} may be a header or data: {text!r} is unlike what is below it; "
                "settle it with --header {line} or --header 0",
                line=line,
                text=doubtful[0][:40],
            )
        )
    return False


def _is_value(cell: str) -> bool:
    return cell.lower() not in MISSING_NUMBER


def _is_stranger(cell: str, column: list[str]) -> bool:
    counts = Counter(map(str.casefold, filter(_is_value, column)))
    return cell.casefold() not in counts and min(counts.values(), default=0) >= 3
