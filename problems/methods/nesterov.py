from collections.abc import Iterator
from math import sqrt

from problems.core.arrays import Vector
from problems.core.phrases import phrase
from problems.methods.heavy_ball import rho
from problems.methods.oracle import Oracle
from problems.methods.rule import Limit, Linear, Rule
from problems.methods.schedules import LAMBDA


def nesterov(
    f: Oracle, x: Vector, alpha: float, betas: Iterator[float], previous: Vector | None = None
) -> Iterator[Vector]:
    """Nesterov (1983): continue the previous move, then take the gradient step from there."""
    previous = x if previous is None else previous
    for beta in betas:
        yield x
        y = x + beta * (x - previous)
        x, previous = y - alpha * f.gradient(y), x


def limit(beta: float) -> Limit:
    if beta < -1 / 3:  # here the momentum β(1−αλ) reaches 1 before a root reaches −1
        return Limit(1 - 1 / beta, "(1−1/β)/L")
    return Limit(2 * (1 + beta) / (1 + 2 * beta), "2(1+β)/((1+2β)L)")


def best_on_quadratics(mu: float, L: float) -> tuple[float, float]:
    """A little faster than `auto`, which has a guarantee beyond quadratics."""
    root = sqrt(3 * L + mu) / sqrt(mu)  # L/μ may overflow
    return 4 / (3 * L + mu), (root - 2) / (root + 2)


NESTEROV = Rule(
    name="nag",
    label="NAG",
    title=phrase("Nesterov's method"),
    formula=phrase("y = x + β(x − previous x), x ← y − α∇f(y)"),
    iterate=nesterov,
    looks_ahead=True,
    auto_alpha=lambda mu, L: 1 / L,
    auto_beta=lambda mu, L: rho(mu, L) if mu > 0 else LAMBDA,
    linear=Linear(
        momentum=lambda beta, step: beta * (1 - step),
        limit=limit,
        best=best_on_quadratics,
        slowest_momentum="β(1−αμ)",
    ),
)
