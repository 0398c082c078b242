"""Running a whole experiment, and the immutable results."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from problems.arrays import Vector
from problems.errors import check_whole
from problems.experiment import MAX_ITERATIONS, Experiment
from problems.methods.choice import labels
from problems.methods.schedules import Schedule
from problems.objectives import build
from problems.objectives.objective import Objective
from problems.running.goal import goal_of
from problems.running.run import Run, Status

Progress = Callable[[float], None]  # told the share of the work that is done


@dataclass(frozen=True, eq=False)
class Facts:
    """What is known about a problem; None where it is unknown or does not exist."""

    name: str
    dim: int
    mu: float | None
    L: float
    kappa: float | None
    ridge: float | None
    f_star: float | None
    x_star: Vector | None
    metrics: tuple[str, ...]
    notes: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Trace:
    """One method's run. The arrays have an entry for each step in `k`."""

    method: str
    label: str
    alpha: float | None
    beta: float | None
    beta_schedule: str | None
    status: Status
    iterations: int
    x: Vector
    k: NDArray[np.int64]
    gradient_calls: NDArray[np.int64]
    f: Vector
    gap: Vector | None
    distance: Vector | None
    grad_norm: Vector


@dataclass(frozen=True, eq=False)
class Result:
    """`tol` applied to `metric`; it is None if a fixed number of steps was asked for."""

    problem: Facts
    metric: str
    tol: float | None
    runs: tuple[Trace, ...]


def facts_of(objective: Objective) -> Facts:
    origin, optimum = objective.origin, objective.optimum
    return Facts(
        name=origin.problem.name,
        dim=origin.dim,
        mu=objective.mu if objective.mu_known else None,
        L=objective.L,
        kappa=objective.kappa if math.isfinite(objective.kappa) else None,
        ridge=origin.ridge,
        f_star=optimum.value,
        x_star=None if optimum.point is None else optimum.point.copy(),
        metrics=objective.metrics,
        notes=tuple(filter(None, (optimum.caveat, origin.report))),
    )


def run(experiment: Experiment, *, every: int = 1, progress: Progress | None = None) -> Result:
    """Runs each method, keeping every `every`-th step and the last."""
    check_whole("every", every, 1, MAX_ITERATIONS)
    objective = build(experiment.problem)
    goal = goal_of(experiment, objective)
    traces: list[Trace] = []
    for method, label in zip(experiment.methods, labels(experiment.methods), strict=True):
        running = Run(objective, method, goal, objective.metrics, every)
        while running.status is None:
            running.advance()
            if progress:
                share = 1 if running.status else running.last_step / max(goal.iterations, 1)
                progress((len(traces) + share) / len(experiment.methods))
        record, beta = running.recorded(), running.tuning.beta
        traces.append(
            Trace(
                method=method.name,
                label=label,
                alpha=running.tuning.alpha,
                beta=None if isinstance(beta, Schedule) else beta,
                beta_schedule=beta.name if isinstance(beta, Schedule) else None,
                status=running.status,
                iterations=running.last_step,
                x=running.position,
                k=record["k"].astype(np.int64),
                gradient_calls=record["calls"].astype(np.int64),
                f=record["f"],
                gap=record.get("gap"),
                distance=record.get("distance"),
                grad_norm=record["grad_norm"],
            )
        )
    return Result(facts_of(objective), goal.watched, goal.tol, tuple(traces))
