"""Floors that no method passes on the worst functions, while x_k stays in the span of k gradients."""

import numpy as np

from problems.core.arrays import Vector
from problems.core.phrases import phrase
from problems.objectives.worst_cases import Chain
from problems.theory.theorem import Assumption, Case, Theorem

NEMIROVSKI = "Nemirovski and Yudin (1979)"  # verbatim: a citation
NEARLY_ONE = 1 + 1e-6  # below this κ, a step leaves so little of the error that its own rounding shows

SPAN = Assumption(
    phrase("steps in the span of k gradients"),
    lambda c: c.tuning.rule.stride not in ("time", "own"),
    lambda c: phrase("needs steps in the span of k gradients"),
)
FROM_ZERO = Assumption(
    "x₀ = 0", lambda c: not any(c.objective.origin.problem.x0 or ()), lambda c: phrase("needs x₀ = 0")
)


def _on(name: str) -> tuple[Assumption, ...]:
    return (
        Assumption(
            phrase("the problem {name}", name=name),
            lambda c: c.objective.origin.problem.name == name,
            lambda c: phrase("needs the problem {name}", name=name),
        ),
        SPAN,
        FROM_ZERO,
    )


def _before_step_n(c: Case, k: Vector, values: Vector | float) -> Vector:
    return np.where(k < c.objective.origin.dim, values, np.nan)


def _convex_floor(c: Case, k: Vector) -> Vector:
    return _before_step_n(c, k, c.L / 8 * (1 / (k + 1) - 1 / (c.objective.origin.dim + 1)))


def _unreached_part(c: Case, k: Vector) -> Vector:
    assert isinstance(c.objective, Chain)
    tails = c.objective.tails[np.minimum(k, c.objective.origin.dim).astype(int)]
    lost_in_rounding = (k > 0) & (c.mu < c.L < c.mu * NEARLY_ONE)
    return _before_step_n(c, k, np.where(lost_in_rounding, np.nan, tails))


LOWER_BOUNDS = (
    Theorem(
        name="floor-convex",
        title=phrase("floor"),
        kind="lower",
        niche=True,
        assumptions=_on("worst-convex"),
        quantity="gap",
        formula="f − f* ≥ (L/8)(1/(k+1) − 1/(n+1))",
        source=NEMIROVSKI,
        bound=_convex_floor,
    ),
    Theorem(
        name="floor-convex-halfway",
        title=phrase("halfway point"),
        kind="lower",
        niche=True,
        assumptions=_on("worst-convex"),
        quantity="gap",
        formula=phrase("f − f* ≥ 3LR²/(32(k+1)²) at k = ⌊(n−1)/2⌋"),
        source=NEMIROVSKI,
        bound=lambda c, k: 3 * c.L * c.R**2 / (32 * (k + 1) ** 2),
        only_steps=lambda c: np.array([(c.objective.origin.dim - 1) // 2], float),
    ),
    Theorem(
        name="floor-strongly-convex",
        title=phrase("floor"),
        kind="lower",
        niche=True,
        assumptions=_on("worst-strongly-convex"),
        quantity="distance",
        formula=phrase("‖x − x*‖ ≥ ‖x* past coordinate k‖ ≈ ρᵏ·R"),
        source=NEMIROVSKI,
        bound=_unreached_part,
    ),
    Theorem(
        name="floor-nonsmooth",
        title=phrase("floor"),
        kind="lower",
        niche=True,
        assumptions=_on("worst-nonsmooth"),
        quantity="gap",
        formula=phrase("f − f* ≥ γ²/(2σn) for k < n"),
        source=NEMIROVSKI,
        bound=lambda c, k: _before_step_n(c, k, 1 / (2 * c.mu * c.objective.origin.dim)),
    ),
)
