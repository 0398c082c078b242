import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from problems import Experiment, InputError, Method, Problem, run
from problems.formulas.operations import FUNCTIONS
from problems.formulas.parser import parse_formula

X, Y, Z = POINT = np.array([0.3, 0.7, 1.9])
ROSENBROCK = "(1-x)^2+100*(y-x^2)^2"


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("x-y-z", X - Y - Z),
        ("x/y/z*2", X / Y / Z * 2),
        ("-x^2", -(X**2)),
        ("z^y**x", Z**Y**X),
        ("z^-x*2", Z**-X * 2),
        ("2*-x--y", -2 * X + Y),
        ("(1+2)*3^2*x + 1e-1 + .5E1", 27 * X + 5.1),
        ("f(x, y) = x² − π·y³ + e", X**2 - math.pi * Y**3 + math.e),
        ("x1 + 2*x_3", X + 2 * Z),
        ("max(x, z, y) + min(1, 2, y) + pow(z, 3) + abs(-x)", Z + Y + Z**3 + X),
        ("ln(x) + log10(y) + log2(z) + sqrt(4)", math.log(X) + math.log10(Y) + math.log2(Z) + 2),
        ("sigmoid(x) + softplus(y)", 1 / (1 + math.exp(-X)) + math.log(1 + math.exp(Y))),
    ],
)
def test_a_formula_means_what_it_does_on_paper(text, value):
    formula = parse_formula(text)
    assert formula.values(POINT[: len(formula.names)]) == approx(value, rel=1e-14)


@pytest.mark.parametrize(
    "name", [name for name in FUNCTIONS if hasattr(math, name) and len(FUNCTIONS[name].slopes) == 1]
)
def test_each_function_is_the_usual_one(name):
    assert parse_formula(f"{name}(x)").values(POINT[:1]) == approx(getattr(math, name)(X))


def differences(formula, x, step=1e-6):
    moves = step * np.eye(len(x))
    return (formula.values(x + moves) - formula.values(x - moves)) / (2 * step)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_each_function_s_gradient_agrees_with_differences(name):
    arguments = ", ".join(["x*y/z", "x^y"][: len(FUNCTIONS[name].slopes)])
    formula = parse_formula(f"z - {name}({arguments})")
    assert formula.gradient(POINT) == approx(differences(formula, POINT), rel=1e-7, abs=1e-9)


def test_gradients_are_exact():
    assert parse_formula(ROSENBROCK).gradient(np.array([[-1.5, 2.0], [0, 0]])).tolist() == [
        [-155, -50],
        [-2, 0],
    ]
    assert parse_formula("x^0 + y^1 + 0^(z+1)").gradient(np.zeros(3)).tolist() == [0, 1, 0]


TERMS = st.recursive(
    st.sampled_from(["x", "y", "z", "2", "0.5"]),
    lambda inner: (
        st.builds("({}){}({})".format, inner, st.sampled_from("+-*"), inner)
        | st.builds("{}({})".format, st.sampled_from(["sin", "tanh", "atan", "-"]), inner)
        | st.builds("({})/(1+({})^2)".format, inner, inner)
    ),
    max_leaves=8,
)


@given(TERMS)
def test_any_formula_has_python_s_value_and_the_gradient_of_differences(text):
    formula = parse_formula(text := f"z + {text}")
    assert formula.values(POINT) == approx(
        eval(text.replace("^", "**"), {**vars(math), "x": X, "y": Y, "z": Z})
    )
    assert formula.gradient(POINT) == approx(differences(formula, POINT), rel=1e-5, abs=1e-7)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("(x+1)2", "character 6: an operator is missing, such as * or ^: (x+1)▸2"),
        ("x + (y", "character 5: this bracket is never closed"),
        ("x + y)", "character 6: this bracket was never opened"),
        ("x +", "character 4: the formula ends"),
        ("x + * y", "x + ▸* y"),
        ("", "the formula ends"),
        ("1 + 2", "no variable"),
        ("0,5*x", "write decimals with a point"),
        ("x + sinn(y)", "character 5: 'sinn' is unknown (did you mean sin?)"),
        ("х^2", "in Latin letters"),
        ("max x", "needs brackets"),
        ("sin(x, y)", "too many arguments"),
        ("max(x)", "needs two arguments"),
        ("x + x2", "either x, y and z"),
        ("x1000000000", "limit of 1,000"),
        ("x/(1-1)", "divides by zero"),
        ("x + sqrt(-1)", "no real value"),
        ("x * 9^9^9^9", "past the limit of 1e+30"),
        ("x * 1e999", "past the limit of 1e+30"),
        ("__import__('os').getcwd()", "'__import__' is unknown"),
        ("x.exp()", "'.' is not allowed"),
        ("x if y else z", "'if' is unknown"),
        pytest.param("(" * 5000 + "x" + ")" * 5000, "nesting is past the limit of 100", id="brackets"),
        pytest.param("x^" * 5000 + "x", "nesting is past the limit", id="tower"),
        pytest.param("-" * 5000 + "x", "nesting is past the limit", id="signs"),
        pytest.param("x+" * 10**6, "past the limit of 20,000", id="long"),
    ],
)
def test_an_error_points_at_the_place(text, cause):
    with pytest.raises(InputError) as refusal:
        parse_formula(text)
    assert cause in str(refusal.value)


