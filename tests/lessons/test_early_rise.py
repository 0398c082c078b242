import numpy as np
from pytest import approx

from tests.lessons.claims import steps
from tests.lessons.pressing import Pressed
from tests.lessons.recurrences import fall_per_step, polyak_rate, roots

RISE, WORST, BOUND, ORDINARY = steps("early-rise", 4)


def hump(values):
    return values[1:].max() / values[0]


def test_the_gap_first_grows():
    hb = RISE.says("first 40 steps", "κ = 1001", "2.9-fold", "nearly 4/L").runs()[1]
    assert hb.iterations == 40
    assert hump(hb.gap) == approx(2.9, abs=0.05)
    assert 3.7 < hb.alpha * 1001 < 4


def test_the_rise_goes_with_kappa():
    RISE.says("Hold k", "the rise shrinks", "it is gone")
    humps = [hump(Pressed(RISE, "k" * count).runs()[1].gap) for count in (0, 4, 8, 14)]
    assert np.all(np.diff(humps) < 0)
    assert humps[-1] < 1


def test_the_worst_start():
    (hb,) = WORST.says("κ = 1000", "in 37 steps", "11.6-fold", "takes 123").runs()
    assert np.ceil(np.log(0.1) / np.log(np.sqrt(hb.beta))) == 37
    assert hump(hb.distance) == approx(11.6, abs=0.05)
    assert hb.iterations == 123


def test_the_hump_grows_like_the_root_of_kappa():
    (hb,) = Pressed(WORST.says("Press >", "like √κ"), ">").runs()
    assert hump(hb.distance) == approx(np.sqrt(10_000) / np.e, rel=0.01)


def test_the_bound_is_attained():
    (hb,) = BOUND.says("double root", "(1 + (1+ρ)k)·ρᵏ·R", "exactly along it").runs()
    rho = polyak_rate(1000)
    assert roots(hb.alpha, hb.beta, 1000) == approx([-rho, -rho], abs=1e-6)
    assert hb.distance == approx((1 + (1 + rho) * hb.k) * rho**hb.k)
    assert hb.bounds[0].values == approx(hb.distance)
    assert Pressed(BOUND.says("Press a once: the bound goes"), "a").runs()[0].bounds == ()


def test_an_ordinary_start_stays_below():
    (hb,) = ORDINARY.says("well below the bound", "side by side, at the rate ρ").runs()
    assert np.all(hb.distance[5:] < hb.bounds[0].values[5:] / 5)
    for curve in (hb.distance, hb.bounds[0].values):
        assert fall_per_step(curve, 100, 200) == approx(polyak_rate(1001), abs=0.01)
    assert Pressed(ORDINARY.says("m three times, for the gap"), "mmm").experiment.metric == "gap"
    assert hump(hb.gap) > hump(hb.distance) ** 2
