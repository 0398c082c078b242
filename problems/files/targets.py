"""A file's labels as the numbers that a loss needs, with a phrase that says how they were read."""

import numpy as np

from problems.core.arrays import Vector
from problems.core.errors import InputError
from problems.core.phrases import joined, phrase, plural
from problems.core.text import first_few
from problems.files.columns import TRUTHS, tidy
from problems.files.numerals import fault_at, with_point
from problems.files.samples import Samples
from problems.settings.parts import MAX_SIZE

# These sort before their opposites, unlike yes and true.
AFFIRMATIVE = frozenset({"да", "ja", "истина", "так"})


def to_values(samples: Samples) -> tuple[Vector, str]:
    """Words will do if they are True and False, or numbers that were declared as classes."""
    labels = samples.labels
    if samples.words is not None:
        spelled = (TRUTHS.get(word.lower(), with_point(word, ".") or "nan") for word in samples.words)
        labels = np.array([float(each) for each in spelled])[labels.astype(int)]
    for row in np.flatnonzero(~(np.abs(labels) <= MAX_SIZE))[:1]:
        fault = phrase(
            "{text!r} is not a number; "
            "choose another column with --target, or --problem logistic for classes",
            text=samples.spelled(samples.labels[row])[:40],
        )
        raise fault_at(samples.lines[row], samples.target, fault)
    return labels, phrase("target: {column}", column=samples.target)


def to_classes(samples: Samples, positive: str | None) -> tuple[Vector, str]:
    """+1 for the positive class, by default the later of two, and −1 for the rest."""
    labels, rows = np.unique(samples.labels, return_inverse=True)
    texts = [samples.spelled(label) for label in labels]
    classes = [_identity(text, samples) for text in texts]
    spelling = dict(zip(reversed(classes), reversed(texts), strict=True))
    found = sorted(spelling, key=lambda label: (label in AFFIRMATIVE, isinstance(label, str), label))
    listed = first_few([spelling[label][:20] for label in found], 6)
    if len(found) == 1:
        raise InputError(
            phrase("{column} has only one class, {name}; two are needed", column=samples.target, name=listed)
        )
    if positive is None and len(found) > 2:
        fault = plural(
            "{column} has {count:,} class ({names}), not two",
            "{column} has {count:,} classes ({names}), not two",
            len(found),
            column=samples.target,
            names=listed,
        )
        raise InputError(
            joined("; ", [fault, phrase("name one with --positive, or another column with --target")])
        )
    chosen = found[-1] if positive is None else _identity(tidy(str(positive)), samples)
    if chosen not in spelling:
        raise InputError(
            phrase(
                "{column} has no class {name!r} to be positive; it has {names}",
                column=samples.target,
                name=positive,
                names=listed,
            )
        )
    targets = np.array([1.0 if label == chosen else -1.0 for label in classes])[rows]
    count, others = int(np.sum(targets > 0)), [spelling[label][:20] for label in found if label != chosen]
    rest = plural("{count:,} other class", "{count:,} other classes", len(others))
    return targets, plural(
        "target: {column}, {positive} ({count:,} row) against {rest} ({rest_rows:,})",
        "target: {column}, {positive} ({count:,} rows) against {rest} ({rest_rows:,})",
        count,
        column=samples.target,
        positive=spelling[chosen][:20],
        rest=others[0] if len(others) == 1 else rest,
        rest_rows=len(targets) - count,
    )


def _identity(label: str, samples: Samples) -> float | str:
    """The same for 1, +1 and 1.0, and as a rule for Yes and yes."""
    if (plain := with_point(label, ".") or with_point(label, ",")) is not None:
        return float(plain)
    return label if samples.case_sensitive else label.casefold()
