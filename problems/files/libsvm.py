"""LIBSVM files: a label, then index:value pairs, on each line."""

import itertools
import re
from array import array

import numpy as np

from problems.core.errors import InputError
from problems.files.numerals import read_number
from problems.files.samples import MAX_FEATURES, Samples, check_size
from problems.files.text import Text
from problems.settings.parts import MAX_SIZE

LINE = re.compile(
    r"[ \t]*[^\s,;#]+[ \t]+(?:qid|-?\d+):[^\s,;:]*(?:\s+\S+:|\s*#|\s*$)|[ \t]*[-+.\d]+[ \t]+\d+:[^\s;]*\s"
)
PLAIN_PAIRS = re.compile(r"(?:\s+\d{1,7}:[-+.\deE]+)*+\s*", re.ASCII)
SMALL = 1_000_000  # cells: up to here a dense array is the faster


def looks_like_libsvm(text: Text) -> bool:
    return any(LINE.match(line[:1000]) for line in itertools.islice(text.lines(), 1000))


def read_libsvm(text: Text) -> Samples:
    labels, values, indices, lines, ends = array("d"), array("d"), array("i"), array("q"), array("q", [0])
    for number, line in enumerate(text.lines(), start=1):
        line = line.partition("#")[0].strip()
        if not line:
            continue
        label = line.split(None, 1)[0]
        if ":" in label:
            raise InputError(f"line {number}: the label is missing before {label[:40]!r}")
        if "," in label:
            raise InputError(f"line {number}: {label[:40]!r} is several labels, and one is needed")
        labels.append(read_number(label, f"line {number}, label"))
        row = _read_pairs(line[len(label) :], f"line {number}")
        indices.extend(row)
        values.extend(row.values())
        lines.append(number)
        ends.append(len(values))
        check_size(len(lines), 1, len(values))
    if not values:
        raise InputError("no line has a feature")
    places = np.frombuffer(indices, np.intc)
    from_zero = places.min() == 0
    places = places - (not from_zero)
    shape = len(lines), int(places.max()) + 1
    if shape[0] * shape[1] <= SMALL:
        features = np.zeros(shape)
        features[np.repeat(np.arange(shape[0]), np.diff(ends)), places] = values
    else:
        from scipy.sparse import csr_array

        features = csr_array((np.frombuffer(values), places, np.array(ends, np.intc)), shape)
    return Samples(
        features, np.array(labels), None, np.array(lines), "label", ["indices from 0"] * bool(from_zero)
    )


def _read_pairs(text: str, place: str) -> dict[int, float]:
    if PLAIN_PAIRS.fullmatch(text):
        words = text.replace(":", " ").split()
        try:
            row = dict(zip(map(int, words[::2]), map(float, words[1::2]), strict=True))
        except ValueError:
            row = {}
        if (
            row
            and 2 * len(row) == len(words)
            and max(row) <= MAX_FEATURES
            and max(map(abs, row.values())) <= MAX_SIZE
        ):
            return row
    row = {}  # the slow way names the fault
    for word in text.split():
        name, colon, value = word.partition(":")
        if name == "qid":
            continue
        if not colon or not name.isdecimal() or "," in value:
            raise InputError(f"{place}: expected index:value, not {word[:40]!r}")
        if len(name) > 20 or (index := int(name)) > MAX_FEATURES:
            raise InputError(
                f"{place}: feature index {name[:40]} is past the limit of {MAX_FEATURES:,} features"
            )
        if index in row:
            raise InputError(f"{place}: feature {index} is given twice")
        row[index] = read_number(value, place)
    return row
