"""The guarantees of the methods beyond the course. ρ = (√κ − 1)/(√κ + 1)."""

import math

import numpy as np

from problems.core.arrays import EPSILON, Vector
from problems.core.phrases import phrase
from problems.methods import triple_momentum
from problems.methods.heavy_ball import rho
from problems.theory.assumptions import (
    CONVEX,
    FIXED_STEP,
    MINIMISER,
    MINIMUM,
    QUADRATIC,
    SMOOTH,
    STRONGLY_CONVEX,
)
from problems.theory.theorem import Case, Theorem
from problems.theory.upper_bounds import NESTEROV_STEP, decay

GOLUB = "Golub and Varga (1961)"  # verbatim: a citation
KIM = "Kim and Fessler (2017)"  # verbatim: a citation
VAN_SCOY = "Van Scoy, Freeman and Lynch (2018)"  # verbatim: a citation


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
)
