"""Whether a run that has come within its tolerance can be trusted to stay there, without running on."""

import math

import numpy as np

from problems.core.arrays import Vector
from problems.methods.schedules import Schedule
from problems.methods.tuning import Tuning
from problems.objectives.objective import Objective
from problems.objectives.quadratic import Quadratic
from problems.running.stepper import Block
from problems.theory.rates import UNSTABLE
from problems.theory.roots import roots

MOST_DIFFERENCED = 200  # dimensions: a Hessian takes two gradients for each
ROUNDING = 1e-9  # of a curvature, as a share of the greatest


def is_unstable(objective: Objective, tuning: Tuning) -> bool:
    """Whether a root outside the unit circle belongs to a mode that the start, or noise, has a part in."""
    if not (isinstance(objective, Quadratic) and tuning.constant and tuning.alpha):
        return False
    stirred = objective.eigenvalues[(objective.start != 0) | objective.noisy]
    with np.errstate(all="ignore"):
        return not np.all(roots(*tuning.constant, stirred).radius <= UNSTABLE)


def edge_at(tuning: Tuning, objective: Objective, k: int) -> float:
    """The greatest curvature at which step k is stable; 0 if that is not known."""
    return 0.0 if objective.noisy else _edge_without_noise(tuning, objective, k)


def _edge_without_noise(tuning: Tuning, objective: Objective, k: int) -> float:
    rule, beta = tuning.rule, tuning.beta_at(k)
    if abs(beta) >= 1 or not (rule.linear or rule.edge) or not objective.smooth:
        return 0.0
    if tuning.search:  # it follows the curvature, unless momentum that is hardly damped takes over
        return 0.0 if isinstance(tuning.beta, Schedule) else math.inf
    alpha = (tuning.alpha or 0.0) / (math.sqrt(k + 1) if rule.stride == "shrinking" else 1) or 1e-300
    if rule.edge:
        return rule.edge(objective.mu, objective.L or math.nan, alpha, beta)
    assert rule.linear
    return rule.linear.limit(beta).value / alpha


def only_descends(tuning: Tuning, objective: Objective) -> bool:
    """On a convex f, descent with α ≤ 2/L raises none of f, ‖∇f‖ and the distance to a minimiser."""
    if objective.noisy or objective.estimated or not (objective.convex and objective.L and tuning.constant):
        return False
    _, alpha, beta = tuning.constant
    return beta == 0 and alpha * objective.L <= 2


def is_stable_at(x: Vector, tuning: Tuning, objective: Objective, first: int, last: int) -> bool:
    """Whether every step from the first to the last shrinks a small error around x.

    An edge moves only one way as a schedule goes on, so the two ends settle it.
    """
    edge = min(edge_at(tuning, objective, k) for k in (first, last))
    if not edge > 0:
        return False
    if (
        objective.convex
        and not objective.estimated_constants
        and edge >= (objective.L or math.inf) / (1 + 1e-14)
    ):
        return True
    if isinstance(objective, Quadratic):
        return bool(objective.eigenvalues.max() < edge)
    if len(x) > MOST_DIFFERENCED or not np.isfinite(hessian := objective.hessian(x)).all():
        return False
    flattest, steepest = np.linalg.eigvalsh(hessian)[[0, -1]]
    return bool(-ROUNDING * steepest <= flattest and steepest <= edge * (1 + ROUNDING))


def turns_back(tuning: Tuning, objective: Objective, last: int) -> bool:
    """On a quadratic, a schedule that is stable by its last step may first grow a long way."""
    changing = isinstance(objective, Quadratic) and not tuning.constant
    return changing and _edge_without_noise(tuning, objective, last) > (objective.L or math.inf)


def is_at_rest(block: Block, tuning: Tuning, objective: Objective) -> bool:
    """With no slope and no speed, to the last digit, even a method that is unstable there never moves."""
    if objective.noisy or tuning.rule.source:
        return False
    points = block.points() if block.positions is None else block.positions
    if len(points) < 3 or (points != points[-1]).any():
        return False
    return not (objective.gradient if block.positions is None else objective.gradient_at)(points[-1]).any()
