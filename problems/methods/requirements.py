"""What a method may need of a problem. Each says what is lacking, in a whole clause, or nothing."""

from problems.core.phrases import phrase
from problems.objectives.objective import Objective


def exact_gradients(objective: Objective) -> str:
    return phrase("needs exact gradients, and these are noisy") if objective.noisy else ""


def smooth_exact_gradients(objective: Objective) -> str:
    return (
        phrase("needs a smooth f, and this has kinks") if not objective.smooth else exact_gradients(objective)
    )


def smoothness(objective: Objective) -> str:
    return "" if objective.L else phrase("needs an L, and there is none here")


def both_curvatures(objective: Objective) -> str:
    if objective.L is None:
        return phrase("needs both μ and L, and there is no L here")
    return "" if objective.mu > 0 else phrase("needs both μ and L, and there is no μ > 0 here")
