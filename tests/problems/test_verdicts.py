"""A verdict is a claim about steps that were never taken. These tests take them."""

import itertools
import os
import random
from dataclasses import replace

import numpy as np
import pytest

from problems import Experiment, InputError, Method, Problem, kappa_table, run
from problems.methods import RULES
from problems.methods.oracle import Oracle, UnturnedOracle
from problems.methods.tuning import tune
from problems.objectives import build
from problems.running.goal import Goal
from problems.running.trial import Trial
from problems.running.watch import Stay, Watch
from tests import reference
from tests.problems.remembering import remembering

DRAWS = int(os.environ.get("VERDICT_DRAWS", 120))
ALLOWED = 3000
VALLEY = Problem("quadratic-2d")
LEAVERS = [
    (Problem(), Method("nag", alpha="1.35/L", beta="lambda"), 1e-3, "diverged", 16, 239),
    (VALLEY, Method("rmsprop"), None, "max-iterations", 764, 1804),
    (VALLEY, Method("adam", alpha=1, beta=0.5), None, "max-iterations", 40, 1179),
]


@pytest.mark.parametrize(("problem", "method", "tol", "status", "reached", "lost"), LEAVERS)
def test_a_run_that_leaves_the_tolerance_has_not_converged(problem, method, tol, status, reached, lost):
    experiment = Experiment(problem, [method], metric="gap", tol=tol or 1e-12, iterations=ALLOWED * 3)
    trace = run(experiment).runs[0]
    assert (trace.status, trace.first_within, trace.lost_at) == (status, reached, lost)
    within = trace.gap <= experiment.tol * trace.gap[0]
    assert within[reached:lost].all()
    assert not within[[reached - 1, lost]].any()

    cell = kappa_table(experiment, [build(problem).kappa]).rows[0].methods[0]
    assert (cell.status, cell.measured) == (status, None)
    trial = Trial(build(problem), method, Goal("gap", "gap", experiment.tol, ALLOWED), 2 * reached)
    while not trial.done:
        trial.advance()
    assert trial.steps is None


def test_the_command_line_says_where_it_was_lost(accel, document):
    flags = ["run", "--problem", "quadratic-2d", "--method", "adam:alpha=1,beta=0.5", "--tol", "1e-12"]
    flags += ["--iterations", "2000"]
    assert "reached at 40, lost at 1179" in " ".join(accel(*flags)[2].split())
    assert document(*flags)["runs"][0]["first_within"] == 40
    assert all(
        (each["first_within"], each["lost_at"]) == (each["iterations"], None)
        for each in document("run")["runs"]
    )


@pytest.mark.parametrize("start", [0, 1e-200])
@pytest.mark.parametrize("name", ["gd", "hb", "nag", "adam"])
def test_noise_at_the_minimiser_is_no_divergence(name, start):
    trace = run(Experiment(Problem("quadratic-2d", noise=0.1, x0=start), [Method(name)])).runs[0]
    assert (trace.status, trace.iterations) == ("max-iterations", 1000)
    assert 0 < trace.distance.max() < 10


@pytest.mark.parametrize("noise", [0, 1e-6])
def test_a_schedule_that_begins_unstable_may_rise_far_and_still_converge(noise):
    method = Method("hb", alpha="3.5/L", beta="k/(k+30)")
    experiment = Experiment(
        Problem("quadratic-2d", noise=noise), [method], metric="gap", tol=0.01, iterations=ALLOWED
    )
    trace = run(experiment).runs[0]
    assert trace.gap.max() > 1e30
    assert (trace.status, trace.iterations) == (
        "converged",
        reference.settles_at(plain_run(experiment, ALLOWED), 0.01),
    )


def test_an_unstable_mode_diverges_only_if_something_stirs_it():
    still = Experiment(VALLEY, [Method("hb", alpha=0, beta=1.5)], iterations=50)
    stirred = Experiment(Problem("quadratic-2d", noise=0.1, x0=0), [Method("gd", alpha="2.001/L")])
    assert [run(each).runs[0].status for each in (still, stirred)] == ["max-iterations", "diverged"]


@pytest.mark.parametrize("block", [1, 7, 500])
def test_a_dip_is_told_from_a_stay_however_the_steps_are_cut(block):
    values, watch = np.ones(300), Watch(0.5)
    values[10:12] = values[30:100] = values[250:] = 0
    for first in range(0, 300, block):
        watch.take(first, values[first : first + block])
    assert (watch.first_dip, watch.lasting, watch.since) == (Stay(10, 12), Stay(30, 100), 250)


