"""Finding every fault of a document before any work begins."""

from problems.experiments.display import Document
from problems.methods.tuning import check_fit, tune
from problems.objectives import build, rebuilt
from problems.objectives.objective import Objective
from problems.running.goal import check_metric


def prepared(document: Document) -> Objective:
    """The experiment's objective."""
    objective = build(document.experiment.problem)
    _ = objective.optimum  # the slowest part, so it is done where progress is shown
    check_metric(objective, document.experiment.metric)
    for method in document.experiment.methods:
        check_fit(method, objective)
        tune(method, objective)
    for problem, method in document.display.ghosts:
        check_fit(method, other := rebuilt(problem, objective))
        tune(method, other)
    return objective
