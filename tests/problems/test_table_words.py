"""What the κ table and the tuner print beside their counts."""

import math
import re

import numpy as np
import pytest

from problems import Experiment, Method, Problem, kappa_table, run
from problems.views.kappa_table import rate_text


def test_with_noise_descent_s_cell_has_the_floor_of_theory_and_the_steps_to_it():
    """On curvature λ, α = 1 leaves the variance σ²/(λ(2 − λ)), and forgets the start by 1 − λ."""
    problem = Problem("quadratic-2d", kappa=10, L=1, noise=1e-3, x0=(3, 3))
    experiment = Experiment(problem, [Method("gd", alpha=1)], metric="gap")
    cell = kappa_table(experiment, [10]).rows[0].methods[0]
    floor = sum(1e-6 / (2 - curvature) / 2 for curvature in (0.1, 1))
    assert (cell.status, cell.measured) == ("max-iterations", None)
    assert cell.level == pytest.approx(floor, rel=0.2)
    gaps = run(experiment).runs[0].gap
    assert cell.to_floor == np.argmax(gaps <= cell.level)
    assert cell.to_floor == pytest.approx(math.log(floor / gaps[0]) / math.log(0.81), rel=0.25)


def test_a_slow_descent_or_a_shrinking_step_is_no_floor():
    problem = Problem("quadratic-2d", noise=0.01)
    table = kappa_table(
        Experiment(problem, [Method("gd"), Method("subgradient")], iterations=2000), [10, 1e6]
    )
    assert [[cell.to_floor is None for cell in row.methods] for row in table.rows] == [
        [False, True],
        [True, True],
    ]
    assert all(cell.level > 0 for row in table.rows for cell in row.methods)


def test_the_noisy_table_prints_floors_and_only_it_has_their_columns(accel):
    flags = ("table", "--kappas", "10,100", "--noise", "0.001")
    out = accel(*flags)[1]
    assert "noise floor" in out
    assert len(re.findall(r"~\d+ \(0\.\d+\)", out)) == 6
    assert accel(*flags, "--format", "csv")[1].splitlines()[0].endswith(",limit,level,to_floor")
    assert accel(*flags[:3], "--format", "csv")[1].splitlines()[0].endswith(",limit")
    assert r"\textasciitilde{}steps" in accel(*flags, "--format", "latex")[1]


def test_the_table_has_the_rates_of_the_first_lecture(accel):
    out = accel("table", "--method", "gd", "--kappas", "2,10,100,1000")[1]
    rates = [line.split()[-1] for line in out.splitlines() if re.match(r"[ ▸]+\d", line)]
    assert [*map(float, rates)] == pytest.approx([(k - 1) / (k + 1) for k in (2, 10, 100, 1000)], abs=5e-4)


def test_no_rate_below_one_is_printed_as_one():
    table = kappa_table(Experiment(methods=[Method("gd")], iterations=1), [1e4, 1e6, 1e8])
    assert [rate_text(row.methods[0]) for row in table.rows] == ["0.99980", "0.999998", "≈1"]


def test_the_table_says_where_the_worst_case_s_true_kappa_stops(accel, document):
    flags = ("table", "--problem", "worst-strongly-convex", "--method", "hb", "--kappas")
    assert document(*flags, "100,1e6")["true_kappa"] == pytest.approx(math.tan(math.pi / 122) ** -2, rel=2e-3)
    assert "stops at 1510" in " ".join(accel(*flags, "100,1e6")[2].split())
    assert document(*flags, "10,100")["true_kappa"] is None


@pytest.mark.parametrize(
    "problem",
    [("--kappa", "1000", "--dim", "5"), ("--problem", "rosenbrock", "--tol", "1e-4", "--iterations", "3000")],
)
def test_the_tuner_s_printed_numbers_give_its_printed_counts(accel, document, problem):
    out = accel("tune", *problem, "--method", "hb")[1]
    assert re.search(r"the best of \d+ trials", out)
    rows = re.findall(r"(\d[\d.e-]*) +(\d[\d.e-]*) +([\d,]+) *$", out, re.MULTILINE)
    for alpha, beta, steps in rows:
        [trace] = document("run", *problem, "--method", f"hb:alpha={alpha},beta={beta}")["runs"]
        assert (trace["status"], trace["iterations"]) == ("converged", int(steps.replace(",", "")))
    assert f"lr={rows[-1][0]}, momentum={rows[-1][1]})" in out


def test_the_tuner_offers_no_choice_that_leaves_the_tolerance(document):
    flags = ("--kappa", "10", "--dim", "5", "--iterations", "1500")
    [found] = document("tune", *flags, "--method", "adam")["methods"]
    method = f"adam:alpha={found['alpha']},beta={found['beta']}"
    gaps = np.array(document("run", *flags, "--method", method)["runs"][0]["gap"])
    assert (gaps[found["iterations"] :] <= 1e-12 * gaps[0]).all()
