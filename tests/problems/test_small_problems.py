"""The course's pictures in one and two dimensions, and the non-smooth problems."""

import itertools

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from pytest import approx
from scipy.optimize import linprog, minimize

from problems import Experiment, Method, Problem, run
from problems.objectives import FAMILIES, build


def traced(problem, method, steps):
    return run(Experiment(problem, [method], iterations=steps)).runs[0]


def facts(problem):
    return run(Experiment(problem, [], iterations=0)).problem


@pytest.mark.parametrize("name", [name for name in FAMILIES if name != "autoencoder"])
def test_the_gradient_is_the_slope_of_f_and_the_optimum_is_least(name):
    objective, random = build(Problem(name, dim=5)), np.random.RandomState(1)
    for x in 2 * random.randn(10, len(objective.start)):
        direction = random.randn(len(x))
        rise = objective.measure(np.array([x + 1e-7 * direction, x - 1e-7 * direction]), ["f"])["f"] @ [1, -1]
        assert rise / 2e-7 == approx(objective.gradient(x) @ direction, rel=1e-4, abs=1e-6)
    if objective.minimiser is not None:
        around = objective.minimiser + np.vstack([0 * x, 1e-3 * random.randn(200, len(x))])
        values = objective.measure(around, ["f"])["f"]
        assert values.min() == values[0] == approx(objective.optimum.value, abs=1e-12)


@pytest.mark.parametrize(
    ("name", "x", "value"),
    [
        ("pl-1d", (2,), 4 + 3 * np.sin(2) ** 2),
        ("pl-2d", (1, 2), (2 - np.sin(1)) ** 2 / 2),
        ("rosenbrock", (-1.2, 1), 24.2),
        ("piecewise", (3,), 12.5 + 25.5 + 38.5),  # the integral of f′, piece by piece
        ("worst-nonsmooth", (3, 1, -2, 0), 3 + 14 / 4),
    ],
)
def test_values(name, x, value):
    assert traced(Problem(name, x0=x), Method("gd"), 0).f[0] == approx(value)


def test_the_pl_constant_is_valid_and_all_but_the_best():
    x = np.linspace(0.001, 20, 200_000)
    best = ((2 * x + 3 * np.sin(2 * x)) ** 2 / (2 * (x**2 + 3 * np.sin(x) ** 2))).min()
    known = facts(Problem("pl-1d"))
    assert best - 1e-4 < known.pl <= best
    assert (known.L, known.mu, known.kind) == (8, None, "smooth non-convex")


@pytest.mark.parametrize("start", [3.3, 3.4])
def test_heavy_ball_cycles_on_the_piecewise_function_while_nesterov_converges(start):
    problem = Problem("piecewise", x0=(start,))
    ends = [traced(problem, Method("hb"), steps) for steps in (300, 301, 302)]
    assert (ends[0].alpha, ends[0].beta) == approx((1 / 9, 4 / 9))
    assert sorted(end.x[0] for end in ends) == approx([-2208 / 1225, 792 / 1225, 2592 / 1225], rel=1e-12)
    others = run(Experiment(problem, [Method("nag"), Method("hb", alpha="2/L", beta=1 / 25)]))
    assert [trace.status for trace in others.runs] == ["converged"] * 2


def test_heavy_ball_escapes_the_cycle_from_further_out():
    assert run(Experiment(Problem("piecewise", x0=(3.5,)), [Method("hb")])).runs[0].status == "converged"


def test_the_turned_valley_gives_the_course_s_points():
    problem = Problem("quadratic-2d", angle=10)
    assert traced(problem, Method("gd", alpha=0.35), 5).x == approx([0.66, -0.66], abs=0.005)
    assert traced(problem, Method("hb", alpha=0.35, beta=0.2), 5).x == approx([0.12, 0.11], abs=0.005)


@pytest.mark.parametrize(
    ("given_", "ends"), [({}, (1, 5)), ({"kappa": 100}, (1, 100)), ({"mu": 2}, (2, 10)), ({"mu": 0}, (0, 5))]
)
def test_the_valley_s_curvatures(given_, ends):
    known = facts(Problem("quadratic-2d", **given_))
    assert (known.mu, known.L) == ends


