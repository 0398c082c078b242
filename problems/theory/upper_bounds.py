"""What each method is guaranteed to achieve. R = ‖x₀ − x*‖ and ρ = (√κ − 1)/(√κ + 1)."""

import math
from dataclasses import replace

import numpy as np

from problems.core.arrays import EPSILON, Vector
from problems.core.phrases import phrase
from problems.methods.heavy_ball import polyak, rho
from problems.theory.assumptions import (
    CONVEX,
    FIXED_STEP,
    LAMBDA_SCHEDULE,
    MINIMISER,
    MINIMUM,
    MOMENTUM,
    PL,
    QUADRATIC,
    SMOOTH,
    STRONGLY_CONVEX,
    momentum,
    step,
)
from problems.theory.kinked_bounds import CONSTANT_STEP, SUBGRADIENT
from problems.theory.rates import ghadimi_momentum
from problems.theory.theorem import Case, Theorem

GHADIMI = "Ghadimi, Feyzmahdavian and Johansson (2014)"  # verbatim: a citation
DE_KLERK = "de Klerk, Glineur and Taylor (2017)"  # verbatim: a citation
NESTEROV_1983 = "Nesterov (1983)"  # verbatim: a citation
LECTURE_1 = phrase("Merkulov, lecture 1")

SHORT_STEP = step("≤", "1/L", lambda c: 1)
STABLE_STEP = step("<", "2/L", lambda c: 2)
NESTEROV_STEP = step("=", "1/L", lambda c: 1)


def decay(rate: float, k: Vector) -> Vector:
    """rateᵏ, allowing for the rounding of each step: it matters where the rate is all but 0."""
    powers: Vector = (abs(rate) + 4 * EPSILON) ** k
    return powers


def _best_step_gap(c: Case, k: Vector) -> Vector:
    return decay((c.L - c.mu) / (c.L + c.mu), 2 * k) * c.first_gap


DESCENT = (
    Theorem(
        name="gd-smooth",
        title=phrase("smooth"),
        methods=("gd",),
        assumptions=(SMOOTH, MINIMUM, FIXED_STEP, SHORT_STEP),
        quantity="best_grad_norm",
        formula="min ‖∇f‖ ≤ √(2(f₀ − f*)/(α(k+1)))",
        source=LECTURE_1,
        bound=lambda c, k: np.sqrt(2 * c.first_gap / (c.alpha * (k + 1))),
    ),
    Theorem(
        name="gd-convex",
        title=phrase("convex"),
        methods=("gd",),
        assumptions=(SMOOTH, CONVEX, MINIMISER, FIXED_STEP, SHORT_STEP),
        quantity="gap",
        formula="f − f* ≤ R²/(2αk)",
        source=LECTURE_1,
        bound=lambda c, k: c.R**2 / (2 * c.alpha * k),
    ),
    Theorem(
        name="gd-pl",
        title="PL",
        methods=("gd",),
        assumptions=(SMOOTH, PL, MINIMUM, FIXED_STEP, SHORT_STEP),
        quantity="gap",
        formula="f − f* ≤ (1 − αμ)ᵏ(f₀ − f*)",
        source=LECTURE_1,
        bound=lambda c, k: decay(1 - c.alpha * c.objective.pl, k) * c.first_gap,
    ),
    Theorem(
        name="gd-strongly-convex",
        title=phrase("strongly convex"),
        methods=("gd",),
        assumptions=(SMOOTH, STRONGLY_CONVEX, MINIMISER, FIXED_STEP, STABLE_STEP),
        quantity="distance",
        formula="‖x − x*‖ ≤ max(|1−αμ|, |1−αL|)ᵏ·R",
        source=LECTURE_1,
        bound=lambda c, k: decay(max(abs(1 - c.alpha * c.mu), abs(1 - c.alpha * c.L)), k) * c.R,
    ),
    Theorem(
        name="gd-best-step",
        title=phrase("best step"),
        methods=("gd",),
        assumptions=(
            SMOOTH,
            STRONGLY_CONVEX,
            MINIMUM,
            FIXED_STEP,
            step("=", "2/(μ+L)", lambda c: 2 * c.L / (c.mu + c.L)),
        ),
        quantity="gap",
        formula="f − f* ≤ ((L−μ)/(L+μ))²ᵏ(f₀ − f*)",
        source=phrase("Merkulov, lecture 1, and beyond quadratics Taylor, Hendrickx and Glineur (2017)"),
        bound=_best_step_gap,
    ),
    Theorem(
        name="steepest-strongly-convex",
        title=phrase("strongly convex"),
        methods=("steepest",),
        assumptions=(SMOOTH, STRONGLY_CONVEX, MINIMUM),
        quantity="gap",
        formula="f − f* ≤ ((κ−1)/(κ+1))²ᵏ(f₀ − f*)",
        source=DE_KLERK,
        bound=_best_step_gap,
    ),
)


