"""The problems and the names of pinned curves."""

from collections.abc import Mapping, Sequence

from problems.core.notation import short
from problems.core.phrases import joined, phrase
from problems.core.text import printable
from problems.experiments.display import Ghost
from problems.methods import RULES
from problems.methods.tuning import tune
from problems.objectives import rebuilt
from problems.objectives.objective import Objective
from problems.scenes.setup import Setup
from problems.scenes.wording import alpha_text, beta_text
from problems.settings.problem import Problem


def ghost_objectives(
    setup: Setup, current: Objective, known: Mapping[Problem, Objective]
) -> dict[Problem, Objective]:
    known = {**known, setup.problem: current}
    problems = {ghost.problem for ghost in setup.ghosts}
    return {problem: known.get(problem) or rebuilt(problem, current) for problem in problems}


def ghost_labels(
    ghosts: Sequence[Ghost], objectives: Sequence[Objective], setup: Setup, current: Objective
) -> list[str]:
    """Each names only what sets it apart from its kin on the chart, as in β=0.5."""
    live = [entry.method for entry in setup.entries if entry.ticked]
    one_kind = len({method.name for method in (*live, *(ghost.method for ghost in ghosts))}) == 1
    labels = []
    for (problem, method), objective in zip(ghosts, objectives, strict=True):
        kin = next((other for other in live if other.name == method.name), None)
        tuning, parts = tune(method, objective), []
        if problem.name != setup.problem.name:
            parts.append(problem.name)
        elif objective.kappa != current.kappa:
            parts.append(f"κ={short(objective.kappa)}")
        elif objective.identity != current.identity:
            parts.append(_difference(objective, current))
        if kin and method.alpha != kin.alpha:
            parts.append(joined("=", ["α", alpha_text(method, tuning, objective.L)]))
        if kin and method.beta != kin.beta:
            parts.append(f"β={beta_text(tuning)}")
        name = method.label or ("" if one_kind and parts else RULES[method.name].label)
        labels.append(printable(joined(" ", [name, *(parts or [phrase("pinned")])])).strip())
    return labels


def _difference(objective: Objective, current: Objective) -> str:
    origin, start = objective.origin, objective.origin.problem.x0
    if origin.title != current.origin.title:
        return origin.title
    if origin.dim <= 2 and start != current.origin.problem.x0:
        return "x₀=" + ",".join(
            short(round(value, 12)) for value in objective.position(objective.start).tolist()
        )
    return phrase("before")
