"""How a delimited file is laid out: its delimiter, its comments, and where its header and its rows begin."""

import itertools
import re
from collections import Counter
from contextlib import suppress

from problems.core.errors import InputError
from problems.core.phrases import joined, phrase, plural
from problems.files.header import is_header, is_words
from problems.files.numerals import is_numeral
from problems.files.rows import COMMENT, SPACED_COMMENT, Row, Rows, UnclosedCell, split, unclosed_at, uneven
from problems.files.sheet import Sheet
from problems.files.text import Text

DELIMITERS = "\t;|, "  # the rarer a sign is inside a cell, the earlier
SAMPLE_ROWS, SAMPLE_CHARACTERS = 1000, 100_000
MOST_COMMENTS = 20_000  # that are looked past for the first row

NO_HEADER = phrase("no header")


def delimited_sheet(text: Text, delimiter: str | None, header: int | None, *, least_width: int = 2) -> Sheet:
    """`header` is its line, 0 if there is none, or None to find out."""
    lines = _first_lines(text, header or 0)
    if not (start := next((number for number, line in enumerate(lines) if line.strip()), -1) + 1):
        raise InputError(phrase("the file is empty"))
    if declared := re.fullmatch(r'"?sep=(.)"?[\s,;]*', lines[start - 1], re.IGNORECASE):
        delimiter, lines[start - 1] = delimiter or declared[1], ""
    lines[: max((header or 0) - 1, 0)] = [""] * min(max((header or 0) - 1, 0), len(lines))
    delimiter, comment = _dialect(lines, delimiter)
    rows = _rows(_without(comment, lines), delimiter)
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
    commented = _commented_header(lines[: rows[0][0] - 1], delimiter, width) if header != 0 else None
    if commented and (header or commented[1][0] == "#" or not is_words(rows[0][1])):
        names, first_line, remarks = commented[1], commented[0] + 1, list[str]()
    else:
        names, first_line, remarks = _heading(rows, width, header)
    below = Rows(text, delimiter, comment, width, names or None, first_line, remarks)
    above = sum(len(line) >= width and line[0] != "#" for line in lines[: first_line - 1])
    return Sheet(
        width, names or None, lambda: text.count_rows(width, above), below.batches, remarks, delimiter
    )


def _heading(rows: list[Row], width: int, header: int | None) -> tuple[list[str], int, list[str]]:
    """The columns' names if there are any, the line where the rows begin, and remarks."""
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
    if header or (header is None and is_header(line, first[:width], below)):
        if not header and all(is_numeral(cell) for cell in first if cell):
            remarks.append(phrase("took the numbers in line {line} for a header", line=line))
        following = rows[skipped + 1][0] if rows[skipped + 1 :] else line + 1 + "".join(first).count("\n")
        return first[:width], following, remarks
    if skipped and _may_be_names((above := rows[skipped - 1])[1]):
        raise _misfit(*above, width)
    return [], line, [*remarks, NO_HEADER]


def _commented_header(lines: list[str], delimiter: str, width: int) -> Row | None:
    """Names behind a #, as numpy writes them; or a header whose first name begins with one."""
    for place in reversed(range(len(lines))):
        line = lines[place].strip()
        bare = line if re.match(r"# of |#\s*[,;|]", line) else line.lstrip("# ")
        for text, sign in ((bare, delimiter), (line, delimiter), (bare, ","), (bare, " ")):
            cells = [cells for _, found in _rows([text], sign) for cells in found]
            is_prose = ":" in text or (sign == " " and "," in text) or not re.search(r"\w", text)
            if len(cells) == width and not is_prose and is_words(cells) and (text is bare or cells[0] == "#"):
                return place + 1, cells
    return None


def _misfit(line: int, cells: list[str], width: int) -> InputError:
    hint = phrase("Between commas, a decimal comma needs quotes; if the line is a title, --header skips it")
    return InputError(joined(". ", [uneven(line, sum(map(bool, cells)), width), hint]))


def _first_lines(text: Text, skipped: int) -> list[str]:
    lines, counted, size = list[str](), 0, 0
    for line in itertools.islice(text.lines(), skipped + MOST_COMMENTS):
        lines.append(line[:-1])
        if len(lines) > skipped and not SPACED_COMMENT.match(line):
            counted, size = counted + 1, size + len(line)
        if counted >= SAMPLE_ROWS or (size > SAMPLE_CHARACTERS and counted > 8):
            break
    return lines


def _without(comment: re.Pattern[str], lines: list[str]) -> list[str]:
    kept, is_quoted = [], False
    for line in lines:
        kept.append("" if comment.match(line) and not is_quoted else line)
        is_quoted ^= kept[-1].count('"') % 2 == 1
    return kept