def _polyak_bound(c: Case, k: Vector) -> Vector:
    rate = rho(c.mu, c.L)
    return (1 + (1 + rate) * k) * decay(rate, k) * c.R


def _average_bound(c: Case, k: Vector) -> Vector:
    """The two cases agree at α = (1−β)/L, where they meet."""
    slack = min(1 - c.beta, 2 * (1 - c.beta) - c.alpha * c.L)
    return c.R**2 * (c.L * c.beta + (1 - c.beta) ** 2 / c.alpha) / (2 * (k + 1) * slack)


AVERAGE_NEEDS = (SMOOTH, CONVEX, MINIMISER, FIXED_STEP, MOMENTUM)
AVERAGE = (
    Theorem(
        name="hb-average-short-step",
        title=phrase("average"),
        methods=("hb",),
        assumptions=(*AVERAGE_NEEDS, step("≤", "(1−β)/L", lambda c: 1 - c.beta)),
        quantity="average_gap",
        formula=phrase("f(average) − f* ≤ R²(Lβ/(1−β) + (1−β)/α)/(2(k+1))"),
        source=GHADIMI,
        bound=_average_bound,
    ),
    Theorem(
        name="hb-average-long-step",
        title=phrase("long-step average"),
        methods=("hb",),
        assumptions=(
            *AVERAGE_NEEDS,
            step("<", "2(1−β)/L", lambda c: 2 * (1 - c.beta)),
            step("≥", "(1−β)/L", lambda c: 1 - c.beta),
        ),
        quantity="average_gap",
        formula=phrase("f(average) − f* ≤ R²(Lβ + (1−β)²/α)/(2(k+1)(2(1−β) − αL))"),
        source=GHADIMI,
        bound=_average_bound,
    ),
)

HEAVY_BALL = (
    Theorem(
        name="hb-quadratic",
        title=phrase("Polyak"),
        methods=("hb",),
        assumptions=(
            SMOOTH,
            STRONGLY_CONVEX,
            QUADRATIC,
            FIXED_STEP,
            step("=", "4/(√L+√μ)²", lambda c: polyak(c.mu, c.L)[0] * c.L),
            momentum("=", "ρ²", lambda c: polyak(c.mu, c.L)[1]),
        ),
        quantity="distance",
        formula="‖x − x*‖ ≤ (1 + (1+ρ)k)·ρᵏ·R",
        source=phrase("Polyak (1964), with the factor from its double root"),
        bound=_polyak_bound,
    ),
    *AVERAGE,
    Theorem(
        name="hb-linear",
        title=phrase("Ghadimi's region"),
        methods=("hb",),
        assumptions=(
            SMOOTH,
            STRONGLY_CONVEX,
            FIXED_STEP,
            STABLE_STEP,
            MOMENTUM,
            momentum(
                "<",
                "μα/4 + √(μ²α²/16 + 1 − αL/2)",
                lambda c: float(ghadimi_momentum(np.array(c.alpha), c.mu, c.L)),
            ),
        ),
        quantity="gap",
        formula=phrase("f − f* ≤ C·qᵏ for some C and q < 1"),
        source=GHADIMI,
        bound=None,
    ),
    # This method's own iterate is the average.
    *(replace(theorem, methods=("hb-average",), quantity="gap") for theorem in AVERAGE),
)

NESTEROV = (
    Theorem(
        name="nag-convex",
        title=phrase("convex"),
        methods=("nag",),
        assumptions=(SMOOTH, CONVEX, MINIMISER, FIXED_STEP, NESTEROV_STEP, LAMBDA_SCHEDULE),
        quantity="gap",
        formula="f − f* ≤ 2LR²/(k+1)²",
        source=NESTEROV_1983,
        bound=lambda c, k: 2 * c.L * c.R**2 / (k + 1) ** 2,
    ),
    Theorem(
        name="nag-strongly-convex",
        title=phrase("strongly convex"),
        methods=("nag",),
        assumptions=(
            SMOOTH,
            STRONGLY_CONVEX,
            MINIMISER,
            FIXED_STEP,
            NESTEROV_STEP,
            momentum("=", "ρ", lambda c: rho(c.mu, c.L)),
        ),
        quantity="gap",
        formula="f − f* ≤ (μ+L)/2·R²·exp(−k/√κ)",
        source=phrase("Merkulov, lecture 2"),
        bound=lambda c, k: (c.mu + c.L) / 2 * c.R**2 * np.exp(-k * math.sqrt(c.mu / c.L)),
    ),
)

UPPER_BOUNDS = (*DESCENT, CONSTANT_STEP, *HEAVY_BALL, *NESTEROV, SUBGRADIENT)
