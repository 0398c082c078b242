"""A data file, in whichever format, as features and targets."""

from dataclasses import replace

from problems.core.arrays import Matrix, Vector
from problems.core.errors import InputError, within
from problems.core.notation import counted
from problems.files.content import read_content, suffix_of
from problems.files.delimited import read_delimited
from problems.files.libsvm import looks_like_libsvm, read_libsvm
from problems.files.samples import Samples, Sparse
from problems.files.targets import to_classes, to_values
from problems.files.text import Text
from problems.settings.problem import Problem

COLUMN_SETTINGS = ("target", "drop", "one_hot", "delimiter", "decimal", "header")


def read_samples(problem: Problem, *, classes: bool) -> tuple[Matrix | Sparse, Vector, str]:
    """The features, the targets (±1 if `classes`) and a sentence that says what was read."""
    with within(str(problem.data)):
        samples = _read(problem, labelled=True)
        targets, meaning = to_classes(samples, problem.positive) if classes else to_values(samples)
    return samples.features, targets, _report(samples, meaning)


def read_unlabelled(problem: Problem) -> tuple[Matrix | Sparse, str]:
    with within(str(problem.data)):
        samples = _read(problem, labelled=False)
    left_out = problem.target is not None or samples.target == "label"
    meaning = f"left out the {samples.target}" if left_out else "all are inputs; --target leaves labels out"
    return samples.features, _report(samples, meaning)


def _read(problem: Problem, *, labelled: bool) -> Samples:
    assert problem.data is not None
    text = Text.of(read_content(problem.data), problem.encoding)
    if suffix_of(problem.data) not in (".csv", ".tsv") and not problem.delimiter and looks_like_libsvm(text):
        if given := [name for name in COLUMN_SETTINGS if getattr(problem, name) is not None]:
            raise InputError(f"a LIBSVM file has no columns, so --{given[0].replace('_', '-')} cannot apply")
        samples = read_libsvm(text)
    else:
        samples = read_delimited(text, problem, labelled=labelled)
    return replace(samples, remarks=[*samples.remarks, *text.remarks])


def _report(samples: Samples, meaning: str) -> str:
    rows, features = samples.features.shape
    size = f"Read {counted(rows, 'row')}, {counted(features, 'feature')}"
    return "; ".join([size, meaning, *samples.remarks]) + "."
