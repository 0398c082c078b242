from collections.abc import Iterator
from math import exp, inf

from problems.core.arrays import Vector
from problems.core.phrases import phrase
from problems.methods import requirements
from problems.methods.gradient_descent import GRADIENT_DESCENT
from problems.methods.oracle import Oracle
from problems.methods.rule import COURSE, Rule


def gradient_flow(f: Oracle, x: Vector, alpha: float) -> Iterator[Vector]:
    """dx/dt = −∇f(x), sampled at t = kα."""
    while True:
        yield x
        x = f.flow(x, alpha)


FLOW = Rule(
    name="flow",
    label="FLOW",
    title=phrase("gradient flow"),
    formula=phrase("dx/dt = −∇f(x), sampled at t = kα"),
    iterate=gradient_flow,
    auto_alpha=GRADIENT_DESCENT.auto_alpha,
    worst_rate=lambda mu, L, alpha: exp(-alpha * mu),
    edge=lambda mu, L, alpha, beta: inf,
    summary=phrase("the curve that descent follows as α shrinks; α only spaces the samples"),
    stride="time",
    needs=requirements.exact_gradients,
    group=COURSE,
)
