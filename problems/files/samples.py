"""What every reader returns, and the limits that they share."""

from dataclasses import dataclass

import numpy as np

from problems.arrays import Matrix
from problems.errors import InputError
from problems.problem import MAX_DIM, MAX_SIZE

MAX_CELLS = 50_000_000


@dataclass(frozen=True, eq=False)
class Samples:
    features: Matrix
    labels: list[str]
    lines: list[int]  # where each row stands in the file
    target: str  # what to call the labels in a message
    changes: tuple[str, ...] = ()  # whatever was dropped or encoded


def check_size(rows: int, features: int) -> None:
    if rows * features > MAX_CELLS:
        raise InputError(f"{rows:,} rows × {features:,} features is past the limit of {MAX_CELLS:,} cells")
    if min(rows, features) > MAX_DIM:
        raise InputError(f"rows and features are both past the limit of {MAX_DIM:,}; one must be within it")


def check_scales(features: Matrix) -> None:
    sizes = np.abs(features).max(axis=0, initial=0)
    if not sizes.any():
        raise InputError("every feature is zero, so there is nothing to fit")
    for index in np.flatnonzero((sizes > 0) & (sizes < 1 / MAX_SIZE))[:1]:
        raise InputError(f"feature {index + 1} is nowhere as large as {1 / MAX_SIZE:g}; rescale it")


def as_number(text: str) -> float | None:
    try:
        return None if "_" in text else float(text)  # Python would read 1_2 as twelve
    except ValueError:
        return None


def read_number(text: str, place: str) -> float:
    value = as_number(text)
    if value is None:
        raise InputError(f"{place}: {text[:40]!r} is not a number")
    if not abs(value) <= MAX_SIZE:
        raise InputError(f"{place}: {text[:40]!r} is not a number of size up to {MAX_SIZE:g}")
    return value
