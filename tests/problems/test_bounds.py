"""No run crosses a bound that is shown for it, and no bound is merely huge."""

import math
from functools import cache, lru_cache

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from pytest import approx

from problems import Experiment, Method, Problem, run
from problems.methods import RULES
from problems.methods.tuning import misfit
from problems.objectives import build
from problems.results import run_on
from problems.theory.further_bounds import FURTHER_BOUNDS
from problems.theory.lower_bounds import LOWER_BOUNDS
from problems.theory.step_sums import power_sums
from problems.theory.upper_bounds import UPPER_BOUNDS
from problems.theory.verdicts import closest_approach
from tests import reference
from tests.problems.remembering import remembering

ROUNDING = 1e-9


@lru_cache(maxsize=1)
def built(problem):
    return remembering(build(problem))


def traced(problem, method, steps, every=1):
    return run_on(built(problem), Experiment(problem, [method], iterations=steps), every, None).runs[0]


def bound_of(trace, name):
    """What was measured, and the bound on it."""
    bound = next(bound for bound in trace.bounds if bound.name == name)
    return getattr(trace, bound.metric), bound.values


def assert_never_crossed(trace):
    for bound in trace.bounds:
        said = ~np.isnan(bound.values)
        measured, values = getattr(trace, bound.metric)[said], bound.values[said]
        excess = measured - values if bound.kind == "upper" else values - measured
        assert np.all(excess <= ROUNDING * values), bound.name


@cache
def between(low, high):
    return st.floats(math.log10(low), math.log10(high)).map(lambda power: 10**power)


@cache
def size_of(name, dim):
    return build(Problem(name, dim=dim)).origin.dim


@cache
def starts(size):
    return st.none() | st.lists(st.integers(-500, 500).map(lambda x: x / 50), min_size=size, max_size=size)


@st.composite
def problems(draw, names):
    name, dim = draw(st.sampled_from(names)), draw(st.integers(2, 9))
    chosen = {"dim": dim, "seed": draw(st.integers(0, 5))}
    if name in ("quadratic", "quadratic-2d", "worst-strongly-convex"):
        chosen |= {"L": draw(between(1e-3, 1e3)), "kappa": draw(between(1, 1e5))}
        chosen |= {"spectrum": draw(st.sampled_from(["random", "clustered", "uniform"]))}
    elif name in ("logistic", "least-squares", "least-absolute"):
        chosen |= {"mu": draw(st.sampled_from([0, 1e-3, 0.1, 10]))}
    return Problem(name, x0=draw(starts(size_of(name, dim))), **chosen)


STRONGLY_CONVEX = [
    "quadratic",
    "quadratic-2d",
    "least-squares",
    "piecewise",
    "hobbits",
    "worst-strongly-convex",
]
QUADRATICS = [name for name in STRONGLY_CONVEX if name != "piecewise"]
CONVEX = [*STRONGLY_CONVEX, "logistic", "line-fit", "worst-convex"]
SHARES = st.just(1.0) | st.floats(0.01, 1)
BETAS = st.floats(0, 0.99)


def per_l(share):
    return f"{share!r}/L"


def descent(limit):
    return SHARES.map(lambda share: Method("gd", alpha=per_l(limit * share)))


def averaged(low, high):
    def method(name, beta, share):
        return Method(name, alpha=per_l((low + (high - low) * share) * (1 - beta)), beta=beta)

    return st.builds(method, st.sampled_from(["hb", "hb-average"]), BETAS, SHARES)


