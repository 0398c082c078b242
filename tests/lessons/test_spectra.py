import numpy as np
import pytest
from pytest import approx

from problems.objectives import build
from tests.lessons.claims import steps
from tests.lessons.pressing import Pressed, runs_after

SINGULAR, WELL, BADLY, CLUSTERS, LARGER, EVEN, HILBERT = steps("spectra", 7)


def spectrum(step):
    return build(step.experiment.problem).eigenbasis.values


def gaps(runs):
    return [trace.gap[-1] for trace in runs]


@pytest.mark.parametrize("step", [SINGULAR, LARGER, EVEN, HILBERT])
def test_the_way_to_the_spectrum(step):
    engine = Pressed(step.says("Press 4 twice for the spectrum"), "44")
    assert (engine.setup.view, engine.setup.page) == ("modes", CLUSTERS.document.display.page)


def test_almost_singular():
    runs = SINGULAR.says("κ = 100,000", "then crawl", "100 steps", "3.26 and 1.34", "lie near 0").runs()
    assert gaps(runs) == approx([3.26, 1.34], abs=0.005)
    assert all(trace.gap[0] > 10 * trace.gap[10] and trace.gap[90] < 1.5 * trace.gap[100] for trace in runs)
    values = spectrum(SINGULAR)
    assert values[-1] / values[0] == approx(1e5)
    assert np.mean(values < values[-1] / 20) > 0.25


def test_well_conditioned():
    gd, sd = WELL.says("same shape", "10 to 110", "straight", "below 1e-12 after 100 steps").runs()
    assert spectrum(WELL) == approx(10 + spectrum(SINGULAR), abs=0.001)
    assert max(gd.gap[100], sd.gap[100]) < 1e-12
    assert all(np.corrcoef(trace.k, np.log(trace.gap))[0, 1] < -0.998 for trace in (gd, sd))
    assert Pressed(WELL.says("x twice", "twice as much"), "xx").setup.x_axis == "gradient-calls"
    assert sd.gradient_calls[-1] == 2 * gd.gradient_calls[-1]


def test_badly_conditioned():
    runs = BADLY.says("from 110 to 1010", "3.31 and 2.37").runs()
    assert spectrum(BADLY)[[0, -1]] == approx([10, 1010])
    assert gaps(runs) == approx([3.31, 2.37], abs=0.005)
    assert max(gaps(runs_after(BADLY.says("Press k", "both curves steepen"), "kkk"))) < 2.37 / 10


def test_four_clusters():
    gd, sd = CLUSTERS.says("60 eigenvalues", "four values", "500 steps", "3.25e-4", "7.85e-6").runs()
    assert spectrum(CLUSTERS) == approx(np.repeat([10, 340, 670, 1000], 15))
    assert [gd.gap[500], sd.gap[500]] == approx([3.25e-4, 7.85e-6], rel=0.002)
    assert Pressed(CLUSTERS.says("Press 1"), "1").setup.view == "convergence"
    CLUSTERS.says("middle two vanish early", "set descent's rate")
    assert gd.distance[11:] / gd.distance[10:-1] == approx(99 / 101)


def test_the_dimension_does_not_set_the_rate():
    runs = LARGER.says(
        "n = 600", "those for n = 60", "about ten times higher", "parallel", "same stair"
    ).runs()
    assert spectrum(LARGER) == approx(np.repeat([10, 340, 670, 1000], 150))
    assert {ghost.problem for ghost in LARGER.document.display.ghosts} == {CLUSTERS.experiment.problem}
    assert gaps(runs) == approx([4e-3, 4e-5], rel=0.15)
    for large, small in zip(runs, CLUSTERS.runs(), strict=True):
        assert large.gap[0] / small.gap[0] == approx(10, rel=0.15)
        assert np.log(large.gap[500] / large.gap[100]) == approx(
            np.log(small.gap[500] / small.gap[100]), rel=0.05
        )


def test_evenly_spread():
    gd, sd = EVEN.says("from 1 to 100", "ahead in the first steps", "0.042 against GD's 1.8", "ramp").runs()
    assert spectrum(EVEN) == approx(np.linspace(1, 100, 60))
    assert gaps([gd, sd]) == approx([1.81, 0.0419], rel=0.003)
    assert sd.gap[5] < gd.gap[5] / 5


def test_hilberts_matrix():
    gd, sd = HILBERT.says("f* cannot be trusted", "30.8", "−65.6", "−71.9", "still falling", "about 0").runs()
    assert gd.gap is None
    assert [gd.f[0], gd.f[100], sd.f[100]] == approx([30.83, -65.55, -71.87], abs=0.005)
    assert all(trace.f[100] < trace.f[90] - 0.5 for trace in (gd, sd))
    assert np.mean(spectrum(HILBERT) < 0.01) > 0.9
