import numpy as np
from pytest import approx

from problems import Method, run
from tests.lessons.claims import steps
from tests.lessons.pressing import Pressed, runs_after
from tests.lessons.recurrences import path

SHORT, SAFE, BEST, LONG = steps("line-fit", 4)


def fit():
    random = np.random.RandomState(228)
    x = random.uniform(-0.5, 0.5, 100)
    return np.polyfit(x, 3 * x + 4 + 0.2 * random.randn(100), 1)


def errors(step, method, last):
    """The slope's and the intercept's, as shares of the first."""
    return ((path(step, last, method) - fit()) / ([0.5, 3] - fit())).T


def test_a_short_step():
    (gd,) = SHORT.says("100 noisy samples of y = 3x + 4", "α = 0.1, 30 steps", "less than a quarter").runs()
    assert (gd.alpha, gd.iterations) == (0.1, 30)
    assert run(SHORT.experiment).problem.x_star == approx(fit())
    slope, intercept = (gd.x - fit()) / ([0.5, 3] - fit())
    assert slope > 0.75
    assert abs(intercept) < 0.1


def test_longer_steps_reach_farther():
    SHORT.says("Hold A", "towards *")
    ends = [runs_after(SHORT, "A" * count)[0].distance[-1] for count in range(0, 31, 5)]
    assert np.all(np.diff(ends) < 0)


def test_a_safe_step():
    SAFE.says("about 1 along the intercept", "0.08 along the slope", "α = 1 settles", "8%", "Home, then .")
    facts = run(SAFE.experiment).problem
    assert (facts.mu, facts.L) == approx((0.08, 1), rel=0.01)
    slope, intercept = errors(SAFE, 0, 6)
    assert abs(intercept[1]) < 0.03
    assert slope[2:] / slope[1:-1] == approx(0.92, abs=0.005)
    assert Pressed(SAFE, ["Home", "."]).playback.step == 1


def test_the_best_step():
    (gd,) = BEST.says("1.85", "overshoots at every step", "15% a step", "no other constant α").runs()
    assert gd.alpha == approx(1.85, abs=0.005)
    slope, intercept = errors(BEST, 0, 8)
    assert np.all(intercept[1:] * intercept[:-1] < 0)
    assert slope[2:] / slope[:-2] == approx(0.85**2, abs=0.005)
    assert intercept[2:] / intercept[:-2] == approx(0.85**2, abs=0.005)
    for other in BEST.runs(methods=[Method("gd", alpha=alpha) for alpha in (1.8, 1.9)], iterations=200):
        assert other.distance[-1] / other.distance[-2] > gd.distance[-1] / gd.distance[-2]


def test_one_key_lands_on_the_limit_and_two_pass_it():
    BEST.says("A once to land on the limit", "again to pass it")
    assert [runs_after(BEST, keys)[0].status for keys in ("A", "AA")] == ["max-iterations", "diverged"]


def test_too_long_a_step():
    *earlier, long = LONG.says("those three values", "2.05", "2/L = 2", "larger than the last").runs()
    assert [each.alpha for each in earlier] == [step.runs()[0].alpha for step in (SHORT, SAFE, BEST)]
    assert (long.alpha, long.status) == (2.05, "diverged")
    assert np.all(np.diff(np.abs(errors(LONG, 3, 16)[1])) > 0)


def test_the_cure():
    assert Pressed(LONG.says("Press 2", "o to cure it"), "2").setup.view == "path"
    *_, best, cured = runs_after(LONG, "2o")
    assert cured.gap == approx(best.gap)
