import numpy as np
from pytest import approx

from problems import Method
from tests.lessons.claims import steps
from tests.lessons.pressing import Pressed
from tests.lessons.recurrences import first_below, path, rises

NEGATIVE, ENDS, POSITIVE, SCHEDULES, BACKTRACKING, ACCURACY = steps("schedules", 6)


def faint(step):
    return step.runs(methods=[ghost.method for ghost in step.document.display.ghosts])[0]


def test_negative_momentum_shortens_the_step():
    gd, hb = NEGATIVE.says("β = −0.4", "1.4 times shorter", "0.512", "0.509").runs()
    assert (hb.f[-1], gd.f[-1]) == approx((0.512, 0.509), abs=5e-4)
    (shorter,) = NEGATIVE.runs(methods=[Method("gd", alpha=gd.alpha / 1.4)])
    assert hb.gap[20:] == approx(shorter.gap[20:], rel=0.02)
    assert np.all(hb.f[2:] > gd.f[2:])
    hb = Pressed(NEGATIVE.says("by β = −0.8 the loss no longer settles"), "b" * 8).runs()[1]
    assert hb.beta == -0.8
    assert rises(hb.f[100:]) > 40
    assert hb.gap[100:].min() > 0.1


def test_neither_end_converges():
    (hb,) = ENDS.says("β = −1, the faint curve", "far above its start", "without settling").runs()
    assert (faint(ENDS).beta, hb.beta) == (-1, 1)
    assert faint(ENDS).gap[-1] > 100 * hb.gap[0]
    assert rises(hb.gap) > 80
    assert hb.gap[150:].mean() > 0.8 * hb.gap[:50].mean()
    (hb,) = Pressed(ENDS.says("Hold b", "by 0.95 the swings die out"), "b" * 23).runs()
    assert hb.beta == 0.95
    assert hb.gap[190:].max() < 1e-4 * hb.gap[0]


def test_the_best_constant_is_below_one():
    gd, hb = POSITIVE.says(
        "0.5 helps a little", "over 1000 times lower", "0.92 ends lower", "0.97 far higher"
    ).runs()
    assert gd.gap[-1] / 3 < faint(POSITIVE).gap[-1] < gd.gap[-1]
    assert hb.gap[-1] < gd.gap[-1] / 1000
    better, worse = (Pressed(POSITIVE, "B" * count).runs()[1] for count in (2, 7))
    assert (better.beta, worse.beta) == (0.92, 0.97)
    assert better.gap[-1] < hb.gap[-1] < worse.gap[-1] / 10


def test_the_schedules():
    one, two, three = SCHEDULES.says("k/(k+c)", "c = 3 ends lowest").runs()
    assert [trace.beta_schedule for trace in (one, two, three)] == ["k/(k+1)", "k/(k+2)", "k/(k+3)"]
    assert three.gap[-1] < two.gap[-1] < one.gap[-1]
    swapped = Pressed(SCHEDULES.says("Press c, then o", "λ-schedule", "close to c = 3"), "co").runs()[3]
    assert swapped.beta_schedule == "lambda"
    assert swapped.gap == approx(three.gap, rel=0.25)


def test_backtracking_finds_longer_steps():
    fixed, search = BACKTRACKING.says("steps beyond 1/L", "1e-3 at step 40, not 65").runs()
    assert [first_below(trace.gap, 1e-3) for trace in (search, fixed)] == [40, 65]
    short, long = (np.linalg.norm(np.diff(path(BACKTRACKING, 1, index), axis=0)) for index in (0, 1))
    assert long > short
    assert Pressed(BACKTRACKING.says("x three times", "against time"), "xxx").setup.x_axis == "time"


def test_accuracy_levels_off_long_before_the_gap():
    gd, nag = ACCURACY.says("A fifth", "about 73%", "gain little", "over ten times lower").runs()
    for trace in (gd, nag):
        assert trace.test_accuracy[20:] == approx(0.735, abs=0.03)
    assert Pressed(ACCURACY, "m").setup.metric == "gap"
    assert gd.gap[-1] > 10 * nag.gap[-1]
