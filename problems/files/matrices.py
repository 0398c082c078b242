"""A matrix or a vector from Matrix Market, numpy's files or CSV. Its size is checked before it is read."""

import io
import math
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any, NamedTuple

import numpy as np

from problems.core.arrays import EPSILON, Matrix
from problems.core.errors import InputError, within
from problems.core.phrases import phrase, plural
from problems.files.columns import columns_of, fill
from problems.files.content import MAX_BYTES, check_unpacked, read_content
from problems.files.layout import NO_HEADER, layout_of
from problems.files.numerals import fault_at, read_number
from problems.files.samples import Sparse, check_size
from problems.files.text import ZIPPED, Text
from problems.settings.parts import DECIMALS, DELIMITERS, MAX_SIZE
from problems.settings.problem import Problem

WHOLE, REAL = re.compile(r"[-+]?[0-9]+"), re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")


MATRIX_MARKET = "Matrix Market"  # verbatim: a format's name


class Array(NamedTuple):
    """It has two dimensions: a vector is a column or a row."""

    entries: Matrix | Sparse
    precision: float  # of the numbers in the file
    remarks: list[str]


def read_array(path: str, problem: Problem, *names: str) -> Array:
    """Of several arrays in an .npz file, the one with any of these names is taken."""
    with within(path):
        content, remarks = read_content(path), list[str]()
        if content.startswith(b"\x93NUMPY"):
            entries = _numpy_array(io.BytesIO(content))
        elif content.startswith(b"PK\x03\x04"):
            entries = _numpy_archive(content, names)
        else:
            text = Text.of(content, problem.encoding)
            if next(filter(str.strip, text.lines()), "").lstrip().lower().startswith("%%matrixmarket"):
                entries = _matrix_market(text)
            else:
                entries, remarks = _delimited(text, problem)
        if entries.dtype.kind == "c":
            raise InputError(phrase("its entries are complex"))
        if entries.dtype.kind not in "biuf":
            raise InputError(phrase("its entries are not numbers"))
        if entries.ndim not in (1, 2) or 0 in entries.shape:
            raise InputError(
                phrase("its shape is {shape}, which is neither a matrix nor a vector", shape=entries.shape)
            )
        precision = max(float(np.finfo(entries.dtype).eps), EPSILON) if entries.dtype.kind == "f" else EPSILON
        with np.errstate(all="ignore"):
            entries = entries.astype(np.float64).reshape(entries.shape[0], -1)
        if not np.all(np.abs(entries if isinstance(entries, np.ndarray) else entries.data) <= MAX_SIZE):
            raise InputError(phrase("an entry is NaN, or past the limit of {limit:g}", limit=MAX_SIZE))
        return Array(entries, precision, remarks)


@contextmanager
def _parsing(kind: str) -> Iterator[None]:
    """A damaged file makes these libraries raise nearly anything."""
    try:
        yield
    except InputError:
        raise
    except Exception as error:
        reason = str(error)[:200] or type(error).__name__
        raise InputError(
            phrase("this is not a sound {format} file: {reason}", format=kind, reason=reason)
        ) from None


def _check_header(file: IO[bytes]) -> None:
    formats = np.lib.format
    read = (
        formats.read_array_header_1_0 if formats.read_magic(file) == (1, 0) else formats.read_array_header_2_0
    )
    shape, _, kind = read(file)
    if kind.hasobject:
        raise InputError(phrase("it holds Python objects, and is never unpickled; save an array of numbers"))
    if math.prod(shape) * kind.itemsize > MAX_BYTES:
        raise InputError(
            phrase(
                "an array of shape {shape} is past the limit of {limit} MB",
                shape=shape,
                limit=MAX_BYTES // 10**6,
            )
        )
    file.seek(0)


def _numpy_array(file: IO[bytes]) -> Any:
    with _parsing("numpy"):
        _check_header(file)
        return np.lib.format.read_array(file, allow_pickle=False)


