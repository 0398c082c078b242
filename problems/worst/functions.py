"""Candidates for the worst function, each with a start. Whatever the solver did, they are in the class."""

from collections.abc import Iterator

import numpy as np

from problems.core.arrays import Matrix, Vector
from problems.objectives.envelope import Pieces
from problems.worst.interior import Iterate
from problems.worst.program import Program
from problems.worst.tracing import on_quadratics

FAINT = 0.005  # of a direction's length, against the longest
FEW = 4  # dimensions


def function_like(rows: Matrix, q: float, curvature: float) -> tuple[Pieces, Vector]:
    """It agrees with that quadratic wherever the method looks."""
    points = np.nan_to_num(on_quadratics(rows, q, np.array([curvature])))
    slopes = np.clip((curvature - q) / ((1 - q) or 1), 0, 1) * points
    return Pieces(slopes, -(slopes * (points - slopes))[:, 0] / 2), np.ones(1)


def functions_of(program: Program, iterate: Iterate) -> Iterator[tuple[Pieces, Vector]]:
    """The first coordinates are those along which most happens.

    The solver's G is never singular. So if it nearly fits in a few dimensions, that is offered first.
    """
    try:
        root = np.linalg.cholesky(iterate.gram / iterate.gram[0, 0])
        _, lengths, turn = np.linalg.svd(root)
    except np.linalg.LinAlgError:
        return
    whole = root @ turn.T
    whole *= np.where(whole[0] < 0, -1, 1)
    heights = iterate.heights / iterate.gram[0, 0] * program.sizes**2
    rank = int((lengths > FAINT * lengths[0]).sum())
    for basis in (whole[:, :rank], whole) if rank <= FEW and rank < len(whole) else (whole,):
        slopes, feet = basis[1:] * program.sizes[:, None], program.feet @ basis
        yield Pieces(slopes, heights - np.einsum("ij,ij->i", slopes, feet)), basis[0]
