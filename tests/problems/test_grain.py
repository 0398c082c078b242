"""Users' functions in float32, and with parameters far from 1, against calculus."""

import math
import re
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from problems import Experiment, InputError, Method, Problem, objective, run

WEIGHTS, BOTTOM = np.float32([2, 12]), np.float32([-1, 0.5])


def chain(x):
    return (WEIGHTS * np.cosh(np.float32(x) - BOTTOM)).sum()


def chain_slope(x):
    return WEIGHTS * np.sinh(np.float32(x) - BOTTOM)


def result_of(f, x0, *methods, iterations=600, **declared):
    objective(x0=x0, name="theirs", **declared)(f)
    methods = methods or Experiment().methods
    return run(Experiment(Problem("theirs"), methods, tol=1e-12, iterations=iterations))


def statuses(result):
    return {trace.status for trace in result.runs}


@pytest.mark.parametrize("gradient", [chain_slope, None])
@pytest.mark.parametrize("offset", [0, 1000])
def test_float32_has_the_estimates_of_calculus_and_converges(gradient, offset):
    result = result_of(lambda x: float(chain(x) + np.float32(offset)), [0, 1.5], gradient=gradient)
    facts = result.problem
    assert facts.x_star == approx(BOTTOM, abs=1e-6 if gradient else 1e-3)
    assert facts.f_star == approx(14 + offset, rel=3e-7)
    assert (facts.mu, facts.L) == approx((2, 12 * math.cosh(1)), rel=0.02 if offset else 0.003)
    assert (statuses(result), "float32" in facts.notes[0]) == ({"converged"}, True)


def test_float32_is_seen_under_a_term_in_float64_and_in_the_gradient_alone():
    facts = result_of(lambda x: float(chain(x)) + (x - BOTTOM) @ (x - BOTTOM), [0, 1], iterations=0).problem
    assert (facts.mu, facts.f_star) == approx((4, 14), rel=1e-2)
    facts = result_of(lambda x: WEIGHTS @ np.cosh(x - BOTTOM), [0, 1], gradient=chain_slope).problem
    assert (facts.mu, "float32" in facts.notes[0]) == (approx(2, rel=1e-3), False)


def test_searches_and_the_flow_converge_in_float32():
    methods = Method("gd", alpha="backtracking"), Method("steepest"), Method("cg"), Method("flow")
    assert statuses(result_of(chain, [0, 1.5], *methods, gradient=chain_slope)) == {"converged"}


@pytest.mark.parametrize(
    ("claims", "cause"),
    [
        ({"gradient": lambda x: chain_slope(x) * [1, 2]}, r"is wrong: .* entry \[1\]"),
        ({"gradient": lambda x: chain_slope(x) * [1.01, 1]}, r"is wrong: .* entry \[0\]"),
        ({"gradient": lambda x: chain_slope(x) + 0.02 * x}, "is wrong"),
        ({"L": 10}, "L = 10 is too small"),
        ({"x_star": [-1, 0.52]}, "x_star is no minimiser"),
    ],
)
def test_a_false_claim_is_refused_in_float32(claims, cause):
    with pytest.raises(InputError, match=cause):
        result_of(chain, [0, 1.5], iterations=0, **claims)


def test_true_claims_pass_in_float32():
    def f(x):
        return 50 + (WEIGHTS * (np.float32(x) - BOTTOM / 3) ** 2).sum() / 2

    assert statuses(result_of(f, [2, 2], mu=2, L=12, x_star=BOTTOM / 3)) == {"converged"}


@pytest.mark.parametrize("seed", range(3))
def test_a_right_gradient_passes_among_many_kinks_in_float32(seed):
    random = np.random.RandomState(seed)
    rows, targets = np.float32(random.randn(200, 40)), np.float32(random.randn(200))
    result = result_of(
        lambda x: np.abs(rows @ np.float32(x) - targets).mean(),
        np.zeros(40),
        gradient=lambda x: np.sign(rows @ np.float32(x) - targets) @ rows / 200,
        smooth=False,
        iterations=0,
    )
    assert "agrees" in result.problem.notes[-1]


@pytest.mark.parametrize(
    ("f", "f_star", "words"),
    [
        (lambda x, y: 1 + x**4 + y**2, 1, "lowest level"),
        (lambda x, y: 1 + (x * y - 1) ** 2, 1, "lowest level"),
        (lambda x, y: 1 + abs(x - 0.3) + y**2, 1, "on a kink"),
        (lambda x, y: y**2 - x**3, None, "No minimum"),
    ],
)
def test_float32_makes_no_bowl_of_another_shape(f, f_star, words):
    facts = result_of(lambda x: f(*np.float32(x)), [2, 1], iterations=0).problem
    assert (facts.x_star, facts.f_star, words in facts.notes[0]) == (None, approx(f_star, abs=1e-6), True)


