"""Running a whole experiment, and the immutable results."""

from collections.abc import Sequence
from dataclasses import field
from typing import TYPE_CHECKING, ClassVar

import numpy as np
from numpy.typing import NDArray

from problems.core.arrays import Vector
from problems.core.errors import InputError, check_whole
from problems.core.frozen import frozen
from problems.core.metrics import ACCURACIES, DERIVED
from problems.core.phrases import phrase
from problems.core.progress import Progress
from problems.core.summary import Columns, Summarised
from problems.experiments.display import CONVERGENCE, Display
from problems.experiments.experiment import MAX_ITERATIONS, Experiment
from problems.methods.choice import Method, labels
from problems.methods.schedules import Schedule
from problems.methods.tuning import Tuning, check_fit, tune
from problems.objectives import build
from problems.objectives.objective import Objective
from problems.plotting import Raced
from problems.running.facts import Facts, facts_of
from problems.running.goal import goal_of
from problems.running.revision import raced
from problems.running.run import MAX_RECORDED, TOO_MANY_STEPS, Run, Status
from problems.theory.theorem import Case
from problems.theory.verdicts import bounds_in_force, verdicts

if TYPE_CHECKING:
    from problems.printing.notebook import Axes, Printed

ALWAYS = ("f", "gap", "distance", "grad_norm")  # columns, even where the problem lacks them
MEASURED = (*ALWAYS, *ACCURACIES)


@frozen(eq=False)
class Bound:
    """A theorem that applies to a run. `metric` names the run's array that `values` bound."""

    name: str
    kind: str
    metric: str
    formula: str
    assumptions: tuple[str, ...]
    source: str
    values: Vector = field(repr=False)


@frozen()
class Unmet:
    """A theorem that does not apply to a run."""

    name: str
    reason: str


@frozen(eq=False, repr=False)
class Trace(Summarised):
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
    alpha_schedule: str | None
    bounds: tuple[Bound, ...]
    unmet: tuple[Unmet, ...]
    restarts: tuple[int, ...]
    # Each of these is there only if a bound is on it.
    average_gap: Vector | None = None
    best_gap: Vector | None = None
    best_grad_norm: Vector | None = None
    # And these only if the problem has them.
    accuracy: Vector | None = None
    test_accuracy: Vector | None = None
    first_within: int | None = None  # the tolerance; a ripple's dip counts only if no stay lasted
    lost_at: int | None = None  # the step that ended that stay
    weights: dict[str, float] | None = None  # on a file's data: `x` by name, in the file's own units

    def __repr__(self) -> str:
        """One line, since traces come in a tuple."""
        names = ("method", "label", "alpha", "beta", "status", "iterations")
        return f"Trace({', '.join(f'{name}={getattr(self, name)!r}' for name in names)}, …)"

    def columns(self) -> Columns:
        """For a data frame, with a row for each step."""
        return _columns([self], [name for name in ACCURACIES if getattr(self, name) is not None])


@frozen(eq=False, repr=False)
class Result(Summarised):
    """`tol` applied to `metric`; it is None if a fixed number of steps was asked for."""

    problem: Facts
    metric: str
    tol: float | None
    runs: tuple[Trace, ...]
    _raced: ClassVar[Raced | None] = None  # no field, so that `asdict` does not copy the data

    def columns(self) -> Columns:
        """For a data frame, with a row for each method and step."""
        return _columns(self.runs, [name for name in ACCURACIES if name in self.problem.metrics])

    def plot(
        self,
        view: str = CONVERGENCE,
        ax: "Axes | None" = None,
        *,
        page: int = 1,
        select: int | None = None,
        bounds: bool = False,
        x_axis: str = "steps",
        horizon: int | None = None,
        size: tuple[float, float] | None = None,
    ) -> "Printed":
        """A view of the app as a matplotlib figure, of `size` inches, or in `ax` if it is one plot.

        The other arguments are the flags of the same names. The methods are run again for the view.
        """
        if self._raced is None:
            raise InputError(phrase("only a result that run has returned can be plotted"))
        display = Display(view=view, page=page, select=select, bounds=bounds, x_axis=x_axis, horizon=horizon)
        return self._raced.plotted(display, ax, size)


