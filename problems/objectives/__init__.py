"""The registry of problems: one line each."""

from problems.errors import InputError, check_choice
from problems.objectives.least_squares import LEAST_SQUARES
from problems.objectives.logistic import LOGISTIC
from problems.objectives.objective import Objective
from problems.objectives.spectra import QUADRATIC
from problems.problem import Problem

FAMILIES = {family.name: family for family in (QUADRATIC, LOGISTIC, LEAST_SQUARES)}


def build(problem: Problem) -> Objective:
    """Slow the first time that a matrix or a file is seen; after that, a new κ costs almost nothing."""
    check_choice("problem", problem.name, FAMILIES)
    family = FAMILIES[problem.name]
    if problem.data is not None and not family.file_settings:
        readers = " or ".join(name for name, other in FAMILIES.items() if other.file_settings)
        raise InputError(f"a data file needs the problem {readers}, not {problem.name}")
    return family.build(problem)
