from collections.abc import Iterator

import numpy as np

from problems.core.arrays import Vector
from problems.core.phrases import phrase
from problems.methods.oracle import Oracle
from problems.methods.rule import ADAPTIVE, Rule

DECAY, EPS = 0.999, 1e-8  # PyTorch's, as are the usual α and β


def adam(f: Oracle, x: Vector, alpha: float, betas: Iterator[float]) -> Iterator[Vector]:
    """Kingma and Ba (2015): RMSprop on an average of the slopes, both corrected for starting at 0."""
    mean = squares = 0 * x
    for k, beta in enumerate(map(np.float64, betas), start=1):
        yield x
        slope = f.gradient(x)
        mean = beta * mean + (1 - beta) * slope
        squares = DECAY * squares + (1 - DECAY) * slope**2
        x = x - alpha * (mean / (1 - beta**k)) / (np.sqrt(squares / (1 - DECAY**k)) + EPS)


ADAM = Rule(
    name="adam",
    label="ADAM",
    title="Adam",
    formula=phrase(
        "m ← βm + (1−β)g, s ← 0.999s + 0.001g², x ← x − αm/√s, with m and s corrected for their start"
    ),
    iterate=adam,
    auto_alpha=lambda mu, L: 0.001,
    usual_alpha=0.001,
    auto_beta=lambda mu, L: 0.9,
    summary=phrase("momentum with a step α/√s for each coordinate, which grows when its slopes shrink"),
    forgets=True,
    remembers=True,
    stride="own",
    group=ADAPTIVE,
)
