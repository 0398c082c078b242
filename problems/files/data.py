"""A data file, in whichever format, as features and targets."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

from problems.core.arrays import Matrix, Vector
from problems.core.errors import InputError, within
from problems.core.phrases import joined, phrase, plural
from problems.files.content import file_version
from problems.files.formats import open_file
from problems.files.libsvm import read_libsvm
from problems.files.samples import LABEL, TABLE_SETTINGS, Samples, Sparse
from problems.files.selection import samples_of
from problems.files.sheet import Sheet
from problems.files.stored import stored_data
from problems.files.targets import to_classes, to_values
from problems.files.text import Text
from problems.settings.problem import Problem
from problems.settings.setting import flag_of

COLUMN_SETTINGS = ("target", "drop", "one_hot", "fill", "delimiter", "decimal", "header")
PREVIEWED: dict[Hashable, Samples] = {}  # what the last preview read, until the next reading takes it over


class Data(NamedTuple):
    features: Matrix | Sparse
    targets: Vector  # ±1 for classes
    report: str  # a sentence that says what was read
    names: Sequence[str | int]  # of the features


def key_of(problem: Problem) -> Hashable:
    """Equal as long as the file would give the same samples."""
    return file_version(str(problem.data)), *(getattr(problem, name) for name in TABLE_SETTINGS)


def previewed(key: Hashable) -> Samples | None:
    samples = PREVIEWED.get(key)
    PREVIEWED.clear()
    return samples


def read_samples(problem: Problem, *, classes: bool) -> Data:
    known = previewed(key_of(problem))
    with within(str(problem.data)):
        samples = known or read_table(problem, labelled=True)
        targets, meaning = to_classes(samples, problem.positive) if classes else to_values(samples)
    return Data(samples.features, targets, _report(samples, meaning), samples.names)


def read_unlabelled(problem: Problem) -> tuple[Matrix | Sparse, str]:
    with within(str(problem.data)):
        samples = read_table(problem, labelled=False)
    if samples.target == LABEL:
        meaning = phrase("left out the label")
    elif problem.target is not None:
        meaning = phrase("left out the {column}", column=samples.target)
    else:
        meaning = phrase("all are inputs; --target leaves labels out")
    return samples.features, _report(samples, meaning)


def read_table(problem: Problem, *, labelled: bool) -> Samples:
    opened = open_data(problem)
    return samples_of(opened, problem, labelled=labelled) if isinstance(opened, Sheet) else opened


def open_data(problem: Problem) -> Sheet | Samples:
    """A file with no columns is read at once."""
    assert problem.data is not None
    opened = open_file(problem.data, problem)
    given = [flag_of(name) for name in COLUMN_SETTINGS if getattr(problem, name) is not None]
    if isinstance(opened, Text):
        if given:
            raise InputError(phrase("a LIBSVM file has no columns, so {flag} cannot apply", flag=given[0]))
        return read_libsvm(opened)
    data = opened if isinstance(opened, Sheet) else stored_data(opened)
    if given and isinstance(data, Samples):
        raise InputError(
            phrase("a large sparse matrix is taken whole, so {flag} cannot apply", flag=given[0])
        )
    return data


def size_of(samples: Samples) -> str:
    rows, features = samples.features.shape
    width = plural("{count:,} feature", "{count:,} features", features)
    return plural("Read {count:,} row, {features}", "Read {count:,} rows, {features}", rows, features=width)


def _report(samples: Samples, meaning: str) -> str:
    return joined("", [joined("; ", [size_of(samples), meaning, *samples.remarks]), "."])
