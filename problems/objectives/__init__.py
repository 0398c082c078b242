"""The registry of problems: a file and its Family on each line, in the panel's order."""

from functools import reduce
from pkgutil import resolve_name

from problems.core.errors import InputError, check_choice
from problems.core.phrases import phrase
from problems.objectives.family import Family
from problems.objectives.objective import Objective
from problems.settings.problem import Problem

BUILT_IN = (
    "spectra:QUADRATIC",
    "logistic:LOGISTIC",
    "least_squares:LEAST_SQUARES",
    "least_absolute:LEAST_ABSOLUTE",
    "typed_formula:FORMULA",
    "small_quadratics:QUADRATIC_2D",
    "small_quadratics:LINE_FIT",
    "small_quadratics:HOBBITS",
    "landscapes:PIECEWISE",
    "landscapes:PL_1D",
    "landscapes:PL_2D",
    "landscapes:ROSENBROCK",
    "worst_cases:WORST_CONVEX",
    "worst_cases:WORST_STRONGLY_CONVEX",
    "worst_cases:WORST_NONSMOOTH",
    "autoencoder:AUTOENCODER",
)
FAMILIES: dict[str, Family] = {
    each.name: each for each in (resolve_name(f"{__name__}.{line}") for line in BUILT_IN)
}


def build(problem: Problem) -> Objective:
    """Slow the first time that a matrix or a file is seen; after that, a new κ costs almost nothing."""
    check_choice(phrase("problem"), problem.name, FAMILIES)
    family = FAMILIES[problem.name]
    if problem.data is not None and "data" not in family.file_settings:
        readers = reduce(
            lambda first, second: phrase("{first} or {second}", first=first, second=second),
            (name for name, other in FAMILIES.items() if "data" in other.file_settings),
        )
        raise InputError(
            phrase("a data file needs the problem {readers}, not {name}", readers=readers, name=problem.name)
        )
    if problem.matrix is not None and problem.name != "quadratic":
        raise InputError(phrase("a matrix needs the problem quadratic, not {name}", name=problem.name))
    if problem.formula is not None and problem.name != "formula":
        raise InputError(phrase("a formula needs the problem formula, not {name}", name=problem.name))
    if problem.rhs is not None and problem.matrix is None:
        raise InputError(phrase("rhs needs a matrix"))
    return family.build(problem)


def rebuilt(problem: Problem, near: Objective) -> Objective:
    """From the data of `near`, if that is the problem's too, so that no file is read again."""
    return near.origin.remake(problem) if near.origin.has_data_of(problem) else build(problem)
