"""The fast paths against plain loops. test_quadratics.py does the same for the eigenbasis."""

import itertools

import numpy as np
import pytest
from numpy.testing import assert_allclose

from problems import Experiment, Method, Problem, run
from problems.methods import RULES
from problems.objectives import build
from problems.objectives.logistic_loss import mean_losses
from problems.running.goal import Goal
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
