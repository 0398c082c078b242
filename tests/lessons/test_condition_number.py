import math

import numpy as np
from pytest import approx

from tests.lessons.claims import steps
from tests.lessons.pressing import Pressed, runs_after
from tests.lessons.recurrences import path

BOWL, VALLEY, RAVINE, LINES = steps("condition-number", 4)
ALONG, ACROSS = np.array([[math.sqrt(3), 1], [-1, math.sqrt(3)]]) / 2


def millionfold(kappa):
    return math.ceil(math.log(1e-6) / math.log((kappa - 1) / (kappa + 1)))


def zigzags(points):
    sides = np.array(points) @ ACROSS
    return np.all(sides[1:] * sides[:-1] < 0)


def test_one_step_in_a_round_bowl():
    (gd,) = BOWL.says("α = 2/(1+κ)", "one step is enough").runs()
    assert (gd.alpha, gd.iterations) == (1, 1)
    assert gd.x == approx(0)


def test_the_zigzag_starts():
    engine = Pressed(BOWL.says("K four times, to κ = 3", "zigzag"), "KKKK")
    assert engine.objective.kappa == 3
    assert zigzags(path(BOWL, 4, 0, problem=engine.setup.problem))


def test_a_valley():
    (gd,) = VALLEY.says("κ = 10", "mostly across", "9/11").runs()
    assert gd.alpha == approx(2 / 11)
    assert gd.distance[1:] / gd.distance[:-1] == approx(9 / 11)
    moves = np.diff(path(VALLEY, 6, 0), axis=0)
    assert np.all(np.abs(moves @ ACROSS) > 2 * np.abs(moves @ ALONG))


def test_a_longer_step_diverges():
    assert runs_after(VALLEY.says("A twice", "it diverges"), "AA")[0].status == "diverged"


def test_a_ravine():
    (gd,) = RAVINE.says("κ = 100", "wall to wall", "only 2%", "after 20 steps", "two thirds", "691").runs()
    assert zigzags(path(RAVINE, 6, 0))
    assert gd.distance[1:] / gd.distance[:-1] == approx(0.98, abs=0.001)
    assert gd.distance[RAVINE.document.display.pause] / gd.distance[0] == approx(2 / 3, abs=0.01)
    assert gd.iterations == millionfold(100) == 691
    assert not Pressed(RAVINE.says("space to play on"), ["space"]).playback.paused


def test_steps_grow_as_kappa():
    (gd,) = LINES.says("Five times κ, five times", "139 steps at κ = 20", "691 at κ = 100").runs()
    (ghost,) = LINES.document.display.ghosts
    assert LINES.runs(problem=ghost.problem, methods=[ghost.method])[0].iterations == millionfold(20) == 139
    assert gd.iterations == 691
    assert runs_after(LINES.says("K twice, to κ = 200", "doubles"), "KK")[0].iterations == 2 * 691
