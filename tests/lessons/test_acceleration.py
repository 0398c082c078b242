import numpy as np
from pytest import approx

from problems import run
from tests.lessons.claims import steps
from tests.lessons.pressing import Pressed
from tests.lessons.recurrences import fall_per_step, first_below, rises

CONVEX, EASY, HARD, LARGE, TABLE = steps("acceleration", 5)


def test_without_strong_convexity():
    gd, hb, nag = CONVEX.says("800 steps", "0.015", "3.4e-4", "about 3e-6", "in ripples").runs()
    assert [gd.gap[800], hb.gap[800], nag.gap[800]] == approx([0.0154, 3.42e-4, 3.2e-6], rel=0.02)
    assert rises(nag.gap) > 100
    assert Pressed(CONVEX.says("x for log steps"), "x").setup.x_axis == "log-steps"


def test_the_easy_problem():
    traces = EASY.says(
        "step 65", "40 for Nesterov's", "23 for heavy ball", "less than a factor of three"
    ).runs()
    assert [first_below(trace.gap, 1e-9) for trace in traces] == [65, 23, 40]
    for trace in traces:
        early, late = (np.log(fall_per_step(trace.gap, k, k + 20)) for k in (20, 40))
        assert early == approx(late, rel=0.1)


def test_a_larger_kappa_flattens_descent_most():
    def slopes(step):
        return np.log([fall_per_step(trace.gap, 20, 100) for trace in step.runs()])

    gd, hb, nag = slopes(Pressed(EASY.says("Press K", "flattens most"), "KKK")) / slopes(EASY)
    assert gd < min(hb, nag) < 1


def test_the_hard_problem():
    gd, hb, nag = HARD.says("step 295", "at 426", "gap of 0.93").runs()
    assert [first_below(trace.gap, 1e-9) for trace in (hb, nag)] == [295, 426]
    assert gd.gap[1000] == approx(0.933, abs=5e-4)
    easier = Pressed(HARD.says("< for a tenth of κ", "gets there too"), "<")
    assert run(easier.experiment).problem.kappa == approx(100, rel=0.002)
    assert easier.runs()[0].gap[-1] < 1e-9


def test_a_thousand_dimensions():
    gd, hb, nag = LARGE.says("n is 1000", "a little after step 300", "about 450", "far from done").runs()
    assert len(gd.x) == 1000
    assert 300 < first_below(hb.gap, 1e-9) < 340
    assert first_below(nag.gap, 1e-9) == approx(450, abs=10)
    assert gd.gap[-1] > 1


def test_kappa_against_its_root():
    TABLE.says("From κ = 100 to 10,000", "about 100 times", "about 10 times", "Press e", "near 1 and ½")
    tables = [step.table([100, 10_000]) for step in (TABLE, Pressed(TABLE, "e"))]
    usual, tighter = (
        np.array([[cell.measured for cell in row.methods] for row in each.rows]) for each in tables
    )
    assert usual[1] / usual[0] == approx([100, 10, 10], rel=0.16)
    assert np.all(tighter > usual)
    assert [slope.measured for slope in tables[1].slopes] == approx([1, 0.5, 0.5], abs=0.04)
