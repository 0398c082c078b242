"""The worst cases of the methods on show, and the change that makes one of them the problem."""

from dataclasses import replace

from problems.core.errors import InputError
from problems.core.phrases import phrase
from problems.methods.choice import Method, method_text
from problems.methods.tuning import tune
from problems.objectives import build
from problems.objectives.objective import Objective
from problems.running.goal import goal_of
from problems.scenes.problem_edits import moved_to
from problems.scenes.setup import Entry, Setup
from problems.settings.parts import MAX_HORIZON, MAX_KAPPA, WORST_CASE, WORST_METRICS
from problems.settings.problem import Problem
from problems.theory.cycles import cycle_of
from problems.worst.families import WORST_CYCLE
from problems.worst.subject import Subject

USUAL_HORIZON = 20
CYCLE_STEPS, LAPS = 60, 3  # of a cycle's run, at least
PATH = "path"


def lack_of_class(objective: Objective) -> str:
    """Why the problem belongs to no class with a worst case, if so."""
    if objective.L is None:
        return phrase("A worst case needs an L, and there is none here")
    convex = objective.convex or not objective.classified
    return "" if convex else phrase("Worst cases are over convex functions, and this one is not")


def horizon_of(setup: Setup) -> int:
    planned = setup.iterations if setup.iterations and setup.iterations <= MAX_HORIZON else USUAL_HORIZON
    return setup.horizon or planned


def metric_of(setup: Setup, objective: Objective) -> str:
    metric = goal_of(setup.experiment_on(objective), objective).metric
    return metric if metric in WORST_METRICS else "gap"


def subject_of(method: Method, setup: Setup, objective: Objective) -> Subject:
    """A method that plans its steps does so for the horizon."""
    assert objective.L
    return Subject(tune(method, objective, horizon_of(setup)), objective.mu, objective.L)


def move_horizon(setup: Setup, steps: int) -> Setup:
    if steps > MAX_HORIZON:
        raise InputError(phrase("A worst case is for at most {most} steps", most=MAX_HORIZON))
    return replace(setup, horizon=max(steps, 1))


def _against(name: str, setup: Setup, objective: Objective) -> Problem:
    if lack := lack_of_class(objective):
        raise InputError(lack)
    problem = Problem(name, against=method_text(setup.method), L=None if objective.L == 1 else objective.L)
    by_kappa = 1 < objective.kappa <= MAX_KAPPA and objective.mu == (problem.L or 1) / objective.kappa
    return replace(problem, kappa=objective.kappa) if by_kappa else replace(problem, mu=objective.mu)


def _racing_on(problem: Problem, setup: Setup, steps: int, metric: str | None) -> Setup:
    setup = moved_to(setup.with_entry(setup.selected, Entry(setup.method, True)), build(problem))
    setup = replace(setup, iterations=steps, tol=None, metric=metric, unbounded=None, ghosts=())
    return replace(setup, view=PATH, table=False).at_page(1)


def meet_worst(setup: Setup, objective: Objective) -> Setup:
    steps, metric = horizon_of(setup), metric_of(setup, objective)
    problem = replace(_against(WORST_CASE, setup, objective), against_steps=steps, against_metric=metric)
    return _racing_on(problem, setup, steps, metric)


def meet_cycle(setup: Setup, objective: Objective) -> Setup:
    problem, subject = _against(WORST_CYCLE, setup, objective), subject_of(setup.method, setup, objective)
    if (cycle := cycle_of(subject.tuning, subject.mu, subject.L)) is None:
        raise InputError(phrase("No cycle is known at this α and β; move to where the map says cycles"))
    return _racing_on(problem, setup, max(CYCLE_STEPS, LAPS * cycle.period), setup.metric)
