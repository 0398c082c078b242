import numpy as np
from pytest import approx

from tests.lessons.claims import steps
from tests.lessons.pressing import Pressed

FLOORS, MATCHED, BATCHES = steps("noise", 3)


def floor(trace):
    return trace.gap[600:].mean()


def test_a_faster_start_and_a_higher_floor():
    gd, hb = FLOORS.says("At step 100", "over ten times lower", "about ten times as high").runs()
    assert gd.gap[100] > 10 * hb.gap[100]
    assert floor(hb) / floor(gd) == approx(10, rel=0.15)
    louder = Pressed(FLOORS.says("both floors move"), "V").runs()
    assert [floor(each) for each in louder] == approx([9 * floor(gd), 9 * floor(hb)], rel=0.05)


def test_the_same_effective_step():
    gd, hb = MATCHED.says("floors are nearly the same", "time to reach", "no bound").runs()
    assert floor(hb) == approx(floor(gd), rel=0.2)
    assert np.argmax(hb.gap < 2 * floor(hb)) == approx(np.argmax(gd.gap < 2 * floor(gd)), rel=0.25)
    assert gd.bounds == hb.bounds == ()


def test_mini_batches():
    gd, hb = BATCHES.says("64 of the 1000", "ahead at first", "higher floor").runs()
    assert np.all(hb.gap[2:8] < gd.gap[2:8])
    assert hb.gap[30:60].mean() < gd.gap[30:60].mean()
    assert floor(hb) > 3 * floor(gd)
    assert Pressed(BATCHES.says("until the gradients are exact"), "vvv").experiment.problem.batch is None