@pytest.mark.parametrize("kind", [np.float64, np.float32])
@pytest.mark.parametrize("sizes", [(1e-6, 1e-6), (1e-13, 1e-13), (1e7, 1e7), (1e-7, 1), (1e4, 1e-5)])
def test_the_estimates_follow_the_sizes_of_the_parameters(kind, sizes):
    sizes, counts = np.array(sizes), kind([3, 5])

    def f(x):
        z = kind(x / sizes)
        return (np.exp(z) - counts * z).sum()

    result = result_of(f, sizes * [2, 0], iterations=200)
    facts, near = result.problem, 1e-3 if kind is np.float32 else 1e-9
    assert facts.x_star / sizes == approx(np.log([3, 5]), rel=near)
    assert facts.f_star == approx(8 - 3 * math.log(3) - 5 * math.log(5), rel=near / 100)
    assert facts.mu / min(counts / sizes**2) == approx(1, rel=0.01)
    assert 1 <= facts.L / max(counts / sizes**2) < 6  # e^(2 ln 5)/5 at the most
    assert statuses(result) == {"converged" if sizes[0] == sizes[1] else "max-iterations"}


@pytest.mark.parametrize("x0", [7e-9, 1])
def test_a_tiny_minimum_is_found_beside_the_edge_of_the_domain(x0):
    facts = result_of(lambda x: math.log(x[0] / 5e-9) ** 2, [x0], iterations=0).problem
    assert (facts.x_star[0] / 5e-9, facts.mu * 25e-18, facts.f_star) == approx((1, 2, 0), rel=1e-4)


def test_a_formula_has_units_too():
    problem = Problem(formula="exp(x/1e-14)-3*x/1e-14+cosh(y-1)", x0=(0, 0))
    facts = run(Experiment(problem, iterations=0)).problem
    assert (*facts.x_star * [1e14, 1], facts.mu) == approx((math.log(3), 1, 1))
    assert "at (1.099e-14, 1)" in facts.notes[0]


@pytest.mark.parametrize(("kind", "place"), [(np.float64, 1e7), (np.float32, 500)])
def test_a_narrow_dip_far_from_zero(kind, place):
    result = result_of(lambda x: np.cosh(kind(x[0]) - kind(place)), [place + 2])
    assert (result.problem.x_star[0] - place, result.problem.mu) == approx((0, 1), abs=0.01)
    assert statuses(result) == {"converged"}


def test_a_wrong_entry_is_not_hidden_by_a_far_steeper_one():
    def f(x):
        return (x[0] / 1e-8) ** 2 + x[1] ** 2

    assert result_of(f, [2e-8, 1], gradient=lambda x: [2e16 * x[0], 2 * x[1]], iterations=0).problem.mu == 2
    with pytest.raises(InputError, match=r"entry \[1\]"):
        result_of(f, [2e-8, 1], gradient=lambda x: [2e16 * x[0], 2.1 * x[1]])


@pytest.mark.parametrize("kind", [np.float64, np.float32])
@pytest.mark.parametrize("start", [0, 1e-12])
@pytest.mark.parametrize("bottom", [(1, -2), (0, 1), (0, 0)])
def test_a_tiny_start_makes_no_tiny_unit(kind, start, bottom):
    def f(x):
        a, b = kind(x) - kind(bottom)
        return np.cosh(a) - 1 + b**2

    result = result_of(f, [start, start])
    assert (*result.problem.x_star, result.problem.mu) == approx((*bottom, 1), abs=2e-3)
    assert statuses(result) == {"converged"}


def test_the_manual_s_pytorch_model_is_an_objective(write, document):
    torch = pytest.importorskip("torch")
    page = (Path(__file__).parents[2] / "docs/users/own-python.md").read_text(encoding="utf-8")
    [recipe] = re.findall(r"```python\n(import torch\n.*?)```", page, re.DOTALL)
    flags = "--python", write(recipe, "model.py"), "--method=hb:alpha=0.1,beta=0.8", "--iterations=400"
    result = document("run", *flags)
    theirs = {}
    exec(recipe.partition("def loss")[0], theirs)
    model, inputs, targets = (theirs[name] for name in ("model", "inputs", "targets"))
    optimiser = torch.optim.SGD(model.parameters(), lr=0.1, momentum=0.8, weight_decay=0.04)
    for _ in range(400):
        optimiser.zero_grad()
        torch.nn.functional.mse_loss(model(inputs), targets).backward()
        optimiser.step()
    [trace] = result["runs"]
    assert trace["x"] == approx(torch.nn.utils.parameters_to_vector(model.parameters()).tolist(), abs=1e-4)
    assert result["problem"]["f_star"] == approx(trace["f"][-1], rel=1e-4)
