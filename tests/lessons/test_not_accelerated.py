import numpy as np
from pytest import approx

from problems import Method, worst_case
from problems.methods import RULES
from problems.theory.class_rate import certifies
from tests.lessons.claims import steps
from tests.lessons.pressing import Pressed
from tests.lessons.recurrences import fall_per_step
from tests.lessons.worst import curves, worst

QUADRATIC, ANY, ADVERSARY, MAP, CYCLE, PRICE = steps("not-accelerated", 6)


def test_heavy_ball_wins_on_a_quadratic():
    hb, nag = QUADRATIC.says("κ = 100", "76 steps", "121", "best rate", "Press 9").runs()
    assert (hb.iterations, nag.iterations) == (76, 121)
    assert fall_per_step(QUADRATIC.runs(iterations=900)[0].distance, 800, 900) == approx(9 / 11, abs=0.002)
    assert Pressed(QUADRATIC, "9").setup.view == "worst-case"


def test_and_loses_on_the_class():
    hb, nag = worst(
        ANY.says("above 3.33 at step 10", "leaves 507", "a thousand times", "0.106", "falls again")
    )
    assert (hb.quadratic, hb.lower, nag.upper) == approx((3.324651, 507.0523, 0.1062144), rel=1e-5)
    assert hb.lower > 1000 * 0.5  # L·R²/2
    assert np.all(np.diff(curves(Pressed(ANY, "<"))["HB"][3:]) < 0)


def test_the_adversary():
    hb, nag = ADVERSARY.says("distance of 1", "ends 35 away", "smaller gap", "Press n, then W").runs()
    assert (hb.distance[0], hb.distance[-1], hb.gap[-1]) == approx((1, 35, 507.05), rel=0.01)
    assert nag.gap[-1] < nag.gap[0]
    assert Pressed(ADVERSARY, "nW").runs()[1].gap[-1] == approx(0.1062144, rel=1e-5)


def test_polyak_s_values_cycle():
    MAP.says("whenever κ is 18 or more", "κ = 10, where they have the rate 0.86")
    for kappa in (18, 25, 100, 1e4, 1e8):
        assert worst_case([Method("hb")], kappa=kappa, iterations=0).methods[0].cycle == 3
    assert worst(Pressed(MAP, "<"))[0].rate == approx(0.86, abs=0.001)


def test_the_triangle():
    CYCLE.says("κ = 100", "round a triangle for ever", "Press Home")
    corners = np.array([CYCLE.runs(iterations=k)[0].x for k in (999, 1000, 1001, 1002)]) @ [1, 1j]
    assert corners == approx(np.exp(2j * np.pi * np.arange(4) / 3))
    assert Pressed(CYCLE, ["Home", "."]).shown_step == 1


def best_proved(kappa):
    steps, betas = np.meshgrid(np.linspace(0.02, 3, 150), np.linspace(0, 0.98, 150))
    gaps = np.arange(8, 1, -0.1) / kappa
    return next(
        1 - gap for gap in gaps if certifies(RULES["hb"].linear, steps, betas, 1 / kappa, 1 - gap).any()
    )


def test_the_price_of_a_proof():
    hb, nag = worst(
        PRICE.says("about 0.95", "0.93", "over seven times", "about three times", "auto has a proof")
    )
    assert (hb.rate, best_proved(100), nag.rate) == approx((0.95, 0.95, 0.93), abs=0.005)
    assert 7 < np.log(best_proved(100)) / np.log(best_proved(1000)) < 8
    harder = worst_case([Method("nag")], kappa=1000, iterations=0).methods[0]
    assert np.log(nag.rate) / np.log(harder.rate) == approx(3, abs=0.4)
