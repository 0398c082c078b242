"""What an autoencoder learns: generated curves, or the rows of a user's file."""

from collections.abc import Hashable
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from problems.core.errors import InputError, within
from problems.core.notation import short
from problems.core.phrases import joined, phrase
from problems.core.progress import checkpoint
from problems.files.samples import check_size
from problems.settings.problem import Problem

STROKE = 0.6  # pixels: the standard deviation of the pen
MARGIN = 0.1  # of the side
STAGE = phrase("Drawing curves")


class Images(NamedTuple):
    rows: NDArray[Any]  # in single precision, from 0 to 1
    report: str = ""
    version: Hashable = None


@lru_cache(maxsize=1)
def curves(count: int, side: int, seed: int) -> Images:
    """Each is the parabola through three random points."""
    check_size(count, side * side)
    points = np.random.RandomState(seed).uniform(MARGIN, 1 - MARGIN, (count, 3, 2)) * side - 0.5
    images, pixels = np.zeros((count, side, side), np.float32), np.arange(side)
    for t in np.linspace(0, 1, 3 * side):
        checkpoint(STAGE, t)
        pen = np.array([(2 * t - 1) * (t - 1), 4 * t * (1 - t), t * (2 * t - 1)]) @ points
        down, across = np.exp(-((pixels - pen.T[:, :, None]) ** 2) / (2 * STROKE**2)).astype(np.float32)
        np.maximum(images, down[:, :, None] * across[:, None, :], out=images)
    images[images < 1e-6] = 0  # products of such numbers would be subnormal, and slow
    return Images(images.reshape(count, -1))


@lru_cache(maxsize=1)
def from_file(problem: Problem, version: Hashable) -> Images:
    """A sigmoid reaches only from 0 to 1, so other values are brought into that range."""
    from problems.files.data import read_unlabelled

    rows, report = read_unlabelled(problem)
    with within(str(problem.data)):
        check_size(*rows.shape)
        rows = rows if isinstance(rows, np.ndarray) else rows.toarray()
        low, high = rows.min(), rows.max()
        if low == high:
            raise InputError(phrase("every value is the same, so there is nothing to learn"))
    if problem.standardize:
        rows = (rows - rows.min(axis=0)) / np.where(np.ptp(rows, axis=0) > 0, np.ptp(rows, axis=0), 1)
        report = joined(" ", [report, phrase("Each column is brought to the range from 0 to 1.")])
    elif low < 0 or high > 1:
        rows = (rows - low) / (high - low)
        note = phrase(
            "Values from {low} to {high} are brought to the range from 0 to 1.",
            low=short(low),
            high=short(high),
        )
        report = joined(" ", [report, note])
    return Images(rows.astype(np.float32), report, version)
