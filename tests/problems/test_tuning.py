import json
import re
from dataclasses import asdict

import numpy as np
import pytest
from pytest import approx

from problems import Experiment, InputError, Method, Problem, Tuned, run, tune
from problems.methods import RULES
from problems.objectives import build
from problems.running.trial import race_goal
from problems.studies.count_map import BETAS, STEPS, CountMap
from problems.studies.study import finish


def steps_of(document, flags, name, alpha, beta):
    method = f"{name}:alpha={alpha}" + (f",beta={beta}" if beta is not None else "")
    [trace] = document("run", *flags, "--method", method, "--every", "1000000")["runs"]
    return trace["iterations"] if trace["status"] == "converged" else np.inf


@pytest.mark.parametrize(
    "flags",
    ["", "--kappa 1", "--kappa 1e4 --spectrum clustered --metric distance", "--problem line-fit --tol 1e-3"],
)
def test_on_a_quadratic_it_does_at_least_as_well_as_auto_and_run_confirms_it(document, flags):
    flags = flags.split()
    auto = document("run", *flags, "--every", "1000000")["runs"]
    for found, theory in zip(document("tune", *flags)["methods"], auto, strict=True):
        assert found["iterations"] <= found["auto"]["iterations"] == theory["iterations"]
        assert (
            steps_of(document, flags, found["method"], found["alpha"], found["beta"]) == found["iterations"]
        )


def test_it_finds_the_curvature_that_matters_where_theory_guards_against_all(document):
    flags = ["--problem", "quadratic-2d", "--kappa", "100", "--x0", "0,1", "--method", "gd"]
    [gd] = document("tune", *flags)["methods"]
    assert (gd["alpha"], gd["auto"]["iterations"]) == (approx(1 / 100, rel=0.01), 691)
    assert gd["iterations"] <= 3


def test_on_logistic_regression_it_beats_auto_and_a_grid(document):
    flags = ["--problem", "logistic", "--dim", "4", "--tol", "1e-6"]
    [hb] = document("tune", *flags, "--method", "hb")["methods"]
    limited = [*flags, "--iterations", "60"]
    grid = [
        steps_of(document, limited, "hb", f"{a}/L", b) for a in (1, 2, 3, 5, 8) for b in (0.1, 0.3, 0.5, 0.7)
    ]
    assert hb["iterations"] <= min(grid) < hb["auto"]["iterations"]


def test_it_escapes_heavy_ball_s_cycle(document):
    [hb] = document("tune", "--problem", "piecewise", "--method", "hb", "--iterations", "300")["methods"]
    assert (hb["auto"]["iterations"], hb["iterations"] < 20) == (None, True)


def test_the_torch_lines_and_the_methods_that_have_none(document, accel):
    flags = [
        "--problem",
        "quadratic-2d",
        *(f"--method={name}" for name in ("gd", "hb", "nag", "steepest", "flow")),
    ]
    gd, hb, nag, steepest, flow = document("tune", *flags)["methods"]
    assert gd["torch"] == f"torch.optim.SGD(params, lr={gd['alpha']})"
    assert hb["torch"] == f"torch.optim.SGD(params, lr={hb['alpha']}, momentum={hb['beta']})"
    assert nag["torch"].endswith(f"momentum={nag['beta']}, nesterov=True)")
    assert (steepest["torch"], steepest["alpha"], flow["torch"], flow["trials"]) == (None, None, None, 1)
    assert hb["torch"] in accel("tune", *flags)[1]
    assert re.search(rf"^hb,HB,{hb['alpha']},", accel("tune", *flags, "--format", "csv")[1], re.MULTILINE)


def test_it_says_when_nothing_converges(accel, document):
    flags = ("tune", "--method", "gd", "--iterations", "5")
    assert document(*flags)["methods"][0]["iterations"] is None
    assert "nothing tried converges within 5 steps" in accel(*flags)[2]


def test_the_measured_map_has_the_counts_of_runs_and_the_edge_of_theory():
    experiment = Experiment(Problem("quadratic-2d"), tol=1e-4)
    objective = build(experiment.problem)
    steps = finish(CountMap(RULES["hb"], race_goal(experiment, objective)).start(objective, None)).steps
    margin = STEPS - 2 * (1 + BETAS[:, None])
    assert np.array_equal(np.isinf(steps)[abs(margin) > 1e-9], (margin > 0)[abs(margin) > 1e-9])
    for row, column in np.argwhere(np.isfinite(steps))[::9]:
        method = Method("hb", alpha=STEPS[column] / 5, beta=BETAS[row])
        assert (
            run(Experiment(experiment.problem, [method], tol=1e-4)).runs[0].iterations == steps[row, column]
        )


def test_python_gives_what_the_command_prints(document):
    shares = []
    experiment = Experiment(Problem("quadratic-2d", mu=0), [Method("gd"), Method("nag", label="N")], tol=1e-3)
    tuned = tune(experiment, progress=shares.append)
    flags = ["--problem=quadratic-2d", "--mu=0", "--method=gd", "--method=nag:label=N", "--tol=1e-3"]
    printed = document("tune", *flags)
    assert json.loads(json.dumps(asdict(tuned))) == printed
    assert (isinstance(tuned, Tuned), shares[-1], shares) == (True, 1, sorted(shares))
    numbers = ["alpha", "beta", "iterations", "alpha_schedule", "beta_schedule"]
    assert list(printed) == ["metric", "tol", "limit", "methods"]
    assert list(printed["methods"][1]) == ["method", "label", *numbers, "auto", "torch", "trials"]
    assert list(printed["methods"][1]["auto"]) == numbers
    assert (tuned.methods[1].label, tuned.methods[1].auto.beta_schedule) == ("N", "lambda")


def test_python_refuses_a_method_that_does_not_suit():
    with pytest.raises(InputError, match="chebyshev needs"):
        tune(Experiment(Problem(mu=0), [Method("chebyshev")]))
