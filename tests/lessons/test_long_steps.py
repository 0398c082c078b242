from itertools import islice

import numpy as np
from pytest import approx

from problems.methods.silver import silver_steps
from tests.lessons.claims import steps
from tests.lessons.pressing import Pressed
from tests.lessons.worst import curves, worst

CONSTANT, SILVER, MOMENTS, BETWEEN, BEST = steps("long-steps", 5)
STEPS = np.linspace(0.01, 2, 2000)
WITH_A_CONSTANT_STEP = np.maximum(
    1 / (60 * STEPS + 2), (1 - STEPS) ** 30 / 2
)  # Drori and Teboulle's, at step 15


def test_a_constant_step_gains_little():
    usual, long = worst(
        CONSTANT.says("from 1/62 to 1/113", "cannot gain a factor of 2", "diverges", "A twice")
    )
    assert (usual.upper, long.upper) == approx((1 / 62, 1 / 113), rel=1e-5)
    assert WITH_A_CONSTANT_STEP.min() > 1 / 124
    assert worst(Pressed(CONSTANT, "AA"))[1].quadratic > 1


def test_silver_steps_beat_every_constant_one():
    SILVER.says("1.41, 2, 1.41, 3.41", "eighth is 6.83", "1/134", "no constant step matches", "undoes it")
    assert [*islice(silver_steps(0, 1, 0), 8)] == approx(
        [1.41, 2, 1.41, 3.41, 1.41, 2, 1.41, 6.83], abs=0.005
    )
    silver = worst(SILVER)[1]
    assert 1 / silver.upper == approx(134, abs=0.5)
    assert silver.upper < WITH_A_CONSTANT_STEP.min()
    assert worst(SILVER, iterations=16)[1].lower > 10 * silver.upper


def test_the_guarantee_is_for_some_steps():
    drawn = curves(MOMENTS.says("4, 8 and 16", "0.0858", "1, 3, 7, 15", "power 1.27", "Press W"))
    assert drawn["SILV"][[4, 8, 16]] == approx([0.0858] * 3, abs=5e-5)
    assert np.flatnonzero(np.isfinite(drawn["SILV bound"])).tolist() == [1, 3, 7, 15]
    assert np.log2(drawn["SILV bound"][7] / drawn["SILV bound"][15]) == approx(1.27, abs=0.03)
    assert Pressed(MOMENTS, "W").runs()[0].gap[16] == approx(0.0858, abs=5e-5)


def test_silver_lies_between():
    gd, hb, silver = BETWEEN.says("under a third", "six times", "power 0.79", "has 0.5", "slopes").runs()
    assert silver.iterations < gd.iterations / 3
    assert silver.iterations / hb.iterations == approx(6, abs=0.3)
    slopes = [each.measured for each in BETWEEN.table([100, 1000, 1e4]).slopes]
    assert slopes == approx([1, 0.5, np.log(2) / np.log(1 + 2**0.5)], abs=0.04)


def test_item_is_best():
    found = worst(BEST.says("0.73 for descent", "0.55 for silver", "0.31 for ITEM", "equals its bound"))
    assert [each.upper for each in found] == approx([0.73, 0.31, 0.55], abs=0.005)
    drawn = curves(BEST, horizon=6)
    assert drawn["ITEM"] == approx(drawn["ITEM bound"], rel=1e-5)
