from collections.abc import Iterator

from problems.core.arrays import Vector
from problems.core.phrases import phrase
from problems.methods.oracle import Oracle
from problems.methods.rule import ACCELERATED, Rule
from problems.methods.schedules import next_weight


def optimised_gradient(f: Oracle, x: Vector, alpha: float) -> Iterator[Vector]:
    """Kim and Fessler (2016): Nesterov's method, with the last gradient step added to the momentum."""
    y, theta = x, 1.0
    while True:
        yield x
        x, previous = y - alpha * f.gradient(y), x
        following = next_weight(theta)
        y = x + (theta - 1) / following * (x - previous) + theta / following * (x - y)
        theta = following


OPTIMISED_GRADIENT = Rule(
    name="ogm",
    label="OGM",
    title=phrase("optimised gradient method"),
    formula=phrase("x ← y − α∇f(y), y ← x + βₖ(x − previous x) + γₖ(x − y)"),
    iterate=optimised_gradient,
    auto_alpha=lambda mu, L: 1 / L,
    edge=lambda mu, L, alpha, beta: 1 / alpha,
    summary=phrase(
        "at α = 1/L, a second momentum term halves Nesterov's bound on convex f, with no use of μ"
    ),
    remembers=True,
    stride="fixed",
    group=ACCELERATED,
)
