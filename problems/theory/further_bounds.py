"""The guarantees of the methods beyond the course. ρ = (√κ − 1)/(√κ + 1)."""

import math

import numpy as np

from problems.core.arrays import EPSILON, Vector
from problems.core.phrases import phrase
from problems.methods import silver, triple_momentum
from problems.methods.heavy_ball import rho
from problems.methods.optimised_for_gradient import first_weight
from problems.theory.assumptions import (
    CONVEX,
    FIXED_STEP,
    MINIMISER,
    MINIMUM,
    QUADRATIC,
    SMOOTH,
    STRONGLY_CONVEX,
)
from problems.theory.theorem import Assumption, Case, Theorem
from problems.theory.upper_bounds import NESTEROV_STEP, decay

GOLUB = "Golub and Varga (1961)"  # verbatim: a citation
KIM = "Kim and Fessler (2017)"  # verbatim: a citation
VAN_SCOY = "Van Scoy, Freeman and Lynch (2018)"  # verbatim: a citation
ALTSCHULER = "Altschuler and Parrilo (2023)"  # verbatim: a citation
TAYLOR = "Taylor and Drori (2023)"  # verbatim: a citation
KIM_2021 = "Kim and Fessler (2021)"  # verbatim: a citation
MOST_ROUNDS = 1000  # whose ends have a bound

NO_MU = Assumption(
    phrase("the steps for μ = 0"), lambda c: not c.mu, lambda c: phrase("needs the steps for μ = 0")
)


def _round(c: Case) -> int:
    assert c.tuning.round
    return c.tuning.round


def _item_distance(c: Case, k: Vector) -> Vector:
    """1/√(1 + qA_k), by a recurrence that cannot overflow. Its rate only falls, so the last one serves on."""
    q, shares, rate = c.mu / c.L, [1.0], 1.0
    for _ in range(known := int(min(k.max(initial=0), 10_000))):
        rate = min((1 - q) / (1 + math.sqrt(q * (1 - (1 - q) * shares[-1] ** 2))) + 4 * EPSILON, 1.0)
        shares.append(shares[-1] * rate)
    early = np.minimum(k, known)
    distances: Vector = np.take(shares, early.astype(int)) * decay(rate, k - early) * c.R
    return distances


def _chebyshev_factor(c: Case, k: Vector) -> Vector:
    """The greatest size on [μ, L] of the best polynomial of degree k that is 1 at 0."""
    power = decay(rho(c.mu, c.L), k)
    return 2 * power / (1 + power**2)


def _conjugate_gap(c: Case, k: Vector) -> Vector:
    """Once a step has landed on x* but for rounding, the old direction can waste the next one."""
    factor = _chebyshev_factor(c, k)
    return np.where(factor > 64 * EPSILON, factor**2 * c.first_gap, np.nan)


FURTHER_BOUNDS = (
    Theorem(
        name="chebyshev-quadratic",
        title=phrase("quadratic"),
        methods=("chebyshev",),
        assumptions=(SMOOTH, STRONGLY_CONVEX, QUADRATIC, MINIMISER),
        quantity="distance",
        formula="‖x − x*‖ ≤ 2ρᵏ/(1 + ρ²ᵏ)·R",
        source=GOLUB,
        bound=lambda c, k: _chebyshev_factor(c, k) * c.R,
    ),
    Theorem(
        name="cg-quadratic",
        title=phrase("quadratic"),
        methods=("cg",),
        assumptions=(SMOOTH, STRONGLY_CONVEX, QUADRATIC, MINIMUM),
        quantity="gap",
        formula="f − f* ≤ (2ρᵏ/(1 + ρ²ᵏ))²(f₀ − f*)",
        source=phrase("Chebyshev's bound, since CG is optimal in f"),
        bound=_conjugate_gap,
    ),
    Theorem(
        name="ogm-convex",
        title=phrase("convex"),
        methods=("ogm",),
        assumptions=(SMOOTH, CONVEX, MINIMISER, FIXED_STEP, NESTEROV_STEP),
        quantity="gap",
        formula="f − f* ≤ LR²/(k+1)²",
        source=KIM,
        bound=lambda c, k: c.L * c.R**2 / (k + 1) ** 2,
    ),
    Theorem(
        name="triple-momentum-strongly-convex",
        title=phrase("strongly convex"),
        methods=("triple-momentum",),
        assumptions=(SMOOTH, STRONGLY_CONVEX, MINIMISER),
        quantity="distance",
        formula="‖x − x*‖ ≤ √κ(1 − 1/√κ)ᵏ·R",
        source=VAN_SCOY,
        bound=lambda c, k: math.sqrt(c.L / c.mu) * decay(triple_momentum.rate(c.mu, c.L), k) * c.R,
    ),
    Theorem(
        name="item-strongly-convex",
        title=phrase("strongly convex"),
        methods=("item",),
        assumptions=(SMOOTH, STRONGLY_CONVEX, MINIMISER),
        quantity="distance",
        formula=phrase("‖x − x*‖ ≤ R/√(1 + Aₖ/κ), with the method's own Aₖ"),
        source=TAYLOR,
        bound=_item_distance,
    ),
    Theorem(
        name="ogm-g-convex",
        title=phrase("convex"),
        methods=("ogm-g",),
        assumptions=(SMOOTH, CONVEX, MINIMUM, FIXED_STEP, NESTEROV_STEP),
        quantity="grad_norm",
        formula=phrase("‖∇f‖ ≤ √(2L(f₀ − f*))/Θ at its last step N, where Θ ≥ (N+1)/√2"),
        source=KIM_2021,
        bound=lambda c, k: np.full(len(k), math.sqrt(2 * c.L * c.first_gap) / first_weight(_round(c))),
        only_steps=lambda c: np.array([_round(c)], float),
    ),
    Theorem(
        name="silver-convex",
        title=phrase("convex"),
        methods=("silver",),
        assumptions=(SMOOTH, CONVEX, NO_MU, MINIMISER),
        quantity="gap",
        formula=phrase("f − f* ≤ LR²/(1 + √(4(1+√2)²ⁿ − 3)) at k = 2ⁿ − 1"),
        source=ALTSCHULER,
        bound=lambda c, k: c.L * c.R**2 / (1 + np.sqrt(4 * silver.SILVER_RATIO ** (2 * np.log2(k + 1)) - 3)),
        only_steps=lambda c: 2.0 ** np.arange(1, 31) - 1,
    ),
    Theorem(
        name="silver-strongly-convex",
        title=phrase("strongly convex"),
        methods=("silver",),
        assumptions=(SMOOTH, STRONGLY_CONVEX, MINIMISER),
        quantity="distance",
        formula=phrase("‖x − x*‖ ≤ τⁿ·R after n rounds, each with the gain τ"),
        source=ALTSCHULER,
        bound=lambda c, k: decay(silver.gain(c.mu, c.L, _round(c)), k / _round(c)) * c.R,
        only_steps=lambda c: _round(c) * np.arange(1.0, MOST_ROUNDS + 1),
    ),
)