def _columns(traces: Sequence[Trace], accuracies: Sequence[str]) -> Columns:
    columns: Columns = {name: [] for name in ("method", "label", "k", *ALWAYS, *accuracies)}
    for trace in traces:
        for name, column in columns.items():
            value = getattr(trace, name)
            column += value.tolist() if isinstance(value, np.ndarray) else [value] * len(trace.k)
    return columns


def run(experiment: Experiment, *, every: int = 1, progress: Progress | None = None) -> Result:
    """Runs each method, keeping every `every`-th step and the last."""
    check_whole("every", every, 1, MAX_ITERATIONS)
    return run_on(build(experiment.problem), experiment, every, progress)


def run_on(objective: Objective, experiment: Experiment, every: int, progress: Progress | None) -> Result:
    return outcome_on(objective, experiment, every, progress)[1]


def outcome_on(
    objective: Objective, experiment: Experiment, every: int, progress: Progress | None
) -> tuple[Objective, Result]:
    """Also the objective, with what the runs have shown of it."""
    goal = goal_of(experiment, objective)
    if goal.tol is None and goal.iterations // every > MAX_RECORDED:
        raise InputError(TOO_MANY_STEPS)
    for method in experiment.methods:
        check_fit(method, objective)

    def quantities(objective: Objective, method: Method) -> list[str]:
        bounds = bounds_in_force(Case(objective, tune(method, objective)))
        return [*objective.metrics, *(theorem.quantity for theorem in bounds)]

    objective, goal, runs = raced(objective, experiment, progress, quantities, every)
    traces = (
        _trace(ended, Case(objective, ended.tuning), label)
        for ended, label in zip(runs, labels(experiment.methods), strict=True)
    )
    result = Result(facts_of(objective), goal.watched, goal.tol, tuple(traces))
    object.__setattr__(result, "_raced", Raced(experiment, objective))
    return objective, result


def _trace(ended: Run, case: Case, label: str) -> Trace:
    assert ended.status is not None
    record, beta = ended.recorded(), ended.tuning.beta
    weights = case.objective.origin.weights
    bounds = (
        Bound(
            theorem.name,
            theorem.kind,
            theorem.quantity,
            str(theorem.formula),
            tuple(str(assumption.text) for assumption in theorem.assumptions),
            str(theorem.source),
            theorem.values(case, record["k"]),
        )
        for theorem in bounds_in_force(case)
    )
    return Trace(
        method=ended.tuning.rule.name,
        label=label,
        alpha=ended.tuning.alpha,
        beta=None if isinstance(beta, Schedule) else beta,
        beta_schedule=beta.name if isinstance(beta, Schedule) else None,
        status=ended.status,
        iterations=ended.last_step,
        x=ended.position,
        k=record["k"].astype(np.int64),
        gradient_calls=record["calls"].astype(np.int64),
        f=record["f"],
        gap=record.get("gap"),
        distance=record.get("distance"),
        grad_norm=record["grad_norm"],
        alpha_schedule=_alpha_schedule(ended.tuning),
        bounds=tuple(bounds),
        restarts=ended.restarts,
        first_within=ended.first_within,
        lost_at=ended.lost_at,
        weights=weights(ended.position) if weights else None,
        unmet=tuple(Unmet(theorem.name, str(failure)) for theorem, failure in verdicts(case) if failure),
        **{quantity: record.get(quantity) for quantity in (*DERIVED, *ACCURACIES)},
    )


def _alpha_schedule(tuning: Tuning) -> str | None:
    return "alpha/sqrt(k+1)" if tuning.rule.stride == "shrinking" else tuning.search
