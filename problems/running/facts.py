"""What is known about a problem, as plain values."""

import math
from dataclasses import field

from problems.core.arrays import Vector
from problems.core.frozen import frozen
from problems.objectives.objective import Objective
from problems.objectives.traits import Kind


@frozen(eq=False)
class Facts:
    """What is known about a problem; None where it is unknown or does not exist."""

    name: str
    dim: int
    mu: float | None
    L: float | None
    kappa: float | None
    ridge: float | None
    f_star: float | None
    x_star: Vector | None = field(repr=False)
    metrics: tuple[str, ...]
    notes: tuple[str, ...]
    kind: Kind
    pl: float | None
    G: float | None
    noise: float
    batch: int | None
    estimated: tuple[str, ...]  # those of the above that are only estimates
    local: bool = False  # mu and kappa hold at one minimum, and not elsewhere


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
        notes=tuple(map(str, objective.notes)),
        kind=objective.kind,
        pl=objective.pl or None,
        G=objective.slope_bound.G if objective.slope_bound else None,
        noise=origin.problem.noise * (not origin.batches),
        batch=objective.batch,
        estimated=objective.estimated,
        local=objective.local,
    )
