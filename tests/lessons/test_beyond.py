from dataclasses import replace

import numpy as np
from pytest import approx

from tests.lessons.claims import steps
from tests.lessons.pressing import Pressed
from tests.lessons.recurrences import bounds_of, fall_per_step, polyak_rate, rises

RESTARTS, CHEBYSHEV, CLUSTERS, FLOOR, OGM, TRIPLE = steps("beyond", 6)


def test_restarts():
    nag, restarted = RESTARTS.says("ripples for over 4000", "under 500", "each ↻").runs()
    assert nag.iterations > 4000 > 500 > restarted.iterations
    assert rises(nag.gap) > 100
    assert len(restarted.restarts) > 1
    told, _ = Pressed(RESTARTS.says("Press O", "under 1.5 times"), "O").runs()
    assert told.beta == approx(polyak_rate(1000))
    assert restarted.iterations < 1.5 * told.iterations


def test_chebyshev():
    hb, chebyshev = CHEBYSHEV.says("end up parallel", "finishes first").runs()
    assert chebyshev.iterations < hb.iterations
    for trace in CHEBYSHEV.runs(iterations=1000):
        assert fall_per_step(trace.distance, 600, 1000) == approx(polyak_rate(1000), rel=2e-3)


def test_four_clusters():
    CLUSTERS.says("exact after four steps", "still takes four")
    assert [Pressed(CLUSTERS, keys).runs()[1].iterations for keys in ("", "KKK")] == [4, 4]


def test_the_floor():
    nag, cg = FLOOR.says("exactly along the floor", "bound above").runs()
    assert cg.gap == approx((1 / np.arange(1, 61) - 1 / 61) / 8)
    assert "nag-convex" in bounds_of(nag)


def test_ogm():
    nag, ogm = OGM.says("half of his", "about 0.6", "needs α = 1/L").runs()
    assert bounds_of(ogm)["ogm-convex"] == approx(bounds_of(nag)["nag-convex"] / 2)
    assert ogm.gap[-1] / nag.gap[-1] == approx(0.6, abs=0.05)
    assert "ogm-convex" not in bounds_of(Pressed(OGM, "a").runs()[1])


def test_triple_momentum():
    hb, triple = TRIPLE.says("caught in a cycle", "= 0.8", "long first step", "still converges").runs()
    assert hb.distance[-3:].min() > 0.6
    assert triple.distance[1] > triple.distance[0]
    for start in (-3, 1.5, 3.3, 8):
        triple = TRIPLE.runs(problem=replace(TRIPLE.experiment.problem, x0=(start,)))[1]
        assert np.all(triple.distance <= 5 * 0.8**triple.k * abs(start) * (1 + 1e-5))
