"""Kim and Fessler (2021): OGM's weights in reverse order, which make the last gradient small."""

import itertools
import math
from collections.abc import Iterator

from problems.core.arrays import Vector
from problems.core.phrases import phrase
from problems.methods.oracle import Oracle
from problems.methods.rule import ACCELERATED, Rule
from problems.methods.schedules import lambda_weight

CONVEX_ROUND, LONGEST_ROUND = 100, 1 << 61


def usual_round(mu: float, L: float) -> int:
    """Such a round divides ‖∇f‖ by e at least, unless it is one that no run could finish."""
    return math.ceil(min(math.e * math.sqrt(2 * L / mu), LONGEST_ROUND)) if mu else CONVEX_ROUND


def first_weight(steps: int) -> float:
    """Θ."""
    return (1 + math.sqrt(1 + 8 * lambda_weight(steps - 1) ** 2)) / 2


def ogm_g(f: Oracle, x: Vector, alpha: float, steps: int) -> Iterator[Vector]:
    while True:
        y, weights = x, itertools.chain([first_weight(steps)], map(lambda_weight, reversed(range(steps))))
        for weight, following in itertools.pairwise(weights):
            yield x
            y, previous = x - alpha * f.gradient(x), y
            x = y + (2 * following - 1) / (2 * weight - 1) * ((1 - 1 / weight) * (y - previous) + y - x)


OGM_G = Rule(
    name="ogm-g",
    label="OGMG",
    title=phrase("OGM for the gradient"),
    formula=phrase("y ← x − α∇f(x), x ← y + βₖ(y − previous y) + γₖ(y − x)"),
    iterate=ogm_g,
    auto_alpha=lambda mu, L: 1 / L,
    usual_round=usual_round,
    edge=lambda mu, L, alpha, beta: 1 / alpha,
    summary=phrase("it plans a round of N steps to end on a small gradient, and then begins afresh"),
    remembers=True,
    stride="fixed",
    group=ACCELERATED,
)
