"""The problems that are built against one method: its worst function, and one on which it cycles."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from problems.core.arrays import Vector
from problems.core.errors import InputError, within
from problems.core.metrics import METRICS
from problems.core.notation import short
from problems.core.phrases import joined, phrase, plural
from problems.methods.choice import Method, labels, parse_method
from problems.methods.tuning import check_fit, tune
from problems.objectives.envelope import Envelope, Pieces
from problems.objectives.family import Family
from problems.objectives.objective import Origin
from problems.settings.parts import DEFAULT_HORIZON, WORST_CASE
from problems.settings.problem import Problem, curvatures
from problems.theory.cycles import cycle_of
from problems.worst.bracket import Question
from problems.worst.subject import Subject

WORST_CYCLE = "worst-cycle"
FARTHEST = 1e12
ONE_KAPPA = phrase("κ is not free here: this function is built for one κ, which the Problem panel sets")


def _origin(problem: Problem, dim: int, remake: Callable[[Problem], Envelope], *settings: str) -> Origin:
    return Origin(
        problem=problem,
        title=f"n={dim}",
        dim=dim,
        settings=("against", *settings, "kappa", "mu", "L", "x0"),
        remake=remake,
        fixed_kappa=ONE_KAPPA,
        coordinates=("x₁", "x₂"),
    )


def member_of_class(mu: float, L: float) -> Envelope:
    """It stands for the class: its start has R = 1 and the greatest gap, and it is no quadratic."""
    origin = _origin(Problem(WORST_CASE), 1, build_worst_case)
    return Envelope(origin, np.ones(1), mu, L, Pieces(np.ones((1, 1)), np.zeros(1)))


def subject_of(method: Method, mu: float, L: float, steps: int) -> Subject:
    check_fit(method, member := member_of_class(mu, L))
    return Subject(tune(method, member, steps), mu, L)


def build_worst_case(problem: Problem) -> Envelope:
    mu, L = curvatures(problem)
    steps, metric = problem.against_steps or DEFAULT_HORIZON, problem.against_metric or "gap"
    problem = replace(problem, against_steps=steps, against_metric=metric)
    with within(phrase("no worst case for {method}", method=problem.against)):
        method = parse_method(problem.against)
        subject = subject_of(method, mu, L, steps)
        bracket = Question(subject, steps, metric).solved()
    label, (pieces, start, *_) = labels([method])[0], bracket.witness
    said = {"label": label, "metric": METRICS[metric], "value": short(bracket.lower, 4)}
    report = plural(
        "From its own start, {label} has {metric} = {value} after {count} step.",
        "From its own start, {label} has {metric} = {value} after {count} steps.",
        steps,
        **said,
    )
    verdict = (
        phrase("No f of its class is worse.") if bracket.closed else phrase("A worse function may exist.")
    )
    origin = replace(
        _origin(problem, len(start), build_worst_case, "against_steps", "against_metric"),
        title=phrase("against {label}, N={steps}", label=label, steps=steps),
        report=joined(" ", [report, verdict]),
        region=_region_of(subject, steps, pieces, start),
    )
    return Envelope(origin, problem.start(start), mu, L, pieces)


def _region_of(subject: Subject, steps: int, pieces: Pieces, start: Vector) -> tuple[tuple[float, ...], ...]:
    """A picture takes in the method's whole path, and as much on the other side of x*."""
    with np.errstate(all="ignore"):
        path = np.array(subject.iterates(lambda x: pieces.function(subject.ratio, x)[1], start, steps))
    reach = np.clip(np.nan_to_num(np.abs(path[:, :2]).max(axis=0), nan=FARTHEST), 0, FARTHEST)
    reach = np.maximum(reach, reach.max() / 10)
    return tuple(-reach), tuple(reach)


def build_worst_cycle(problem: Problem) -> Envelope:
    """‖x‖²/2, less (1 − q)/2 times the squared distance from a regular polygon."""
    mu, L = curvatures(problem)
    with within(phrase("against {label}", label=problem.against)):
        method = parse_method(problem.against)
        cycle, q = cycle_of(subject_of(method, mu, L, 0).tuning, mu, L), mu / L
        if cycle is None:
            raise InputError(
                phrase("no cycle is known for it at this κ; the map's third page shows where one is")
            )
    turns = np.exp(2j * np.pi * np.arange(cycle.period) / cycle.period)
    points = np.append(turns * (cycle.pull - q) / ((1 - q) or 1), [cycle.start, cycle.previous])
    *corners, start, previous = np.column_stack([points.real, points.imag])[:, : 1 + (cycle.period > 2)]
    label, reach = labels([method])[0], abs(cycle.start)
    report = plural(
        "Given a push at its own start, {label} goes round {count} point for ever.",
        "Given a push at its own start, {label} goes round {count} points for ever.",
        cycle.period,
        label=label,
    )
    origin = replace(
        _origin(problem, len(start), build_worst_cycle),
        title=phrase("against {label}", label=label),
        report=report,
        region=((-reach,) * len(start), (reach,) * len(start)),
    )
    objective = Envelope(
        origin, problem.start(start), mu, L, Pieces(np.array(corners), np.zeros(cycle.period))
    )
    if problem.x0 is None and method.name != "gd":
        objective.push = start - previous
    return objective


WORST = Family(
    WORST_CASE, phrase("Worst case"), phrase("the worst function for one method"), build_worst_case
)
CYCLE = Family(WORST_CYCLE, phrase("Cycle"), phrase("one method circles on it for ever"), build_worst_cycle)
