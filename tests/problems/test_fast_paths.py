"""The fast paths against plain loops. test_quadratics.py does the same for the eigenbasis."""

import itertools
from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import root

from problems import Experiment, Method, Problem, kappa_table, run
from problems.methods import RULES
from problems.methods.tuning import tune
from problems.objectives import build
from problems.objectives.logistic_loss import mean_losses
from problems.running.goal import Goal
from problems.running.leaps import LeapingDescent
from problems.running.margins import MarginStepper
from problems.running.run import Run
from problems.running.stepper import LoopStepper
from tests import reference

SMALLEST_NORMAL = np.finfo(float).tiny


@pytest.mark.parametrize(
    ("name", "alpha", "beta"),
    [
        ("gd", 0.7, None),
        ("gd", 0, None),
        ("gd", 250, None),
        *itertools.product(["hb", "nag"], [0.7], [0, 0.9, -0.6, 1.3, -1.3, "k/(k+3)"]),
    ],
)
def test_logistic_regression_follows_the_plain_loop(write_csv, name, alpha, beta):
    features, labels = reference.overlapping_classes()
    problem = Problem("logistic", data=write_csv(features, labels), mu=0.01, x0=(1, -2, 0, 3))
    method = Method(name, alpha=alpha, beta="auto" if beta is None else beta)
    assert isinstance(Run(build(problem), method, Goal("f", "f", None, 1)).stepper, MarginStepper)
    trace = run(Experiment(problem, [method], iterations=700)).runs[0]
    value, gradient = reference.logistic(features, labels, 0.01)
    betas = [k / (k + 3) for k in range(700)] if isinstance(beta, str) else beta
    points = reference.iterates(name, gradient, np.array(problem.x0), alpha, betas, trace.iterations)
    assert (trace.status == "diverged") == (alpha == 250 or beta in (1.3, -1.3))
    assert_allclose(trace.x, points[-1], rtol=1e-9, atol=1e-11)
    assert_allclose(trace.f, [value(x) for x in points], rtol=1e-9)
    assert_allclose(trace.grad_norm, [np.linalg.norm(gradient(x)) for x in points], rtol=1e-9, atol=1e-11)


@pytest.mark.parametrize("centre", [-1e6, -40, 0, 3, 20, 40, 600])
def test_the_mean_loss_keeps_its_digits_at_any_margin(centre):
    margins = centre + np.random.RandomState(0).randn(3, 1001)
    assert_allclose(mean_losses(margins), np.logaddexp(0, -margins).mean(axis=1), rtol=1e-13)


def test_two_million_steps_never_enter_the_plain_loop(document, monkeypatch):
    monkeypatch.setattr(LoopStepper, "next_block", pytest.fail)
    flags = "--spectrum uniform --dim 5 --kappa 1e6 --iterations 2000000 --every 10000"
    gd, *others = document("run", *flags.split())["runs"]
    A, x_star, x0 = reference.course_quadratic("uniform", 5, 1e-6, 1)
    factors = np.abs(1 - 2 / (1 + 1e-6) * np.diag(A))
    assert_allclose(gd["distance"], [np.linalg.norm(factors**k * (x0 - x_star)) for k in gd["k"]], rtol=1e-8)
    assert [len(each["k"]) for each in (gd, *others)] == [201] * 3


@pytest.mark.parametrize("name", [name for name, rule in RULES.items() if rule.stride != "own"])
def test_no_error_sinks_into_the_subnormal_numbers(name):
    objective = build(Problem(spectrum="uniform", dim=6, kappa=3))
    stepper = Run(objective, Method(name), Goal("gap", "gap", None, 10**6), timed=True).stepper
    sizes = np.abs(np.vstack([stepper.next_block().points() for _ in range(30)]))
    assert sizes[sizes > 0].min() > SMALLEST_NORMAL


@pytest.fixture
def nearly_separable(write_csv):
    """Its curvature is far below L, as on most real data, so descent is slow and smooth."""
    random = np.random.RandomState(4)
    features = random.randn(60, 5) + 2
    labels = np.sign(features @ [3, -2, 1, -1, -1] + 0.3 * random.randn(60))
    return features, labels, write_csv(features, labels)


def last_step_outside(values, tol):
    return int(np.flatnonzero(np.array(values) > tol * values[0])[-1]) + 1


@pytest.mark.parametrize(("metric", "tol"), [("distance", 1e-6), ("gap", 1e-9), ("grad_norm", 1e-5)])
def test_the_table_leaps_and_stops_early_yet_counts_as_plain_loops_do(
    nearly_separable, monkeypatch, metric, tol
):
    features, labels, path = nearly_separable
    walked, walk = [], LeapingDescent._walk
    monkeypatch.setattr(LeapingDescent, "_walk", lambda self: (walked.append(1), walk(self)))
    problem = Problem("logistic", data=path, kappa=3000)
    (row,) = kappa_table(Experiment(problem, metric=metric, tol=tol), [3000]).rows
    objective = build(problem)
    value, gradient = reference.logistic(features, labels, objective.mu)
    x_star = root(gradient, np.zeros(5), tol=1e-14).x
    measure = {
        "distance": lambda x: np.linalg.norm(x - x_star),
        "gap": lambda x: value(x) - value(x_star),
        "grad_norm": lambda x: np.linalg.norm(gradient(x)),
    }[metric]
    for cell in row.methods:
        tuning = tune(Method(cell.method), objective)
        steps = cell.measured + 10 if cell.method == "gd" else 3 * cell.measured
        points = reference.iterates(cell.method, gradient, np.zeros(5), tuning.alpha, tuning.beta, steps)
        assert cell.measured == last_step_outside([measure(x) for x in points], tol)
    assert 128 * len(walked) < row.methods[0].measured / 2


def test_descent_that_zigzags_or_runs_out_of_steps_is_counted_as_it_is_run(write_csv):
    """Classes that the features hardly tell apart keep the curvature near L, where α = 2/(L + μ) zigzags."""
    random = np.random.RandomState(0)
    path = write_csv(random.randn(200, 2) * [1, 0.01], np.sign(random.randn(200)))
    for limit in (50_000, 1500):
        experiment = Experiment(
            Problem("logistic", data=path, kappa=1000), [Method("gd")], tol=1e-6, iterations=limit
        )
        experiment = replace(experiment, metric="distance")
        (cell,), (trace,) = kappa_table(experiment, [1000]).rows[0].methods, run(experiment).runs
        assert (cell.status, cell.measured or limit) == (trace.status, trace.iterations)


@pytest.mark.parametrize("name", ["gd", "hb", "nag"])
def test_metrics_summed_by_products_are_those_of_the_errors_themselves(name):
    objective, goal = build(Problem(dim=30, kappa=1e5)), Goal("gap", "gap", None, 3000)
    summed = Run(objective, Method(name), goal, ["gap", "distance"])
    plain = Run(objective, Method(name), goal, ["gap", "distance"], timed=True)
    for each in (summed, plain):
        while not each.status:
            each.advance()
    for metric in ("gap", "distance"):
        assert_allclose(
            summed.recorded()[metric], plain.recorded()[metric], rtol=1e-7
        )  # k²ε at a double root
    assert_allclose(summed.position, plain.position, rtol=1e-7)
