from collections.abc import Iterator
from itertools import count
from math import sqrt

from problems.core.arrays import Vector
from problems.core.phrases import phrase
from problems.methods.oracle import Oracle
from problems.methods.rule import COURSE, Rule


def subgradient_method(f: Oracle, x: Vector, alpha: float) -> Iterator[Vector]:
    """Descent along any subgradient. It need not shrink near x*, so the steps must."""
    for k in count():
        yield x
        x = x - alpha / sqrt(k + 1) * f.gradient(x)


SUBGRADIENT = Rule(
    name="subgradient",
    label="SUB",
    title=phrase("subgradient method"),
    formula=phrase("x ← x − α/√(k+1)·g, with g ∈ ∂f(x)"),
    iterate=subgradient_method,
    auto_alpha=lambda mu, L: 1 / L,  # R/G, since G = LR on a smooth f
    edge=lambda mu, L, alpha, beta: 2 / alpha,
    summary=phrase(
        "its steps shrink as α/√(k+1). f need not fall at each, so its bound is on the best so far"
    ),
    stride="shrinking",
    group=COURSE,
)
