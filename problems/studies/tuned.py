"""The search for α and β from start to end, and its result as plain values."""

from collections.abc import Sequence
from dataclasses import fields

from problems.core.errors import InputError
from problems.core.frozen import frozen
from problems.core.progress import Progress
from problems.core.summary import Columns, Summarised, columns_from
from problems.experiments.experiment import Experiment
from problems.methods.choice import Method, labels
from problems.methods.schedules import Schedule
from problems.objectives import build
from problems.objectives.objective import Objective
from problems.running.goal import Goal
from problems.running.revision import surveyed
from problems.running.trial import race_goal
from problems.studies.study import finish
from problems.studies.tuner import Choice, Found, ParameterSearch


@frozen()
class Parameters:
    """α and β, and the steps that they take. A schedule or a search stands in place of its number."""

    alpha: float | None
    beta: float | None
    iterations: int | None  # None if it does not converge
    alpha_schedule: str | None
    beta_schedule: str | None


@frozen()
class TunedMethod:
    """The best of one method's trials or, if none converged, the nearest miss."""

    method: str
    label: str
    alpha: float | None
    beta: float | None
    iterations: int | None
    alpha_schedule: str | None
    beta_schedule: str | None
    auto: Parameters
    torch: str | None  # None if PyTorch cannot repeat the run
    trials: int


@frozen(repr=False)
class Tuned(Summarised):
    """Each trial had `limit` steps in which to bring `metric` down to `tol` of its start."""

    metric: str
    tol: float
    limit: int
    methods: tuple[TunedMethod, ...]

    def columns(self) -> Columns:
        """For a data frame, with a row for each method."""
        own = columns_from((each.name for each in fields(TunedMethod) if each.name != "auto"), self.methods)
        auto = columns_from((each.name for each in fields(Parameters)), [each.auto for each in self.methods])
        return own | {f"auto_{name}": column for name, column in auto.items()}


def tune(experiment: Experiment, *, progress: Progress | None = None) -> Tuned:
    """For each method, the α and β that took the fewest steps to the tolerance, of many that were tried."""
    objective, experiment = surveyed(build(experiment.problem), experiment)
    methods, goal = experiment.methods, race_goal(experiment, objective)
    return summary(methods, goal, search(objective, methods, goal, progress))


def search(
    objective: Objective, methods: Sequence[Method], goal: Goal, progress: Progress | None
) -> list[Found]:
    """A method that cannot be tuned ends it at once. In the app, the others go on."""
    job = ParameterSearch(tuple(methods), goal).start(objective, None)

    def watch(_: float) -> None:
        searched = job.answer()
        done = [_or_raise(outcome) for outcome in searched.outcomes]
        if progress:
            progress((len(done) + searched.share) / len(methods) if methods else 1.0)

    return [_or_raise(outcome) for outcome in finish(job, watch).outcomes]


def _or_raise(outcome: Found | InputError) -> Found:
    if isinstance(outcome, InputError):
        raise outcome
    return outcome


def summary(methods: Sequence[Method], goal: Goal, results: Sequence[Found]) -> Tuned:
    assert goal.tol is not None
    entries = (
        TunedMethod(
            found.best.method.name,
            label,
            **vars(_parameters(found.best)),
            auto=_parameters(found.theory),
            torch=found.best.torch,
            trials=found.trials,
        )
        for label, found in zip(labels(methods), results, strict=True)
    )
    return Tuned(goal.watched, goal.tol, goal.iterations, tuple(entries))


def _parameters(choice: Choice) -> Parameters:
    alpha, beta = choice.tuning.alpha, choice.tuning.beta
    return Parameters(
        alpha=None if alpha is None else float(alpha),
        beta=None if beta is None or isinstance(beta, Schedule) else float(beta),
        iterations=choice.steps,
        alpha_schedule=choice.tuning.search,
        beta_schedule=beta.name if isinstance(beta, Schedule) else None,
    )
