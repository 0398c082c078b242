"""Finding every fault of a document before any work begins."""

from problems.core.errors import check_choice, check_whole
from problems.core.phrases import phrase
from problems.experiments.display import Display, Document
from problems.methods.tuning import check_fit, tune
from problems.objectives import build, rebuilt
from problems.objectives.objective import Objective
from problems.running.goal import check_metric
from problems.views import SHOWN


def checked(display: Display) -> Display:
    check_choice(phrase("view"), display.view, SHOWN)
    if display.page != 1:  # to count their pages, the views must be imported
        check_whole("page", display.page, 1, max(view.pages for view in SHOWN.values()))
    return display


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
