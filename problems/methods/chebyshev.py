from collections.abc import Iterator
from itertools import count

from problems.core.arrays import Vector
from problems.core.phrases import phrase
from problems.methods import requirements
from problems.methods.heavy_ball import rho
from problems.methods.oracle import Oracle
from problems.methods.rule import ACCELERATED, Rule


def coefficients(mu: float, L: float, k: int) -> tuple[float, float]:
    """α and β of the step from x_k, from the recurrence of Chebyshev's polynomials. They tend to Polyak's."""
    r = rho(mu, L) ** 2
    beta = r * (1 + r ** (k - 1)) / (1 + r ** (k + 1)) if k else 0.0
    return (1 + beta) * 2 / (mu + L), beta


def chebyshev(f: Oracle, x: Vector) -> Iterator[Vector]:
    """Golub and Varga (1961): the error polynomial that is least on [μ, L], at every step."""
    previous = x
    for k in count():
        yield x
        alpha, beta = coefficients(f.mu, f.L, k)
        x, previous = x - alpha * f.gradient(x) + beta * (x - previous), x


CHEBYSHEV = Rule(
    name="chebyshev",
    label="CHEB",
    title=phrase("Chebyshev's method"),
    formula=phrase("x ← x − αₖ∇f(x) + βₖ(x − previous x), with Chebyshev's αₖ and βₖ"),
    iterate=chebyshev,
    coefficients=coefficients,
    needs=requirements.both_curvatures,
    worst_rate=lambda mu, L, alpha: rho(mu, L),
    edge=lambda mu, L, alpha, beta: mu + L,
    summary=phrase("heavy ball with each step's α and β best for the worst quadratic; they tend to Polyak's"),
    remembers=True,
    group=ACCELERATED,
)
