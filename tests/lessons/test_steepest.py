from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from tests.lessons.claims import steps
from tests.lessons.pressing import Pressed
from tests.lessons.recurrences import bounds_of, path

ANGLES, LUCKY, WORST = steps("steepest", 3)


@pytest.mark.parametrize("start", [(4, 4), (-6, 1.5), (1, -3)])
def test_every_turn_is_a_right_angle(start):
    problem = replace(ANGLES.says("right angle at every step", "move the start").experiment.problem, x0=start)
    moves = np.diff(path(ANGLES, 6, 1, problem=problem), axis=0)
    moves /= np.linalg.norm(moves, axis=1, keepdims=True)
    assert np.sum(moves[1:] * moves[:-1], axis=1) == approx(0, abs=1e-9)


def test_the_constant_step_overshoots():
    ANGLES.says("α = 0.35 and overshoots")
    assert [y for _, y in path(ANGLES, 4, 0)] == approx(4 * (1 - 5 * 0.35) ** np.arange(5))


def test_a_lucky_start():
    gd, sd = LUCKY.says("same two runs", "all but hit", "After 10 steps", "over a million").runs()
    assert replace(LUCKY.experiment, iterations=30) == ANGLES.experiment
    assert path(LUCKY, 1, 1)[1][1] == approx(4 - 20 * 416 / 2016)  # −0.13, by α = gᵀg/gᵀAg
    assert gd.gap[10] > 1e6 * sd.gap[10]


def test_the_cost_of_a_search():
    assert Pressed(LUCKY.says("x twice", "two gradient calls"), "xx").setup.x_axis == "gradient-calls"
    assert set(np.diff(LUCKY.runs()[1].gradient_calls)) == {2}


def test_the_worst_start():
    WORST.says("From (5, 1)", "α = 1/3 every time", "= 1.67/L", "paths coincide")
    assert 5 * WORST.runs()[0].alpha == approx(1.67, abs=0.005)
    zigzag = np.array([5, 1]) * (1 - np.array([1, 5]) / 3) ** np.arange(7)[:, None]
    assert path(WORST, 6, 0) == approx(zigzag)
    assert path(WORST, 6, 1) == approx(zigzag)


def test_the_bound_is_met():
    setup = Pressed(WORST.says("Press g", "exactly on its worst-case bound"), "g").setup
    assert (setup.bounds, setup.view, setup.method.name) == (True, "convergence", "steepest")
    sd = WORST.runs()[1]
    assert sd.gap == approx(bounds_of(sd)["steepest-strongly-convex"], rel=1e-9, abs=0)
