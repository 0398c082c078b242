"""What every reader of data returns, and the limits that they share."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from problems.core.arrays import Matrix, Vector
from problems.core.errors import InputError
from problems.core.phrases import phrase, plural
from problems.settings.parts import MAX_SIZE

MAX_NUMBERS = 50_000_000  # that are held: of sparse data, only those that are not zero
MAX_ROWS = 10_000_000
MAX_FEATURES = 5_000_000
FEW_CELLS = 2_000_000  # up to here a dense copy of a table costs little
LABEL = phrase("label")  # the target of a file that has no columns
# The fields of Problem that decide a file's samples.
TABLE_SETTINGS = (
    *("data", "target", "drop", "one_hot", "fill", "case_sensitive", "totals"),
    *("sheet", "encoding", "delimiter", "decimal", "header"),
)

Sparse = Any  # scipy's csr_array, which is imported only when one is needed


@dataclass(frozen=True, eq=False)
class Samples:
    features: Matrix | Sparse
    labels: Vector  # numbers, or places in `words`
    words: list[str] | None
    lines: NDArray[np.intp]  # where each row stands in the file
    target: str  # what to call the labels in a message
    remarks: list[str]  # whatever was guessed, dropped or encoded
    names: Sequence[str | int]  # of the features
    case_sensitive: bool = False  # of the words
    uses: Mapping[int, str] = field(default_factory=dict)  # by a column's number: target, numbers or classes

    def spelled(self, label: float) -> str:
        return f"{label:z.15g}" if self.words is None else self.words[int(label)]


def check_size(rows: int, features: int, held: int | None = None) -> None:
    if rows > MAX_ROWS:
        raise InputError(phrase("the rows are past the limit of {limit:,}", limit=MAX_ROWS))
    if features > MAX_FEATURES:
        raise InputError(
            plural(
                "{count:,} feature is past the limit of {limit:,}",
                "{count:,} features are past the limit of {limit:,}",
                features,
                limit=MAX_FEATURES,
            )
        )
    if (rows * features if held is None else held) > MAX_NUMBERS:
        raise InputError(
            phrase(
                "{rows} × {features} are past the limit of {limit:,} numbers",
                rows=plural("{count:,} row", "{count:,} rows", rows),
                features=plural("{count:,} feature", "{count:,} features", features),
                limit=MAX_NUMBERS,
            )
        )


def check_entries(*arrays: Any) -> None:
    if not all(np.all(np.abs(entries) <= MAX_SIZE) for entries in arrays):
        raise InputError(phrase("an entry is NaN, or past the limit of {limit:g}", limit=MAX_SIZE))


def check_held(numbers: int) -> None:
    if numbers > MAX_NUMBERS:
        raise InputError(phrase("its entries are past the limit of {limit:,} numbers", limit=MAX_NUMBERS))