def test_the_hobbits_steps_straddle_the_limit():
    steps = [0.01, 0.1, 0.15, 0.19, 0.2, 0.21]
    traces = run(Experiment(Problem("hobbits"), [Method("gd", alpha=step) for step in steps])).runs
    houses = np.random.RandomState(228).uniform(0, 10, 5)
    assert [trace.status for trace in traces] == ["converged"] * 4 + ["max-iterations", "diverged"]
    assert (traces[1].iterations, traces[1].x[0]) == (1, approx(houses.mean()))
    assert traces[0].f[0] == approx(houses @ houses)


def test_the_line_fit_finds_the_line():
    result = run(Experiment(Problem("line-fit"), [Method("nag")]))
    assert result.runs[0].x == approx([3, 4], abs=0.15)
    assert result.problem.f_star == approx(0.2**2 / 2, rel=0.5)


@pytest.mark.parametrize("name", ["quadratic-2d", "rosenbrock", "line-fit"])
def test_successive_gradients_of_steepest_descent_are_orthogonal(name):
    traces = [traced(Problem(name), Method("steepest"), steps) for steps in range(6)]
    moves = np.diff([trace.x for trace in traces], axis=0)
    directions = moves / np.linalg.norm(moves, axis=1, keepdims=True)
    assert [first @ second for first, second in itertools.pairwise(directions)] == approx([0] * 4, abs=1e-5)
    assert np.all(np.diff(traces[-1].f) < 0)


def least_absolute_by_linear_programming(features, targets):
    rows, dim = features.shape
    costs = np.append(np.zeros(dim), np.full(2 * rows, 1 / rows))
    equations = np.hstack([features, -np.eye(rows), np.eye(rows)])
    return linprog(
        costs, A_eq=equations, b_eq=targets, bounds=[(None, None)] * dim + [(0, None)] * 2 * rows
    ).fun


@settings(max_examples=40)
@given(seed=st.integers(0, 1000), rows=st.integers(2, 40), dim=st.integers(1, 6), tied=st.booleans())
def test_least_absolute_agrees_with_a_linear_programme(tmp_path_factory, seed, rows, dim, tied):
    random = np.random.RandomState(seed)
    table = random.randint(1, 4, (rows, dim + 1)) + (0.0 if tied else random.randn(rows, dim + 1))
    path = tmp_path_factory.mktemp("data") / "data.csv"
    scales = np.append(10.0 ** random.randint(-6, 7, dim), 1)  # which change x* but not f*
    np.savetxt(path, table * scales, delimiter=",")
    expected = least_absolute_by_linear_programming(table[:, :-1], table[:, -1])
    assert facts(Problem("least-absolute", data=path)).f_star == approx(expected, abs=1e-9)


def test_least_absolute_with_a_ridge_agrees_with_its_dual(write_csv):
    random = np.random.RandomState(0)
    A, b, ridge = random.randn(30, 3), random.randn(30), 0.05

    def dual(u):
        pull = A.T @ u / 30
        return pull @ pull / (2 * ridge) + b @ u / 30, (A @ pull / ridge + b) / 30

    solved = minimize(dual, np.zeros(30), jac=True, bounds=[(-1, 1)] * 30, tol=1e-15)
    known = facts(Problem("least-absolute", data=write_csv(A, b), mu=ridge))
    assert known.f_star == approx(-solved.fun, rel=1e-8)
    assert_allclose(known.x_star, -A.T @ solved.x / (30 * ridge), atol=1e-4)


def test_a_median_that_is_not_unique_has_no_distance_but_keeps_its_bound(write):
    result = run(
        Experiment(Problem("least-absolute", data=write("1,1\n1,3\n")), [Method("subgradient")], iterations=9)
    )
    assert (result.problem.f_star, result.problem.x_star) == (approx(1), None)
    assert [bound.name for bound in result.runs[0].bounds] == ["subgradient-convex"]
    assert facts(Problem("least-absolute", data=write("1,1\n1,3\n1,8\n", "odd.csv"))).x_star == approx([3])
