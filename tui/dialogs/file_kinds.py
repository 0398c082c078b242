"""Which files can suit a field. This only chooses what to offer: any name may still be typed."""

import os
import re
import time
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from problems.files.content import read_start, suffix_of

# Suffixes that say what a file is. Any other, as in agaricus.txt.test or run.v2, may be part of a name.
KNOWN_SUFFIXES = re.compile(
    r"\.(csv|tsv|libsvm|svm|mtx|np[yz]|arff|mat|parquet|pyc?|toml|json|md|tex|pdf|png|svg|bib|bmp|c|cfg|cpp|css|docx?|e?ps|exe"
    r"|gif|h|html?|ini|ipynb|jpe?g|js|lock|log|mp[34]|od[pst]|pgf|pptx?|r|rst|sh|so|tar|tgz|tiff?|webp|xlsx?"
    r"|xml|ya?ml|zip)"
)
PEEK = 20_000  # bytes
NUMBER = re.compile(r"[-+]?\.?\d[-+.,:\deE]*")  # or a pair of LIBSVM


class FileKind(NamedTuple):
    suffixes: tuple[str, ...]
    tables: bool = False  # also a file with no known suffix that begins like a table


TABLES = (".csv", ".tsv", ".xlsx", ".xlsm", ".mat", ".parquet", ".mtx", ".npy", ".npz")
DATA = FileKind((*TABLES, ".libsvm", ".svm", ".arff"), tables=True)
MATRIX = FileKind(TABLES, tables=True)
DOCUMENT = FileKind((".toml",))
OF_FIELDS = {"data": DATA, "matrix": MATRIX, "rhs": MATRIX, "python": FileKind((".py",))}


def offered(folder: str, kind: FileKind, start: str = "", patience: float = 2.0) -> Iterator[str]:
    """The names with that start, in order. A folder's ends in a separator, and a hidden one needs its dot.

    After `patience` seconds no more files are looked into, and those in doubt are offered.
    """
    deadline = time.monotonic() + patience
    with os.scandir(folder) as found:
        entries = [each for each in found if each.name.startswith(start) and (start or each.name[0] != ".")]
    for entry in sorted(entries, key=lambda each: each.name.casefold()):
        suffix = suffix_of(entry.name) if kind.tables else os.path.splitext(entry.name)[1].lower()
        try:
            if entry.is_dir():
                yield entry.name + os.sep
            elif entry.is_file() and (
                suffix in kind.suffixes
                or (
                    kind.tables
                    and not KNOWN_SUFFIXES.fullmatch(suffix)
                    and (time.monotonic() > deadline or _begins_like_a_table(entry.path, kind))
                )
            ):
                yield entry.name
        except OSError:  # such as a link that leads to itself
            continue


def _begins_like_a_table(path: str, kind: FileKind) -> bool:
    """Most of its lines are mostly numbers, or have as many short fields as each other."""
    start = read_start(path, PEEK)
    text = start.decode("utf-16" if start[:2] in (b"\xff\xfe", b"\xfe\xff") else "latin-1", errors="replace")
    if text.lower().startswith("%%matrixmarket"):
        return True
    lines = [line for line in text.splitlines() if line.strip() and not line.startswith("#")][:40]
    if "\0" in text or (kind is MATRIX and any(re.search(r"\s\d+:\S", line) for line in lines)):
        return False
    rows = [re.split(r"[\s,;|]+", line.strip()) for line in lines]
    least = 1 if kind is MATRIX else 2  # a vector is one column
    numeric = sum(
        len(row) >= least and 2 * sum(map(bool, map(NUMBER.fullmatch, row))) >= len(row) for row in rows
    )
    widths = Counter(
        (mark, count)
        for line, row in zip(lines, rows, strict=True)
        for mark in ",;|\t"
        if (count := line.strip().count(mark)) > 0 and len(row) <= 2 * (count + 1)
    )
    alike = max(widths.values(), default=0) * (kind is DATA and len(lines) > 2)
    return 2 * max(numeric, alike) > len(lines)
