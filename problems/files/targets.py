"""A file's labels as the numbers that a loss needs, with a phrase that says how they were read."""

import numpy as np

from problems.core.arrays import Vector
from problems.core.errors import InputError
from problems.core.notation import counted
from problems.files.columns import tidy
from problems.files.numerals import with_point
from problems.files.samples import Samples

AFFIRMATIVE = frozenset(
    {"да", "ja", "истина", "так"}
)  # these sort before their opposites, unlike yes and true


def to_values(samples: Samples) -> tuple[Vector, str]:
    if samples.words is not None:
        word = samples.words[int(samples.labels[0])]
        raise InputError(
            f"line {samples.lines[0]}, {samples.target}: {word[:40]!r} is not a number; "
            "choose another column with --target, or --problem logistic for classes"
        )
    return samples.labels, f"target: {samples.target}"


def to_classes(samples: Samples, positive: str | None) -> tuple[Vector, str]:
    """+1 for the positive class, by default the later of two, and −1 for the rest."""
    labels, rows = np.unique(samples.labels, return_inverse=True)
    texts = [f"{label:z.15g}" if samples.words is None else samples.words[int(label)] for label in labels]
    classes = [_identity(text) for text in texts]
    spelling = dict(zip(reversed(classes), reversed(texts), strict=True))
    found = sorted(spelling, key=lambda label: (label in AFFIRMATIVE, isinstance(label, str), label))
    listed = ", ".join(spelling[label][:20] for label in found[:6]) + (", …" if len(found) > 6 else "")
    if len(found) == 1:
        raise InputError(f"{samples.target} has only one class, {listed}; two are needed")
    if positive is None and len(found) > 2:
        raise InputError(
            f"{samples.target} has {len(found):,} classes ({listed}), not two; "
            "name one with --positive, or another column with --target"
        )
    chosen = found[-1] if positive is None else _identity(tidy(str(positive)))
    if chosen not in spelling:
        raise InputError(f"{samples.target} has no class {positive!r} to be positive; it has {listed}")
    targets = np.array([1.0 if label == chosen else -1.0 for label in classes])[rows]
    count, others = int(np.sum(targets > 0)), [spelling[label][:20] for label in found if label != chosen]
    rest = others[0] if len(others) == 1 else f"{len(others):,} other classes"
    sides = f"{spelling[chosen][:20]} ({counted(count, 'row')}) against {rest} ({len(targets) - count:,})"
    return targets, f"target: {samples.target}, {sides}"


def _identity(label: str) -> float | str:
    """The same for 1, +1 and 1.0, and for Yes and yes."""
    plain = with_point(label, ".") or with_point(label, ",")
    return label.casefold() if plain is None else float(plain)
