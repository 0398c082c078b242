"""Matrix Market files, through scipy once their lines have been checked."""

import io
import itertools
import re
from collections.abc import Iterator
from typing import Any

import numpy as np

from problems.core.errors import InputError
from problems.core.phrases import phrase, plural
from problems.files.content import parsing
from problems.files.numerals import fault_at
from problems.files.samples import check_size
from problems.files.text import Text

WHOLE = re.compile(r"[-+]?[0-9]+")
REAL = re.compile(r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
MATRIX_MARKET = "Matrix Market"  # verbatim: a format's name


def is_matrix_market(text: Text) -> bool:
    return next(filter(str.strip, text.lines()), "").lstrip().lower().startswith("%%matrixmarket")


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


def read_matrix_market(text: Text) -> Any:
    from scipy.io import mminfo, mmread
    from scipy.sparse import csr_array

    lines, cleaned = _checked_lines(text), io.BytesIO()
    cleaned.writelines(line.encode() for line in itertools.islice(lines, 2))
    with parsing(MATRIX_MARKET):
        rows, columns, count, form, _, _ = mminfo(io.BytesIO(cleaned.getvalue()))
        check_size(rows, columns, count if form == "coordinate" else None)
        if not rows * columns:
            raise InputError(phrase("the matrix is empty"))
        cleaned.writelines(line.encode() for line in lines)
        matrix = mmread(io.BytesIO(cleaned.getvalue()))
        return matrix if isinstance(matrix, np.ndarray) else csr_array(matrix)
