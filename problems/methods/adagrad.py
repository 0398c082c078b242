from collections.abc import Iterator

import numpy as np

from problems.core.arrays import Vector
from problems.core.phrases import phrase
from problems.methods.oracle import Oracle
from problems.methods.rule import ADAPTIVE, Rule

EPS = 1e-10  # PyTorch's, as is the usual α


def adagrad(f: Oracle, x: Vector, alpha: float) -> Iterator[Vector]:
    """Duchi, Hazan and Singer (2011): each coordinate's step is divided by all its slopes so far."""
    squares = 0 * x
    while True:
        yield x
        slope = f.gradient(x)
        squares = squares + slope**2
        x = x - alpha * slope / (np.sqrt(squares) + EPS)


ADAGRAD = Rule(
    name="adagrad",
    label="ADAG",
    title="Adagrad",
    formula=phrase("s ← s + g², x ← x − αg/√s, in each coordinate"),
    iterate=adagrad,
    auto_alpha=lambda mu, L: 0.01,
    usual_alpha=0.01,
    summary=phrase(
        "its steps α/√s never grow, and rescale each coordinate, which cures only a valley along the axes"
    ),
    remembers=True,
    stride="own",
    group=ADAPTIVE,
)
