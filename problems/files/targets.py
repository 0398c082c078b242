"""A file's labels as the numbers that a loss needs, with a phrase that says how they were read."""

import numpy as np

from problems.arrays import Vector
from problems.errors import InputError
from problems.files.samples import Samples, as_number, read_number
from problems.notation import counted


def to_values(samples: Samples) -> tuple[Vector, str]:
    values = [
        read_number(label, f"line {line}, {samples.target}")
        for label, line in zip(samples.labels, samples.lines, strict=True)
    ]
    return np.array(values), f"target: {samples.target}"


def to_classes(samples: Samples, positive: str | None) -> tuple[Vector, str]:
    """+1 for the positive class, by default the later of two, and −1 for the rest."""
    classes = [_identity(label) for label in samples.labels]
    spelling = dict(zip(classes, samples.labels, strict=True))
    found = sorted(spelling, key=lambda label: (isinstance(label, str), label))
    listed = ", ".join(spelling[label][:20] for label in found[:6]) + (", …" if len(found) > 6 else "")
    if len(found) == 1:
        raise InputError(f"{samples.target} has only one class, {listed}; two are needed")
    if positive is None and len(found) > 2:
        raise InputError(
            f"{samples.target} has {len(found):,} classes ({listed}), not two; "
            "name one with --positive, or another column with --target"
        )
    chosen = found[-1] if positive is None else _identity(str(positive).strip())
    if chosen not in spelling:
        raise InputError(f"{samples.target} has no class {positive!r} to be positive; it has {listed}")
    targets = np.array([1.0 if label == chosen else -1.0 for label in classes])
    count = counted(int(np.sum(targets > 0)), "row")
    return targets, f"positive class: {samples.target} = {spelling[chosen]} ({count})"


def _identity(label: str) -> float | str:
    """The same for 1, +1 and 1.0, and for Yes and yes."""
    value = as_number(label)
    return label.casefold() if value is None or value != value else value
