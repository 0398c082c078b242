import itertools
from functools import lru_cache

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pytest import approx

from problems import Experiment, InputError, Method, Problem, run
from problems.methods import RULES
from problems.methods.choice import parse_method
from problems.methods.schedules import lambda_betas
from problems.methods.tuning import misfit
from problems.objectives import FAMILIES, build
from problems.results import run_on
from tests import reference
from tests.problems.remembering import remembering
from tests.problems.test_autoencoder import TINY


@lru_cache(maxsize=1)
def built(problem):
    return remembering(build(problem))


@pytest.mark.parametrize("name", RULES)
@pytest.mark.parametrize("family", FAMILIES)
def test_every_method_makes_progress_on_every_problem(family, name):
    problem = Problem(family, **TINY) if family == "autoencoder" else Problem(family, dim=4, against_steps=5)
    method = Method(name, alpha=0.3) if name in ("adagrad", "adam") else Method(name)  # their own α crawls
    if reason := misfit(method, built(problem)):
        with pytest.raises(InputError, match=reason):
            run(Experiment(problem, [method]))
        return
    steps = 30 if (family, name) == ("worst-cycle", "flow") else 300  # each takes it hundreds of gradients
    trace = run_on(built(problem), Experiment(problem, [method], iterations=steps), 1, None).runs[0]
    error = trace.f if trace.gap is None else trace.gap
    stuck = (family, name) in {("worst-nonsmooth", "steepest"), ("worst-cycle", "hb")}  # a kink, a cycle
    thrown_out = (family, name) == ("rosenbrock", "ogm-g")  # its long plan needs a convex f
    assert trace.status == ("diverged" if thrown_out else "max-iterations")
    assert (error.min() < error[0] * (0.7 if trace.gap is None else 0.5)) != stuck


@pytest.mark.parametrize("family", ["quadratic", "logistic", "least-squares", "worst-strongly-convex"])
@pytest.mark.parametrize("name", ["gd", "steepest", "hb", "nag", "flow"])
def test_methods_with_a_linear_rate_reach_the_optimum(family, name):
    result = run(Experiment(Problem(family, dim=8, kappa=30), [Method(name)], metric="distance", tol=1e-9))
    assert result.runs[0].status == "converged"
    assert_allclose(result.runs[0].x, result.problem.x_star, atol=1e-7)
    assert result.runs[0].grad_norm[-1] < 1e-7


@pytest.mark.parametrize(
    ("mu", "expected"),
    [
        (1, [(2 / 26, None), (1 / 9, 4 / 9), (1 / 25, 2 / 3)]),
        (0, [(1 / 25, None), (1 / 25, 0.8), (1 / 25, None)]),
    ],
)
def test_auto_parameters(mu, expected):
    traces = run(Experiment(Problem(mu=mu, L=25), iterations=0)).runs
    assert [(trace.alpha, trace.beta) for trace in traces] == [approx(pair) for pair in expected]
    assert traces[2].beta_schedule == (None if mu else "lambda")


def test_the_lambda_schedule_starts_as_nesterov_s_does():
    assert list(itertools.islice(lambda_betas(), 1, 4)) == approx([0, 0.2818, 0.4340], abs=5e-5)


@pytest.mark.parametrize("name", ["hb", "nag"])
@pytest.mark.parametrize(
    ("beta", "betas"), [(-0.3, -0.3), (0.8, 0.8), ("k/(k+3)", [k / (k + 3) for k in range(90)])]
)
def test_momentum_on_logistic_regression_follows_the_formula(write_csv, name, beta, betas):
    features, labels = reference.overlapping_classes()
    problem = Problem("logistic", data=write_csv(features, labels), mu=0.01)
    trace = run(Experiment(problem, [Method(name, alpha=0.7, beta=beta)], iterations=90)).runs[0]
    value, gradient = reference.logistic(features, labels, 0.01)
    points = reference.iterates(name, gradient, np.zeros(4), 0.7, betas, 90)
    assert_allclose(trace.x, points[-1], atol=1e-12)
    assert_allclose(trace.f, [value(x) for x in points], rtol=1e-12)
    assert_allclose(trace.grad_norm, [np.linalg.norm(gradient(x)) for x in points], atol=1e-12)


def test_steepest_descent_turns_at_right_angles_and_pays_in_gradients(write_csv):
    features, labels = reference.overlapping_classes()
    problem = Problem("logistic", data=write_csv(features, labels), mu=0.01)
    _, gradient = reference.logistic(features, labels, 0.01)
    traces = [run(Experiment(problem, [Method("steepest")], iterations=k)).runs[0] for k in range(5)]
    directions = [gradient(trace.x) / trace.grad_norm[-1] for trace in traces]
    assert [first @ second for first, second in itertools.pairwise(directions)] == approx([0] * 4, abs=1e-6)
    assert traces[-1].gradient_calls[-1] > 2 * 4


def test_one_method_runs_twice_with_different_parameters():
    methods = [parse_method("hb"), parse_method("hb: alpha = 1.9/L, beta=0.5")]
    first, second = run(Experiment(Problem(L=10), methods)).runs
    assert (first.label, second.label, second.alpha, second.beta) == ("HB", "HB2", 0.19, 0.5)
    assert first.iterations < second.iterations


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("ngd", "unknown method 'ngd'"),
        ("hb:gamma=1", "unknown parameter 'gamma'"),
        ("hb:0.5", "expected alpha="),
        ("hb:alpha=fast", "alpha must be auto, backtracking, exact, a number, or like 1.9/L, not 'fast'"),
        ("hb:alpha=nan", "alpha must be"),
        ("hb:alpha=-1", "0 or more, not -1"),
        ("hb:beta=k/(k+0)", "beta must be"),
        ("hb:beta=1,beta=2", "twice"),
        ("gd:beta=0.5", "gd takes no beta"),
        ("flow:alpha=backtracking", "flow cannot search"),
        ("steepest:alpha=1", "steepest takes no alpha"),
    ],
)
def test_a_bad_method_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_method(text)
