"""LIBSVM files: a label, then index:value pairs, on each line."""

import numpy as np

from problems.errors import InputError
from problems.files.samples import MAX_CELLS, Samples, check_size, read_number


def read_libsvm(text: str) -> Samples:
    labels, lines = [], []
    rows: list[dict[int, float]] = []
    for number, line in enumerate(text.split("\n"), start=1):
        words = line.partition("#")[0].split()
        if not words:
            continue
        if ":" in words[0]:
            raise InputError(f"line {number}: the label is missing before {words[0][:40]!r}")
        read_number(words[0], f"line {number}, label")
        labels.append(words[0])
        lines.append(number)
        rows.append(_read_pairs(words[1:], f"line {number}"))
    first = 0 if any(0 in row for row in rows) else 1
    width = max(max(row, default=0) for row in rows) + 1 - first
    check_size(len(rows), width)
    features = np.zeros((len(rows), width))
    for values, row in zip(features, rows, strict=True):
        values[[index - first for index in row]] = list(row.values())
    return Samples(features, labels, lines, "label")


def _read_pairs(words: list[str], place: str) -> dict[int, float]:
    row: dict[int, float] = {}
    for word in words:
        name, colon, value = word.partition(":")
        if name == "qid":
            continue
        if not colon or not name.isdecimal():
            raise InputError(f"{place}: expected index:value, not {word[:40]!r}")
        if len(name) > 20 or (index := int(name)) > MAX_CELLS:
            raise InputError(f"{place}: feature index {name[:40]} is past the limit of {MAX_CELLS:,}")
        if index in row:
            raise InputError(f"{place}: feature {index} is given twice")
        row[index] = read_number(value, place)
    return row
