from collections.abc import Iterator

from problems.core.arrays import Vector
from problems.core.phrases import phrase
from problems.methods.heavy_ball import heavy_ball
from problems.methods.oracle import Oracle
from problems.methods.rule import COURSE, Rule

BETA = 0.5


def averaged_heavy_ball(f: Oracle, x: Vector, alpha: float, betas: Iterator[float]) -> Iterator[Vector]:
    """The average of heavy ball's x₀ … x_k, which Ghadimi, Feyzmahdavian and Johansson (2014) bound."""
    average = x
    for count, point in enumerate(heavy_ball(f, x, alpha, betas), start=1):
        average = average + (point - average) / count
        yield average


AVERAGED_HEAVY_BALL = Rule(
    name="hb-average",
    label="AVG",
    title=phrase("heavy ball, averaged"),
    formula=phrase("the average of heavy ball's x₀ … x_k"),
    iterate=averaged_heavy_ball,
    auto_alpha=lambda mu, L: (1 - BETA) / L,  # where its bound is least
    auto_beta=lambda mu, L: BETA,
    edge=lambda mu, L, alpha, beta: 2 * (1 + beta) / alpha,
    summary=phrase("it is the average of heavy ball's iterates, in which the first ones fade only as 1/k"),
    group=COURSE,
)