# For each theorem, problems and methods of which it speaks.
COVERED = {
    "gd-smooth": ([*CONVEX, "pl-1d"], descent(1)),
    "gd-convex": (CONVEX, descent(1)),
    "gd-pl": ([*STRONGLY_CONVEX, "pl-1d"], descent(1)),
    "gd-strongly-convex": (STRONGLY_CONVEX, descent(1.999) | st.just(Method("gd"))),
    "gd-best-step": (STRONGLY_CONVEX, st.just(Method("gd"))),
    "gd-nonsmooth": (
        ["least-absolute", "worst-nonsmooth"],
        between(1e-4, 0.1).map(lambda a: Method("gd", alpha=a)),
    ),
    "steepest-strongly-convex": (STRONGLY_CONVEX, st.just(Method("steepest"))),
    "hb-quadratic": (QUADRATICS, st.just(Method("hb"))),
    "hb-average-short-step": (CONVEX, averaged(0, 1)),
    "hb-average-long-step": (CONVEX, averaged(1, 1.99)),
    "nag-convex": (CONVEX, st.just(Method("nag", beta="lambda"))),
    "nag-strongly-convex": (STRONGLY_CONVEX, st.just(Method("nag"))),
    "subgradient-convex": ([*CONVEX, "least-absolute", "worst-nonsmooth"], st.just(Method("subgradient"))),
    "chebyshev-quadratic": (QUADRATICS, st.just(Method("chebyshev"))),
    "cg-quadratic": (QUADRATICS, st.just(Method("cg"))),
    "ogm-convex": (CONVEX, st.just(Method("ogm"))),
    "triple-momentum-strongly-convex": (STRONGLY_CONVEX, st.just(Method("triple-momentum"))),
    "item-strongly-convex": (STRONGLY_CONVEX, st.just(Method("item"))),
    "ogm-g-convex": (CONVEX, st.just(Method("ogm-g"))),
    "silver-convex": (["worst-convex"], st.just(Method("silver"))),
    "silver-strongly-convex": (STRONGLY_CONVEX, st.just(Method("silver"))),
}
FLOORS = {
    "floor-convex": "worst-convex",
    "floor-convex-halfway": "worst-convex",
    "floor-strongly-convex": "worst-strongly-convex",
    "floor-nonsmooth": "worst-nonsmooth",
}


def test_every_bound_has_a_property_test():
    assert {theorem.name for theorem in (*UPPER_BOUNDS, *FURTHER_BOUNDS, *LOWER_BOUNDS) if theorem.bound} == {
        *COVERED,
        *FLOORS,
    }


@pytest.mark.parametrize("name", COVERED)
@settings(max_examples=30)
@given(data=st.data())
def test_an_upper_bound_is_shown_and_never_crossed(name, data):
    names, methods = COVERED[name]
    trace = traced(data.draw(problems(names)), data.draw(methods), 300)
    assert name in [bound.name for bound in trace.bounds]
    assert_never_crossed(trace)


@pytest.mark.parametrize("kappa", [1.0, 1 + 1e-14, 1 + 1e-9])
def test_cg_s_bound_ends_where_only_rounding_is_left(kappa):
    assert_never_crossed(traced(Problem(dim=2, seed=2, kappa=kappa, L=10.0), Method("cg"), 100))


@pytest.mark.parametrize("kappa", [1 + 4e-16, 1 + 1e-14, 1 + 1e-9, 1 + 2e-6])
def test_the_floor_ends_where_only_rounding_is_left(kappa):
    assert_never_crossed(traced(Problem("worst-strongly-convex", dim=2, kappa=kappa, L=10), Method("gd"), 5))


@st.composite
def any_method(draw, names=tuple(RULES)):
    rule = RULES[draw(st.sampled_from(names))]
    alpha = draw(st.just("auto") | between(1e-3, 3)) if rule.auto_alpha else "auto"
    betas = st.sampled_from(
        ["auto", "lambda", "k/(k+3)", "ramp(0.9)"][: 1 if rule.stride == "own" else 4]
    ) | st.floats(-1, 1)
    return Method(rule.name, alpha=alpha, beta=draw(betas) if rule.auto_beta else "auto")


SPAN_METHODS = tuple(name for name, rule in RULES.items() if rule.stride not in ("time", "own"))


