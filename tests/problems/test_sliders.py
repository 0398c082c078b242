"""The marks on a slider are claims about runs, so these tests make the runs."""

import itertools
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from pytest import approx

from problems import Experiment, Method, Problem
from problems.experiments.display import Document
from problems.methods.tuning import tune
from problems.objectives import build
from problems.scenes import method_edits
from problems.scenes.setup import Setup
from problems.scenes.sliders import slide, slider

METHODS = [
    Method("gd"),
    Method("gd", alpha="1.9/L"),
    Method("hb"),
    Method("hb", alpha="3/L"),
    Method("hb", beta=0.5),
    Method("hb", alpha="3.6/L", beta=0.7),
    Method("nag"),
    Method("nag", alpha="1.5/L", beta=0.3),
]
CASES = [
    (name, method)
    for name in ("alpha", "beta", "kappa")
    for method in METHODS
    if (name, method.name) != ("beta", "gd")
]


built = cache(build)


def opened(method, problem=None):
    problem = problem or Problem("quadratic-2d", kappa=100)
    return Setup.of(Document(Experiment(problem, [method]))), build(problem)


def blows_up(setup):
    """By the eigenvalues of the step's matrix, at the two extreme curvatures."""
    objective = built(setup.problem)
    tuning = tune(setup.method, objective)
    alpha, beta, radii = tuning.alpha, tuning.beta or 0, []
    for step in (alpha * objective.mu, alpha * objective.L):
        momentum = beta * (1 - step) if setup.method.name == "nag" else beta
        radii.append(np.abs(np.linalg.eigvals([[1 + momentum - step, -momentum], [1, 0]])).max())
    return max(radii) > 1 + 1e-7


@pytest.mark.parametrize("stops", [12, 31])
@pytest.mark.parametrize(("name", "method"), CASES)
def test_a_stop_is_red_just_if_sliding_there_diverges(name, method, stops):
    setup, objective = opened(method)
    scale = slider(name, method, objective, stops)
    if name == "kappa" and all(blows_up(slide(setup, objective, name, stop, stops)) for stop in range(stops)):
        assert not any((scale.past, *scale.unstable))
        return
    assert scale.past == blows_up(setup)
    for stop in set(range(stops)) - {scale.best}:
        moved = slide(setup, objective, name, stop, stops)
        assert scale.unstable[stop] == blows_up(moved)
        after = slider(name, moved.method, built(moved.problem), stops)
        assert after.values[after.knob] == approx(scale.values[stop])


@pytest.mark.parametrize("name", ["alpha", "beta"])
def test_only_the_best_value_covers_its_mark_and_its_stop_sets_auto(name):
    setup, objective = opened(Method("hb"))
    best = slider(name, setup.method, objective, 12).best
    assert slider(name, setup.method, objective, 12).knob == best
    for direction in (-1, 1):
        moved = getattr(method_edits, f"nudge_{name}")(setup, objective, direction)
        assert np.sign(slider(name, moved.method, objective, 12).knob - best) == direction
        assert slide(moved, objective, name, best, 12).method == Method("hb")


def test_a_default_is_not_called_best_and_a_value_off_the_scale_is_off_it():
    _, quadratic = opened(Method("gd"))
    assert slider("alpha", Method("adam"), quadratic, 12).best is None
    assert slider("alpha", Method("hb"), build(Problem("rosenbrock")), 12).best is None
    assert slider("beta", Method("hb"), build(Problem(mu=0)), 12).best is None
    assert slider("alpha", Method("gd", alpha="50/L"), quadratic, 12).knob == 12
    assert slider("beta", Method("hb", beta=-0.5), quadratic, 12).knob == -1


def test_the_keys_leave_alpha_with_two_digits_about_a_tenth_apart():
    for method, direction in itertools.product(
        [*METHODS, Method("gd", alpha=0.0123456), Method("adam")], (-1, 1)
    ):
        setup, objective = opened(method, Problem(L=7.3))
        for _ in range(60):
            before, setup = setup, method_edits.nudge_alpha(setup, objective, direction)
            number = float(str(setup.method.alpha).removesuffix("/L"))
            assert number == float(f"{number:.2g}")
            ratio = tune(setup.method, objective).alpha / tune(before.method, objective).alpha
            assert 1.04 < ratio**direction < 1.16
    assert replace(setup.method, alpha="auto") == method
