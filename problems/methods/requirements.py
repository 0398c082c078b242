"""What a method may need of a problem. Each says what is lacking, or nothing."""

from problems.objectives.objective import Objective


def exact_gradients(objective: Objective) -> str:
    return "exact gradients, and these are noisy" * objective.noisy


def smooth_exact_gradients(objective: Objective) -> str:
    return "a smooth f, and this has kinks" if not objective.smooth else exact_gradients(objective)


def both_curvatures(objective: Objective) -> str:
    if objective.L is None:
        return "both μ and L, and there is no L here"
    return "" if objective.mu > 0 else "both μ and L, and there is no μ > 0 here"
