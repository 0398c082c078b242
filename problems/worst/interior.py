"""A primal–dual interior-point method, with the HKM direction and Mehrotra's corrector.

Every row of a `Program` has rank 2, so its Newton system is made of a few products of thin matrices. A
general solver cannot know that.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from problems.core.arrays import Matrix, Vector
from problems.worst.program import Program

MOST_ITERATIONS = 60
TO_THE_BOUNDARY = 0.95
DAMPING = 1e-14  # of the diagonal, which lets the factoring outlast a few more steps


class Side(NamedTuple):
    """The primal's G, and its h and slacks; or the dual's Z, and its balances and multipliers."""

    matrix: Matrix
    scalars: Vector

    def moved(self, move: "Side", length: float) -> "Side":
        return Side(self.matrix + length * move.matrix, self.scalars + length * move.scalars)


class Iterate(NamedTuple):
    gram: Matrix
    heights: Vector
    multipliers: Vector
    error: float  # the duality gap and what is infeasible, against the value


def iterates(program: Program, skew: float) -> Iterator[Iterate]:
    """The primal starts `skew` times smaller than 1, and the dual as many times larger.

    It ends when a factoring fails, as one does once rounding has caught up.
    """
    count, rows = len(program.c), len(program.arms)
    primal, dual = (
        Side(size * np.eye(len(program.C)), np.full(count + rows, size)) for size in (1 / skew, skew)
    )
    system = np.zeros((rows, rows))
    for _ in range(MOST_ITERATIONS):
        try:
            with np.errstate(all="ignore"):
                primal, dual, error = _step(program, primal, dual, system)
        except np.linalg.LinAlgError:
            return
        yield Iterate(primal.matrix, primal.scalars[:count], dual.scalars[count:], error)


def _product(primal: Side, dual: Side) -> float:
    return float(np.vdot(primal.matrix, dual.matrix) + primal.scalars @ dual.scalars)


def _step(program: Program, primal: Side, dual: Side, system: Matrix) -> tuple[Side, Side, float]:
    from scipy.linalg.lapack import dpotrf, dpotrs

    (gram, lows), (cover, highs), flows, count = primal, dual, program.flows, len(program.c)
    primal_root, dual_root = _inverse_root(gram), _inverse_root(cover)
    inverse, ratios = dual_root.T @ dual_root, lows / highs
    _fill(system, program, gram, inverse, ratios)
    factor, failed = dpotrf(system.T, lower=False, clean=False, overwrite_a=True)
    if failed:
        raise np.linalg.LinAlgError
    short = program.limits - program.apply(gram) - flows @ lows[:count] - lows[count:]
    off = program.combine(highs[count:]) - program.C - cover
    unbalanced = np.zeros_like(highs)
    unbalanced[:count] = highs[count:] @ flows - program.c - highs[:count]

    def primal_move(aim: Side, dual_move: Side) -> Side:
        turned = aim.matrix - gram @ dual_move.matrix @ inverse
        return Side((turned + turned.T) / 2, aim.scalars - ratios * dual_move.scalars)

    def moves(aim: Side) -> tuple[Side, Side, float, float]:
        first = primal_move(aim, Side(off, unbalanced))
        excess = program.apply(first.matrix) + flows @ first.scalars[:count] + first.scalars[count:] - short
        change = dpotrs(factor, excess)[0]
        down = Side(off + program.combine(change), unbalanced + np.concatenate([change @ flows, change]))
        up = primal_move(aim, down)
        return up, down, _length(primal, up, primal_root), _length(dual, down, dual_root)

    gap = _product(primal, dual)
    up, down, forward, back = moves(Side(-gram, -lows))
    left = _product(primal.moved(up, forward), dual.moved(down, back))
    centre = (left / gap) ** 3 * gap / (len(gram) + len(lows))
    trust = min(1, 2 * min(forward, back) ** 0.5)  # a short predictor says little of the second order
    up, down, forward, back = moves(
        Side(
            (centre * np.eye(len(gram)) - trust * up.matrix @ down.matrix) @ inverse - gram,
            (centre - trust * up.scalars * down.scalars) / highs - lows,
        )
    )
    primal, dual = primal.moved(up, forward), dual.moved(down, back)
    infeasible = (1 - forward) * float(np.abs(short) @ dual.scalars[count:])
    return primal, dual, (_product(primal, dual) + infeasible) / float(dual.scalars[count])


def _inverse_root(matrix: Matrix) -> Matrix:
    from scipy.linalg.lapack import dpotrf, dtrtri

    root, failed = dpotrf(matrix, lower=True)
    if failed or not np.isfinite(root[-1, -1]):
        raise np.linalg.LinAlgError
    inverse: Matrix = dtrtri(root, lower=True)[0]
    return inverse


def _length(side: Side, move: Side, inverse_root: Matrix) -> float:
    """Of a step that stays inside the cone."""
    from scipy.linalg.lapack import dsyevr

    least = dsyevr(inverse_root @ move.matrix @ inverse_root.T, compute_v=False, range="I", il=1, iu=1)[0][0]
    return TO_THE_BOUNDARY / max(TO_THE_BOUNDARY, -float(least), -float((move.scalars / side.scalars).min()))


def _fill(system: Matrix, program: Program, gram: Matrix, inverse: Matrix, ratios: Vector) -> None:
    """The lower triangle of tr(A_k·G·A_l·Z⁻¹), with the part of the scalars."""
    arms, columns, flows, count = program.arms, program.columns, program.flows, len(program.c)
    inverse = inverse / 4
    by_gram, by_inverse = gram @ arms.T, inverse @ arms.T
    of_gram, of_inverse = gram[:, columns], inverse[:, columns]
    lefts = np.stack([by_gram, by_inverse, of_gram, of_inverse])
    rights = np.stack([of_inverse, of_gram, by_inverse, by_gram], axis=1)
    both = np.hstack([arms, flows])
    mixed = np.vstack([np.empty_like(by_gram), (flows * ratios[:count]).T])
    for column, (first, last) in enumerate(program.bands):
        np.einsum("til,tl->il", lefts[:, :, :last], rights[column, :, :last], out=mixed[: len(gram), :last])
        np.matmul(both[first:last], mixed[:, :last], out=system[first:last, :last])
    system.flat[:: len(system) + 1] += ratios[count:] + DAMPING * system.diagonal()
