"""What goes wrong with each statement as it is often printed. docs/users/theorems.md lists them."""

import numpy as np
from pytest import approx

from problems import Experiment, Method, Problem, run
from tests import reference

A, X_STAR, START = reference.course_quadratic("random", 60, 0.01, 1)
ERROR = START - X_STAR
R = np.linalg.norm(ERROR)


def traced(problem, method, steps):
    return run(Experiment(problem, [method], iterations=steps)).runs[0]


def nesterov_gaps(betas, steps):
    errors = reference.iterates("nag", lambda e: A @ e, ERROR, 1, betas, steps)
    return np.einsum("ki,ij,kj->k", errors, A, errors) / 2


def weights(first, count):
    found = [first]
    for _ in range(count):
        found.append((1 + np.sqrt(1 + 4 * found[-1] ** 2)) / 2)
    return np.array(found)


def test_extrapolating_backwards_is_slower_than_descent_and_breaks_the_bound():
    true, printed = (traced(Problem(), Method("nag", beta=beta), 300) for beta in ("auto", -9 / 11))
    bound = true.bounds[0].values
    assert np.all(true.gap <= bound)
    assert printed.gap[-1] > traced(Problem(), Method("gd", alpha="1/L"), 300).gap[-1] > bound[-1]
    assert printed.bounds == ()


def test_the_schedule_with_its_sign_reversed_breaks_the_bound():
    flat = Problem("worst-convex", dim=200)
    true = traced(flat, Method("nag"), 400)
    lam = weights(1.0, 400)
    T = (2 * np.eye(200) - np.eye(200, k=1) - np.eye(200, k=-1)) / 4
    x_star = 1 - np.arange(1, 201) / 201
    last = reference.iterates("nag", lambda e: T @ e, -x_star, 1, [0, *((1 - lam[:-1]) / lam[1:])], 400)[-1]
    assert true.gap[-1] < true.bounds[0].values[-1] < last @ T @ last / 2


def test_starting_the_schedule_at_zero_is_no_misprint_but_spends_a_step():
    lam = weights(0.0, 30)
    printed = nesterov_gaps([0, *((lam[:-1] - 1) / lam[1:])], 30)
    true = traced(Problem(), Method("nag", beta="lambda"), 29).gap
    assert (lam[0] - 1) / lam[1] == -1
    assert printed[2] == approx(printed[1])
    assert printed[2:] == approx(true[1:])
    assert np.all(printed[1:] <= 2 * R**2 / np.arange(1, 31) ** 2)


def test_a_bound_in_the_current_distance_is_false():
    trace = traced(Problem(), Method("nag", beta="lambda"), 300)
    assert np.any(trace.gap > 100 * 4 * trace.distance**2 / (trace.k + 2) ** 2)
    assert np.all(trace.gap <= 4 * R**2 / (trace.k + 2) ** 2)


def test_heavy_ball_s_bound_is_false_without_its_linear_factor():
    trace = traced(Problem("quadratic-2d", kappa=1000, x0=(0, 1)), Method("hb"), 300)
    rho = (1000**0.5 - 1) / (1000**0.5 + 1)
    assert np.all(trace.distance[1:] > rho ** trace.k[1:])
    assert trace.distance.max() == approx(11.6, abs=0.05)
    assert (reference.settles_at(trace.distance, 0.1), reference.settles_at(rho**trace.k, 0.1)) == (123, 37)


def test_in_ghadimi_s_region_the_gap_can_rise():
    trace = traced(Problem("quadratic-2d", kappa=1, x0=(1, 0)), Method("hb", alpha=1.95, beta=0.99), 5000)
    assert "hb-linear" not in [each.name for each in trace.unmet]
    assert trace.gap[2] > trace.gap[0]
    assert trace.gap[-1] < 1e-20


def test_one_function_does_not_obey_the_halfway_floor_at_every_step():
    trace = traced(Problem("worst-convex", dim=201), Method("nag"), 100)
    printed = 3 * trace.distance[0] ** 2 / (32 * (trace.k + 1) ** 2)
    halfway = next(bound.values for bound in trace.bounds if bound.name == "floor-convex-halfway")
    assert np.all(trace.gap[:20] < printed[:20])
    assert np.flatnonzero(~np.isnan(halfway)).tolist() == [100]
    assert trace.gap[100] > halfway[100] == approx(printed[100])
