import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from problems import Experiment, Method, Problem, run
from problems.objectives import build
from problems.running.goal import Goal
from problems.running.record import EARLY_STEPS
from problems.running.run import Run
from tests import reference


def single(method, problem=None, **stopping):
    return run(Experiment(problem or Problem(), [method], **stopping)).runs[0]


@given(
    name=st.sampled_from(["hb", "nag"]),
    step=st.floats(0.2, 1.2),
    beta=st.floats(0, 0.98),
    tol=st.sampled_from([0.5, 1e-1, 1e-3, 1e-6]),
    seed=st.integers(0, 100),
)
def test_converged_means_that_it_stays_within_the_tolerance(name, step, beta, tol, seed):
    A, x_star, x0 = reference.course_quadratic("uniform", 2, 0.05, 1, seed)
    # A is diagonal, and a loop on plain numbers is many times faster.
    coordinates = np.column_stack([np.diag(A), x_star, x0]).tolist()
    points = np.column_stack(
        [
            reference.iterates(name, lambda x, a=a, b=b: a * (x - b), x, step, beta, 4000)
            for a, b, x in coordinates
        ]
    )
    expected = reference.settles_at(np.linalg.norm(points - x_star, axis=1), tol)
    problem = Problem(spectrum="uniform", dim=2, kappa=20, seed=seed)
    trace = single(Method(name, alpha=step, beta=beta), problem, metric="distance", tol=tol)
    assert (trace.status, trace.iterations, trace.k[-1]) == ("converged", expected, expected)
    assert_allclose(trace.x, points[expected], atol=1e-10)


@pytest.mark.parametrize("family", ["quadratic", "logistic"])
def test_a_ripple_s_dip_does_not_count(family):
    problem, method = Problem(family, dim=1), Method("hb", alpha="0.05/L", beta=0.98)
    distances = single(method, problem, iterations=3000).distance
    dip = int(np.flatnonzero(distances <= 0.01 * distances[0])[0])
    settled = reference.settles_at(distances, 0.01)
    assert dip < settled
    assert single(method, problem, metric="distance", tol=0.01).iterations == settled
    assert single(method, problem, metric="distance", tol=0.01, iterations=dip).status == "max-iterations"
    assert single(method, problem, metric="distance", tol=0.01, iterations=settled).status == "converged"


@pytest.mark.parametrize("steps", [0, 1, 127, 128, 5000])
@pytest.mark.parametrize("name", ["hb", "steepest"])
def test_steps_without_a_tolerance_are_exact_even_past_the_optimum(name, steps):
    trace = single(Method(name), Problem(kappa=1), iterations=steps)
    assert (trace.status, trace.k.tolist()) == ("max-iterations", list(range(steps + 1)))
    assert np.isfinite(trace.gap).all()


def test_kappa_one_takes_one_step():
    traces = run(Experiment(Problem(kappa=1))).runs
    assert [(trace.status, trace.iterations, trace.gap[-1]) for trace in traces] == [("converged", 1, 0)] * 3


def test_a_start_at_the_optimum_takes_none():
    x_star = np.random.RandomState(228).rand(3)
    traces = run(Experiment(Problem(spectrum="uniform", x0=x_star))).runs
    assert [(trace.status, trace.iterations) for trace in traces] == [("converged", 0)] * 3


@pytest.mark.parametrize("family", ["quadratic", "logistic"])
@pytest.mark.parametrize(
    "method", [Method("gd", alpha=1e300), Method("hb", beta=1.5), Method("nag", alpha="500/L")]
)
def test_divergence_ends_the_run(family, method):
    trace = single(method, Problem(family), iterations=10_000)
    assert trace.status == "diverged"
    assert 0 < trace.iterations < 1000
    assert np.isfinite(trace.gap[0])


def test_divergence_too_slow_to_overflow_is_still_divergence():
    assert single(Method("gd", alpha="2.001/L"), iterations=50).status == "diverged"
    assert single(Method("gd", alpha="1.999/L"), iterations=50).status == "max-iterations"


def test_heavy_ball_s_early_rise_is_not_divergence():
    trace = single(Method("hb"), Problem(kappa=1e8), metric="distance", tol=1e-3)
    assert trace.status == "converged"
    assert trace.distance.max() > 10 * trace.distance[0]


def test_the_tolerance_of_f_applies_to_the_gap():
    assert single(Method("gd"), metric="f", tol=1e-4).iterations == single(Method("gd"), tol=1e-4).iterations


def test_every_keeps_each_nth_step_and_the_last():
    experiment = Experiment(iterations=1001)
    whole, thinned = run(experiment).runs[0], run(experiment, every=250).runs[0]
    assert thinned.k.tolist() == [0, 250, 500, 750, 1000, 1001]
    assert_allclose(thinned.gap, whole.gap[thinned.k], rtol=1e-12)


def test_a_long_run_can_thin_its_record():
    running = Run(build(Problem(kappa=1e6)), Method("gd"), Goal("gap", "gap", None, 100_000))
    while running.status is None:
        running.advance()
        running.thin(10_000)
    steps = running.recorded()["k"]
    assert 5000 < len(steps) < 20_000
    assert steps[:EARLY_STEPS].tolist() == list(range(EARLY_STEPS))
    assert (steps[-1], len(set(np.diff(steps[EARLY_STEPS:])))) == (100_000, 1)
