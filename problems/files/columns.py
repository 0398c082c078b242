"""A column of a table: what it holds, and its cells as numbers."""

import itertools
import re
import unicodedata
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from problems.core.arrays import Vector
from problems.core.errors import InputError
from problems.core.phrases import phrase
from problems.core.text import first_few
from problems.files.numerals import MISSING, MISSING_NUMBER, is_numeral, read_number
from problems.files.sheet import Cells
from problems.settings.parts import MAX_SIZE

FEWEST_FOR_NAMES = 20  # rows: in fewer, it may be chance that no word comes twice
# Money, percentages, measures, dates and times: to take them for classes would hide a misreading.
DRESSED_NUMBER = re.compile(
    r"[-+−(]?(?:[A-Z]{0,2}[$€£₽¥₴₸₹])?\s?[-+−]?\d[\d.,\s]*(?:[%$€£₽¥₴₸₹)]|\s\w{1,4}\.?|р\.?|руб\.?)?"
    r"|\d{1,4}([-./])\d{1,2}\1\d{1,4}.*|\d+:\d\d.*|\d\d?[-. ][^\W\d]{3,4}(?:[-. ]\d{2,4})?"
)
TRUTHS = {"true": 1, "false": 0, "истина": 1, "ложь": 0, "wahr": 1, "falsch": 0}


def tidy(text: str) -> str:
    """One spelling for й however it is composed, and for any run of spaces."""
    return " ".join(unicodedata.normalize("NFKC", text).split())


class Column:
    """`values` holds its numbers, or the places of its words in `words`; NaN where one is missing."""

    def __init__(self, number: int, heading: str, declared: bool | None = None) -> None:
        self.number, self.heading = number, heading
        self.is_text = declared  # None while every cell could be a missing number
        self.is_declared = bool(declared)  # then any word is a class, spelled as it is
        self.is_guessed = declared is None
        self.words: dict[str, int] = {}
        self.blank = not heading
        self.values: Vector = np.empty(0)

    @property
    def short_name(self) -> str:
        return repr(self.heading[:40]) if self.heading else str(self.number)

    @cached_property
    def name(self) -> str:
        return phrase("column {name}", name=self.short_name)

    @property
    def holds_truths(self) -> bool:
        return self.is_guessed and bool(self.words) and all(w.lower() in TRUTHS for w in self.used_words())

    def used_words(self) -> list[str]:
        """Some may have stood only in rows that are now gone."""
        words = list(self.words)
        return [words[place] for place in np.unique(self.values[~np.isnan(self.values)]).astype(int)]

    def only_names_rows(self, present: int) -> bool:
        return present >= FEWEST_FOR_NAMES and len(self.words) >= 0.9 * present

    def decide(self, cells: Cells) -> None:
        """A few words among numbers are faults, and leave it a column of numbers."""
        if isinstance(cells, np.ndarray):
            self.blank, self.is_text = False, bool(self.is_text)
            return
        self.blank = self.blank and not any(map(str.strip, cells))
        present = (cell for cell in map(str.strip, cells) if cell.lower() not in MISSING_NUMBER)
        if self.is_text is None and (sample := list(itertools.islice(present, 200))):
            numbers = sum(bool(is_numeral(cell) or DRESSED_NUMBER.fullmatch(cell)) for cell in sample)
            self.is_text = 2 * numbers < len(sample)
            if not self.is_text:
                self.forget_words()

    def forget_words(self) -> None:
        """What came so far, like `none` and `-`, has turned out to stand for missing numbers."""
        self.values[:], self.words = np.nan, {}

    def converted(self, cells: Cells, lines: Sequence[int], mark: str) -> Vector:
        if not isinstance(cells, np.ndarray):
            return self._numbers(cells, lines, mark) if self.is_text is False else self._places(cells)
        if self.is_text:
            return self._places(["" if np.isnan(value) else f"{value:z.15g}" for value in cells])
        for row in np.flatnonzero(np.abs(cells) > MAX_SIZE)[:1]:
            read_number(str(cells[row]), lines[row], self.name)
        return cells

    def _places(self, cells: Sequence[str]) -> Vector:
        missing, places = {""} if self.is_declared else MISSING, {}
        for cell in dict.fromkeys(cells):
            word = tidy(cell)
            places[cell] = np.nan if word.lower() in missing else self.words.setdefault(word, len(self.words))
        return np.array([places[cell] for cell in cells], float)

    def _numbers(self, cells: Sequence[str], lines: Sequence[int], mark: str) -> Vector:
        joined = "\0".join(cells)
        if "_" not in joined and joined.isascii() and (mark == "." or "." not in joined):
            plain = cells if mark == "." else joined.replace(",", ".").split("\0")
            for _ in range(2):
                try:
                    values = np.array(plain, np.float64)
                except ValueError:  # in the end, the slow way names the cell
                    plain = ["nan" if cell.lower() in MISSING_NUMBER else cell for cell in plain]
                else:
                    if not np.any(np.abs(values) > MAX_SIZE):
                        return values
        return np.array(
            [
                np.nan if cell.lower() in MISSING_NUMBER else self.number_in(cell, line, mark)
                for cell, line in zip(map(str.strip, cells), lines, strict=True)
            ]
        )

    def number_in(self, cell: str, line: int, mark: str) -> float:
        return read_number(cell, line, self.name, mark, self._hint)

    @cached_property
    def _hint(self) -> str:
        return phrase(
            "--drop {number} leaves the column out, and --one-hot {number} reads it as classes",
            number=self.number,
        )


def find(columns: Sequence[Column], asked: str, setting: str) -> Column:
    """By its name, in any case if that is enough, or by its number."""
    asked = str(asked).strip()
    for found in (
        [column for column in columns if column.heading == asked != ""],
        [column for column in columns if _loosely(column.heading) == _loosely(asked) != ""],
        [column for column in columns if str(column.number) == asked],
    ):
        if len(found) > 1:
            raise InputError(
                phrase(
                    "columns {numbers} are all named {name!r}; give the number of one",
                    numbers=numbers_of(found[:12]),
                    name=asked,
                )
            )
        if found:
            return found[0]
    listed = first_few([column.heading[:40] or str(column.number) for column in columns], 12)
    faults = {
        "target": phrase("there is no target column {name!r}", name=asked),
        "drop": phrase("there is no column to drop {name!r}", name=asked),
        "one_hot": phrase("there is no column to one-hot encode {name!r}", name=asked),
        "fill": phrase("there is no column to fill {name!r}", name=asked),
    }
    raise InputError(phrase("{fault}; the columns are {names}", fault=faults[setting], names=listed))


def _loosely(name: str) -> str:
    return tidy(name).casefold().lstrip("# ")


def find_all(columns: Sequence[Column], asked: str | None, setting: str) -> list[Column]:
    if asked is None:
        return []
    whole = any(column.heading == asked for column in columns)  # a name may hold a comma
    return [find(columns, name, setting) for name in ([asked] if whole else str(asked).split(","))]


def names_of(columns: Sequence[Column]) -> str:
    names = ", ".join(column.short_name for column in columns[:4])
    if len(columns) > 4:
        return phrase("columns {names} and {others} more", names=names, others=len(columns) - 4)
    return phrase("columns {names}", names=names) if len(columns) > 1 else columns[0].name


def numbers_of(columns: Sequence[Column]) -> str:
    return ",".join(str(column.number) for column in columns)
