"""The quadratic ½xᵀAx − bᵀx of a user's own matrix."""

from collections.abc import Hashable
from dataclasses import dataclass
from functools import lru_cache, partial
from pathlib import Path

import numpy as np

from problems.core.arrays import Matrix, Vector
from problems.core.errors import InputError, within
from problems.core.notation import apart, short
from problems.core.phrases import joined, phrase, plural
from problems.core.progress import checkpoint
from problems.files.content import file_version
from problems.files.samples import Sparse
from problems.objectives.iterative import ROUNDING, End, extreme_eigenvalues
from problems.objectives.large_quadratic import LargeQuadratic
from problems.objectives.objective import Objective, Origin
from problems.objectives.quadratic import Spectrum, quadratic_of, spectrum_of
from problems.settings.parts import MAX_DIM, MAX_SIZE
from problems.settings.problem import MATRIX_SETTINGS, Problem

LARGEST_SPARSE_FACTORED = 2000
LOPSIDED = 1e-10  # of the largest entry: as much as printing a symmetric matrix to a file can leave


@dataclass(frozen=True, eq=False)
class System:
    """It has a `spectrum` if it is small enough to factor, and else the `ends` of one."""

    matrix: Matrix | Sparse
    b: Vector | None  # None for A·1
    spectrum: Spectrum | None
    ends: tuple[End, End] | None
    report: str
    version: Hashable


def build_matrix(problem: Problem, system: System | None = None) -> Objective:
    assert problem.matrix is not None
    if system is None:
        versions = tuple(file_version(path) for path in (problem.matrix, problem.rhs) if path is not None)
        system = _read(Problem(**{name: getattr(problem, name) for name in MATRIX_SETTINGS}), versions)
    matrix, dim = system.matrix, system.matrix.shape[0]
    origin = Origin(
        problem=problem,
        title=f"{Path(problem.matrix).name} · n={dim}",
        dim=dim,
        settings=(*MATRIX_SETTINGS, "x0"),
        remake=partial(build_matrix, system=system),
        fixed_kappa=phrase("κ is not free here: your matrix fixes every eigenvalue"),
        report=system.report,
        version=system.version,
        coordinates=("x₁", "x₂"),
    )
    start, ones = problem.start(np.zeros(dim)), np.ones(dim)
    if system.spectrum:
        return quadratic_of(origin, system.spectrum, start, b=system.b, minimiser=ones)
    assert system.ends
    least, most = system.ends
    objective = LargeQuadratic(
        origin,
        start,
        least.value if least.value > 10 * ROUNDING * most.value else 0.0,
        most.ceiling,
        product=lambda points: (matrix @ points.T).T,
        cost=matrix.size + 8 * dim,
        b=matrix @ ones if system.b is None else system.b,
        known_minimiser=ones if system.b is None else None,
    )
    objective.spans_its_constants = True
    objective.estimated_constants = ("mu",) * (not least.settled) + ("L",) * (not most.settled)
    return objective


@lru_cache(maxsize=1)
def _read(problem: Problem, version: Hashable) -> System:
    from problems.files.matrices import read_array

    assert problem.matrix is not None
    matrix, precision, remarks = read_array(problem.matrix, problem, "a", "matrix")
    dim, spectrum, ends = matrix.shape[0], None, None
    with within(problem.matrix):
        matrix = _symmetric(matrix, precision)
    b, said = (None, []) if problem.rhs is None else _right_side(problem, dim)
    dense = isinstance(matrix, np.ndarray)
    if dim <= (MAX_DIM if dense else LARGEST_SPARSE_FACTORED):
        checkpoint(phrase("Factoring"))
        spectrum = spectrum_of(matrix if isinstance(matrix, np.ndarray) else matrix.toarray(), precision)
        least = float(spectrum.values[0])
        if flat := int(np.sum(spectrum.values == 0)):
            remark = plural(
                "{count:,} eigenvalue within rounding of 0",
                "{count:,} eigenvalues within rounding of 0",
                flat,
            )
            remarks = [*remarks, remark]
    else:
        ends = extreme_eigenvalues(matrix.__matmul__, dim, matrix.size)
        least = ends[0].value + max(8 * precision, 10 * ROUNDING) * abs(ends[1].value)
        remarks = [*remarks, phrase("μ and L by Lanczos's method")]
    if least < 0:
        with within(problem.matrix):
            raise InputError(
                phrase(
                    "the matrix is not positive semidefinite, so f has no minimum: "
                    "it has an eigenvalue of {least}",
                    least=short(least),
                )
                if spectrum
                else phrase(
                    "the matrix is not positive semidefinite, so f has no minimum: "
                    "it has an eigenvalue of {least} or less",
                    least=short(least),
                )
            )
    size = plural(
        "Read a {dim:,}×{dim:,} matrix with {count:,} non-zero",
        "Read a {dim:,}×{dim:,} matrix with {count:,} non-zeros",
        int(np.count_nonzero(matrix if dense else matrix.data)),
        dim=dim,
    )
    side = "b = A·1" if problem.rhs is None else phrase("b from {file}", file=Path(problem.rhs).name)
    report = joined("", [joined("; ", [size, *remarks, side, *said]), "."])
    return System(matrix, b, spectrum, ends, report, version)


def _symmetric(matrix: Matrix | Sparse, precision: float) -> Matrix | Sparse:
    rows, columns = matrix.shape
    if rows != columns:
        raise InputError(
            plural(
                "the matrix is not square: it has {count:,} row and {columns}",
                "the matrix is not square: it has {count:,} rows and {columns}",
                rows,
                columns=plural("{count:,} column", "{count:,} columns", columns),
            )
        )
    largest, misfits = float(abs(matrix).max()), abs(matrix - matrix.T)
    if largest < 1 / MAX_SIZE:
        raise InputError(phrase("every entry is zero, or below the limit of {limit:g}", limit=1 / MAX_SIZE))
    if misfits.max() > max(LOPSIDED, 16 * precision) * largest:
        row, column = sorted(divmod(int(misfits.argmax()), columns))
        upper, lower = apart(float(matrix[row, column]), float(matrix[column, row]))
        raise InputError(
            phrase(
                "the matrix is not symmetric: entry ({row}, {column}) is {upper}, "
                "but ({column}, {row}) is {lower}",
                row=row + 1,
                column=column + 1,
                upper=upper,
                lower=lower,
            )
        )
    return (matrix + matrix.T) / 2


def _right_side(problem: Problem, dim: int) -> tuple[Vector, list[str]]:
    from problems.files.matrices import read_array

    assert problem.rhs is not None
    reading = Problem(decimal=problem.decimal, encoding=problem.encoding)
    entries, _, remarks = read_array(problem.rhs, reading, "b", "rhs", length=dim)
    if sorted(entries.shape) != [1, dim]:
        rows, columns = entries.shape
        raise InputError(
            plural(
                "{file}: b must be one column of {count:,} number, not {rows:,}×{columns:,}",
                "{file}: b must be one column of {count:,} numbers, not {rows:,}×{columns:,}",
                dim,
                file=problem.rhs,
                rows=rows,
                columns=columns,
            )
        )
    return np.ravel(entries if isinstance(entries, np.ndarray) else entries.toarray()), remarks
