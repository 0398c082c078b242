"""The problem of a typed formula."""

from dataclasses import replace

import numpy as np

from problems.core.arrays import EPSILON, Vector
from problems.core.phrases import phrase
from problems.formulas.formula import Formula
from problems.objectives.family import Family
from problems.objectives.function import Function
from problems.objectives.objective import Objective, Origin
from problems.objectives.own_function import FIXED_KAPPA, OwnFunction
from problems.objectives.probing import rounding_at, significant, tidied
from problems.objectives.quadratic import Quadratic, quadratic_of, spectrum_of
from problems.settings.parts import MAX_SIZE
from problems.settings.problem import Problem

EXAMPLE = "(x^2 + y - 11)^2 + (x + y^2 - 7)^2"  # Himmelblau's
STARTS = (0, 1, 0.5, 2, -1, 10)
PROBE = 2.0**200  # so far out that the linear terms leave no rounding in a curvature
LONGEST_TITLE = 40
ROUNDING = 1e-12  # of a minimiser that is solved for


def build_formula(problem: Problem) -> Objective:
    from problems.formulas.parser import parse_formula  # its patterns would slow the launch

    text = EXAMPLE if problem.formula is None else problem.formula
    formula, title = parse_formula(text), " ".join(text.split())
    dim = len(formula.names)
    origin = Origin(
        problem=problem,
        title=f"{title if len(title) <= LONGEST_TITLE else title[: LONGEST_TITLE - 1] + '…'} · n={dim}",
        dim=dim,
        settings=("formula", "x0"),
        remake=build_formula,
        fixed_kappa=FIXED_KAPPA,
        coordinates=(formula.names[0], formula.names[min(1, dim - 1)]),
    )
    function = Function(
        values=formula.values,
        gradient=formula.gradient,
        cost=30 * len(formula.steps),
        smooth=formula.smooth,
        whole=formula.whole,
    )
    with np.errstate(all="ignore"):
        start = problem.start(_default_start(function, dim))
        return _exactly(origin, formula, start) or OwnFunction(origin, start, function)


def _default_start(function: Function, dim: int) -> Vector:
    """The first plain point at which f is defined and not level."""
    points: list[Vector] = [np.full(dim, float(value)) for value in STARTS] + [np.arange(1.0, dim + 1)]
    return next((x for x in points if function.is_defined_at(x) and function.gradient(x).any()), points[0])


def _exactly(origin: Origin, formula: Formula, start: Vector) -> Objective | None:
    """A convex quadratic needs no estimates, and so gets its theorems."""
    if formula.degree > 2:
        return None
    zero = np.zeros_like(start)
    b = -formula.gradient(zero)
    matrix = (formula.gradient(PROBE * np.eye(len(start))) + b) / PROBE
    if not (1 / MAX_SIZE <= np.abs(matrix).max() <= MAX_SIZE and np.abs(b).max() <= MAX_SIZE**2):
        return None
    spectrum = spectrum_of((matrix + matrix.T) / 2, EPSILON)
    if spectrum.values[0] < 0:
        return None

    def least(x: Vector) -> float:
        x = tidied(formula.values, x, ROUNDING)
        return significant(float(formula.values(x)), rounding_at(formula.values, x))

    objective = quadratic_of(origin, spectrum, start, b=b, value=least)
    if not isinstance(objective, Quadratic):
        return None
    point = tidied(formula.values, objective.position(objective.minimiser), ROUNDING)
    objective.optimum = replace(objective.optimum, point=point)
    return objective


FORMULA = Family(
    "formula", phrase("Formula"), phrase("type your own, in x, y, z or x1, x2, …"), build_formula
)
