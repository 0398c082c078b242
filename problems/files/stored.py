"""Arrays as data: two variables, or a lone matrix whose last column is the target."""

import math
from typing import Any

import numpy as np

from problems.core.errors import InputError
from problems.core.phrases import phrase
from problems.files.samples import FEW_CELLS, LABEL, Samples, check_entries
from problems.files.sheet import Cells, Sheet, sheet_of
from problems.files.variables import Variables, numbers_in

PAIRS = (("x", "y"), ("a", "b"))


def stored_data(variables: Variables) -> Sheet | Samples:
    """A large sparse matrix stays sparse, and so has no columns to choose from."""
    name, target = _names(variables)
    arrays = variables.read([name, target] if target else [name])
    matrix, labels = numbers_in(arrays[0]), _labels(arrays[1]) if target else None
    remarks: list[str] = [phrase("took the variable {name}", name=name)] * (bool(name) and not target)
    if labels is not None:
        if len(labels) not in matrix.shape:
            raise InputError(
                phrase(
                    "{target} must have an entry for each row of {name}; it holds {arrays}",
                    target=target,
                    name=name,
                    arrays=variables.listed,
                )
            )
        if len(labels) != matrix.shape[0]:
            matrix, remarks = matrix.T, [phrase("took the columns of {name} for rows", name=name)]
    if not isinstance(matrix, np.ndarray):
        if math.prod(matrix.shape) > FEW_CELLS:
            return _sparse_samples(matrix.tocsr().astype(float), labels, remarks)
        matrix = matrix.toarray()
    sheet = sheet_of(matrix, labels, target)
    sheet.remarks.extend(remarks)
    return sheet


def _names(variables: Variables) -> tuple[str, str]:
    """The matrix's, and the target's if it has its own."""
    found = variables.found
    lowered = {name.lower(): name for name in sorted(found, reverse=True)}  # capitals win
    for features, target in PAIRS:
        if features in lowered and target in lowered:
            return lowered[features], lowered[target]
    arrays = [name for name, each in found.items() if each.holds_numbers and math.prod(each.shape) > 1]
    if len(arrays) == 1 or len(found) == 1:
        return (arrays or [*found])[0], ""
    raise InputError(
        phrase(
            "it holds {arrays}; name the features X and the target y, or save one matrix",
            arrays=variables.listed,
        )
    )


def _labels(entries: Any) -> Cells:
    entries = entries if isinstance(entries, np.ndarray) else entries.toarray()
    if sum(size > 1 for size in entries.shape) > 1:
        raise InputError(
            phrase("the target must be one column, but its shape is {shape}", shape=entries.shape)
        )
    if entries.dtype.kind in "USO":  # MATLAB wraps each cell in an array
        words = (np.ravel(entry)[:1].tolist() or [""] for entry in entries.ravel())
        return [word.decode(errors="replace") if isinstance(word, bytes) else str(word) for (word,) in words]
    return np.ravel(numbers_in(entries)).astype(float)


def _sparse_samples(matrix: Any, labels: Cells | None, remarks: list[str]) -> Samples:
    words = None
    if labels is None:
        matrix, labels = matrix[:, :-1], matrix[:, [-1]].toarray().ravel()
    elif not isinstance(labels, np.ndarray):
        found, places = np.unique(labels, return_inverse=True)
        words, labels = found.tolist(), places.astype(float)
    check_entries(matrix.data, labels)
    rows, width = matrix.shape
    return Samples(
        matrix, np.asarray(labels), words, np.arange(1, rows + 1), LABEL, remarks, range(1, width + 1)
    )
