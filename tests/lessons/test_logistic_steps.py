import numpy as np
from pytest import approx

from problems import Method, run
from problems.objectives import build
from tests.lessons.claims import steps
from tests.lessons.pressing import Pressed, runs_after

NO_RIDGE, EDGE, CURVATURE = steps("logistic-steps", 3)


def test_three_steps_without_a_ridge():
    NO_RIDGE.says("1000 examples, 100 features", "0.02, crawls", "0.4, converges", "10, jumps", "not blow up")
    objective = build(NO_RIDGE.experiment.problem)
    assert (objective.mu, objective.origin.title) == (0, "generated · 1000×100")
    small, middling, huge = runs = NO_RIDGE.runs()
    assert [trace.alpha for trace in runs] == [0.02, 0.4, 10]
    assert small.gap[-1] > small.gap[0] / 10
    assert middling.gap[-1] < middling.gap[0] / 1000
    assert np.mean(np.diff(huge.gap) > 0) > 0.4
    assert np.all(huge.gap[1:] > 10 * huge.gap[0])
    assert huge.gap[500:].max() < huge.gap[:500].max()


def test_a_held_key_gains_and_then_loses():
    NO_RIDGE.says("Hold A", "gains, until it too jumps")
    methods = [Pressed(NO_RIDGE, "A" * count).setup.method for count in (0, 20, 45)]
    first, longer, too_long = NO_RIDGE.runs(methods=methods, iterations=200)
    assert longer.gap[-1] < first.gap[-1] / 2
    assert np.mean(np.diff(too_long.gap) > 0) > 0.4


def test_three_steps_with_a_ridge():
    *under, over = EDGE.says("μ = 0.1", "0.45 and 0.5 converge linearly", "0.55", "keeps oscillating").runs()
    assert [trace.alpha for trace in (*under, over)] == [0.45, 0.5, 0.55]
    assert under[0].alpha > 2 / build(EDGE.says("red, past the safe 2/L").experiment.problem).L
    for trace in under:
        assert trace.status == "converged"
        assert np.corrcoef(trace.k, np.log(trace.gap))[0, 1] < -0.995
    assert over.gap[-1] == approx(over.gap[-3])
    assert over.gap[-1] > over.gap[0] / 10
    lowered = runs_after(EDGE.says("a once", "down to 0.5: it converges"), "a")[2]
    assert (lowered.alpha, lowered.status) == (approx(0.5), "converged")


def test_the_curvature_at_the_optimum_sets_the_edge():
    CURVATURE.says("L = 4.79", "2/L = 0.42", "ends at 3.8", "2/3.8 = 0.53")
    assert CURVATURE.experiment.problem == EDGE.experiment.problem
    objective = build(CURVATURE.experiment.problem)
    assert (round(objective.L, 2), round(2 / objective.L, 2)) == (4.79, 0.42)
    assert np.linalg.eigvalsh(objective.hessian(objective.minimiser))[-1] == approx(3.8, abs=0.05)
    under, over = CURVATURE.runs(methods=[Method("gd", alpha=alpha) for alpha in (0.525, 0.535)])
    assert under.gap[-1] < 1e-6 < 1e-3 < over.gap[-1]


def test_the_path_hops_across_the_optimum():
    assert Pressed(CURVATURE.says("Press 2", "α = 0.55", "hopping across x*"), "2").setup.view == "path"
    x_star = run(CURVATURE.experiment).problem.x_star
    one, other, again = (CURVATURE.runs(iterations=k)[0].x - x_star for k in (398, 399, 400))
    assert again == approx(one, abs=1e-6)
    assert one @ other < -0.8 * np.linalg.norm(one) * np.linalg.norm(other)
