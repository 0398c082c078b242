"""When a run stops, with every default filled in."""

from problems.core.errors import InputError
from problems.core.frozen import frozen
from problems.core.metrics import ACCURACIES, LEVELS, SQUARED
from problems.core.phrases import phrase
from problems.experiments.experiment import Experiment
from problems.objectives.objective import Objective

DEFAULT_TOL = 1e-6
STEPS_IF_STRONGLY_CONVEX = 100_000
STEPS_OTHERWISE = 10_000  # without a linear rate, more steps rarely reach the tolerance
STEPS_IF_NOISY = 1000  # the floor is seldom further off, and a run never gets below it


@frozen()
class Goal:
    metric: str  # what is charted
    watched: str  # what the tolerance applies to
    tol: float | None
    iterations: int

    @property
    def planned(self) -> int | None:
        """The number of steps, if it is known beforehand."""
        return self.iterations if self.tol is None else None


def watched_metric(objective: Objective, metric: str) -> str:
    """f tends to f*, not to zero, so its tolerance applies to the gap or, without one, the gradient."""
    if metric not in LEVELS or objective.training:
        return metric
    return "gap" if "gap" in objective.metrics else "grad_norm"


def check_metric(objective: Objective, metric: str | None) -> None:
    if metric is not None and metric not in objective.metrics:
        if metric == "test_accuracy":
            reason: str = phrase("It needs the problem logistic, and --test-share.")
        elif metric in ACCURACIES:
            reason = phrase("It needs the problem logistic.")
        else:
            reason = objective.optimum.caveat or phrase("x* and f* are unknown.")
        raise InputError(
            phrase(
                "the metric {metric} is not available. {reason} Choose from {metrics}",
                metric=metric,
                reason=reason,
                metrics=", ".join(objective.metrics),
            )
        )


def goal_of(experiment: Experiment, objective: Objective) -> Goal:
    check_metric(objective, experiment.metric)
    metric = experiment.metric or watched_metric(objective, "f")
    watched = watched_metric(objective, metric)
    if experiment.iterations is not None:
        return Goal(metric, watched, experiment.tol, experiment.iterations)
    tol = experiment.tol or (1e-12 if watched in SQUARED else DEFAULT_TOL)
    if objective.training:
        return Goal(metric, watched, experiment.tol, objective.training.updates)
    if objective.noisy:
        return Goal(metric, watched, experiment.tol, STEPS_IF_NOISY)
    linear = objective.mu > 0 and objective.smooth
    return Goal(metric, watched, tol, STEPS_IF_STRONGLY_CONVEX if linear else STEPS_OTHERWISE)