def drawn(seed):
    """Steps near the edges of stability, where a verdict is hardest."""
    draw = random.Random(seed)
    kappa, dim = draw.choice([2, 10, 100, 1000]), draw.choice([1, 2, 5, 20])
    problem = draw.choice(
        [
            Problem(kappa=kappa, dim=max(dim, 2), seed=seed),
            Problem(kappa=kappa, dim=max(dim, 2), seed=seed, spectrum="uniform"),
            Problem(mu=0, dim=10, seed=seed),
            Problem("quadratic-2d", kappa=kappa),
            Problem("quadratic-2d", kappa=kappa, noise=draw.choice([1e-6, 1e-3])),
            Problem("logistic", dim=dim, seed=seed % 3),
            Problem(draw.choice(["pl-1d", "pl-2d", "rosenbrock", "least-absolute", "piecewise"])),
            Problem("formula", formula=draw.choice(["x^4+y^2", "cosh(x)+x*y/2+y^2"]), x0=(1.5, -1)),
        ]
    )
    rule = RULES[draw.choice([*RULES, *["hb", "nag"] * 6])]
    settings = {}
    if rule.usual_alpha:
        settings["alpha"] = draw.choice([0.01, 0.1, 1])
    elif rule.auto_alpha:
        shares = (0.3, 1, 1.3, 1.34, 1.4, 1.9, 2.02, 2.5, 3.5)
        settings["alpha"] = draw.choice(["auto", "backtracking", "exact", *(f"{each}/L" for each in shares)])
    if rule.auto_beta:
        schedules = ["lambda", "k/(k+3)", "k/(k+30)"] * bool(rule.linear)
        settings["beta"] = draw.choice(["auto", -0.2, 0.5, 0.9, 0.99, *schedules])
    metric, tol = draw.choice(["gap", "distance", "grad_norm"]), draw.choice([0.3, 1e-2, 1e-3, 1e-6, 1e-9])
    return Experiment(problem, [Method(rule.name, **settings)], metric=metric, tol=tol, iterations=ALLOWED)


def plain_run(experiment, steps):
    """With no runner, no fast path and no stopping rule."""
    objective = remembering(build(experiment.problem))
    tuning = tune(experiment.methods[0], objective)
    own = tuning.rule.stride == "own"
    start = experiment.problem.start(objective.position(objective.start)) if own else objective.start
    with np.errstate(all="ignore"):
        iterates = tuning.iterate((UnturnedOracle if own else Oracle)(objective), start)
        points = np.array(list(itertools.islice(iterates, steps + 1)))
        points = np.ascontiguousarray(objective.working_point(points) if own else points)
        _, firsts, places = np.unique(points.view(f"V{points[0].nbytes}"), True, True)  # many are alike
        return objective.measure(points[firsts], [experiment.metric])[experiment.metric][places.ravel()]


def test_no_verdict_is_contradicted_by_running_on():
    seen, contradicted = [], []
    for seed in range(DRAWS):
        try:
            trace = run(experiment := drawn(seed), every=ALLOWED).runs[0]
        except InputError:  # such as α in units of an L that the problem lacks
            continue
        values = plain_run(experiment, ALLOWED)
        within = values <= experiment.tol * values[0]
        if trace.status == "converged":
            true = reference.settles_at(values, experiment.tol) == trace.iterations and within[-1]
        elif trace.status == "diverged":
            true = not values[-100:].max() <= min(1e6 * values[0], values[-1100:-1000].max())
        else:
            true = not within[ALLOWED // 2 - 20 :].all()
        seen.append((trace.status, trace.lost_at is not None))
        contradicted += [(seed, trace.status, trace.iterations)] * (not true)
    assert contradicted == []
    assert {("converged", False), ("diverged", False), ("diverged", True), ("max-iterations", True)} <= {
        *seen
    }


def test_a_search_that_pumps_a_schedule_s_momentum_has_not_converged():
    """α grows and is halved in turn, which feeds a swing that β near 1 no longer damps."""
    experiment = Experiment(
        Problem("logistic", mu=0.01, test_share=0.2), [Method("nag", alpha="backtracking", beta="k/(k+3)")]
    )
    gaps = run(replace(experiment, iterations=2500)).runs[0].gap
    assert gaps[100:200].max() < 1e-3 * gaps[0] < gaps[-100:].min()
    assert run(replace(experiment, tol=1e-3, iterations=2500)).runs[0].status == "max-iterations"