@settings(max_examples=150)
@given(
    problems([*CONVEX, "logistic", "pl-1d", "rosenbrock", "least-absolute", "worst-nonsmooth"]),
    any_method(SPAN_METHODS),
)
def test_whatever_the_parameters_no_bound_that_is_shown_is_crossed(problem, method):
    assume(not misfit(method, built(problem)))
    assert_never_crossed(traced(problem, method, 150))


@pytest.mark.parametrize("name", ["gd", "gd:alpha=1/L", "steepest", "nag"])
@pytest.mark.parametrize("family", ["logistic", "piecewise", "quadratic"])
def test_a_bound_ends_before_rounding_would_cross_it(family, name):
    method = Method("gd", alpha="1/L") if ":" in name else Method(name)
    trace = traced(Problem(family, dim=4, kappa=2), method, 1500)
    assert any(np.isnan(bound.values[-1]) for bound in trace.bounds) or family == "piecewise"
    assert_never_crossed(trace)


@pytest.mark.parametrize("name", FLOORS)
@settings(max_examples=40)
@given(dim=st.integers(1, 120), kappa=between(1.01, 1e6), method=any_method(SPAN_METHODS))
def test_no_span_method_goes_below_a_floor(name, dim, kappa, method):
    problem = Problem(FLOORS[name], dim=dim, kappa=kappa)
    assume(not misfit(method, built(problem)))
    trace = traced(problem, method, dim + 2)
    assert name in [bound.name for bound in trace.bounds if bound.kind == "lower"]
    assert_never_crossed(trace)


def test_the_flow_is_no_span_method_and_does_pass_the_floor():
    trace = traced(Problem("worst-convex", dim=21), Method("flow", alpha=1000), 1)
    assert trace.gap[1] < (1 / 2 - 1 / 22) / 8
    assert (trace.bounds, trace.unmet[0].reason) == ((), "needs steps in the span of k gradients")


def test_floors_bind_only_runs_from_zero():
    trace = traced(Problem("worst-nonsmooth", x0=(1,)), Method("hb"), 1)
    assert (trace.bounds, trace.unmet[-1].reason) == ((), "needs x₀ = 0")


@pytest.mark.parametrize("kappa", [2, 100, 1e4])
def test_heavy_ball_meets_its_bound_along_the_top_eigenvector(kappa):
    trace = traced(Problem("quadratic-2d", kappa=kappa, x0=(0, 3)), Method("hb"), 100)
    rho, k = (kappa**0.5 - 1) / (kappa**0.5 + 1), np.arange(101)
    distance, bound = bound_of(trace, "hb-quadratic")
    assert_allclose(distance, bound, rtol=1e-9)
    assert_allclose(bound, 3 * (1 + (1 + rho) * k) * rho**k, rtol=1e-9)


@pytest.mark.parametrize(
    ("name", "method", "start"),
    [
        ("gd-strongly-convex", Method("gd"), (1, 1)),
        ("gd-best-step", Method("gd"), (1, 1)),
        ("gd-strongly-convex", Method("gd", alpha="1.99/L"), (0, 1)),
        ("steepest-strongly-convex", Method("steepest"), (10, 1)),  # Kantorovich's worst start
    ],
)
def test_linear_bounds_are_met_from_the_worst_start(name, method, start):
    assert_allclose(
        *bound_of(traced(Problem("quadratic-2d", kappa=10, x0=start), method, 40), name), rtol=1e-9
    )


def best_approach(name, method, kappas, start=(1, 0)):
    traces = (traced(Problem("quadratic-2d", kappa=kappa, x0=start), method, 200) for kappa in kappas)
    return max(closest_approach("upper", trace.k, *bound_of(trace, name)).ratio for trace in traces)


