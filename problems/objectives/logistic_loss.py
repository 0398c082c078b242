"""ln(1 + exp(−margin)) and its slope, free of overflow."""

import numpy as np

from problems.arrays import Vector


def loss(margins: Vector) -> Vector:
    losses: Vector = np.log1p(np.exp(-np.abs(margins))) - np.minimum(margins, 0)
    return losses


def doubt(margins: Vector) -> Vector:
    """The probability given to the wrong class, which is minus the slope of the loss."""
    doubts: Vector = 1 / (1 + np.exp(np.minimum(margins, 700)))
    return doubts
