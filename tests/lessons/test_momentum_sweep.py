from functools import cache

import numpy as np
import pytest
from pytest import approx

from problems import Method
from tests.lessons.claims import steps
from tests.lessons.pressing import Pressed
from tests.lessons.recurrences import first_below, rises

BETAS = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99)
STEP = dict(zip(BETAS, steps("momentum-sweep", 11), strict=True))


@cache
def trace(beta):
    return STEP[beta].runs()[0] if beta else STEP[0.1].runs(methods=[Method("gd", alpha="1/L")])[0]


def last(beta):
    return trace(beta).gap[400]


def after(beta, keys):
    return Pressed(STEP[beta], keys).runs()[0]


def test_one_alpha_for_all_and_earlier_curves_stay():
    for number, beta in enumerate(BETAS):
        assert STEP[beta].experiment.methods == (Method("hb", alpha="1/L", beta=beta),)
        assert [ghost.method.beta for ghost in STEP[beta].document.display.ghosts] == [0, *BETAS[:number]]


@pytest.mark.parametrize(
    ("beta", "words", "gap", "within"),
    [
        (0.1, "to 0.0063", 0.0063, 5e-5),
        (0.2, "now 0.0052", 0.0052, 5e-5),
        (0.3, "at 0.0041", 0.0041, 5e-5),
        (0.4, "at 0.003", 0.003, 5e-5),
        (0.5, "at 0.002", 0.002, 5e-5),
        (0.6, "to 0.0011", 0.0011, 5e-5),
        (0.7, "to 4.3e-4", 4.3e-4, 5e-6),
        (0.8, "at 7e-5", 7e-5, 5e-6),
        (0.9, "at 2.5e-7", 2.5e-7, 5e-9),
        (0.95, "near 1e-10", 1e-10, 5e-11),
        (0.99, "near 0.002", 0.002, 5e-4),
    ],
)
def test_the_last_gap(beta, words, gap, within):
    STEP[beta].says(words)
    assert last(beta) == approx(gap, abs=within)


def test_a_little_momentum():
    assert after(0.1, "b" * 5).gap == approx(trace(0).gap)
    STEP[0.1].says("from 0.0074", "lands on the faint one")
    assert last(0) == approx(0.0074, abs=5e-5)
    assert Pressed(STEP[0.2].says("no extra gradients", "x twice"), "xx").setup.x_axis == "gradient-calls"
    assert np.array_equal(trace(0.2).gradient_calls, trace(0.2).k)


def test_momentum_acts_like_a_longer_step():
    STEP[0.3].says("α/(1−β)", "1.43 times", "A four times, then b until β = 0")
    longer = after(0.3, "AAAA" + "b" * 15)
    assert longer.beta == 0
    assert longer.gap[20:] == approx(trace(0.3).gap[20:], rel=0.05)
    STEP[0.4].says("in 240 steps")
    STEP[0.5].says("half the steps", "a seven times to halve α")
    for beta in (0.3, 0.4, 0.5):
        assert first_below(trace(beta).gap, last(0)) == approx(400 * (1 - beta), abs=2)
    assert after(0.5, "a" * 7).gap[20:] == approx(trace(0).gap[20:], rel=0.05)


def test_the_distances_keep_the_order():
    assert (
        Pressed(STEP[0.4].says("m for the distance", "keep their order"), "m").experiment.metric == "distance"
    )
    assert np.all(np.diff([trace(beta).distance[20:] for beta in (0, *BETAS[:4])], axis=0) < 0)


def test_beyond_the_limit_of_descent():
    assert (
        Pressed(STEP[0.6].says("2.5/L", "falls at every step", "Press 3", "well inside"), "3").setup.view
        == "map"
    )
    assert rises(trace(0.6).gap) == 0
    assert after(0.6, "A" * 7).gap[-1] < last(0.6)


def test_the_curves_fan_out():
    STEP[0.7].says("fan out", "2.5-fold", "by 15%", "B five times to reach β = 0.8")
    gains = -np.diff(np.log([last(beta) for beta in (0, *BETAS[:7])]))
    assert np.all(np.diff(gains) > 0)
    assert last(0.6) / last(0.7) == approx(2.5, abs=0.05)
    assert last(0.1) / last(0) == approx(0.85, abs=0.005)
    assert Pressed(STEP[0.7], "B" * 5).setup.method.beta == 0.8


def test_large_gains():
    STEP[0.8].says("a hundredth", "about 0.2/L", "ends near descent's")
    assert last(0.8) / last(0) == approx(0.01, rel=0.05)
    assert after(0.8, "a" * 17).gap[-1] == approx(last(0), rel=0.05)
    STEP[0.9].says("over 10,000 times", "under 50 steps", "B three times: β = 0.93 ends lower")
    assert last(0) / last(0.9) > 10_000
    assert first_below(trace(0.9).gap, last(0)) < 50
    more = after(0.9, "BBB")
    assert more.beta == 0.93
    assert more.gap[-1] < last(0.9)


def test_the_best_of_the_sweep():
    STEP[0.95].says("best β of the sweep", "over a third", "B once, then again", "ends higher")
    assert min(BETAS, key=last) == 0.95
    assert rises(trace(0.95).gap) > 400 / 3
    assert last(0.95) < after(0.95, "B").gap[-1] < after(0.95, "BB").gap[-1]


def test_ringing():
    STEP[0.99].says("√β = 0.995", "no better than with β = 0.5", "b four times")
    gap = trace(0.99).gap
    assert rises(gap) > 150
    assert (gap[350:400].mean() / gap[150:200].mean()) ** (1 / 400) == approx(0.995, abs=0.001)
    assert last(0.99) > last(0.5)
    assert Pressed(STEP[0.99], "bbbb").setup.method.beta == 0.95
