"""Changes to what is measured and drawn. Each takes the setup and its objective and returns a new setup."""

from dataclasses import replace

from problems.objectives.objective import Objective
from problems.running.goal import DEFAULT_TOL, check_metric
from tui.charts.axes import X_AXES
from tui.engine import ladders
from tui.engine.setup import Setup


def set_metric(setup: Setup, objective: Objective, metric: str) -> Setup:
    check_metric(objective, metric)
    return replace(setup, metric=metric)


def next_metric(setup: Setup, objective: Objective) -> Setup:
    metrics = objective.metrics
    place = metrics.index(setup.metric) if setup.metric in metrics else 0
    return replace(setup, metric=metrics[(place + 1) % len(metrics)])


def next_tolerance(setup: Setup, objective: Objective, direction: int) -> Setup:
    """Round and round: past the tightest comes the loosest."""
    wrapped = ladders.TOLERANCES[0 if direction < 0 else -1]
    return replace(
        setup, tol=ladders.climb(ladders.TOLERANCES, setup.tol or DEFAULT_TOL, direction) or wrapped
    )


def next_x_axis(setup: Setup, objective: Objective) -> Setup:
    return replace(setup, x_axis=X_AXES[(X_AXES.index(setup.x_axis) + 1) % len(X_AXES)])
