"""The rate of a method with constant α and β on every function of a class, by the circle test.

It is the weighted off-by-one constraint of Lessard, Recht and Packard (2016), in frequency form. With
χ_λ(z) = z² − (1 + m − αλ)z + m, a rate r above that on quadratics holds if Re[(1 − r²/z)·χ_L(z)·conj χ_μ(z)]
is positive on all of |z| = r. Failing the test proves nothing.
"""

import numpy as np
from numpy.typing import NDArray

from problems.core.arrays import EPSILON, Vector
from problems.methods.rule import Linear
from problems.methods.tuning import Tuning
from problems.theory.rates import STABLE, rate
from problems.theory.regimes import behaviour

SLOWEST = 1e-9  # of 1 − r on quadratics: the least 1 − r that is tried
SECTIONS, ROUNDS = 64, 5


def certifies(linear: Linear, steps: Vector, betas: Vector, q: float, r: Vector | float) -> NDArray[np.bool_]:
    """`steps` are αL, and q is μ/L. All are broadcast together."""
    steps, betas, r = np.broadcast_arrays(steps, betas, r)

    def parts(step: Vector) -> tuple[Vector, Vector, Vector]:
        """χ(z)/z = first − second·v + i·third·sin θ, where v = 1 − cos θ. No digits cancel at small v."""
        m = linear.momentum(betas, step)
        return step - (1 - r) * (r - m) / r, r + m / r, r - m / r

    with np.errstate(all="ignore"):
        (a0, a1, a2), (b0, b1, b2) = parts(steps), parts(q * steps)
        real = a0 * b0, 2 * a2 * b2 - a0 * b1 - a1 * b0, a1 * b1 - a2 * b2
        skew = a2 * b0 - a0 * b2, a1 * b2 - a2 * b1
        c0 = (1 - r) * real[0]
        c1 = (1 - r) * real[1] + r * (real[0] - 2 * skew[0])
        c2 = (1 - r) * real[2] + r * (real[1] + skew[0] - 2 * skew[1])
        c3 = r * (real[2] + skew[1])
        # The cubic is least at an end or at a turning point.
        pivot = -(c2 + np.copysign(np.sqrt(np.maximum(c2**2 - 3 * c1 * c3, 0)), c2))
        v = np.clip(np.nan_to_num([0 * c0, 0 * c0 + 2, pivot / (3 * c3), c1 / pivot]), 0, 2)
        rounding = 16 * EPSILON * (abs(c0) + v * (abs(c1) + v * (abs(c2) + v * abs(c3))))
        positive = (c0 + v * (c1 + v * (c2 + v * c3)) > rounding).all(axis=0)
        return np.asarray(positive & (r > behaviour(linear, steps, betas, q, 1.0).rate))


def class_rate(tuning: Tuning, mu: float, L: float) -> float | None:
    """An r < 1 such that ‖x_k − x*‖ ≤ const·rᵏ on the whole class, or None if none clear of 1 is proved."""
    if not mu:
        return None
    if not tuning.constant:
        own = tuning.rule.class_rate(mu, L) if tuning.rule.class_rate else 1
        return own if own <= STABLE else None
    (linear, alpha, beta), least = tuning.constant, rate(tuning, mu, L)
    if least is None or least > STABLE:
        return None
    if beta == 0 or mu == L:  # descent is a contraction, and at κ = 1 there is only one function
        return least
    low, high, proved = SLOWEST * (1 - least), 1 - least, None
    for _ in range(ROUNDS):
        gaps = np.geomspace(low, high, SECTIONS)
        passed = np.flatnonzero(certifies(linear, np.array(alpha * L), np.array(beta), mu / L, 1 - gaps))
        if not len(passed):
            break
        low, high = gaps[passed[-1]], gaps[min(passed[-1] + 1, SECTIONS - 1)]
        proved = 1 - float(low)
    return proved
