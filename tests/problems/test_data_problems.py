import math

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pytest import approx
from scipy.optimize import minimize

from problems import Experiment, InputError, Method, Problem, run
from tests import reference


def facts(name, path, **settings):
    return run(Experiment(Problem(name, data=path, **settings), [])).problem


def awkward_features(kind):
    random = np.random.RandomState(3)
    features = random.randn(40, 4)
    if kind == "scaled":
        return features * [1e-8, 1, 1e9, 1e3]
    if kind == "collinear":
        return np.column_stack([features[:, :3], features[:, 0] + 1e-10 * features[:, 3]])
    if kind == "timestamps":
        return np.column_stack([1.7e9 + features[:, 0], np.ones(40), features[:, 2:]])
    return np.vander(random.uniform(0, 100, 40), 11)


@pytest.mark.parametrize("mu", [0, 1e-9, 0.1])
@pytest.mark.parametrize("kind", ["scaled", "collinear", "timestamps", "polynomial"])
def test_least_squares_optimum_matches_exact_arithmetic(write_csv, kind, mu):
    features, targets = awkward_features(kind), np.random.RandomState(4).randn(40)
    found = facts("least-squares", write_csv(features, targets), mu=mu)
    assert found.f_star == approx(reference.exact_least_squares(features, targets, mu), abs=1e-11)


@pytest.mark.parametrize(("rows", "dim"), [(30, 5), (4, 9)])
@pytest.mark.parametrize("mu", [0, 0.3])
def test_least_squares_runs_as_the_plain_loop_does(write_csv, rows, dim, mu):
    random = np.random.RandomState(5)
    A, b, x0 = random.randn(rows, dim), random.randn(rows), random.randn(dim)
    problem = Problem("least-squares", data=write_csv(A, b), mu=mu, x0=x0)
    result = run(Experiment(problem, [Method("nag", beta=0.5)], iterations=40))
    hessian = A.T @ A / rows + mu * np.eye(dim)
    eigenvalues = np.linalg.eigvalsh(hessian)
    points = reference.iterates(
        "nag", lambda x: hessian @ x - A.T @ b / rows, x0, 1 / eigenvalues[-1], 0.5, 40
    )
    values = [np.sum((A @ x - b) ** 2) / (2 * rows) + mu / 2 * x @ x for x in points]
    nearest = x0 - np.linalg.pinv(hessian, rcond=1e-10) @ (hessian @ x0 - A.T @ b / rows)
    assert (result.problem.mu, result.problem.L) == approx(tuple(eigenvalues[[0, -1]]), abs=1e-12)
    assert_allclose(result.runs[0].f, values, atol=1e-12)
    assert_allclose(result.runs[0].x, points[-1], atol=1e-12)
    assert_allclose(result.problem.x_star, nearest, atol=1e-10)


@pytest.mark.parametrize("mu", [0, 1e-4, 1])
def test_logistic_constants_match_another_solver(write_csv, mu):
    features, labels = reference.overlapping_classes()
    value, gradient = reference.logistic(features, labels, mu)
    best = minimize(value, np.zeros(4), jac=gradient, method="BFGS", options={"gtol": 1e-12})
    found = facts("logistic", write_csv(features, labels), mu=mu)
    assert found.f_star == approx(best.fun, abs=1e-13)
    assert np.linalg.norm(gradient(found.x_star)) < 1e-14
    assert (found.mu, found.L) == approx((mu, np.linalg.eigvalsh(features.T @ features)[-1] / 320 + mu))


def test_logistic_optimum_survives_any_mixing_of_features(write_csv):
    """Without a ridge, f* depends only on the span. Whole numbers keep the mixing free of rounding."""
    features, labels = reference.overlapping_classes()
    features = np.rint(8 * features)
    mixing = np.array([[2**34, 2**34, 0, 0], [0, 1, 0, 0], [0, 0, 2.0**-30, 0], [0, 0, 0, 1000]])
    value, gradient = reference.logistic(features, labels, 0)
    best = minimize(value, np.zeros(4), jac=gradient, method="BFGS", options={"gtol": 1e-12})
    assert facts("logistic", write_csv(features @ mixing, labels)).f_star == approx(best.fun, abs=1e-11)


def test_the_logistic_gap_stays_true_below_the_rounding_of_f(write_csv):
    features, labels = reference.overlapping_classes(dim=1)
    result = run(Experiment(Problem("logistic", data=write_csv(features, labels), mu=0.1), tol=1e-22))
    doubts = 1 / (1 + np.exp(features @ result.problem.x_star))
    curvature = np.mean(doubts * (1 - doubts) * features[:, 0] ** 2) + 0.1
    trace = result.runs[0]
    assert trace.gap[-1] == approx(curvature / 2 * trace.distance[-1] ** 2, rel=1e-3, abs=0)
    assert trace.gap[-1] > 0


def test_separable_data_has_no_minimiser(write_csv):
    features, _ = reference.overlapping_classes()
    path = write_csv(features, np.sign(features @ [1, -2, 3, 0.5]))
    result = run(
        Experiment(Problem("logistic", data=path), [Method("gd"), Method("steepest")], iterations=50)
    )
    assert (result.problem.f_star, result.problem.x_star, result.runs[0].distance) == (0, None, None)
    assert "separable" in result.problem.notes[0]
    assert all((np.diff(trace.f) < 0).all() for trace in result.runs)
    with pytest.raises(InputError, match=r"distance is not available.*separable"):
        run(Experiment(Problem("logistic", data=path), metric="distance"))
    assert facts("logistic", path, mu=1e-8).x_star is not None


def test_partly_separable_data_has_an_infimum_but_no_minimiser(write_csv):
    # The first two rows contradict each other and keep ln 2 each; the last two can be fitted perfectly.
    found = facts("logistic", write_csv([[1, 0], [1, 0], [0, 1], [0, -2]], [1, -1, 1, -1]))
    assert found.f_star == approx(math.log(2) / 2, abs=1e-12)
    assert found.x_star is None
    assert "separable" in found.notes[0]


def test_repeated_features_lead_to_the_nearest_minimiser(write_csv):
    features, labels = reference.overlapping_classes(dim=2)
    problem = Problem("logistic", data=write_csv(features[:, [0, 0, 1]], labels), x0=[3, 0, 0])
    result = run(Experiment(problem, [Method("gd")], metric="distance"))
    assert result.runs[0].status == "converged"
    assert result.problem.x_star[0] - result.problem.x_star[1] == approx(3)


@pytest.mark.parametrize("name", ["logistic", "least-squares"])
def test_kappa_moves_the_ridge_weight(name):
    found = run(Experiment(Problem(name, kappa=40), [])).problem
    assert found.L / found.mu == approx(40)
    assert run(Experiment(Problem(name, mu=found.ridge), [])).problem.kappa == approx(40)


def test_a_ridge_cannot_raise_kappa(write_csv):
    with pytest.raises(InputError, match="this data has 4,"):
        facts("least-squares", write_csv([[1, 0], [0, 2]], [1, 1]), kappa=5)


def test_a_changed_file_is_read_again(write_csv):
    assert facts("least-squares", write_csv([[1], [1]], [0, 2])).f_star == approx(0.5)
    assert facts("least-squares", write_csv([[1], [1]], [0, 20])).f_star == approx(50)
