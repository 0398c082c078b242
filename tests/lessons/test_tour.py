import numpy as np

from problems import Method
from tests.lessons.claims import steps

RACE, TUNING, THEOREM, VIEWS, ONWARD = steps("tour", 5)


def test_the_race():
    gd, hb, nag = RACE.says("over 500 steps", "under 130").runs()
    assert gd.iterations > 500
    assert max(hb.iterations, nag.iterations) < 130


def test_bad_tuning_then_ripples_then_divergence():
    gd, hb = TUNING.says("slower than descent", "until ripples start", "until it diverges").runs()
    assert hb.iterations > gd.iterations
    rippling, pushed = TUNING.runs(methods=[Method("hb", alpha=alpha, beta=0.95) for alpha in (1, 4)])
    assert np.all(np.diff(hb.gap) < 0)
    assert np.any(np.diff(rippling.gap) > 0)
    assert pushed.status == "diverged"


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
