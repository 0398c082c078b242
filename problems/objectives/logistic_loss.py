"""ln(1 + exp(−margin)) and its slope, free of overflow."""

import numpy as np

from problems.core.arrays import Matrix, Vector

FACTORS = 32  # under one logarithm
SMALL_LOSS = 0.05  # below this, subtracting the margins cancels too many digits


def loss(margins: Vector) -> Vector:
    losses: Vector = np.log1p(np.exp(-np.abs(margins))) - np.minimum(margins, 0)
    return losses


def mean_losses(margins: Matrix, sureness: Matrix | None = None) -> Vector:
    """Of each row. `sureness` is 1 + exp(margins), if that is at hand.

    The loss is ln(sureness) − margin. Logarithms are dear, so one serves a product of many.
    """
    with np.errstate(over="ignore", invalid="ignore"):
        if sureness is None:
            sureness = np.exp(margins)
            sureness += 1
        products = np.multiply.reduceat(sureness, np.arange(0, margins.shape[1], FACTORS), axis=1)
        means: Vector = (np.log(products).sum(axis=1) - margins.sum(axis=1)) / margins.shape[1]
    if (rough := ~(means > SMALL_LOSS) | (means == np.inf)).any():
        means[rough] = loss(margins[rough]).mean(axis=1)
    return means


def doubt(margins: Vector) -> Vector:
    """The probability given to the wrong class, which is minus the slope of the loss."""
    doubts: Vector = 1 / (1 + np.exp(np.minimum(margins, 700)))
    return doubts
