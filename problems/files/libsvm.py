"""LIBSVM files: a label, then index:value pairs, on each line."""

import itertools
import re
from array import array

import numpy as np

from problems.core.errors import InputError
from problems.core.phrases import phrase
from problems.files.numerals import fault_at, read_number
from problems.files.samples import LABEL, MAX_FEATURES, Samples, check_size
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
            raise fault_at(number, "", phrase("the label is missing before {text!r}", text=label[:40]))
        if "," in label:
            raise fault_at(
                number, "", phrase("{text!r} is several labels, and one is needed", text=label[:40])
            )
        labels.append(read_number(label, number, LABEL))
        row = _read_pairs(line[len(label) :], number)
        indices.extend(row)
        values.extend(row.values())
        lines.append(number)
        ends.append(len(values))
        check_size(len(lines), 1, len(values))
    if not values:
        raise InputError(phrase("no line has a feature"))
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
        features, np.array(labels), None, np.array(lines), LABEL, [phrase("indices from 0")] * bool(from_zero)
    )


def _read_pairs(text: str, line: int) -> dict[int, float]:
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
            raise fault_at(line, "", phrase("expected index:value, not {text!r}", text=word[:40]))
        if len(name) > 20 or (index := int(name)) > MAX_FEATURES:
            fault = phrase(
                "feature index {index} is past the limit of {limit:,} features",
                index=name[:40],
                limit=MAX_FEATURES,
            )
            raise fault_at(line, "", fault)
        if index in row:
            raise fault_at(line, "", phrase("feature {index} is given twice", index=index))
        row[index] = read_number(value, line)
    return row
