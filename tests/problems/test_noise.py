import numpy as np
import pytest
from pytest import approx
from scipy.linalg import solve_discrete_lyapunov

from problems import Experiment, InputError, Method, Problem, method, run
from problems.files import libsvm
from problems.methods.oracle import Oracle, UnturnedOracle
from problems.methods.tuning import tune
from problems.objectives import build, dataset
from problems.theory.noise_floor import noise_floor


def runs(problem, *methods, steps=30):
    return run(Experiment(problem, methods, iterations=steps)).runs


@pytest.mark.parametrize(("name", "beta"), [("gd", 0), ("hb", 0.6), ("nag", 0.6)])
def test_the_floor_on_a_quadratic_has_its_closed_form(name, beta):
    problem, alpha = Problem(spectrum="uniform", dim=20, kappa=4, noise=0.1), 0.8
    chosen, expected = Method(name, alpha=alpha, beta=beta or "auto"), 0
    for curvature in np.linspace(0.25, 1, 20):
        m = beta * (1 - alpha * curvature) if name == "nag" else beta
        step = np.array([[1 + m - alpha * curvature, -m], [1, 0]])
        expected += curvature / 2 * solve_discrete_lyapunov(step, np.diag([(alpha * 0.1) ** 2, 0]))[0, 0]
    objective = build(problem)
    assert noise_floor(tune(chosen, objective), objective) == approx(expected)
    assert runs(problem, chosen, steps=10_000)[0].gap[200:].mean() == approx(expected, rel=0.02)


@pytest.mark.parametrize(
    "problem",
    [
        Problem(noise=0.3),
        Problem("pl-2d", noise=0.3),
        *(Problem(name, dim=5, batch=7) for name in ("logistic", "least-squares")),
    ],
)
def test_every_method_gets_the_same_draws_and_the_seed_sets_them(problem):
    @method
    def plain(gradient, x, alpha):
        while True:
            yield x
            x = x - alpha * gradient(x)

    same = [
        Method("gd", alpha=0.1),
        Method("plain", alpha=0.1),
        *(Method(name, alpha=0.1, beta=0) for name in ("hb", "nag")),
    ]
    first, *others = runs(problem, *same)
    assert [other.x for other in others] == [approx(first.x)] * 3
    assert runs(problem, same[0])[0].x.tolist() == first.x.tolist()
    assert runs(problem.changed({"seed": 1}), same[0])[0].x != approx(first.x)
    assert runs(problem.changed({"noise": 0, "batch": None}), same[0])[0].x != approx(first.x)


@pytest.mark.parametrize("name", ["logistic", "least-squares", "least-absolute"])
@pytest.mark.parametrize("sparse", [False, True])
def test_a_batch_s_gradient_is_right_on_average(write, monkeypatch, name, sparse):
    if sparse:
        monkeypatch.setattr(libsvm, "SMALL", 0)
        monkeypatch.setattr(dataset, "FEW_CELLS", 0)
        monkeypatch.setattr(dataset, "FULL_ENOUGH", 1)
    path = write("1 1:1 4:2\n-1 2:-1\n1 3:0.5\n-1 1:3 6:1\n", "data")
    objective = build(Problem(name, data=path, mu=0.2, standardize=True, batch=3, x0=0.5))
    x, turned, plain = objective.start, Oracle(objective), UnturnedOracle(objective)
    assert np.mean([turned.gradient(x) for _ in range(1500)], axis=0) == approx(
        objective.gradient(x), abs=0.08
    )
    assert plain.gradient(np.full(6, 0.5)) == approx(
        Oracle(objective).gradient(x) @ objective.working_slope(np.eye(6)).T
    )


def test_a_batch_of_every_row_is_exact():
    exact, whole = (runs(Problem("logistic", dim=3, batch=size), Method("nag"))[0] for size in (None, 1000))
    assert (whole.f.tolist(), len(whole.bounds)) == (exact.f.tolist(), 1)


@pytest.mark.parametrize("family", ["quadratic", "worst-convex"])
def test_bounds_switch_off_and_say_why(family):
    for trace in runs(Problem(family, noise=1e-9), *map(Method, ("gd", "hb", "nag", "ogm", "subgradient"))):
        assert trace.bounds == ()
        assert {each.reason for each in trace.unmet} == {"needs exact gradients, and these are noisy"}


def test_a_search_is_refused_and_auto_takes_a_plain_step():
    with pytest.raises(InputError, match="a search needs exact gradients"):
        runs(Problem(noise=1), Method("gd", alpha="backtracking"))
    assert runs(Problem("rosenbrock", noise=1), Method("gd"))[0].alpha > 0
