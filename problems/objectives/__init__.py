"""The registry of problems: one line each."""

from problems.errors import InputError, check_choice
from problems.objectives.autoencoder import AUTOENCODER
from problems.objectives.landscapes import PIECEWISE, PL_1D, PL_2D, ROSENBROCK
from problems.objectives.least_absolute import LEAST_ABSOLUTE
from problems.objectives.least_squares import LEAST_SQUARES
from problems.objectives.logistic import LOGISTIC
from problems.objectives.objective import Objective
from problems.objectives.small_quadratics import HOBBITS, LINE_FIT, QUADRATIC_2D
from problems.objectives.spectra import QUADRATIC
from problems.objectives.typed_formula import FORMULA
from problems.objectives.worst_cases import WORST_CONVEX, WORST_NONSMOOTH, WORST_STRONGLY_CONVEX
from problems.problem import Problem

FAMILIES = {
    family.name: family
    for family in (
        QUADRATIC,
        LOGISTIC,
        LEAST_SQUARES,
        LEAST_ABSOLUTE,
        FORMULA,
        QUADRATIC_2D,
        LINE_FIT,
        HOBBITS,
        PIECEWISE,
        PL_1D,
        PL_2D,
        ROSENBROCK,
        WORST_CONVEX,
        WORST_STRONGLY_CONVEX,
        WORST_NONSMOOTH,
        AUTOENCODER,
    )
}


def build(problem: Problem) -> Objective:
    """Slow the first time that a matrix or a file is seen; after that, a new κ costs almost nothing."""
    check_choice("problem", problem.name, FAMILIES)
    family = FAMILIES[problem.name]
    if problem.data is not None and "data" not in family.file_settings:
        readers = " or ".join(name for name, other in FAMILIES.items() if "data" in other.file_settings)
        raise InputError(f"a data file needs the problem {readers}, not {problem.name}")
    for setting, name in (("matrix", "quadratic"), ("formula", "formula")):
        if getattr(problem, setting) is not None and problem.name != name:
            raise InputError(f"a {setting} needs the problem {name}, not {problem.name}")
    if problem.rhs is not None and problem.matrix is None:
        raise InputError("rhs needs a matrix")
    return family.build(problem)


def rebuilt(problem: Problem, near: Objective) -> Objective:
    """From the data of `near`, if that is the problem's too, so that no file is read again."""
    return near.origin.remake(problem) if near.origin.has_data_of(problem) else build(problem)
