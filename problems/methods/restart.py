from collections.abc import Iterator

from problems.core.arrays import Vector
from problems.core.phrases import phrase
from problems.methods.oracle import Oracle
from problems.methods.rule import ACCELERATED, Rule
from problems.methods.schedules import lambda_betas


def restarted_nesterov(f: Oracle, x: Vector, alpha: float) -> Iterator[Vector]:
    """O'Donoghue and Candès (2015): Nesterov's method, begun again whenever it has moved uphill."""
    previous, betas = x, lambda_betas()
    while True:
        yield x
        y = x + next(betas) * (x - previous)
        slope = f.gradient(y)
        x, previous = y - alpha * slope, x
        if slope @ (x - previous) > 0:
            betas = lambda_betas()
            f.note_restart()


RESTARTED_NESTEROV = Rule(
    name="nag-restart",
    label="RST",
    title=phrase("Nesterov with restarts"),
    formula=phrase("NAG with the λ-schedule, begun again when ∇f(y)·(x − previous x) > 0"),
    iterate=restarted_nesterov,
    auto_alpha=lambda mu, L: 1 / L,
    edge=lambda mu, L, alpha, beta: 4 / (3 * alpha),
    summary=phrase("it is told nothing of μ, and drops its momentum (↻) whenever a move points uphill"),
    remembers=True,
    group=ACCELERATED,
)
