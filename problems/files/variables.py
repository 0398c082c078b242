"""The named arrays in a file of numpy's or MATLAB's. An array's size is checked before it is read."""

import math
import pickle
import subprocess
import sys
import warnings
import zipfile
from collections.abc import Callable
from contextlib import ExitStack
from typing import IO, Any, NamedTuple

import numpy as np

from problems.core.errors import InputError
from problems.core.phrases import phrase
from problems.files.content import MAX_BYTES, Content, parsing
from problems.files.samples import check_held, check_size

MATLAB = "MATLAB"  # verbatim: a format's name
# In a process of its own, since one wrong byte in a file can make scipy's reader crash.
LOAD_MATLAB = """
import io, pickle, sys, scipy.io
found = scipy.io.loadmat(io.BytesIO(sys.stdin.buffer.read()), variable_names=sys.argv[1:])
pickle.dump([found[name] for name in sys.argv[1:]], sys.stdout.buffer, protocol=5)
"""  # verbatim: code


class Variable(NamedTuple):
    shape: tuple[int, ...]
    holds_numbers: bool = True


class Variables(NamedTuple):
    found: dict[str, Variable]
    read: Callable[[list[str]], list[Any]]  # all that are wanted at once, since a reading may start a process

    @property
    def listed(self) -> str:
        shapes = (f"{name} ({'×'.join(map(str, each.shape))})" for name, each in self.found.items())
        return ", ".join(shapes)[:300]


def lone(entries: Any) -> Variables:
    return Variables({"": Variable(entries.shape)}, lambda _: [entries])


def variables_in(content: Content, suffix: str) -> Variables | None:
    """None if the file is of another kind. Only its suffix tells MATLAB's oldest format."""
    start = content.start(128)
    if start.startswith(b"\x93NUMPY"):
        return lone(_numpy_array(content, None))
    if start.startswith(b"PK\x03\x04"):
        return _numpy_archive(content)
    if start.startswith((b"MATLAB 7.3", b"\x89HDF")):
        raise InputError(phrase("this is an HDF5 file; in MATLAB, save it again with -v7"))
    if (start[126:] in (b"IM", b"MI") and b"\0" in start[124:126]) or (
        suffix == ".mat" and b"\0" in start[:4]
    ):
        return _matlab(content)
    return None


def numbers_in(entries: Any) -> Any:
    """With two dimensions: a vector is a column."""
    if entries.dtype.kind == "c":
        raise InputError(phrase("its entries are complex"))
    if entries.dtype.kind not in "biuf":
        raise InputError(phrase("its entries are not numbers"))
    if entries.ndim not in (1, 2) or 0 in entries.shape:
        raise InputError(
            phrase("its shape is {shape}, which is neither a matrix nor a vector", shape=entries.shape)
        )
    return entries.reshape(entries.shape[0], -1)


def _checked_shape(file: IO[bytes]) -> tuple[int, ...]:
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
    return shape


def _numpy_array(content: Content, member: str | None) -> Any:
    with content.opened() as file, parsing("numpy"), ExitStack() as stack:
        array = stack.enter_context(zipfile.ZipFile(file)).open(member) if member else file
        rows, *others = (*_checked_shape(array), 1)
        check_size(rows, math.prod(others))
        array.seek(0)
        return np.lib.format.read_array(array, allow_pickle=False)


def _numpy_archive(content: Content) -> Variables:
    with content.opened() as file, parsing("numpy"), zipfile.ZipFile(file) as archive:
        members = {name.removesuffix(".npy"): name for name in archive.namelist() if name.endswith(".npy")}
        if not members:
            raise InputError(phrase("this is a zip archive: unpack it, or save the sheet as CSV or .xlsx"))
        if not {"format", "shape", "data"} <= members.keys():
            found = {name: _member(archive, member) for name, member in members.items()}
            return Variables(found, lambda names: [_numpy_array(content, members[name]) for name in names])
        from scipy.sparse import load_npz

        for member in members.values():
            _checked_shape(archive.open(member))
        rows, columns, *_ = (*map(int, _numpy_array(content, members["shape"])), 1)
        check_size(rows, columns, math.prod(_checked_shape(archive.open(members["data"]))))
        file.seek(0)
        return lone(_sound(load_npz(file)))


def _member(archive: zipfile.ZipFile, member: str) -> Variable:
    try:
        return Variable(_checked_shape(archive.open(member)))
    except InputError:  # it is no fault until it is wanted
        return Variable((), holds_numbers=False)


def _sound(matrix: Any) -> Any:
    from scipy.sparse import csr_array

    if hasattr(matrix, "check_format"):
        matrix.check_format()  # an index out of range would be followed blindly
    check_held(matrix.nnz)
    return csr_array(matrix)


def _matlab(content: Content) -> Variables:
    from scipy.io import whosmat

    # scipy only warns of a byte order that it would misread.
    with content.opened() as file, parsing(MATLAB), warnings.catch_warnings():
        warnings.filterwarnings("error", ".*byte ordering")  # verbatim: scipy's words
        declared = {name: (shape, kind) for name, shape, kind in whosmat(file) if not name.startswith("__")}
    if not declared:
        raise InputError(phrase("the file is empty"))

    def read(names: list[str]) -> list[Any]:
        for name in names:
            shape, kind = declared[name]
            check_size(shape[0], math.prod(shape[1:]), 0 if kind == "sparse" else None)
            if kind in ("struct", "object", "opaque", "function"):
                raise InputError(phrase("{name} is no array; save the numbers in it as X and y", name=name))
        command = [sys.executable, "-P", "-W", "ignore", "-c", LOAD_MATLAB, *names]
        with parsing(MATLAB):
            child = subprocess.run(command, input=content.whole(), capture_output=True, check=False)
            if child.returncode:
                reason = "".join(child.stderr.decode(errors="replace").splitlines()[-1:])
                raise ValueError(reason or ", ".join(names))
            return [
                each if isinstance(each, np.ndarray) else _sound(each) for each in pickle.loads(child.stdout)
            ]

    found = {
        name: Variable(shape, kind not in ("char", "cell", "struct"))
        for name, (shape, kind) in declared.items()
    }
    return Variables(found, read)
