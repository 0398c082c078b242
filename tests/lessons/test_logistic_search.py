from functools import cache

import numpy as np
from pytest import approx

from problems.objectives import build
from tests.lessons.claims import steps
from tests.lessons.pressing import Pressed, runs_after

STEPS, COST, RIDGE_STEPS, RIDGE_COST = steps("logistic-search", 4)


@cache
def runs(step):
    return step.runs()


def test_the_search_gains_per_step():
    gd, sd = runs(
        STEPS.says("1000 examples with 300 features", "μ = 0", "α = 1/L", "200 steps", "about half")
    )
    objective = build(STEPS.experiment.problem)
    assert (objective.mu, objective.origin.title) == (0, "generated · 1000×300")
    assert gd.alpha == approx(1 / objective.L)
    assert sd.gap[200] / gd.gap[200] == approx(0.5, abs=0.05)
    assert Pressed(STEPS.says("x twice to count gradient calls"), "xx").setup.x_axis == "gradient-calls"


def test_the_search_loses_per_call():
    COST.says("about five gradient calls", "ends at 200 calls", "the lower of the two")
    assert (COST.experiment, COST.document.display.x_axis) == (STEPS.experiment, "gradient-calls")
    gd, sd = runs(STEPS)
    assert sd.gradient_calls[200] / 200 == approx(5, abs=0.5)
    assert gd.gradient_calls[-1] == 200
    assert gd.gap[-1] < sd.gap[np.searchsorted(sd.gradient_calls, 200)]
    assert Pressed(COST.says("x twice to count steps"), "xx").setup.x_axis == "steps"


def test_a_ridge_leaves_little_to_gain():
    gd, sd = runs(RIDGE_STEPS.says("μ = 1, κ is only 6", "α = 2/(μ+L)", "linearly", "three steps of 36"))
    objective = build(RIDGE_STEPS.experiment.problem)
    assert (objective.mu, round(objective.kappa)) == (1, 6)
    assert gd.alpha == approx(2 / (1 + objective.L))
    assert (gd.iterations, sd.iterations) == (36, 33)
    assert all(np.corrcoef(trace.k, np.log(trace.gap))[0, 1] < -0.995 for trace in (gd, sd))
    gd, sd = runs_after(RIDGE_STEPS.says("Press K", "lead grows"), "KKK")
    assert gd.iterations - sd.iterations > 6


def test_the_small_gain_is_dear():
    RIDGE_COST.says("over four times as many gradient calls")
    assert RIDGE_COST.experiment == RIDGE_STEPS.experiment
    assert RIDGE_COST.document.display.x_axis == "gradient-calls"
    gd, sd = runs(RIDGE_STEPS)
    assert sd.gradient_calls[-1] > 4 * gd.gradient_calls[-1]
    short, _ = runs_after(RIDGE_COST.says("a five times", "GD is cheaper"), "aaaaa")
    assert gd.gradient_calls[-1] < short.gradient_calls[-1] < sd.gradient_calls[-1]
