import numpy as np

from problems import Method
from tests.lessons.claims import steps
from tests.lessons.pressing import Pressed, runs_after

RACE, TUNING, READING, THEOREM, VIEWS, ONWARD = steps("tour", 6)


def test_the_race():
    RACE.says("in 528 steps", "heavy ball takes 76 and Nesterov's method 121", "ten times harder")
    assert [trace.iterations for trace in RACE.runs()] == [528, 76, 121]
    assert Pressed(RACE, ">").objective.kappa == 1000


def test_bad_tuning_then_divergence():
    gd, hb = TUNING.says("slower than descent", "until it diverges").runs()
    assert hb.iterations > gd.iterations
    assert runs_after(TUNING, "A" * 12)[1].status == "diverged"
    assert Pressed(TUNING.says("best pair", "o puts both back"), "A" * 12 + "o").setup.method == Method("hb")


def test_the_values_at_step_fifty():
    gd, hb, _ = READING.says("At step 50", "over 10,000 times smaller").runs()
    assert gd.gap[50] > 10_000 * hb.gap[50]


def test_the_bound_holds_and_vanishes():
    hb = THEOREM.says("stays below its line", "it vanishes").runs()[1]
    assert np.all(hb.distance <= hb.bounds[0].values * (1 + 1e-12))
    assert THEOREM.runs(methods=[Method("hb", alpha=hb.alpha / 1.1)])[0].bounds == ()


def test_the_valley():
    gd, hb = VIEWS.says("zigzags", "under a third").runs()
    across = [VIEWS.runs(iterations=k)[0].x @ [-np.sin(np.pi / 18), np.cos(np.pi / 18)] for k in range(6)]
    assert np.all(np.multiply(across[1:], across[:-1]) < 0)
    assert hb.iterations < gd.iterations / 3


def test_the_last_step_shows_a_curved_valley():
    assert ONWARD.says("curved valley").experiment.problem.name == "rosenbrock"
