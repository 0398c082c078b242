"""The flow, the subgradient method and backtracking."""

import itertools

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pytest import approx
from scipy.linalg import expm, hilbert

from problems import Experiment, Method, Problem, run
from problems.experiments.display import Display, Document
from problems.figures.marks import Line
from problems.methods.schedules import LAMBDA, parse_schedule
from problems.objectives import build
from problems.views import finished_figure
from tests import reference


def traced(problem, method, steps):
    return run(Experiment(problem, [method], iterations=steps)).runs[0]


def test_the_flow_on_a_quadratic_is_the_matrix_exponential():
    A, x_star, start = reference.course_quadratic("random", 60, 0.01, 1)
    assert_allclose(
        traced(Problem(), Method("flow", alpha=7), 10).x, x_star + expm(-70 * A) @ (start - x_star)
    )


def test_the_flow_needs_no_minimiser():
    system = np.block([[-hilbert(12), np.ones((12, 1))], [np.zeros((1, 13))]])
    end = traced(Problem(spectrum="hilbert", dim=12, x0=(2,)), Method("flow", alpha=3), 10).x
    assert_allclose(end, (expm(30 * system) @ np.append(np.full(12, 2), 1))[:-1])


def test_the_integrated_flow_matches_a_closed_form():
    """Beyond 2, the piecewise function pulls towards 24/25; below 1, towards 0."""
    far, near = (traced(Problem("piecewise", x0=(x,)), Method("flow", alpha=0.01), 5).x[0] for x in (9, 0.5))
    assert (far, near) == approx((0.96 + 8.04 * np.exp(-1.25), 0.5 * np.exp(-1.25)), rel=1e-7)


@pytest.mark.parametrize(
    ("name", "time"), [("quadratic-2d", 1), ("logistic", 2), ("pl-2d", 1), ("rosenbrock", 0.01)]
)
def test_descent_approaches_the_flow_in_proportion_to_alpha(name, time):
    problem = Problem(name, dim=3)
    flow = traced(problem, Method("flow", alpha=time / 4), 4).x
    misses = [np.linalg.norm(traced(problem, Method("gd", alpha=time / n), n).x - flow) for n in (200, 2000)]
    assert misses[0] / misses[1] == approx(10, rel=0.05)


def test_the_subgradient_method_follows_its_formula(write_csv):
    random = np.random.RandomState(0)
    A, b = random.randn(25, 3), random.randn(25)
    result = run(
        Experiment(Problem("least-absolute", data=write_csv(A, b)), [Method("subgradient")], iterations=50)
    )
    x, first = np.zeros(3), np.linalg.norm(result.problem.x_star) / result.problem.G
    for k in range(50):
        x = x - first / np.sqrt(k + 1) * A.T @ np.sign(A @ x - b) / 25
    assert_allclose(result.runs[0].x, x)
    longest = np.linalg.norm(np.sign(random.randn(2000, 3) @ A.T) @ A / 25, axis=1).max()
    assert longest <= result.problem.G < 2 * longest


@pytest.mark.parametrize("name", ["gd", "hb", "nag"])
@pytest.mark.parametrize("start", [None, (30, -20)])
def test_backtracking_is_automatic_where_l_is_unknown(name, start):
    result = run(Experiment(Problem("pl-2d", x0=start), [Method(name)]))
    trace = result.runs[0]
    assert (result.problem.L, trace.alpha, trace.alpha_schedule) == (None, None, "backtracking")
    assert trace.status == "converged"
    assert trace.x[1] == approx(np.sin(trace.x[0]), abs=1e-4)


def test_backtracking_takes_every_method_down_rosenbrock_s_valley():
    traces = run(Experiment(Problem("rosenbrock"), tol=1e-8, iterations=20_000)).runs
    assert [trace.x for trace in traces] == [approx([1, 1], abs=2e-3)] * 3
    assert np.all(np.diff(traces[0].f) <= 0)


def test_backtracking_keeps_half_of_the_fall_that_one_over_l_promises():
    trace = traced(Problem("logistic", dim=5), Method("gd", alpha="backtracking"), 30)
    L = run(Experiment(Problem("logistic", dim=5), [])).problem.L
    assert np.all(-np.diff(trace.f) >= trace.grad_norm[:-1] ** 2 / (4 * L))


@pytest.mark.parametrize("schedule", [LAMBDA, parse_schedule("k/(k+2)")])
def test_a_schedule_s_value_at_a_step_is_the_one_that_a_run_uses(schedule):
    assert_allclose(
        [schedule.at(k) for k in range(20_000)], list(itertools.islice(schedule.betas(), 20_000)), atol=1e-9
    )


def arrows(problem, method, k):
    """Of the step from x_k, taken apart: its gradient's move, and its momentum's."""
    document = Document(Experiment(problem, [method], iterations=k + 1), Display(view="path", pause=k))
    inset = finished_figure(document, build(problem), lambda share: None).inset
    return [np.diff([arrow.x, arrow.y])[:, 0] for arrow in inset.each(Line)]


def test_a_push_at_the_start_is_shown_as_momentum():
    """At κ = 100 heavy ball goes round the cube roots of 1, and its β is (9/11)²."""
    _, momentum = arrows(Problem("worst-cycle", kappa=100), Method("hb"), 0)
    assert momentum @ [1, 1j] == approx((9 / 11) ** 2 * (1 - np.exp(-2j * np.pi / 3)))


@pytest.mark.parametrize(("beta", "second"), [(0.9, 0.9), ("k/(k+1)", 1 / 2)])
def test_a_search_that_drops_its_momentum_is_shown_to_begin_afresh(beta, second):
    problem, method = Problem(formula="x-log(x)", x0=(30,)), Method("hb", alpha="backtracking", beta=beta)
    restart = traced(problem, method, 40).restarts[0]
    (first_move, none), (_, momentum) = (arrows(problem, method, k) for k in (restart - 1, restart))
    assert (none[0], momentum[0]) == approx((0, second * first_move[0]))
