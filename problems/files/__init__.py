"""Users' data files, read into features and targets."""

import re
from pathlib import Path

from problems.arrays import Matrix, Vector
from problems.errors import InputError
from problems.files.delimited import read_delimited
from problems.files.libsvm import read_libsvm
from problems.files.samples import check_scales
from problems.files.targets import to_classes, to_values
from problems.files.text import read_text
from problems.notation import counted

LIBSVM_LINE = re.compile(r"^[ \t]*[^\s,;#]+[ \t]+(?:qid|-?\d+):[^\s,;:]*(?:\s|$)", re.MULTILINE)


def read_samples(
    path: str, target: str | None, positive: str | None, *, classes: bool
) -> tuple[Matrix, Vector, str]:
    """The features, the targets (±1 if `classes`) and a sentence that says what was read."""
    text = read_text(path)
    try:
        if Path(path).suffix.lower() not in (".csv", ".tsv") and LIBSVM_LINE.search(text, 0, 100_000):
            if target is not None:
                raise InputError("a LIBSVM file has no columns to choose a target from")
            samples = read_libsvm(text)
        else:
            samples = read_delimited(text, target)
        check_scales(samples.features)
        targets, meaning = to_classes(samples, positive) if classes else to_values(samples)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    rows, features = samples.features.shape
    size = f"Read {counted(rows, 'row')}, {counted(features, 'feature')}"
    return samples.features, targets, "; ".join([size, meaning, *samples.changes]) + "."
