"""Whether a table's first row names its columns."""

import re
from collections import Counter
from itertools import pairwise

from problems.core.phrases import phrase
from problems.files.numerals import MISSING_NUMBER, is_numeral, with_point
from problems.files.sheet import HeaderInDoubt

FAR = 3  # times a column's range: a number this far outside it is hardly one of its values


def is_words(cells: list[str]) -> bool:
    return not any(map(is_numeral, cells))


def is_header(line: int, first: list[str], below: list[list[str]]) -> bool:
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
    if _is_from_pandas(first, columns):
        return True
    if not any(numeric):
        return is_words(first) and all(
            cell not in column for cell, column in zip(first, columns, strict=True)
        )
    if words and (2 * len(words) >= len(above_numbers) or not is_numeral(first[-1])):
        return True
    years = first * (_are_years(first) and not any(map(_are_years, below[:5])))
    if doubtful := words or strangers or years or _numbers_unlike_data(first, columns):
        raise HeaderInDoubt(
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


def _are_years(cells: list[str]) -> bool:
    years = [cell for cell in cells if is_numeral(cell)]
    are_dates = len(years) > 1 and all(re.fullmatch(r"(19|20)\d\d", year) for year in years)
    return are_dates and _are_in_order(_values(years))


def _values(cells: list[str]) -> list[float]:
    plain = (with_point(cell, ".") or with_point(cell, ",") for cell in cells)
    return [float(each) for each in plain if each]


def _are_in_order(values: list[float]) -> bool:
    return all(a < b for a, b in pairwise(values)) or all(a > b for a, b in pairwise(values))


def _are_evenly_spaced(values: list[float]) -> bool:
    steps = [b - a for a, b in pairwise(values)]
    return all(step and abs(step - steps[0]) <= 1e-6 * abs(step) for step in steps)


def are_counts(cells: list[str]) -> bool:
    """As pandas names columns that had no names: from 0, and from 0 again where frames were joined."""
    counts = [int(cell) if re.fullmatch(r"[0-9]{1,9}", cell) else -1 for cell in cells]
    return counts[:1] == [0] and all(b in (0, a + 1) for a, b in pairwise(counts))


def _is_from_pandas(first: list[str], columns: list[list[str]]) -> bool:
    if not first[0] and are_counts(first[1:]):
        index = columns[0]
        return (len(first) > 2 and "0" not in first[2:]) or all(map(str.isdecimal, index)) or is_words(index)
    return len(first) > 2 and are_counts(first) and "0" not in first[1:]


def _numbers_unlike_data(first: list[str], columns: list[list[str]]) -> list[str]:
    """Those that make a row of numbers look like names: counts, or wavelengths and the like."""
    some = zip(first[:50], (column[:50] for column in columns), strict=False)
    pairs = [
        (cell, column) for cell, column in some if is_numeral(cell) and sum(map(is_numeral, column)) >= 3
    ]
    if len(pairs) < 2:
        return []
    cells, values = [cell for cell, _ in pairs], _values([cell for cell, _ in pairs])
    far = [cell for cell, column in pairs if _is_far(cell, _values(column))]
    if are_counts(first) and "1" in first and not _are_in_order(_values([first[0], *columns[0]])):
        return far or [cell for cell, column in pairs if not any(map(str.isdecimal, column))]
    if 3 * len(far) >= 2 * len(pairs) and (_are_in_order(values) or len(far) == len(pairs) > 2):
        return far
    second = _values([column[0] for _, column in pairs])
    return cells * (len(cells) > 4 and _are_evenly_spaced(values) and not _are_evenly_spaced(second))


def _is_far(cell: str, below: list[float]) -> bool:
    (value,), low, high = _values([cell]), min(below), max(below)
    return high > low and max(low - value, value - high) > FAR * (high - low)
