"""Changes to what is measured and drawn. Each takes the setup and its objective and returns a new setup."""

from dataclasses import replace

from problems.core.errors import InputError
from problems.core.metrics import metric_of
from problems.core.phrases import phrase
from problems.experiments.display import CONVERGENCE, MOST_GHOSTS, X_AXIS_NAMES, Ghost
from problems.methods.tuning import tune
from problems.objectives.objective import Objective
from problems.running.goal import DEFAULT_TOL, check_metric, goal_of
from problems.scenes import key_steps
from problems.scenes.setup import Setup
from problems.theory.theorem import Case
from problems.theory.verdicts import bounds_in_force


def set_metric(setup: Setup, objective: Objective, metric: str) -> Setup:
    check_metric(objective, metric)
    return replace(
        setup,
        metric=metric,
        tol=setup.tol or (DEFAULT_TOL if setup.iterations is None else None),
        unbounded=None,
    )


def next_metric(setup: Setup, objective: Objective) -> Setup:
    metrics = objective.metrics
    charted = goal_of(setup.experiment_on(objective), objective).metric
    return set_metric(setup, objective, metrics[(metrics.index(charted) + 1) % len(metrics)])


def next_tolerance(setup: Setup, objective: Objective, direction: int) -> Setup:
    goal = goal_of(setup.experiment_on(objective), objective)
    tol = key_steps.climb(key_steps.TOLERANCES, goal.tol or DEFAULT_TOL, direction)
    if tol is None:
        raise InputError(phrase("The keys take the tolerance no further; press = to type one"))
    return replace(setup, metric=goal.metric, tol=tol, unbounded=None)


def toggle_bounds(setup: Setup, objective: Objective) -> Setup:
    """Goes to the convergence chart, and to a metric that has a bound if the charted one has none."""
    if setup.bounds and setup.view == CONVERGENCE and not setup.table:
        metric, tol = setup.unbounded or (setup.metric, setup.tol)
        return replace(setup, bounds=False, metric=metric, tol=tol, unbounded=None)
    setup = replace(setup, bounds=True, view=CONVERGENCE, table=False)
    theorems = bounds_in_force(Case(objective, tune(setup.method, objective)))
    floors_first = sorted(theorems, key=lambda theorem: theorem.kind)
    metrics = [metric_of(theorem.quantity) for theorem in floors_first]
    if not metrics or goal_of(setup.experiment_on(objective), objective).metric in metrics:
        return setup
    return replace(set_metric(setup, objective, metrics[0]), unbounded=(setup.metric, setup.tol))


def pin(setup: Setup, objective: Objective) -> Setup:
    """The oldest ghost gives way to the newest."""
    ghost = Ghost(setup.problem, setup.method)
    if not setup.entries[setup.selected].ticked:
        raise InputError(phrase("The selected method is not running, so it has no curve to pin"))
    if ghost in setup.ghosts:
        raise InputError(phrase("This curve is already pinned; F lets all go"))
    return replace(setup, ghosts=(*setup.ghosts, ghost)[-MOST_GHOSTS:])


def unpin(setup: Setup, objective: Objective) -> Setup:
    if not setup.ghosts:
        raise InputError(phrase("No curve is pinned; f pins the selected method's"))
    return replace(setup, ghosts=())


def show_table(setup: Setup, objective: Objective, shown: bool | None = None) -> Setup:
    """With None, it comes if it is away, and goes if it is there."""
    if objective.training and shown is None and not setup.table:
        raise InputError(phrase("A network has no κ; 8 shows its table"))
    return replace(setup, table=not setup.table if shown is None else shown)


def next_x_axis(setup: Setup, objective: Objective) -> Setup:
    return replace(setup, x_axis=X_AXIS_NAMES[(X_AXIS_NAMES.index(setup.x_axis) + 1) % len(X_AXIS_NAMES)])
