from collections.abc import Iterator
from math import sqrt

import numpy as np

from problems.core.arrays import Vector
from problems.core.phrases import phrase
from problems.methods.oracle import Oracle
from problems.methods.rule import Limit, Linear, Rule


def heavy_ball(
    f: Oracle, x: Vector, alpha: float, betas: Iterator[float], previous: Vector | None = None
) -> Iterator[Vector]:
    """Polyak (1964): a gradient step plus a share of the previous move."""
    previous = x if previous is None else previous
    for beta in betas:
        yield x
        x, previous = x - alpha * f.gradient(x) + beta * (x - previous), x


def rho(mu: float, L: float) -> float:
    """(√κ − 1)/(√κ + 1), the best rate that momentum can have on a quadratic."""
    return (sqrt(L) - sqrt(mu)) / (sqrt(L) + sqrt(mu))


def polyak(mu: float, L: float) -> tuple[float, float]:
    """The α and β that have that rate. This form of 4/(√L + √μ)² is exactly 1/L at κ = 1."""
    return 4 / (L + mu + 2 * sqrt(L * mu)), rho(mu, L) ** 2


HEAVY_BALL = Rule(
    name="hb",
    label="HB",
    title=phrase("heavy ball"),
    formula=phrase("x ← x − α∇f(x) + β(x − previous x)"),
    iterate=heavy_ball,
    auto_alpha=lambda mu, L: polyak(mu, L)[0] if mu > 0 else 1 / L,
    auto_beta=lambda mu, L: polyak(mu, L)[1] if mu > 0 else 0.8,
    linear=Linear(
        momentum=lambda beta, step: np.full_like(step, beta),
        limit=lambda beta: Limit(2 * (1 + beta), "2(1+β)/L"),
        best=polyak,
    ),
)
