"""The registry of problems: a name, and the place of its Family, on each line, in the panel's order."""

from functools import reduce
from typing import TYPE_CHECKING, TypeGuard

from problems.core.errors import InputError, check_choice
from problems.core.lazy import Registry
from problems.core.phrases import phrase
from problems.objectives.family import Family
from problems.objectives.objective import Objective
from problems.settings.problem import Problem

if TYPE_CHECKING:
    from problems.objectives.logistic import Logistic
    from problems.objectives.own_function import OwnFunction

BUILT_IN = {
    "quadratic": ".spectra:QUADRATIC",
    "logistic": ".logistic:LOGISTIC",
    "least-squares": ".least_squares:LEAST_SQUARES",
    "least-absolute": ".least_absolute:LEAST_ABSOLUTE",
    "formula": ".typed_formula:FORMULA",
    "quadratic-2d": ".small_quadratics:QUADRATIC_2D",
    "line-fit": ".small_quadratics:LINE_FIT",
    "hobbits": ".small_quadratics:HOBBITS",
    "piecewise": ".landscapes:PIECEWISE",
    "pl-1d": ".landscapes:PL_1D",
    "pl-2d": ".landscapes:PL_2D",
    "rosenbrock": ".landscapes:ROSENBROCK",
    "worst-convex": ".worst_cases:WORST_CONVEX",
    "worst-strongly-convex": ".worst_cases:WORST_STRONGLY_CONVEX",
    "worst-nonsmooth": ".worst_cases:WORST_NONSMOOTH",
    "autoencoder": ".autoencoder:AUTOENCODER",
    # These need the methods, which lie above the other problems.
    "worst-case": "problems.worst.families:WORST",
    "worst-cycle": "problems.worst.families:CYCLE",
}
FAMILIES: Registry[Family] = Registry(BUILT_IN, __name__)


def is_logistic(objective: Objective) -> TypeGuard["Logistic"]:
    """As `isinstance`, but the class need not be imported."""
    return objective.sort == "logistic"


def is_own(objective: Objective) -> TypeGuard["OwnFunction"]:
    return objective.sort == "own"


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