def test_the_longest_and_the_deepest_that_are_allowed():
    assert parse_formula("+".join(["x"] * 9999)).gradient(POINT[:1]) == 9999
    assert parse_formula("abs(" * 100 + "x" + ")" * 100).gradient(POINT[:1]) == 1


PIECES = [*"xy()+-*/^,.0123e ²", "x1", "1e30", "log(", "exp(", "sqrt(", "abs(", "max(", "tan("]


@settings(max_examples=300)
@given(st.lists(st.sampled_from(PIECES), max_size=9).map("".join) | st.text(max_size=9))
def test_any_text_gives_a_result_or_a_named_error(text):
    try:
        outcome = run(Experiment(Problem(formula=text), iterations=3)).problem.name
    except InputError as error:
        outcome = str(error)
    assert "formula" in outcome or "at the start" in outcome


def result_of(text, x0=None, methods=("gd", "hb", "nag"), **limits):
    return run(Experiment(Problem(formula=text, x0=x0), [Method(name) for name in methods], **limits))


def test_a_convex_quadratic_is_known_exactly_and_has_its_theorems():
    result = result_of("(x-1e15)^2/2 + 4.5*(y+2)**2 - 3", (1e15, 0), iterations=3)
    facts = result.problem
    assert (facts.mu, facts.L, facts.f_star, facts.x_star.tolist()) == (1, 9, -3, [1e15, -2])
    assert (facts.kind, facts.estimated) == ("smooth strongly convex", ())
    assert [bound.name for bound in result.runs[1].bounds] == ["hb-quadratic"]


def test_anything_else_is_estimated_labelled_so_and_has_no_bound():
    result = result_of(ROSENBROCK, (-1.2, 1), ("hb", "nag"))
    facts = result.problem
    assert (facts.kind, facts.estimated) == ("unknown", ("mu", "L", "kappa", "f_star", "x_star"))
    assert facts.x_star == approx([1, 1], abs=1e-12)
    assert facts.mu == approx(501 - math.sqrt(301**2 + 400**2), rel=1e-4)
    assert facts.L / np.linalg.norm([[1330, 480], [480, 200]], 2) == approx(1, rel=0.05)
    for trace in result.runs:
        assert (trace.status, trace.bounds) == ("converged", ())
        assert all("not estimates" in each.reason for each in trace.unmet)


@pytest.mark.parametrize("text", ["x^4", "abs(x) + abs(y-1)", "exp(x)", "x^2 - y^2", "x^3 + y", "x^2 + y"])
def test_no_method_gets_a_bound_on_an_unknown_function(text):
    methods = [Method("gd", alpha=0.001), Method("subgradient"), Method("steepest"), Method("flow")]
    result = run(Experiment(Problem(formula=text, x0=1), methods, iterations=3))
    assert [trace.bounds for trace in result.runs] == [()] * 4
    assert (result.problem.x_star, result.problem.pl, result.problem.G) == (None, None, None)


@pytest.mark.parametrize(
    "text", ["x^2 - y^2", "x^2 + y", "-exp(x)", "log(x)", "-log(x)", "x - abs(y)", "(x-y)^2 + x"]
)
@pytest.mark.parametrize("x0", [None, 1])
def test_a_function_without_a_minimum_gets_no_estimate_of_one(text, x0):
    assert result_of(text, x0, iterations=0).problem.f_star is None


def test_a_minimum_on_an_unannounced_kink_gets_no_curvatures():
    facts = result_of("3 + sqrt((x-1)^2 + (y-2)^2)", iterations=0).problem
    assert (facts.f_star, facts.mu, facts.L) == (approx(3), None, None)


def test_the_minimum_is_that_of_the_start_s_valley_until_a_run_finds_a_lower_one():
    wells = "(x^2-1)^2 + 0.3*x"
    roots = np.sort(np.roots([4, 0, -4, 0.3]))
    assert [result_of(wells, x0, iterations=0).problem.x_star[0] for x0 in (-2, 2)] == approx(roots[[0, 2]])
    [leaper] = run(
        Experiment(
            Problem(formula=wells, x0=2), [Method("hb", alpha=0.02, beta=0.85)], tol=1e-9, iterations=400
        )
    ).runs
    assert (leaper.x[0], leaper.status) == (approx(roots[0], abs=1e-4), "converged")


def test_the_start_avoids_a_minimum_and_a_hole_and_a_run_ends_at_one():
    assert result_of("x^2 + y^4", iterations=0).runs[0].x.tolist() == [1, 1]
    with pytest.raises(InputError, match=r"undefined.*\(-1\).*--x0"):
        result_of("x - log(x)", -1)
    [gd] = run(
        Experiment(Problem(formula="x - log(x)", x0=4), [Method("gd", alpha=8)], metric="grad_norm")
    ).runs
    assert (gd.status, gd.x.tolist()) == ("diverged", [-2])
