import numpy as np
from pytest import approx

from problems.objectives import build
from tests.lessons.claims import steps
from tests.lessons.pressing import Pressed
from tests.lessons.recurrences import fall_per_step, first_below, rate, rises, roots

QUARTER, HALF, BEST, RINGING, LONG = steps("best-momentum", 5)


def descent():
    return QUARTER.runs(methods=[QUARTER.document.display.ghosts[0].method])[0]


def slope(trace):
    return np.log(fall_per_step(trace.gap, 150, 300))


def curvatures():
    return build(HALF.experiment.problem).eigenbasis.values


def test_a_little_momentum():
    (hb,) = QUARTER.says("μ = 1", "along a line", "50 times below", "the line steepens").runs()
    assert descent().gap[-1] / hb.gap[-1] == approx(50, rel=0.1)
    assert fall_per_step(hb.gap, 150, 300) == approx(rate(hb.alpha, 0.25, 1) ** 2, abs=0.005)
    assert slope(Pressed(QUARTER, "BBB").runs()[0]) < slope(hb)


def test_twice_as_steep():
    (hb,) = HALF.says("about twice as steep", "near 1e-13", "falls at every step", "still real").runs()
    assert slope(hb) / slope(descent()) == approx(1 / (1 - 0.5), rel=0.1)
    assert hb.gap[-1] == approx(1e-13, rel=0.5, abs=0)
    assert rises(hb.gap) == 0
    assert np.all(roots(hb.alpha, hb.beta, curvatures().min()).imag == 0)


def test_critical_damping():
    (hb,) = BEST.says("near 1e-23", "(1−√(αμ))² = 0.75", "up to about 0.76, then flattens").runs()
    assert np.log10(hb.gap[-1]) == approx(-23, abs=0.5)
    assert (1 - np.sqrt(hb.alpha)) ** 2 == approx(0.75, abs=0.005)
    traces = [Pressed(BEST, "B" * count).runs()[0] for count in range(1, 7)]
    assert min(traces, key=lambda trace: first_below(trace.gap, 1e-18)).beta == 0.76


def test_the_mark_on_the_slider_goes_with_a_longer_step():
    (ours,) = BEST.says("◇ is the best β only for a longer α").runs()
    (marked,) = Pressed(BEST, "o").runs()
    assert marked.alpha > 10 * ours.alpha
    assert (
        rate(marked.alpha, marked.beta, 1) < rate(ours.alpha, ours.beta, 1) < rate(ours.alpha, marked.beta, 1)
    )


def test_past_the_best():
    (hb,) = RINGING.says("ripples", "far above that for 0.7", "Every direction now oscillates", "√β").runs()
    assert rises(hb.gap) > 30
    assert hb.gap[-1] > 1e6 * BEST.runs()[0].gap[-1]
    assert all(np.all(roots(hb.alpha, hb.beta, curvature).imag != 0) for curvature in curvatures())
    (longer,) = Pressed(RINGING.says("Press A", "no longer steepens"), "AAAA").runs()
    for trace in (hb, longer):
        assert fall_per_step(trace.gap, 0, 300) == approx(0.9, abs=0.005)


def test_nesterov_loses_stability_first():
    hb, nag = LONG.says("hops to and fro", "stays level", "1.42/L", "3.4/L").runs()
    assert hb.gap[-1] < 1e-15
    assert nag.gap[50:].min() > 0.01
    odd, even, odd_again = (LONG.runs(iterations=k)[1].x for k in (99, 100, 101))
    assert np.linalg.norm(odd_again - odd) < np.linalg.norm(even - odd) / 100
    assert rate(1.41, nag.beta * (1 - 1.41), 1) < 1 < rate(1.42, nag.beta * (1 - 1.42), 1)
    assert rate(3.4, hb.beta, 1) == approx(1)
    hb, nag = Pressed(LONG.says("a twice", "for both", "recovers"), "aa").runs()
    assert hb.alpha == nag.alpha
    assert nag.gap[-1] < 1e-12
