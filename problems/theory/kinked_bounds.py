"""What steps along subgradients guarantee on a convex f, which may have kinks."""

import numpy as np

from problems.core.arrays import Vector
from problems.core.phrases import phrase
from problems.theory.assumptions import CONVEX, FIXED_STEP, MINIMISER
from problems.theory.step_sums import power_sums
from problems.theory.theorem import Assumption, Case, Theorem


def _slopes_stay_bounded(c: Case) -> bool:
    slopes = c.objective.slope_bound
    return slopes is not None and c.alpha <= slopes.longest_step


BOUNDED_SLOPES = Assumption(
    "‖g‖ ≤ G",
    _slopes_stay_bounded,
    lambda c: phrase(
        "needs ‖g‖ ≤ G, which is known only for α ≤ {limit}", limit="2/L" if c.objective.smooth else "1/μ"
    ),
)
KINKS = Assumption(
    phrase("an f with kinks"), lambda c: not c.objective.smooth, lambda c: phrase("needs an f with kinks")
)


def _best_gap(c: Case, steps: Vector, squares: Vector) -> Vector:
    """From the sums of the steps and of their squares, in units of α."""
    assert c.objective.slope_bound is not None
    wander: Vector = np.square(c.objective.slope_bound.G * c.alpha) * squares
    return (c.R**2 + wander) / (2 * c.alpha * steps)


SUBGRADIENT = Theorem(
    name="subgradient-convex",
    title=phrase("convex"),
    methods=("subgradient",),
    assumptions=(CONVEX, MINIMISER, FIXED_STEP, BOUNDED_SLOPES),
    quantity="best_gap",
    formula="min f − f* ≤ (R² + G²Σαᵢ²)/(2Σαᵢ)",
    source=phrase("the O(1/√k) of Merkulov, lecture 2"),
    bound=lambda c, k: _best_gap(c, *power_sums(k + 1)),
)

CONSTANT_STEP = Theorem(
    name="gd-nonsmooth",
    title=phrase("constant step"),
    methods=("gd",),
    assumptions=(KINKS, CONVEX, MINIMISER, FIXED_STEP, BOUNDED_SLOPES),
    niche=True,  # a smooth f has far better bounds
    quantity="best_gap",
    formula="min f − f* ≤ R²/(2α(k+1)) + αG²/2",
    source=phrase("the subgradient method's bound, with equal steps"),
    bound=lambda c, k: _best_gap(c, k + 1, k + 1),
)
