"""The quadratics of the course's pictures, in one and two dimensions."""

import math
from dataclasses import replace

import numpy as np
from numpy.random import RandomState

from problems.core.phrases import phrase, plural
from problems.objectives.family import Family
from problems.objectives.objective import Origin
from problems.objectives.quadratic import Quadratic
from problems.settings.problem import Problem, curvatures

VALLEY_KAPPA = 5.0
POINTS = 100
HOUSES = 5


def _valley_curvatures(problem: Problem) -> tuple[float, float]:
    """diag(1, 5), and diag(1, κ) if only κ is given."""
    if problem.mu == 0:
        return curvatures(replace(problem, L=problem.L or VALLEY_KAPPA))
    if problem.mu is None or problem.L is None:
        problem = replace(problem, kappa=problem.kappa or VALLEY_KAPPA)
    return curvatures(replace(problem, mu=1.0) if problem.mu is problem.L is None else problem)


def build_valley(problem: Problem) -> Quadratic:
    """½xᵀAx, where A is diag(μ, L) turned anticlockwise by the angle."""
    cos, sin = math.cos(math.radians(problem.angle)), math.sin(math.radians(problem.angle))
    basis = np.array([[cos, -sin], [sin, cos]])
    origin = Origin(
        problem=problem,
        title=phrase("turned {angle:g}°", angle=problem.angle) if problem.angle else "n=2",
        dim=2,
        settings=("angle", "kappa", "mu", "L", "x0"),
        remake=build_valley,
    )
    start = problem.start(np.array([4.0, 4.0])) @ basis
    eigenvalues = np.array(_valley_curvatures(problem))
    return Quadratic(origin, eigenvalues, basis, start=start, minimiser=np.zeros(2), f_star=0.0)


def build_line_fit(problem: Problem) -> Quadratic:
    """Half the mean squared error of a line through noisy points of y = 3x + 4."""
    random = RandomState(problem.seed)
    x = random.uniform(-0.5, 0.5, POINTS)
    y = 3 * x + 4 + 0.2 * random.randn(POINTS)
    features = np.column_stack([x, np.ones(POINTS)])
    eigenvalues, basis = np.linalg.eigh(features.T @ features / POINTS)
    line, squared_error, *_ = np.linalg.lstsq(features, y)
    origin = Origin(
        problem=problem,
        title=plural("{count} point", "{count} points", POINTS),
        dim=2,
        settings=("seed", "x0"),
        remake=build_line_fit,
        fixed_kappa=phrase("κ is not free here: the points fix both curvatures"),
        coordinates=(phrase("slope"), phrase("intercept")),
    )
    start = problem.start(np.array([0.5, 3.0])) @ basis
    f_star = float(squared_error[0]) / (2 * POINTS)
    return Quadratic(origin, eigenvalues, basis, start=start, minimiser=line @ basis, f_star=f_star)


def build_hobbits(problem: Problem) -> Quadratic:
    """Σ(w − xᵢ)² over houses along a road."""
    houses = RandomState(problem.seed).uniform(0, 10, HOUSES)
    origin = Origin(
        problem=problem,
        title=plural("{count} house", "{count} houses", HOUSES),
        dim=1,
        settings=("seed", "x0"),
        remake=build_hobbits,
        fixed_kappa=phrase("κ is not free here: a parabola has one curvature"),
        coordinates=("w", ""),
        region=((0,), (10,)),
    )
    return Quadratic(
        origin,
        np.array([2.0 * HOUSES]),
        np.eye(1),
        start=problem.start(np.zeros(1)),
        minimiser=houses.mean(keepdims=True),
        f_star=HOUSES * float(houses.var()),
    )


QUADRATIC_2D = Family(
    "quadratic-2d",
    phrase("Quadratic in 2-D"),
    phrase("a valley, diag(μ, L) turned by an angle"),
    build_valley,
)
LINE_FIT = Family(
    "line-fit", phrase("Line fit"), phrase("the slope and intercept for 100 noisy points"), build_line_fit
)
HOBBITS = Family(
    "hobbits", phrase("Hobbit village"), phrase("Σ(w − xᵢ)²: one station among five houses"), build_hobbits
)
