from collections.abc import Iterator
from math import sqrt

from problems.core.arrays import Vector
from problems.core.phrases import phrase
from problems.methods import requirements
from problems.methods.oracle import Oracle
from problems.methods.rule import ACCELERATED, Rule


def rate(mu: float, L: float) -> float:
    return 1 - sqrt(mu / L)


def coefficients(mu: float, L: float, k: int) -> tuple[float, float]:
    r = rate(mu, L)
    return (1 + r) / L, r**2 / (2 - r)


def triple_momentum(f: Oracle, x: Vector) -> Iterator[Vector]:
    """Van Scoy, Freeman and Lynch (2018): one momentum for the step, one for the gradient, one for x."""
    r = rate(f.mu, f.L)
    alpha, beta = coefficients(f.mu, f.L, 0)
    gamma, delta = beta / (1 + r), r**2 * sqrt(f.L) / ((1 + r) * sqrt(f.mu))  # μ/L may underflow
    z, move = x, 0 * x
    while True:
        yield z + delta * move
        move = beta * move - alpha * f.gradient(z + gamma * move)
        z = z + move


TRIPLE_MOMENTUM = Rule(
    name="triple-momentum",
    label="TMM",
    title=phrase("triple momentum"),
    formula="m ← βm − α∇f(z + γm), z ← z + m, x = z + δm",
    iterate=triple_momentum,
    coefficients=coefficients,
    needs=requirements.both_curvatures,
    worst_rate=lambda mu, L, alpha: rate(mu, L),
    class_rate=rate,
    edge=lambda mu, L, alpha, beta: L,
    summary=phrase("its rate is 1 − 1/√κ on every smooth, strongly convex f, after a long first step"),
    remembers=True,
    group=ACCELERATED,
)
