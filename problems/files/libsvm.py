"""LIBSVM files: a label, then index:value pairs, on each line."""

import itertools
import re
from array import array

import numpy as np

from problems.core.errors import InputError
from problems.core.phrases import phrase
from problems.files import samples
from problems.files.numerals import fault_at, is_numeral, read_number
from problems.files.samples import LABEL, MAX_FEATURES, Samples, check_held
from problems.files.text import Text
from problems.settings.parts import MAX_SIZE

PAIR, TIME = re.compile(r"(?:qid|-?\d+):[^;:]*"), re.compile(r"[0-2]?\d:[0-5]\d")
PLAIN_PAIRS = re.compile(r"(?:\s+\d{1,7}:[-+.\deE]+)*+\s*", re.ASCII)
SMALL = 1_000_000  # cells: up to here a dense array is the faster


def looks_like_libsvm(text: Text) -> bool:
    """Whether some line is a label and then mostly pairs, and those are no times of day."""
    lines = (line[:1000].partition("#")[0].split() for line in itertools.islice(text.lines(), 1000))
    rows = [words for words in lines if words]
    pairs = [
        found
        for label, *rest in rows
        if 2 * len(found := [*filter(PAIR.fullmatch, rest)]) > len(rest)
        and PAIR.fullmatch(rest[0])
        and not re.search("[;A-Za-z].*,|;", label)
    ]
    words = [word for found in pairs for word in found]
    if all(map(TIME.fullmatch, words)):
        is_headed = bool(rows) and not is_numeral(rows[0][0])
        return bool(words) and not is_headed and not any(":0" in word for word in words)
    return True


def _check_limits(text: Text) -> None:
    """In a quick pass, since reading as far as a limit would take a minute."""
    pairs, line = 0, 1
    for codes in text.codes():
        if codes.max() >= ord("q") or ord("#") in codes:
            codes = np.frombuffer(re.sub(rb"#.*|qid:", b"", codes.tobytes()), np.uint8)
        colons, digits = codes == ord(":"), codes - ord("0") < 10
        check_held(pairs := pairs + int(np.count_nonzero(colons)))
        for step in (1, 2, 3):  # then it marks where seven digits begin
            digits = digits[:-step] & digits[step:]
        if np.any(digits[:-1] & colons[7:]):
            _check_indices(codes.tobytes().decode("latin-1"), line)
        line += int(np.count_nonzero(codes == ord("\n")))
    if line > samples.MAX_ROWS:
        text.count_rows(1)  # it leaves out blank lines


def _check_indices(lines: str, first_line: int) -> None:
    for index in re.finditer(r"(?<=\s)\d{7,}(?=:)", lines):
        if len(index[0]) > 20 or int(index[0]) > MAX_FEATURES:
            fault = phrase(
                "feature index {index} is past the limit of {limit:,} features",
                index=index[0][:40],
                limit=MAX_FEATURES,
            )
            raise fault_at(first_line + lines.count("\n", 0, index.start()), "", fault)


def read_libsvm(text: Text) -> Samples:
    _check_limits(text)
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
    remarks = [phrase("indices from 0")] * bool(from_zero) + text.remarks
    names = range(not from_zero, shape[1] + (not from_zero))
    return Samples(features, np.array(labels), None, np.array(lines), LABEL, remarks, names)


def _read_pairs(text: str, line: int) -> dict[int, float]:
    if PLAIN_PAIRS.fullmatch(text):
        words = text.replace(":", " ").split()
        try:
            row = dict(zip(map(int, words[::2]), map(float, words[1::2]), strict=True))
        except ValueError:
            row = {}
        if row and 2 * len(row) == len(words) and max(map(abs, row.values())) <= MAX_SIZE:
            return row
    row = {}  # the slow way names the fault
    for word in text.split():
        name, colon, value = word.partition(":")
        if name == "qid":
            continue
        if not colon or not (name.isdecimal() and name.isascii()) or "," in value:
            raise fault_at(line, "", phrase("expected index:value, not {text!r}", text=word[:40]))
        if (index := int(name)) in row:
            raise fault_at(line, "", phrase("feature {index} is given twice", index=index))
        row[index] = read_number(value, line)
    return row
