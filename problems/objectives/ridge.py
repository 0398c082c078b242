"""The ridge weight of a data problem."""

from problems.core.errors import InputError
from problems.core.notation import short
from problems.core.phrases import phrase
from problems.settings.problem import DEFAULT_KAPPA, Problem


def ridge_weight(problem: Problem, flattest: float, steepest: float) -> float:
    """The weight asked for, given the extreme curvatures of the loss alone.

    A user's file is never regularised unasked; generated data starts at the usual κ.
    """
    if problem.L is not None:
        raise InputError(
            phrase("L cannot be set for {problem}: it follows from the data", problem=problem.name)
        )
    if problem.kappa is not None and problem.mu is not None:
        raise InputError(
            phrase("kappa and mu both set the ridge weight of {problem}; give only one", problem=problem.name)
        )
    if problem.kappa is None and (problem.mu is not None or problem.data is not None):
        return problem.mu or 0.0
    kappa = problem.kappa or DEFAULT_KAPPA
    excess = steepest - kappa * flattest
    if problem.kappa is not None and excess < -1e-12 * steepest:
        most = short(steepest / flattest, 6)
        raise InputError(
            phrase(
                "kappa cannot be {kappa:g}: this data has {most}, and a ridge only lowers it",
                kappa=kappa,
                most=most,
            )
        )
    if excess <= 0:
        return 0.0
    if kappa == 1:
        raise InputError(
            phrase("kappa must be above 1 on a data problem: 1 would take an infinite ridge weight")
        )
    return excess / (kappa - 1)
