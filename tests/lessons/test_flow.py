import numpy as np
from pytest import approx

from tests.lessons.claims import steps
from tests.lessons.pressing import EFFECTS, Pressed, runs_after
from tests.lessons.recurrences import path

EULER, SHORTER, LONGER = steps("flow", 3)
CURVATURES = np.array([1, 5])


def parting(alpha, count):
    """The farthest that descent gets from the flow, by their formulas."""
    k = np.arange(count + 1)[:, None]
    return np.linalg.norm(
        4 * (1 - alpha * CURVATURES) ** k - 4 * np.exp(-alpha * CURVATURES * k), axis=1
    ).max()


def test_descent_takes_eulers_steps_outside_the_bend():
    EULER.says("α = 0.1", "leave (4, 4) in the same direction", "a little wide")
    gd, flow = path(EULER, 8, 0), path(EULER, 8, 1)
    k = np.arange(9)[:, None]
    assert gd == approx(4 * (1 - 0.1 * CURVATURES) ** k)
    assert flow == approx(4 * np.exp(-0.1 * CURVATURES * k))
    assert np.all(gd[1:, 1] < 4 * (gd[1:, 0] / 4) ** 5)  # the flow runs along y/4 = (x/4)⁵


def test_stepping_through():
    EULER.says("z to enlarge", "Home and . to step")
    assert EFFECTS["z"] == "zoom"
    assert Pressed(EULER, ["Home", "."]).playback.step == 1


def test_shorter_steps_follow_the_flow_more_closely():
    gd, flow = SHORTER.says("α = 0.02", "almost coincide", "150 steps", "took 30").runs()
    assert (gd.alpha, gd.iterations, EULER.experiment.iterations) == (0.02, 150, 30)
    assert flow.x == approx(EULER.runs()[1].x)
    assert np.abs(gd.distance - flow.distance).max() < 0.02 * gd.distance[0]
    assert parting(gd.alpha, 150) < parting(0.1, 30) / 5


def test_a_held_key_parts_the_paths():
    gd, flow = runs_after(SHORTER.says("Hold A, which raises α for both", "part again"), "A" * 20)
    assert gd.alpha == flow.alpha == approx(0.02 * 1.1**20, rel=0.1)
    assert parting(gd.alpha, 150) > parting(0.1, 30)


def test_only_descent_overshoots():
    LONGER.says("α = 0.35", "every step of GD overshoots", "never crosses")
    assert [y for _, y in path(LONGER, 8, 0)] == approx(4 * (1 - 5 * 0.35) ** np.arange(9))
    assert all(y > 0 for _, y in path(LONGER, 8, 1))


def test_only_descent_diverges():
    gd, flow = runs_after(LONGER.says("A twice", "2/L = 0.4", "Only GD diverges"), "AA")
    assert gd.alpha == flow.alpha > 0.4 > gd.alpha / 1.1
    assert gd.status == "diverged"
    assert np.all(np.diff(flow.gap) < 0)
