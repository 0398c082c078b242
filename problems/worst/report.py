"""All that is known of some methods on one class of functions."""

import math
from collections.abc import Sequence
from dataclasses import fields, replace

from problems.core.errors import InputError, check_choice, check_whole
from problems.core.frozen import frozen
from problems.core.summary import Columns, Summarised, columns_from
from problems.experiments.experiment import Experiment
from problems.methods.choice import Method, labels
from problems.methods.schedules import Schedule
from problems.settings.parts import DEFAULT_HORIZON, MAX_HORIZON, WORST_METRICS
from problems.settings.problem import Problem, curvatures
from problems.theory.class_rate import class_rate
from problems.theory.cycles import cycle_of
from problems.worst.bracket import Question
from problems.worst.families import subject_of


@frozen()
class MethodAtWorst:
    """The worst case lies from `lower` to `upper`. `reason` says why a value is None."""

    method: str
    label: str
    alpha: float | None
    beta: float | None
    lower: float | None = None
    upper: float | None = None
    quadratic: float | None = None
    rate: float | None = None
    cycle: int | None = None
    reason: str | None = None


@frozen(repr=False)
class WorstCase(Summarised):
    mu: float
    L: float
    iterations: int
    metric: str
    methods: tuple[MethodAtWorst, ...]

    def columns(self) -> Columns:
        """For a data frame, with a row for each method."""
        return columns_from((field.name for field in fields(MethodAtWorst)), self.methods)


def worst_case(
    methods: Sequence[Method] = Experiment().methods,
    *,
    kappa: float | None = None,
    mu: float | None = None,
    L: float | None = None,
    iterations: int = DEFAULT_HORIZON,
    metric: str = "gap",
) -> WorstCase:
    """The most that any L-smooth, μ-strongly convex f leaves of the metric, from ‖x₀ − x*‖ = 1."""
    check_whole("iterations", iterations, 0, MAX_HORIZON)
    check_choice("metric", metric, WORST_METRICS)
    methods = Experiment(methods=tuple(methods)).methods
    mu, L = map(float, curvatures(Problem(kappa=kappa, mu=mu, L=L)))
    subjects = [subject_of(method, mu, L, int(iterations)) for method in methods]
    entries = (
        _entry(Question(subject, int(iterations), metric), label)
        for subject, label in zip(subjects, labels(methods), strict=True)
    )
    return WorstCase(mu, L, int(iterations), metric, tuple(entries))


def _entry(question: Question, label: str) -> MethodAtWorst:
    tuning, mu, L = question.subject.tuning, question.subject.mu, question.subject.L
    beta = None if isinstance(tuning.beta, Schedule) else tuning.beta
    entry, cycle = MethodAtWorst(tuning.rule.name, label, tuning.alpha, beta), cycle_of(tuning, mu, L)
    try:
        bracket = question.solved()
    except InputError as error:
        return replace(entry, reason=error.words)
    lower, upper, quadratic = (
        each if math.isfinite(each) else None for each in (bracket.lower, bracket.upper, bracket.quadratic)
    )
    entry = replace(entry, lower=lower, upper=upper, quadratic=quadratic, reason=bracket.shortfall or None)
    return replace(entry, rate=class_rate(tuning, mu, L), cycle=cycle and cycle.period)
