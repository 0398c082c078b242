"""Taylor and Drori (2023): the information-theoretic exact method, whose worst distance no method betters."""

import math
from collections.abc import Iterator

from problems.core.arrays import Vector
from problems.core.phrases import phrase
from problems.methods import requirements, triple_momentum
from problems.methods.oracle import Oracle
from problems.methods.rule import ACCELERATED, Rule

SETTLED = 1e100  # past this A, the coefficients no longer change


def item(f: Oracle, x: Vector) -> Iterator[Vector]:
    q, weight, z = f.mu / f.L, 0.0, x
    while True:
        yield z
        root = math.sqrt((1 + weight) * (1 + q * weight))
        grown = (1 + q) * weight + 2 + 2 * root
        y = z + (1 - q) * weight / grown * (x - z)
        step = f.gradient(y) / f.L
        x, z = y - step, z + (1 + root) / (1 + q + q * weight) * (q * (y - z) - step)
        weight = grown / max((1 - q) ** 2, grown / SETTLED)


ITEM = Rule(
    name="item",
    label="ITEM",
    title=phrase("information-theoretic exact method"),
    formula="y = (1−bₖ)z + bₖx, x ← y − ∇f(y)/L, z ← z + dₖ(μ(y − z) − ∇f(y))/L",
    iterate=item,
    needs=requirements.both_curvatures,
    worst_rate=lambda mu, L, alpha: triple_momentum.rate(mu, L),
    class_rate=triple_momentum.rate,
    edge=lambda mu, L, alpha, beta: L,
    summary=phrase("on smooth, strongly convex f, no gradient method has a smaller worst distance"),
    remembers=True,
    stride="fixed",
    group=ACCELERATED,
)
