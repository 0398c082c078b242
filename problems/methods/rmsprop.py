from collections.abc import Iterator

import numpy as np

from problems.core.arrays import Vector
from problems.core.phrases import phrase
from problems.methods.oracle import Oracle
from problems.methods.rule import ADAPTIVE, Rule

DECAY, EPS = 0.99, 1e-8  # PyTorch's, as is the usual α


def rmsprop(f: Oracle, x: Vector, alpha: float) -> Iterator[Vector]:
    """Tieleman and Hinton (2012): each coordinate's step is divided by the size of its recent slopes."""
    squares = 0 * x
    while True:
        yield x
        slope = f.gradient(x)
        squares = DECAY * squares + (1 - DECAY) * slope**2
        x = x - alpha * slope / (np.sqrt(squares) + EPS)


RMSPROP = Rule(
    name="rmsprop",
    label="RMS",
    title="RMSprop",
    formula=phrase("s ← 0.99s + 0.01g², x ← x − αg/√s, in each coordinate"),
    iterate=rmsprop,
    auto_alpha=lambda mu, L: 0.01,
    usual_alpha=0.01,
    summary=phrase("each coordinate has its own step α/√s, which grows when its slopes shrink"),
    forgets=True,
    remembers=True,
    stride="own",
    group=ADAPTIVE,
)
