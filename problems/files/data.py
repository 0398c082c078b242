"""A data file, in whichever format, as features and targets."""

from dataclasses import replace

from problems.core.arrays import Matrix, Vector
from problems.core.errors import InputError, within
from problems.core.phrases import joined, phrase, plural
from problems.files.content import read_content, suffix_of
from problems.files.delimited import read_delimited
from problems.files.libsvm import looks_like_libsvm, read_libsvm
from problems.files.samples import LABEL, Samples, Sparse
from problems.files.targets import to_classes, to_values
from problems.files.text import Text
from problems.settings.problem import Problem
from problems.settings.setting import flag_of

COLUMN_SETTINGS = ("target", "drop", "one_hot", "delimiter", "decimal", "header")


def read_samples(problem: Problem, *, classes: bool) -> tuple[Matrix | Sparse, Vector, str]:
    """The features, the targets (±1 if `classes`) and a sentence that says what was read."""
    with within(str(problem.data)):
        samples = read_table(problem, labelled=True)
        targets, meaning = to_classes(samples, problem.positive) if classes else to_values(samples)
    return samples.features, targets, _report(samples, meaning)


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
    assert problem.data is not None
    text = Text.of(read_content(problem.data), problem.encoding)
    if suffix_of(problem.data) not in (".csv", ".tsv") and not problem.delimiter and looks_like_libsvm(text):
        if given := [name for name in COLUMN_SETTINGS if getattr(problem, name) is not None]:
            raise InputError(
                phrase("a LIBSVM file has no columns, so {flag} cannot apply", flag=flag_of(given[0]))
            )
        samples = read_libsvm(text)
    else:
        samples = read_delimited(text, problem, labelled=labelled)
    return replace(samples, remarks=[*samples.remarks, *text.remarks])


def _report(samples: Samples, meaning: str) -> str:
    rows, features = samples.features.shape
    width = plural("{count:,} feature", "{count:,} features", features)
    size = plural("Read {count:,} row, {features}", "Read {count:,} rows, {features}", rows, features=width)
    return joined("", [joined("; ", [size, meaning, *samples.remarks]), "."])
