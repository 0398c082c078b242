"""Over a grid, a theorem is given exactly where its assumptions hold, and then no run crosses it."""

import math
from itertools import product

import numpy as np
import pytest

from problems import Experiment, Method, Problem, run
from problems.methods.tuning import misfit
from problems.objectives import build
from tests.problems.test_bounds import assert_never_crossed

# What each f is, from its definition: smooth, convex, strongly convex, PL, quadratic, and with a known x*.
STRONG = "smooth convex strong pl minimiser"
PROBLEMS = [
    (Problem(dim=5, kappa=30, L=7), f"{STRONG} quadratic"),
    (Problem(dim=5, mu=0, L=3), "smooth convex quadratic minimiser"),
    (Problem("quadratic-2d", kappa=1), f"{STRONG} quadratic"),
    (Problem("least-squares", dim=4, mu=0.1), f"{STRONG} quadratic"),
    (Problem("hobbits"), f"{STRONG} quadratic"),
    (Problem("worst-strongly-convex", dim=9), f"{STRONG} quadratic"),
    (Problem("worst-convex", dim=9), "smooth convex quadratic minimiser"),
    (Problem("piecewise"), STRONG),
    (Problem("piecewise", x0=(1.9,)), STRONG),
    (Problem("logistic", dim=4, mu=0.05, x0=(9, -9, 9, 3)), STRONG),
    (Problem("logistic", dim=4, mu=0), "smooth convex minimiser"),
    (Problem("pl-1d"), "smooth pl minimiser"),
    (Problem("rosenbrock"), "minimiser"),
    (Problem("least-absolute", dim=4, mu=0), "kinks convex minimiser"),
    (Problem("least-absolute", dim=4, mu=2), "kinks convex minimiser"),
    (Problem("worst-nonsmooth", dim=9), "kinks convex minimiser"),
]


def methods(mu, L):
    rho = (math.sqrt(L) - math.sqrt(mu)) / (math.sqrt(L) + math.sqrt(mu))
    alphas = [0.3 / L, 1 / L, 1.4 / L, 2 / (mu + L), 2.1 / L, 4 / (math.sqrt(L) + math.sqrt(mu)) ** 2]
    yield from (Method(name, alpha=alpha) for name, alpha in product(["gd", "subgradient", "ogm"], alphas))
    yield from (
        Method("hb", alpha=alpha, beta=beta) for alpha, beta in product(alphas, [-0.2, 0.2, 0.6, rho**2])
    )
    yield from (Method("hb-average", alpha=alpha, beta=0.2) for alpha in alphas)
    yield from (
        Method("nag", alpha=alpha, beta=beta) for alpha, beta in product(alphas[:3], [0.5, rho, "lambda"])
    )
    yield from map(Method, ["steepest", "chebyshev", "cg", "triple-momentum"])
    yield Method("gd", alpha="exact")


def expected(method, traits, mu, L):
    """The table of docs/users/theorems.md."""

    def has(*wanted):
        return traits.issuperset(wanted)

    def at(value, limit):
        return math.isclose(value, limit, rel_tol=1e-13)

    name = "steepest" if method.alpha == "exact" else method.name
    alpha, beta = (math.nan if isinstance(each, str) else each for each in (method.alpha, method.beta))
    s, rho = alpha * L, (math.sqrt(L) - math.sqrt(mu)) / (math.sqrt(L) + math.sqrt(mu))
    short, stable = s < 1 or at(s, 1), s < 2 and not at(s, 2)
    convex, strong = has("smooth", "convex", "minimiser"), has("smooth", "strong")
    slopes = (convex and (s < 2 or at(s, 2))) or (has("kinks") and alpha * mu <= 1)
    averaged = convex and 0 <= beta < 1
    averages = {
        "hb-average-short-step": averaged and (s < 1 - beta or at(s, 1 - beta)),
        "hb-average-long-step": averaged and (1 - beta < s < 2 * (1 - beta) or at(s, 1 - beta)) and stable,
    }
    polyak = at(alpha, 4 / (math.sqrt(L) + math.sqrt(mu)) ** 2) and at(beta, rho**2)
    theorems = {
        "gd": {
            "gd-smooth": has("smooth") and short,
            "gd-convex": convex and short,
            "gd-pl": has("smooth", "pl") and short,
            "gd-strongly-convex": strong and stable,
            "gd-best-step": strong and at(alpha, 2 / (mu + L)),
            "gd-nonsmooth": has("kinks") and slopes,
        },
        "steepest": {"steepest-strongly-convex": strong},
        "hb": {"hb-quadratic": strong and has("quadratic") and polyak, **averages},
        "hb-average": averages,
        "nag": {
            "nag-convex": convex and at(s, 1) and method.beta == "lambda",
            "nag-strongly-convex": strong and at(s, 1) and at(beta, rho),
        },
        "subgradient": {"subgradient-convex": slopes},
        "chebyshev": {"chebyshev-quadratic": strong and has("quadratic")},
        "cg": {"cg-quadratic": strong and has("quadratic")},
        "ogm": {"ogm-convex": convex and at(s, 1)},
        "triple-momentum": {"triple-momentum-strongly-convex": strong},
    }
    return {theorem for theorem, holds in theorems[name].items() if holds}


@pytest.mark.parametrize(("problem", "traits"), PROBLEMS, ids=[problem.name for problem, _ in PROBLEMS])
def test_a_theorem_is_given_exactly_where_its_assumptions_hold(problem, traits):
    objective = build(problem)
    mu, L = objective.mu, objective.L or 3.0
    chosen = [method for method in methods(mu, L) if not misfit(method, objective)]
    for first in range(0, len(chosen), 10):
        some = chosen[first : first + 10]
        for method, trace in zip(some, run(Experiment(problem, some, iterations=40)).runs, strict=True):
            given = {bound.name for bound in trace.bounds if bound.kind == "upper"}
            assert given == expected(method, set(traits.split()), mu, L), method
            assert any(bound.kind == "lower" for bound in trace.bounds) == problem.name.startswith("worst")
            assert_never_crossed(trace)


@pytest.mark.parametrize("start", np.linspace(-3, 6, 19))
def test_at_the_best_step_every_step_on_a_function_that_is_no_quadratic_keeps_the_rate(start):
    (gd,) = run(Experiment(Problem("piecewise", x0=(start + 0.01,)), [Method("gd")], iterations=30)).runs
    bound = next(bound.values for bound in gd.bounds if bound.name == "gd-best-step")
    assert bound == pytest.approx(gd.gap[0] * (24 / 26) ** (2 * gd.k))
    assert np.all(gd.gap[1:] <= (24 / 26) ** 2 * gd.gap[:-1] * (1 + 1e-12))