def _rows(lines: list[str], delimiter: str) -> list[Row]:
    """Without the blank ones. The lines are only a sample, so a fault below a row only ends them."""
    rows: list[Row] = []
    try:
        rows.extend(split(lines, delimiter))
    except UnclosedCell:
        if all(len(cells) < 2 for _, cells in rows):
            raise unclosed_at(rows[-1][0]) from None
    return [(line, [cell.strip() for cell in cells]) for line, cells in rows if cells]


def _usual_width(rows: list[Row]) -> tuple[int, float]:
    """The commonest number of cells, the later on a tie, and the share of the rows that have it."""
    width, count = Counter(len(cells) for _, cells in reversed(rows)).most_common(1)[0]
    return width, count / len(rows)


def _dialect(lines: list[str], delimiter: str | None) -> tuple[str, re.Pattern[str]]:
    """The delimiter, and what begins a comment. Cells like #ff0000 or #12 may fill the first column."""
    plain, spaced = _without(COMMENT, lines), _without(SPACED_COMMENT, lines)
    delimiter = delimiter or _delimiter(plain if sum(map(bool, plain)) > 1 else spaced)
    if plain == spaced or not (rows := _rows(spaced, delimiter)):
        return delimiter, COMMENT
    width = _usual_width(rows)[0]
    firsts = [cells[0] for _, cells in rows if len(cells) == width and not is_words(cells[1:])]
    others = {cell for cell in firsts if not cell.startswith("#")}
    hashed = [cell for cell in firsts if cell.startswith("#") and cell[1:] not in others]
    return delimiter, SPACED_COMMENT if len(hashed) > 1 and is_words([*others]) else COMMENT


def _delimiter(lines: list[str]) -> str:
    """The first that splits most lines alike, or else the one that does best."""
    splits: dict[str, list[Row]] = {}
    for delimiter in DELIMITERS:
        with suppress(InputError):
            rows = _rows(lines, delimiter) if any(delimiter in line for line in lines) else []
            has_numbers = delimiter != " " or not all(is_words(cells) for _, cells in rows[-4:])
            if rows and _usual_width(rows)[0] > 1 and has_numbers:
                splits[delimiter] = rows
    alike = [delimiter for delimiter, rows in splits.items() if _usual_width(rows)[1] > 0.5]
    if alike[1:] and alike[-1] == " " and _spaces_do_better(splits[" "], splits[alike[0]], alike[0]):
        return " "
    return alike[0] if alike else max(splits, key=lambda each: _usual_width(splits[each])[1], default=",")


def _spaces_do_better(spaced: list[Row], rows: list[Row], delimiter: str) -> bool:
    """Whether that delimiter is only a decimal comma, or a tab among spaces."""
    (width, _), (spaced_width, _) = _usual_width(rows), _usual_width(spaced)
    some = [cell for _, cells in spaced[-20:] if len(cells) == spaced_width for cell in cells]
    if any(delimiter in cell and (cell.endswith(delimiter) or not is_numeral(cell)) for cell in some):
        return False
    if is_words(rows[0][1] + spaced[0][1]) and (
        len(rows[0][1]) == width or len(spaced[0][1]) == spaced_width
    ):
        return len(rows[0][1]) != width
    crowded = sum(
        any(
            sum(map(is_numeral, cell.split())) > 1 and (delimiter == "," or not is_numeral(cell))
            for cell in cells
        )
        for _, cells in rows[-20:]
    )
    return 2 * crowded > len(rows[-20:])


def _is_one_short(cells: list[str], width: int) -> bool:
    return len(cells) == width - 1 > 1 and is_words(cells) and all(cells)


def _are_row_names(cells: list[str]) -> bool:
    counts = all(map(str.isdecimal, cells)) and [int(cell[:18]) for cell in cells] == sorted(
        {int(cell[:18]) for cell in cells}
    )
    return (counts and cells[:1] in (["0"], ["1"])) or (is_words(cells) and len(set(cells)) == len(cells))


def _may_be_names(cells: list[str]) -> bool:
    """Of columns, and not a title with a comma in it."""
    filled = [cell for cell in cells if cell]
    return len(filled) > 1 and is_words(filled) and all(len(cell.split()) <= 2 for cell in filled)


def _preamble(rows: list[Row], width: int) -> int:
    """How many rows are a title or notes. No row that may be data is among them."""
    for place, (_, cells) in enumerate(rows[:-1]):
        filled, following = [cell for cell in cells if cell], rows[place + 1][1]
        if is_numeral(filled[0]):
            return place
        lone = len(filled) == 1 and bool(cells[0]) and width > 1
        above_names = sum(map(bool, following)) > len(filled) and is_words(following)
        misfit = len(cells) != width and not (_is_one_short(cells, width) and not is_words(following))
        if not (lone or misfit or (above_names and 2 * len(filled) <= width)):
            return place
    return len(rows) - 1
