from collections.abc import Iterator
from math import inf

from problems.core.arrays import Vector
from problems.core.phrases import phrase
from problems.methods import requirements
from problems.methods.oracle import Oracle
from problems.methods.rule import COURSE, Rule


def steepest_descent(f: Oracle, x: Vector) -> Iterator[Vector]:
    """Gradient descent with the step that lowers f the most."""
    while True:
        yield x
        slope = f.gradient(x)
        x = x - f.best_step(x, slope) * slope


STEEPEST = Rule(
    name="steepest",
    label="SD",
    title=phrase("steepest descent"),
    formula=phrase("x ← x − α∇f(x), with the α that lowers f most"),
    iterate=steepest_descent,
    worst_rate=lambda mu, L, alpha: (L - mu) / (L + mu),  # Kantorovich's inequality
    edge=lambda mu, L, alpha, beta: inf,
    summary=phrase("each step goes to a minimum along its line, so successive steps are at right angles"),
    needs=requirements.exact_gradients,
    group=COURSE,
)