@pytest.mark.parametrize(
    ("name", "method", "least"),
    [
        ("gd-smooth", Method("gd", alpha="1/L"), 0.4),  # the root of the next one
        ("gd-convex", Method("gd", alpha="1/L"), 0.18),  # the greatest ks(1−s)²ᵏ tends to 1/(2e)
        ("gd-pl", Method("gd", alpha="1/L"), 0.99),  # (1−s)ᵏ, at k = 1 and s = 1/κ
        ("hb-average-short-step", Method("hb", alpha="0.5/L", beta=0.5), 0.3),
        ("hb-average-long-step", Method("hb", alpha="1.2/L", beta=0.1), 0.25),
        ("nag-convex", Method("nag", beta="lambda"), 0.14),
        ("nag-strongly-convex", Method("nag"), 0.1),
        ("subgradient-convex", Method("subgradient"), 0.09),
    ],
)
def test_on_some_quadratic_a_run_comes_near_each_other_bound(name, method, least):
    assert least < best_approach(name, method, [1.5, 2, 3, 5, 10, 30, 100, 1000]) <= 1


def test_the_sublinear_bounds_are_the_formulas():
    problem, k = Problem("quadratic-2d", mu=1, L=4, x0=(3, 4)), np.arange(1, 31)
    alphas = 0.25 / np.sqrt(np.arange(1, 32))
    expected = {
        ("gd-smooth", Method("gd", alpha=0.2)): np.sqrt(2 * 36.5 / (0.2 * (k + 1))),
        ("hb-average-short-step", Method("hb", alpha=0.1, beta=0.5)): 25 / (2 * (k + 1)) * (4 + 5),
        ("hb-average-long-step", Method("hb", alpha=0.2, beta=0.5)): 25 * (2 + 1.25) / (2 * (k + 1) * 0.2),
        ("nag-convex", Method("nag", beta="lambda")): 200 / (k + 1) ** 2,
        ("nag-strongly-convex", Method("nag")): 62.5 * np.exp(-k / 2),
        ("subgradient-convex", Method("subgradient")): (
            (25 + 400 * np.cumsum(alphas**2)) / (2 * np.cumsum(alphas))
        )[1:],
    }
    for (name, method), values in expected.items():
        assert_allclose(bound_of(traced(problem, method, 30), name)[1][1:], values, err_msg=name)


@pytest.mark.parametrize("mu", [0, 0.02])
def test_the_smooth_floors_are_the_best_that_k_coordinates_can_do(mu):
    n = 15
    A = (1 - mu) / 4 * (2 * np.eye(n) - np.eye(n, k=1) - np.eye(n, k=-1)) + mu * np.eye(n)
    b = (1 - mu) / 4 * np.eye(n)[0]
    x_star = np.linalg.solve(A, b)
    problem = Problem("worst-strongly-convex", dim=n, mu=mu) if mu else Problem("worst-convex", dim=n)
    result = run(Experiment(problem, [Method("gd")], iterations=n - 1))
    assert_allclose(result.problem.x_star, x_star)
    best = [
        np.linalg.norm(x_star[k:]) if mu else (b @ x_star - b[:k] @ np.linalg.solve(A[:k, :k], b[:k])) / 2
        for k in range(n)
    ]
    assert_allclose(bound_of(result.runs[0], "floor-strongly-convex" if mu else "floor-convex")[1], best)


def test_the_strongly_convex_floor_is_rho_to_the_k_while_n_is_large():
    distance, floor = bound_of(
        traced(Problem("worst-strongly-convex", dim=400), Method("hb"), 200), "floor-strongly-convex"
    )
    assert_allclose(floor, distance[0] * (9 / 11) ** np.arange(201), rtol=1e-9)


def test_the_non_smooth_floor_is_met_until_step_n():
    trace = traced(Problem("worst-nonsmooth", dim=16), Method("subgradient"), 100)
    assert_allclose(bound_of(trace, "floor-nonsmooth")[1], [1 / 8] * 16 + [np.nan] * 85)
    assert trace.best_gap[15] == approx(1 / 8)
    assert trace.best_gap[-1] < 1 / 16


