"""What every format with columns is read as."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import field
from typing import NamedTuple

from problems.core.arrays import Matrix, Vector
from problems.core.errors import InputError
from problems.core.frozen import frozen

BATCH_CELLS = 50_000

Cells = Sequence[str] | Vector  # of a column


class HeaderInDoubt(InputError):
    """Another `header` would settle it."""


class Batch(NamedTuple):
    lines: Sequence[int]
    columns: Sequence[Cells] | Matrix  # a matrix has a row for each column


# Asked before each batch: the decimal mark, "" if none was met yet, or None unless all columns hold numbers.
Plain = Callable[[], str | None]


@frozen()
class Sheet:
    width: int
    header: list[str] | None
    count_rows: Callable[[], int]  # quickly, and perhaps roughly
    batches: Callable[[Plain], Iterator[Batch]]
    remarks: list[str] = field(default_factory=list)  # `batches` may add to them
    delimiter: str = ""
    declared: Mapping[int, bool] = field(default_factory=dict)  # by a column's number: if it holds classes


def batch_rows(width: int) -> int:
    return max(BATCH_CELLS // width, 200)


def sheet_of(numbers: Matrix, labels: Cells | None = None, label_name: str = "") -> Sheet:
    """A matrix, and perhaps a last column beside it."""
    rows, width = len(numbers), numbers.shape[1] + (labels is not None)

    def batches(plain: Plain) -> Iterator[Batch]:
        for start in range(0, rows, step := batch_rows(width)):
            part = numbers[start : start + step].T.astype(float)
            lines = range(start + 1, start + 1 + part.shape[1])
            yield Batch(lines, part if labels is None else [*part, labels[start : start + step]])

    header = None if labels is None else [*map(str, range(1, width)), label_name]
    return Sheet(width, header, lambda: rows, batches)
