"""The decorator that makes a function a problem."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from problems.core.arrays import Matrix, Vector
from problems.core.errors import InputError, check_range
from problems.core.phrases import joined, phrase, plural
from problems.objectives import FAMILIES
from problems.objectives.family import Family
from problems.objectives.function import Function
from problems.objectives.grain import Grain
from problems.objectives.objective import Objective, Origin
from problems.objectives.own_function import FIXED_KAPPA, OwnFunction
from problems.own.calling import call, detached, fault_in, source_of
from problems.own.checks import declaration_fault, gradient_fault, points_near
from problems.own.naming import name_for, summary_of
from problems.settings.parts import MAX_SIZE
from problems.settings.problem import Problem

MAX_VARIABLES, MAX_WITHOUT_GRADIENT = 1000, 50
CALL_COST = 10_000  # as if in multiplications: the time of one call of Python
GRADIENT = phrase("the gradient")

Decorated = TypeVar("Decorated", bound=Callable[..., Any])


def objective(
    *,
    x0: ArrayLike,
    gradient: Callable[[Vector], ArrayLike] | None = None,
    name: str | None = None,
    mu: float | None = None,
    L: float | None = None,
    x_star: ArrayLike | None = None,
    smooth: bool = True,
) -> Callable[[Decorated], Decorated]:
    """Makes f(x) a problem of that name, which starts at `x0`. The function itself is left as it is.

    `mu`, `L` and `x_star` declare what is known of f everywhere; what is not declared is estimated.
    """
    start = _point("x0", x0)
    minimiser = None if x_star is None else _point("x_star", x_star)
    check_range("L", L, 1 / MAX_SIZE, MAX_SIZE)
    check_range("mu", mu, 0, L or MAX_SIZE)
    most = MAX_WITHOUT_GRADIENT if gradient is None else MAX_VARIABLES
    if len(start) > most:
        raise InputError(
            phrase("x0 is past the limit of {limit:,} coordinates without a gradient", limit=most)
            if gradient is None
            else phrase("x0 is past the limit of {limit:,} coordinates", limit=most)
        )
    if minimiser is not None and len(minimiser) != len(start):
        raise InputError(
            plural(
                "x_star has {count} coordinate, but x0 has {dim}",
                "x_star has {count} coordinates, but x0 has {dim}",
                len(minimiser),
                dim=len(start),
            )
        )
    if L is not None and not smooth:
        raise InputError(phrase("a function with kinks has no L"))

    def register(f: Decorated) -> Decorated:
        def value(x: Vector) -> Vector:
            return call(f, "f", x, ())

        def slope(x: Vector) -> Vector:
            return grain.gradient(value, x) if gradient is None else call(gradient, GRADIENT, x, x.shape)

        grain = Grain(differenced=gradient is None)
        function = Function(
            values=partial(_by_rows, value),
            gradient=partial(_by_rows, slope),
            cost=CALL_COST * (2 * len(start) if gradient is None else 1),
            smooth=smooth,
            mu=mu,
            L=L,
            x_star=minimiser,
            foreign=True,
            grain=grain,
        )
        key = name_for(f, name, FAMILIES)
        build = partial(_build, function, start, f, gradient)
        FAMILIES[key] = Family(key, key, summary_of(f), build, source=source_of(f)[0])
        return f

    return register


def _point(what: str, given: ArrayLike) -> Vector:
    try:
        point = np.array(detached(given), dtype=np.float64, ndmin=1)
    except (TypeError, ValueError):
        point = np.empty(0)
    if point.ndim != 1 or not point.size or not np.all(np.abs(point) <= MAX_SIZE):
        raise InputError(
            phrase("{what} must be a list of numbers of size up to {limit:g}", what=what, limit=MAX_SIZE)
        )
    return point


def _by_rows(function: Callable[[Vector], Vector], points: Matrix) -> Matrix:
    return function(points) if points.ndim == 1 else np.array([function(point) for point in points])


def _build(
    function: Function,
    start: Vector,
    f: Callable[..., Any],
    gradient: Callable[..., Any] | None,
    problem: Problem,
) -> Objective:
    with np.errstate(all="ignore"):
        function.values(problem.start(start))  # a failure here comes first
        if gradient:
            function.gradient(problem.start(start))
        gauged = function.gauged(start)
        points = points_near(gauged, start)
        if gradient and (fault := gradient_fault(gauged, points)):
            raise fault_in(
                gradient, phrase("the gradient of {name} is wrong: {fault}", name=problem.name, fault=fault)
            )
        if fault := declaration_fault(gauged, points):
            raise fault_in(f, fault)
    declared = [
        name
        for name, value in (("μ", function.mu), ("L", function.L), ("x*", function.x_star))
        if value is not None
    ]
    how = (
        phrase("The gradient is by finite differences.")
        if gradient is None
        else phrase("The gradient agrees with finite differences.")
        if len(points)
        else phrase("The gradient is unchecked.")
    )
    taken = phrase("Taken as declared: {symbols}.", symbols=", ".join(declared)) if declared else ""
    origin = Origin(
        problem=problem,
        title=f"n={len(start)}",
        dim=len(start),
        settings=("x0",),
        remake=lambda other: OwnFunction(replace(origin, problem=other), other.start(start), function),
        fixed_kappa=FIXED_KAPPA,
        report=joined(" ", [how, taken]),
        version=function,
        coordinates=("x[0]", "x[1]"),
    )
    return origin.remake(problem)