@pytest.mark.parametrize("every", [1, 37])
def test_the_average_and_the_best_so_far_count_every_step(every):
    A, x_star, start = reference.course_quadratic("random", 12, 0.01, 1)
    errors = reference.iterates("hb", lambda e: A @ e, start - x_star, 0.1, 0.9, 600)
    averages = np.cumsum(errors, axis=0) / np.arange(1, 602)[:, None]
    hb = traced(Problem(dim=12), Method("hb", alpha=0.1, beta=0.9), 600, every=every)
    assert_allclose(hb.average_gap, np.einsum("ki,ij,kj->k", averages, A, averages)[hb.k] / 2)
    assert_allclose(
        traced(Problem(dim=12), Method("hb-average", alpha=0.1, beta=0.9), 600, every=every).gap,
        hb.average_gap,
    )
    problem = Problem("worst-nonsmooth", dim=5)
    thinned = traced(problem, Method("subgradient"), 600, every=every)
    assert_allclose(
        thinned.best_gap, np.minimum.accumulate(traced(problem, Method("subgradient"), 600).gap)[thinned.k]
    )


@pytest.mark.parametrize(
    ("problem", "method", "name", "reason"),
    [
        (Problem(), Method("gd", alpha="1.001/L"), "gd-convex", "needs α ≤ 1/L, not 1.001/L"),
        (Problem(), Method("gd", alpha="2/L"), "gd-strongly-convex", "needs α < 2/L, not 2/L"),
        (Problem(), Method("gd", alpha="backtracking"), "gd-pl", "needs α > 0, with no search"),
        (Problem(mu=0), Method("gd"), "gd-strongly-convex", "needs strong convexity"),
        (Problem(spectrum="hilbert"), Method("gd"), "gd-convex", "needs a known minimiser"),
        (Problem(), Method("hb", beta=0.67), "hb-quadratic", "needs β = ρ² = 0.669, not 0.67"),
        (Problem(), Method("hb", alpha=1, beta=0.5), "hb-average-long-step", "needs α < 2(1−β)/L = 1/L"),
        (Problem(), Method("hb", alpha=0.1, beta=-0.1), "hb-average-short-step", "needs 0 ≤ β < 1, not -0.1"),
        (Problem(), Method("hb", alpha=1, beta=0.72), "hb-linear", "= 0.71, not 0.72"),
        (Problem(), Method("nag"), "nag-convex", "needs the λ-schedule"),
        (Problem(), Method("nag", beta="k/(k+3)"), "nag-strongly-convex", "= 0.818, not k/(k+3)"),
        (Problem(), Method("subgradient", alpha=2.1), "subgradient-convex", "only for α ≤ 2/L"),
        (Problem("piecewise"), Method("hb"), "hb-quadratic", "needs a quadratic f"),
        (Problem("pl-1d"), Method("gd"), "gd-convex", "needs a convex f"),
        (Problem("pl-2d"), Method("gd", alpha=0.1), "gd-pl", "no global L"),
        (Problem("worst-nonsmooth"), Method("nag"), "nag-convex", "has kinks"),
    ],
)
def test_a_bound_vanishes_with_the_assumption_that_fails(problem, method, name, reason):
    trace = traced(problem, method, 1)
    assert name not in [bound.name for bound in trace.bounds]
    assert reason in {each.name: each.reason for each in trace.unmet}[name]


@pytest.mark.parametrize("L", [3, 49, 1e-7])
def test_rounding_in_one_over_l_does_not_cost_a_bound(L):
    assert len(traced(Problem(L=L), Method("gd", alpha="1/L"), 1).bounds) == 4


def test_step_sums_agree_with_adding_up():
    terms = np.arange(1.0, 200_001)
    assert_allclose(power_sums(terms), [np.cumsum(terms**-0.5), np.cumsum(1 / terms)], rtol=1e-12)
