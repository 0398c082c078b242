from collections.abc import Iterator
from math import inf

from problems.core.arrays import Vector
from problems.core.phrases import phrase
from problems.methods import requirements
from problems.methods.heavy_ball import rho
from problems.methods.oracle import Oracle
from problems.methods.rule import ACCELERATED, Rule


def conjugate_gradients(f: Oracle, x: Vector) -> Iterator[Vector]:
    """Hestenes and Stiefel (1952), in Polak and Ribière's form, which also serves beyond quadratics."""
    yield x
    direction = slope = f.gradient(x)
    while True:
        x = x - f.best_step(x, slope, direction) * direction
        yield x
        slope, last = f.gradient(x), slope
        beta = max(float(slope @ (slope - last)), 0) / (float(last @ last) or 1)
        direction = slope + beta * direction


CONJUGATE_GRADIENTS = Rule(
    name="cg",
    label="CG",
    title=phrase("conjugate gradients"),
    formula=phrase("d ← ∇f(x) + βd, x ← x − αd, with the α that lowers f most"),
    iterate=conjugate_gradients,
    needs=requirements.smooth_exact_gradients,
    worst_rate=lambda mu, L, alpha: rho(mu, L),
    edge=lambda mu, L, alpha, beta: inf,
    summary=phrase("it finds α and β as it goes. On a quadratic, no mix of its gradients gets f lower"),
    remembers=True,
    group=ACCELERATED,
)
