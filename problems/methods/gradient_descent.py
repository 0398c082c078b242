from collections.abc import Iterator

import numpy as np

from problems.core.arrays import Vector
from problems.core.phrases import phrase
from problems.methods.oracle import Oracle
from problems.methods.rule import Limit, Linear, Rule


def gradient_descent(f: Oracle, x: Vector, alpha: float) -> Iterator[Vector]:
    """Cauchy (1847): a step against the gradient."""
    while True:
        yield x
        x = x - alpha * f.gradient(x)


GRADIENT_DESCENT = Rule(
    name="gd",
    label="GD",
    title=phrase("gradient descent"),
    formula="x ← x − α∇f(x)",
    iterate=gradient_descent,
    auto_alpha=lambda mu, L: 2 / (mu + L) if mu > 0 else 1 / L,
    linear=Linear(
        momentum=lambda beta, step: np.zeros_like(step),
        limit=lambda beta: Limit(2, "2/L"),
        best=lambda mu, L: (2 / (mu + L), 0),
    ),
)
