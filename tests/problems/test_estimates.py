"""What is said of users' functions, against calculus and scipy."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import minimize

from problems import Experiment, Method, Problem, kappa_table, objective, run
from problems.formulas.parser import parse_formula
from problems.methods.choice import parse_method
from tests.problems.standard_functions import FUNCTIONS

WELLS = "(x^2-1)^2+0.3*x"
LOW, HILL, HIGH = np.sort(np.roots([4, 0, -4, 0.3]))
RIVALS = "gd:alpha=0.02", "hb:alpha=0.02,beta=0.95"


def wells(x):
    return (x**2 - 1) ** 2 + 0.3 * x


def experiment_of(f, x0, *methods, **limits):
    """`f` is a formula, or else Python."""
    problem = Problem(formula=f, x0=x0) if isinstance(f, str) else Problem("theirs")
    if not isinstance(f, str):
        objective(x0=np.atleast_1d(x0), name="theirs")(lambda x: f(*x))
    return Experiment(problem, [parse_method(each) for each in methods or ("gd", "hb", "nag")], **limits)


def result_of(*given, **limits):
    result = run(experiment_of(*given, **limits))
    return result, result.problem, " ".join(result.problem.notes)


def statuses(result):
    return [trace.status for trace in result.runs]


@pytest.mark.parametrize("f", [WELLS, wells])
def test_a_lower_minimum_becomes_f_star_and_its_finder_wins(f):
    result, facts, notes = result_of(f, 1.6, *RIVALS)
    gd, hb = result.runs
    assert (facts.f_star, facts.x_star[0]) == approx((wells(LOW), LOW), rel=1e-9)
    assert (statuses(result), facts.local) == (["max-iterations", "converged"], True)
    assert gd.gap[-1] == approx(wells(HIGH) - wells(LOW))
    assert hb.gap == approx(hb.f - wells(LOW), abs=1e-13)
    assert gd.iterations == gd.k[-1] < 2000
    assert "HB found a lower minimum than 0.294146 at (0.9601): f* ≈ -0.305428 at (-1.036)" in notes
    assert "GD ends near a higher minimum, 0.294146 at (0.9601)" in notes


def test_a_revision_changes_no_parameter_and_no_iterate():
    alone, beside = (result_of(WELLS, 1.6, "nag", *more, iterations=200)[0] for more in ((), RIVALS))
    assert (alone.problem.f_star, beside.problem.f_star) == approx((wells(HIGH), wells(LOW)))
    assert alone.runs[0].f.tolist() == beside.runs[0].f.tolist()


def test_steps_that_were_not_asked_for_revise_nothing():
    assert result_of(WELLS, 1.6, *RIVALS, iterations=2)[1].f_star == approx(wells(HIGH))


def test_a_declared_minimiser_gives_way_too():
    objective(x0=[1.6], x_star=[HIGH], name="theirs")(lambda x: wells(x[0]))
    facts = run(Experiment(Problem("theirs"), [parse_method(RIVALS[1])])).problem
    assert (facts.f_star, "f_star" in facts.estimated) == (approx(wells(LOW)), True)


def test_the_table_counts_to_the_lower_minimum():
    [row] = kappa_table(experiment_of(WELLS, 1.6, *RIVALS)).rows
    assert [cell.status for cell in row.methods] == ["max-iterations", "converged"]


@pytest.mark.parametrize(("text", "rival"), [("x^3-3*x", "hb:alpha=0.05,beta=0.99"), ("x+1/x", "gd:alpha=9")])
def test_a_run_that_falls_for_ever_takes_f_star_away(text, rival):
    result, facts, notes = result_of(text, 3, "nag", rival, metric="gap", tol=1e-6, iterations=500)
    assert (facts.f_star, result.metric, result.runs[0].status) == (None, "grad_norm", "converged")
    assert "went below the minimum" in notes


@pytest.mark.parametrize("text", ["1/(x-2)", "log(abs(x))", "-1/x^2", "tan(x)"])
def test_the_bottom_of_a_pole_is_no_minimum(text):
    assert result_of(text, 1, iterations=0)[1].f_star is None


@pytest.mark.parametrize(
    ("f", "x0", "x_star", "f_star"),
    [
        ("x+1/x", 7, [1], 2),
        (lambda x: x + 1 / x, 7, [1], 2),
        ("x+y+1/(x*y)", (1, 6), [1, 1], 3),
        (lambda x, y: x + y + 1 / (x * y), (1, 6), [1, 1], 3),
        ("x+1e-4/x", 300, [0.01], 0.02),
        ("x+4/x^2", 50, [2], 3),
        ("x-log(x^2)", 30, [2], 2 - math.log(4)),
        (lambda x: x - math.log(x), 50, [1], 1),
        ("x*log(x)", 5, [1 / math.e], -1 / math.e),
        ("cosh(x)", 25, [0], 1),
        ("cosh(x)", 60, [0], 1),
        ("sqrt(1e-4+x^2)", 3, [0], 0.01),
    ],
)
def test_auto_searches_and_converges_beside_a_pole_or_where_curvature_varies(f, x0, x_star, f_star):
    result, facts, _ = result_of(f, x0)
    assert (facts.f_star, facts.x_star) == (approx(f_star, rel=1e-12), approx(x_star, abs=1e-9))
    for trace in result.runs:
        assert (trace.status, trace.alpha_schedule) == ("converged", "backtracking")
        assert trace.f.min() >= f_star - 1e-12


@pytest.mark.parametrize("f", ["x+1/x", lambda x: x - math.log(x)])
@pytest.mark.parametrize("method", ["hb:beta=0.9", "nag:beta=lambda", "steepest", "cg"])
def test_no_search_is_carried_over_a_pole(f, method):
    [trace] = result_of(f, 30, method, tol=1e-12, iterations=1000)[0].runs
    assert (trace.status, trace.x[0]) == ("converged", approx(1, abs=1e-4))


def test_an_inflection_is_named_and_is_not_the_minimum():
    result, facts, notes = result_of("x^3+x^4", 1)
    assert (facts.f_star, facts.x_star[0]) == approx((-27 / 256, -0.75))
    assert statuses(result) == ["max-iterations", "converged", "converged"]
    assert "GD ends near an inflection, 0 at (0)" in notes


@pytest.mark.parametrize(
    ("f", "x0", "name", "trap"),
    [
        ("x^2-y^2+y^4", (1, 0), "a saddle", 0),
        (lambda x, y: x**2 - y**2 + y**4, (1, 0), "a saddle", 0),
        ("x^4+y^4+4*x*y", (2, 2), "a saddle", 0),
        ("x^2+y^3+y^4", (1, 0), "a saddle", 0),
        ("x^3-3*x*y^2", (1, 0), "a saddle", 0),
        ("(x-2)^3+(x-2)^4+5", 3, "an inflection", 5),
        ("cos(x)", 0, "a maximum", 1),
    ],
)
def test_a_trap_is_named_and_the_nudge_leads_past_it(f, x0, name, trap):
    result, _, notes = result_of(f, x0, "gd", iterations=1500)
    assert f"GD ends near {name}, {trap} at" in notes
    assert result.runs[0].f[-1] == approx(trap, abs=1e-4)
    nudged = tuple(map(float, notes.partition("--x0 ")[2].partition(", ")[0].split(",")))
    assert np.nanmin(result_of(f, nudged, "gd", iterations=1500)[0].runs[0].f) < trap - 0.1


@pytest.mark.parametrize(
    ("text", "x0", "mu", "local"),
    [("x^2+3*sin(x)^2", 2.5, 8, True), ("sqrt(1e-4+x^2)", 3, 100, True), ("cosh(x)+y^2", 2, 1, False)],
)
def test_mu_is_called_local_where_it_fails_on_the_way(text, x0, mu, local):
    result, facts, notes = result_of(text, x0)
    assert (facts.mu, facts.local, "is local to" in notes) == (approx(mu), local, local)
    assert statuses(result) == ["converged"] * 3


@pytest.mark.parametrize(
    ("f", "kink", "unbounded"),
    [
        ("abs(x)^1.5+y^2", False, True),
        ("(x^2)^0.6+y^2", False, True),
        (lambda x, y: abs(x) ** 1.5 + y**2, False, True),
        ("abs(x)+y^2", True, False),
        (lambda x, y: abs(x) + y**2, True, False),
        ("abs(x-5)+x^2+y^2", False, False),
        ("abs(x)^3+y^2", False, False),
    ],
)
def test_only_a_kink_is_called_one(f, kink, unbounded):
    _, facts, notes = result_of(f, (1, 1), iterations=0)
    assert (facts.f_star is not None, "kink" in notes, "unbounded" in notes) == (True, kink, unbounded)


def test_a_power_above_one_rounds_off_a_kink():
    smooth = ["abs(x)^1.5", "max(0,1-x)^2", "min(x,0)^2+y"]
    kinked = ["abs(x)", "abs(x)^1", "max(1,x)^2", "2^abs(x)", "(abs(x)+1)^2", "abs(abs(x)-1)^2"]
    assert [text for text in smooth + kinked if parse_formula(text).smooth] == smooth


@pytest.mark.parametrize(
    ("f", "f_star", "x_star"),
    [
        ("(x-0.1)^2+3*(y-0.7)^2", 0, [0.1, 0.7]),
        ("x^2-0.2*x+0.01+(x-0.1+y)^2", 0, [0.1, 0]),
        ("x^2-2e4*x+1e8+0.1+y^2", 0.1, [1e4, 0]),
        ("(x^2-2)^2+y^2", 0, [approx(math.sqrt(2)), 0]),
        (lambda x, y: math.exp(x) - x - 1 + (y - 0.3) ** 2, 0, [0, 0.3]),
        ("1e-20+x^2+y^2", 1e-20, [0, 0]),
    ],
)
def test_no_digit_is_only_rounding(f, f_star, x_star):
    facts = result_of(f, (1, 1), iterations=0)[1]
    assert (facts.f_star, facts.x_star.tolist()) == (f_star, x_star)


def test_an_exact_fit_has_f_star_zero(write_csv):
    features = np.random.RandomState(0).randint(-9, 9, (30, 3)) * 1.0
    problem = Problem("least-squares", data=write_csv(features, features @ [1, 2, 3]))
    assert run(Experiment(problem, [Method("gd")], iterations=0)).problem.f_star == 0


@pytest.mark.parametrize("name", FUNCTIONS)
def test_on_the_standard_functions_scipy_finds_no_fault(name):
    text, f, box, least = FUNCTIONS[name]
    for x0 in np.random.RandomState(1).uniform(-box, box, (3, 2)):
        result, facts, _ = result_of(text, tuple(x0), tol=1e-10, iterations=600)
        if facts.f_star is None:  # a valley of Beale's leads to infinity
            assert (name, abs(result.runs[2].x).max() > box) == ("beale", True)
            continue
        assert least - 1e-9 <= facts.f_star <= min(trace.f.min() for trace in result.runs) + 1e-11
        ends = [trace.x for trace in result.runs if trace.status == "converged"]
        for point in ends + [facts.x_star] * (facts.x_star is not None):
            options = {"initial_simplex": point + 1e-3 * np.eye(3, 2), "xatol": 1e-10, "fatol": 1e-13}
            found = minimize(lambda x, f=f: f(*x), point, method="Nelder-Mead", options=options)
            assert found.fun == approx(facts.f_star, abs=1e-9)