def _numpy_archive(content: bytes, names: tuple[str, ...]) -> Any:
    with _parsing("numpy"), zipfile.ZipFile(io.BytesIO(content)) as archive:
        members = {name.removesuffix(".npy"): name for name in archive.namelist() if name.endswith(".npy")}
        if not members:
            raise InputError(ZIPPED)
        check_unpacked(sum(member.file_size for member in archive.infolist()))
        if {"format", "shape", "data"} <= members.keys():
            from scipy.sparse import csr_array, load_npz

            for member in members.values():
                _check_header(archive.open(member))
            rows, columns, *_ = (*map(int, _numpy_array(archive.open(members["shape"]))), 1)
            check_size(rows, columns, 0)
            matrix = load_npz(io.BytesIO(content))
            if hasattr(matrix, "check_format"):
                matrix.check_format()  # an index out of range would be followed blindly
            return csr_array(matrix)
        chosen = [name for name in members if name.lower() in names or len(members) == 1]
        if not chosen:
            raise InputError(
                phrase(
                    "it holds {arrays}; name the one to use {name}, or save it alone",
                    arrays=", ".join(members)[:200],
                    name=names[0],
                )
            )
        return _numpy_array(archive.open(members[chosen[0]]))


def _checked_lines(text: Text) -> Iterator[str]:
    """scipy would read 1,5 as 1, and skip whatever follows an entry."""
    lines = ((number, line) for number, line in enumerate(text.lines(), start=1) if line.strip())
    banner = next(lines)[1].lstrip()
    kind = banner.lower().split()
    if "complex" in kind:
        raise InputError(phrase("its entries are complex"))
    forms = [WHOLE] * 2 * ("coordinate" in kind) + [REAL if "integer" not in kind else WHOLE] * (
        "pattern" not in kind
    )
    entry = re.compile(r"\s*" + r"\s+".join(form.pattern for form in forms) + r"\s*")
    yield banner
    sized = False
    for number, line in lines:
        if line.lstrip().startswith("%"):
            continue
        if sized and not entry.fullmatch(line):
            for word, form in zip(line.split(), forms, strict=False):
                if form.fullmatch(word):
                    continue
                if form is WHOLE:
                    raise fault_at(number, "", phrase("{text!r} is not a whole number", text=word[:40]))
                raise fault_at(number, "", phrase("{text!r} is not a number", text=word[:40]))
            raise InputError(
                plural(
                    "line {line} has {count:,} number, not {expected}",
                    "line {line} has {count:,} numbers, not {expected}",
                    len(line.split()),
                    line=number,
                    expected=len(forms),
                )
            )
        sized = True
        yield line


def _matrix_market(text: Text) -> Any:
    from scipy.io import mminfo, mmread
    from scipy.sparse import csr_array

    cleaned = io.BytesIO()
    for line in _checked_lines(text):
        cleaned.write(line.encode())
    with _parsing(MATRIX_MARKET):
        rows, columns, count, form, _, _ = mminfo(io.BytesIO(cleaned.getvalue()))
        check_size(rows, columns, count if form == "coordinate" else None)
        if not rows * columns:
            raise InputError(phrase("the matrix is empty"))
        matrix = mmread(io.BytesIO(cleaned.getvalue()))
        return matrix if isinstance(matrix, np.ndarray) else csr_array(matrix)


def _delimited(text: Text, problem: Problem) -> tuple[Matrix, list[str]]:
    delimiter = DELIMITERS.get(problem.delimiter or "", problem.delimiter)
    layout = layout_of(text, delimiter, problem.header, least_width=1)
    columns = columns_of(layout)
    lines, remarks = fill(columns, layout, DECIMALS.get(problem.decimal or ""))
    columns = [column for column in columns if not column.blank]
    if len(columns) > 1 and (columns[0].is_text or (layout.header and not columns[0].heading)):
        columns, remarks = columns[1:], [*remarks, phrase("dropped the names of the rows")]
    for column in columns:
        for row in np.flatnonzero(np.isnan(column.values))[:1]:
            raise fault_at(lines[row], column.name, phrase("an entry is missing"))
        if column.is_text:
            read_number(next(iter(column.words)), lines[0], column.name)
            raise InputError(phrase("{column} holds words", column=column.name))
    remarks = [remark for remark in (*layout.remarks, *remarks, *text.remarks) if remark != NO_HEADER]
    entries = np.column_stack([column.values for column in columns])
    if entries.shape == (3, 2) and entries[0].tolist() == [0, 1]:  # too short to pass for pandas' header
        return entries[1:], [*remarks, phrase("took the first line for a header")]
    return entries, remarks
