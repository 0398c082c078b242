"""How a method behaves on the quadratics with given μ and L, at many α and β at once."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from problems.core.arrays import Vector
from problems.core.phrases import phrase
from problems.methods.heavy_ball import HEAVY_BALL
from problems.methods.rule import Linear, Rule
from problems.theory.rates import UNSTABLE, ghadimi_momentum
from problems.theory.roots import roots

REGIMES = (phrase("creeps"), phrase("ripples"), phrase("zigzag"), phrase("diverges"))
CREEPS, RIPPLES, ZIGZAG, DIVERGES = range(4)


class Behaviour(NamedTuple):
    rate: Vector
    regime: NDArray[np.intp]


def behaviour(linear: Linear, alpha: Vector, beta: Vector, mu: float | Vector, L: float) -> Behaviour:
    """`alpha` and `beta` are broadcast together.

    It zigzags if the steepest mode ends by changing sign at every step. Otherwise it ripples if the slowest
    mode's roots are complex, and creeps if they are real. Even then others may ripple, and f rise.
    """
    alpha, beta = np.broadcast_arrays(alpha, beta)
    flat, steep = (roots(linear, alpha, beta, np.array(curvature)) for curvature in (mu, L))
    with np.errstate(all="ignore"):
        flat_rate, steep_rate = flat.radius, steep.radius
        rate = np.maximum(flat_rate, steep_rate)
        slowest = np.where(flat_rate >= steep_rate, flat.double, steep.double)
        zigzags = (steep.double > 0) & (steep.centre < -1e-12)
        cases = [~(rate <= UNSTABLE), zigzags, (slowest <= 0) & (beta != 0)]
    return Behaviour(rate, np.select(cases, [DIVERGES, ZIGZAG, RIPPLES], CREEPS))


@dataclass(frozen=True)
class Territory:
    """A linear method's plane of αL and β, on the quadratics with this μ/L."""

    rule: Rule
    ratio: float

    @property
    def linear(self) -> Linear:
        """Descent's plane is heavy ball's, of which it is the line β = 0."""
        linear = self.rule.linear if self.rule.auto_beta else HEAVY_BALL.linear
        assert linear is not None
        return linear

    @property
    def best(self) -> tuple[float, float] | None:
        return self.rule.linear.best(self.ratio, 1.0) if self.rule.linear and self.ratio else None

    def at(self, steps: Vector | float, betas: Vector | float) -> Behaviour:
        return behaviour(self.linear, np.asarray(steps), np.asarray(betas), self.ratio, 1.0)

    def is_critical(self, step: float, beta: float) -> bool:
        """Whether the flattest mode has a double root, on the border between creeping and ripples."""
        return bool(roots(self.linear, step, beta, np.array(self.ratio)).double == 0)

    def guaranteed(self, steps: Vector, betas: Vector) -> NDArray[np.bool_]:
        """Where Ghadimi's theorems cover heavy ball on every function of the class, not only quadratics."""
        limit = ghadimi_momentum(np.minimum(steps, 2), self.ratio, 1.0) if self.ratio else 1 - steps / 2
        return (steps < 2) & (betas >= 0) & (betas < limit)
