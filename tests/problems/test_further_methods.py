import numpy as np
import pytest
from numpy.polynomial.chebyshev import Chebyshev
from pytest import approx

from problems import Experiment, InputError, Method, Problem, kappa_table, run
from problems.methods import chebyshev
from problems.methods.nesterov import nesterov
from problems.methods.optimised import optimised_gradient
from problems.methods.schedules import lambda_betas


def traced(problem, name, steps=None, **parameters):
    return run(Experiment(problem, [Method(name, **parameters)], iterations=steps)).runs[0]


def test_restarts_grow_as_the_root_of_kappa_and_stay_within_three_times_nesterov():
    table = kappa_table(
        Experiment(Problem(dim=300), [Method("nag"), Method("nag-restart")]), [100, 1e3, 1e4, 1e5]
    )
    assert all(row.methods[1].measured <= 3 * row.methods[0].measured for row in table.rows)
    assert table.slopes[1].measured == approx(0.5, abs=0.08)


def test_a_restart_comes_where_the_ball_overshoots_and_nothing_differs_before_it():
    problem = Problem("quadratic-2d", kappa=100, x0=(1, 0))
    restarted = traced(problem, "nag-restart", 60)
    first = restarted.restarts[0]
    plain = [traced(problem, "nag", k, beta="lambda").x[0] for k in range(first + 1)]
    assert restarted.distance[: first + 1] == approx(np.abs(plain))
    assert plain[-1] < 0 < min(plain[:-1]) or plain[-2] < 0 < min(plain[:-2])
    assert restarted.distance[first + 1] == approx(0.99 * restarted.distance[first])


@pytest.mark.parametrize("k", [1, 2, 7])
def test_chebyshev_s_error_is_his_polynomial(k):
    problem = Problem(spectrum="uniform", dim=5, mu=1, L=9, x0=2)
    x_star, polynomial = run(Experiment(problem, [], iterations=0)).problem.x_star, Chebyshev.basis(k, (1, 9))
    assert traced(problem, "chebyshev", k).x - x_star == approx(
        polynomial(np.linspace(1, 9, 5)) / polynomial(0) * (2 - x_star)
    )


def test_chebyshev_s_parameters_tend_to_polyak_s():
    misses = [
        np.abs(np.subtract(chebyshev.coefficients(1, 25, k), (1 / 9, 4 / 9))).max() for k in range(1, 45)
    ]
    assert np.all(np.diff(misses[:30]) < 0)
    assert misses[0] > 0.1 > 1e-14 > misses[-1]


def test_cg_is_exact_after_four_steps_on_four_clusters():
    distance = traced(Problem(spectrum="clustered"), "cg", 4).distance
    assert distance[3] > 0.1 * distance[0] > 1e11 * distance[4]


def test_cg_meets_the_floor():
    assert traced(Problem("worst-convex", dim=30, L=8), "cg", 29).gap == approx(
        1 / np.arange(1, 31) - 1 / 31, rel=1e-10
    )


@pytest.mark.parametrize("family", ["logistic", "rosenbrock", "piecewise"])
def test_cg_descends_and_converges_beyond_quadratics(family):
    trace = traced(Problem(family, dim=5), "cg")
    assert (trace.status, trace.iterations < 100) == ("converged", True)
    assert np.all(np.diff(trace.gap) <= 0)


def huber_worst_case(iterates, steps):
    """The greatest gap from x₀ = 1 over Huber functions with L = 1."""
    slopes = np.linspace(1e-4, 0.1, 2000)

    class Huber:
        def gradient(self, x):
            return np.clip(x, -slopes, slopes)

    x = [point for point, _ in zip(iterates(Huber(), np.ones_like(slopes)), range(steps + 1), strict=False)][
        -1
    ]
    return np.where(abs(x) < slopes, x**2 / 2, slopes * abs(x) - slopes**2 / 2).max()


@pytest.mark.parametrize(("steps", "worst", "share"), [(10, 0.00698153, 0.566), (15, 0.00341045, 0.544)])
def test_ogm_has_about_half_of_nesterov_s_worst_case(steps, worst, share):
    """`worst` and `share` are PEPit's, over all smooth convex functions."""
    ogm = huber_worst_case(lambda f, x: optimised_gradient(f, x, 1), steps)
    nag = huber_worst_case(lambda f, x: nesterov(f, x, 1, lambda_betas()), steps)
    assert (ogm, ogm / nag) == approx((worst, share), rel=2e-3)
    assert 0.8 < ogm * (steps + 1) ** 2 < 1


def test_triple_momentum_converges_where_heavy_ball_cycles():
    assert [traced(Problem("piecewise"), name).status for name in ("hb", "triple-momentum")] == [
        "max-iterations",
        "converged",
    ]


@pytest.mark.parametrize(
    ("name", "x0"), [("triple-momentum", (0, 1)), ("chebyshev", (0, 1)), ("chebyshev", (1, 0))]
)
def test_the_bound_is_met_along_an_extreme_eigenvector(name, x0):
    trace = traced(Problem("quadratic-2d", kappa=50, x0=x0), name, 30)
    assert trace.distance[1:] == approx(trace.bounds[0].values[1:], rel=1e-9)


def test_cg_s_bound_is_met_in_the_first_step_from_the_worst_start():
    trace = traced(Problem("quadratic-2d", kappa=50, x0=(50, 1)), "cg", 1)
    assert trace.gap == approx(trace.bounds[0].values)


# After 200 steps of torch.optim's classes with their defaults, in PyTorch 2.13 and float64.
PYTORCH = {
    "adagrad": ([3.7347240346945054, 3.7347240346900574], [-1.0652539100145433, 1.1313360861124664]),
    "rmsprop": ([1.3421031093030023, 1.3421030918734924], [-0.8257175735429634, 0.6877402043367035]),
    "adam": ([3.8020430363975324, 3.802043034881068], [-1.0771312554350871, 1.1233836995983517]),
}


@pytest.mark.parametrize("name", PYTORCH)
def test_the_adaptive_methods_take_pytorch_s_steps(name):
    for problem, end in zip(
        (Problem("quadratic-2d", angle=30), Problem("rosenbrock")), PYTORCH[name], strict=True
    ):
        assert traced(problem, name, 200).x == approx(end, abs=1e-11, rel=0)


@pytest.mark.parametrize("name", PYTORCH)
def test_they_are_indifferent_to_kappa_only_along_the_axes(name):
    def ends(angle):
        return [
            traced(Problem("quadratic-2d", kappa=k, angle=angle, x0=(0.3, 0.1)), name, 40).x for k in (1, 1e4)
        ]

    assert np.abs(np.subtract(*ends(0))).max() < 1e-6
    assert np.abs(np.subtract(*ends(45))).max() > 0.01


@pytest.mark.parametrize(
    ("problem", "name", "cause"),
    [
        (Problem(mu=0), "chebyshev", "no μ > 0"),
        (Problem("rosenbrock"), "triple-momentum", "no L"),
        (Problem("worst-nonsmooth"), "cg", "has kinks"),
        (Problem(noise=1), "steepest", "exact gradients"),
        (Problem("logistic", batch=9), "flow", "exact gradients"),
    ],
)
def test_a_method_that_does_not_suit_says_why(problem, name, cause):
    for command in (run, kappa_table):
        with pytest.raises(InputError, match=f"{name} needs .*{cause}"):
            command(Experiment(problem, [Method(name)]))
