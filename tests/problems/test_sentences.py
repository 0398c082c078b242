"""Every sentence of the reason, against the run that it describes, over a seeded grid of settings."""

import random
from functools import cache

import pytest

from problems import InputError, Problem
from problems.methods import RULES
from problems.objectives import build
from tests.problems.claims import CHECKS, Seen, templates_in, verify
from tests.problems.test_autoencoder import TINY

SOURCES = ("explanation", "limits", "outcome", "pace", "plain_words", "workings")
DRAWS = 900
VALLEY, PIECEWISE, KINKED = Problem("quadratic-2d"), Problem("piecewise"), Problem("least-absolute", dim=4)
NETWORK = Problem("autoencoder", **TINY)
PROBLEMS = (
    *(Problem(dim=6, kappa=kappa) for kappa in (1, 2, 10, 100)),
    Problem(dim=6, mu=0),
    VALLEY,
    Problem("quadratic-2d", x0=(3, 0)),
    Problem("quadratic-2d", x0=(0, 3)),
    Problem("quadratic-2d", x0=(0, 0)),
    Problem("least-squares", dim=4),
    Problem("logistic", dim=4),
    Problem("worst-convex", dim=6),
    Problem("worst-strongly-convex", dim=6),
    Problem("worst-nonsmooth", dim=6),
    KINKED,
    PIECEWISE,
    *map(Problem, ("pl-1d", "pl-2d", "rosenbrock")),
    Problem(formula="x^2+x*y+2*y^2+x^4", x0=(1, 1)),
)
ALPHAS = ("auto", "auto", "auto", 0, 0.1, 0.5, 1, 1.35, 1.9, 2, 2.5, 3.7, 4.5, "backtracking", "exact")
BETAS = ("auto", "auto", -1.1, -0.5, 0, 0.2, 0.5, 0.9, 0.99, 1, 1.05)
SCHEDULES = ("lambda", "k/(k+1)", "k/(k+3)", "k/(k+30)", "ramp(0.3)", "ramp(0.9)")
# What the draws may miss.
RARE = (
    (Problem(), "hb", {}),
    (Problem(), "nag", {}),
    (Problem(), "gd", {}),
    (Problem(), "hb:alpha=1/L,beta=ramp(0.6)", {}),
    (Problem(), "nag:alpha=1.35/L,beta=lambda", {"tol": 1e-3}),
    (VALLEY, "adam:alpha=1,beta=0.5", {"tol": 1e-12, "iterations": 1500}),
    (VALLEY, "rmsprop", {"tol": 1e-12, "iterations": 2000}),
    (Problem("quadratic-2d", x0=(0, 3)), "hb:alpha=2.25/L,beta=0.25", {}),
    (Problem(kappa=1), "nag:alpha=2/L,beta=-0.5", {}),
    (Problem(kappa=2), "nag:alpha=2/L,beta=-0.9", {}),
    (Problem(dim=6), "hb:alpha=3.9/L,beta=k/(k+30)", {"iterations": 20}),
    (Problem(dim=6), "hb:alpha=3/L,beta=k/(k+30)", {"iterations": 300}),
    (Problem(formula="x-log(x)", x0=(3,)), "gd:alpha=9", {}),
    (PIECEWISE, "hb", {"iterations": 600}),
    (Problem(dim=6), "rmsprop:alpha=0.1", {"iterations": 1000}),
    (Problem("logistic", dim=4), "adam:alpha=0.1,beta=0", {"iterations": 500, "tol": 0.1}),
    (Problem("pl-1d"), "gd", {}),
    (KINKED, "gd", {"iterations": 3000}),
    (KINKED, "hb", {"iterations": 3000}),
    (Problem(dim=6, kappa=1.2), "gd", {}),
    (NETWORK, "nag", {}),
    (NETWORK, "gd", {}),
)
built = cache(build)


def drawn(seed):
    choose = random.Random(seed).choice
    problem = choose(PROBLEMS).changed({"noise": choose([0, 0, 0, 0, 0, 0.05])})
    name = choose([*RULES, *["gd", "rmsprop", "adam"] * 2, *["hb", "nag"] * 9])
    rule, objective, alpha = RULES[name], built(problem), choose(ALPHAS)
    if not isinstance(alpha, str):
        alpha *= 0.3 if rule.stride == "own" else objective.safe_step
    beta = choose([0, 0.5, 0.9, 0.99] if name == "adam" else BETAS + SCHEDULES)
    settings = [f"alpha={alpha}"] * bool(rule.auto_alpha) + [f"beta={beta}"] * bool(rule.auto_beta)
    steps = choose([30, 400] if name != "flow" and alpha != "exact" and rule.auto_alpha else [30])
    return problem, f"{name}:{','.join(settings)}", {"iterations": steps, "tol": choose([None, 1e-3, 1e-9])}


@pytest.fixture(scope="module")
def runs():
    found = {}
    for problem, method, stopping in (*RARE, *map(drawn, range(DRAWS))):
        try:
            found[f"{method} {stopping} {problem}"] = Seen(built(problem), method, **stopping)
        except InputError:  # the method does not suit the problem
            continue
    return found


def test_every_template_has_a_check():
    summaries = {rule.summary.forms[0] for rule in RULES.values() if rule.summary}
    assert {*templates_in(*(f"theory/{name}.py" for name in SOURCES)), *summaries} == set(CHECKS)


@pytest.mark.parametrize("template", CHECKS)
def test_a_claim_is_true_of_every_run_that_it_is_made_of(template, runs):
    verify(CHECKS, template, runs)


def test_every_run_has_a_plain_reason_that_begins_with_one_line_of_a_large_screen(runs):
    assert max(len(f"Nesterov's method: {run.plain[1]}") for run in runs.values()) <= 118


def test_a_lost_tolerance_is_always_told(runs):
    lost = [run for run in runs.values() if run.run.lost_at]
    assert len(lost) > 5
    assert all(f"reached at {run.run.first_within}, lost at {run.run.lost_at}" in run.words for run in lost)
