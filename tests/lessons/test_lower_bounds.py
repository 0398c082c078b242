import numpy as np
import pytest
from pytest import approx

from tests.lessons.claims import steps
from tests.lessons.pressing import runs_after
from tests.lessons.recurrences import bounds_of, path

KINKED, CONVEX, STRONG, REACHED = steps("lower-bounds", 4)
RHO = 9 / 11


@pytest.mark.parametrize("step", [KINKED, CONVEX])
def test_a_step_reaches_one_more_coordinate(step):
    reached = [np.sum(np.abs(x) > 1e-12) for x in path(step.says("one more"), 6)]
    assert reached == list(range(7))


def test_nothing_is_gained_before_step_n():
    (sub,) = KINKED.says("60 coordinates", "level with the start", "flat on it until step 60").runs()
    assert bounds_of(sub)["floor-nonsmooth"][:60] == approx(sub.gap[0])
    assert np.argmax(sub.gap < sub.gap[0]) == 60


@pytest.mark.parametrize("keys", ["a" * 5, "a" * 30, "A" * 5, "A" * 30])
def test_no_step_size_helps(keys):
    (sub,) = runs_after(KINKED.says("Hold a or A", "before step 60"), keys)
    assert sub.gap[:60].min() == sub.gap[0]


def test_nesterov_runs_between_its_bounds():
    (nag,) = CONVEX.says(
        "between the floor and its own bound, 2LR²/(k+1)²", "step 29", "3LR²/(32(k+1)²)"
    ).runs()
    bounds, k, squared = bounds_of(nag), nag.k[:60], nag.distance[0] ** 2
    assert bounds["floor-convex"][:60] == approx((1 / (k + 1) - 1 / 61) / 8)
    assert bounds["nag-convex"][1:60] == approx(2 * squared / (k[1:] + 1) ** 2)
    assert np.all((bounds["floor-convex"] < nag.gap)[1:60] & (nag.gap < bounds["nag-convex"])[1:60])
    assert np.flatnonzero(np.isfinite(bounds["floor-convex-halfway"])).tolist() == [29]
    assert nag.gap[29] > bounds["floor-convex-halfway"][29] == approx(3 * squared / (32 * 30**2))


@pytest.mark.parametrize("keys", ["b", "b" * 20, "B" * 5, "B" * 15])
def test_no_momentum_gets_under_the_floor(keys):
    (nag,) = runs_after(CONVEX.says("b or B", "constant β", "none gets under"), keys)
    assert nag.beta is not None
    assert np.all((nag.gap > bounds_of(nag)["floor-convex"])[1:60])


def test_the_room_for_acceleration():
    (gd,) = STRONG.says("0.82 at κ = 100", "gives 0.98").runs()
    floor, ceiling = (bounds_of(gd)[name] for name in ("floor-strongly-convex", "gd-strongly-convex"))
    assert floor[1:] / floor[:-1] == approx(RHO)
    assert ceiling[1:] / ceiling[:-1] == approx(99 / 101)
    (gd,) = runs_after(STRONG.says("Press K", "the floor rises", "stays above"), "KKK")
    higher = bounds_of(gd)["floor-strongly-convex"]
    assert np.all((floor < higher)[1:] & (higher < gd.distance)[1:])


def test_heavy_ball_lies_on_the_floor():
    hb = REACHED.says("right on the floor").runs()[1]
    assert hb.distance == approx(hb.distance[0] * RHO**hb.k, rel=1e-4, abs=0)
    assert hb.distance == approx(bounds_of(hb)["floor-strongly-convex"], rel=1e-4, abs=0)


@pytest.mark.parametrize("keys", ["bbb", "BBB"])
def test_another_momentum_leaves_the_floor(keys):
    hb = runs_after(REACHED.says("b or B a few times", "HB lifts off"), keys)[1]
    assert hb.distance[-1] > 10 * bounds_of(hb)["floor-strongly-convex"][-1]
