import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from pytest import approx
from scipy.linalg import invhilbert

from problems import Experiment, InputError, Method, Problem, kappa_table, run
from tests import reference

SPECTRA = st.sampled_from(["random", "clustered", "uniform"])


def assert_agrees_with_the_plain_loop(spectrum, dim, kappa, L, seed, method, steps):
    problem = Problem(spectrum=spectrum, dim=dim, kappa=kappa, L=L, seed=seed)
    result = run(Experiment(problem, [method], iterations=steps))
    trace = result.runs[0]
    A, x_star, x0 = reference.course_quadratic(spectrum, dim, L / kappa, L, seed)
    b = A @ x_star
    points = reference.iterates(
        method.name, lambda x: A @ x - b, x0, trace.alpha, trace.beta, trace.iterations
    )
    errors = points - x_star
    close = {"rtol": 1e-7, "atol": 1e-9}
    assert trace.iterations == steps or trace.status == "diverged"
    assert_allclose(trace.distance, np.linalg.norm(errors, axis=1), **close)
    assert_allclose(trace.grad_norm / L, np.linalg.norm(points @ A - b, axis=1) / L, **close)
    assert_allclose(trace.gap / L, np.sum(errors @ A * errors, axis=1) / 2 / L, **close)
    assert_allclose(trace.f / L, (np.sum(points @ A * points, axis=1) / 2 - points @ b) / L, **close)
    assert np.linalg.norm(trace.x - points[-1]) <= 1e-7 * (1 + trace.distance[-1])
    assert_allclose(result.problem.x_star, x_star, atol=1e-12)


@given(
    spectrum=SPECTRA,
    dim=st.sampled_from([4, 8, 24]),
    kappa=st.floats(1, 1e6),
    L=st.floats(1e-3, 1e3),
    seed=st.integers(0, 1000),
    name=st.sampled_from(["gd", "hb", "nag"]),
    step=st.floats(0, 4.5),
    beta=st.floats(-1.1, 1.1),
    steps=st.integers(0, 700),
)
def test_the_eigenbasis_agrees_with_the_plain_loop(spectrum, dim, kappa, L, seed, name, step, beta, steps):
    method = Method(name, alpha=step / L, beta="auto" if name == "gd" else beta)
    assert_agrees_with_the_plain_loop(spectrum, dim, kappa, L, seed, method, steps)


@given(spectrum=SPECTRA, power=st.floats(0, 7), name=st.sampled_from(["gd", "hb", "nag"]))
def test_and_also_at_the_double_roots_of_the_optimum(spectrum, power, name):
    assert_agrees_with_the_plain_loop(spectrum, 8, 10**power, 1, 228, Method(name), 1500)


def test_the_gap_has_no_rounding_floor():
    gap = (
        run(Experiment(Problem(kappa=9, spectrum="uniform", dim=2), [Method("gd")], iterations=1000))
        .runs[0]
        .gap
    )
    assert gap[-1] / gap[0] == approx(0.8**2000, rel=1e-9, abs=0)


def test_a_new_kappa_does_not_factor_the_matrix_again(monkeypatch):
    sizes, eigh = [], np.linalg.eigh
    monkeypatch.setattr(np.linalg, "eigh", lambda matrix: sizes.append(len(matrix)) or eigh(matrix))
    kappa_table(Experiment(Problem(dim=37, seed=4242)), [2, 10, 500])
    run(Experiment(Problem(dim=37, seed=4242, mu=3, L=50)))
    assert sizes == [37]


@pytest.mark.parametrize(
    ("given_ones", "expected"),
    [
        ({}, (0.01, 1, 100)),
        ({"kappa": 49}, (1 / 49, 1, 49)),
        ({"L": 10}, (0.1, 10, 100)),
        ({"mu": 0.5}, (0.5, 1, 2)),
        ({"mu": 2, "kappa": 5}, (2, 10, 5)),
        ({"mu": 2, "L": 10, "kappa": 5}, (2, 10, 5)),
        ({"mu": 0}, (0, 1, None)),
        ({"dim": 1, "L": 3}, (3, 3, 1)),
    ],
)
def test_any_two_constants_fix_the_third(given_ones, expected):
    facts = run(Experiment(Problem(**given_ones), [])).problem
    assert (facts.mu, facts.L, facts.kappa) == expected


def test_without_mu_the_distance_is_to_the_nearest_minimiser():
    problem = Problem(spectrum="uniform", mu=0, x0=[7, 7, 7])
    result = run(Experiment(problem, [Method("gd")], metric="distance"))
    assert result.problem.x_star == approx([7, *np.random.RandomState(228).rand(3)[1:]])
    assert result.runs[0].status == "converged"


def test_a_large_hilbert_matrix_offers_only_what_can_be_trusted():
    result = run(Experiment(Problem(spectrum="hilbert"), iterations=5))
    facts = result.problem
    assert (facts.f_star, facts.x_star, facts.mu, facts.kappa) == (None, None, None, None)
    assert facts.metrics == ("grad_norm", "f")
    assert result.runs[0].gap is None
    with pytest.raises(InputError, match=r"Hilbert.*grad_norm, f"):
        run(Experiment(Problem(spectrum="hilbert"), metric="gap"))


def test_a_small_hilbert_matrix_has_its_exact_optimum():
    facts = run(Experiment(Problem(spectrum="hilbert", dim=5), [])).problem
    x_star = invhilbert(5, exact=True).sum(axis=1)
    assert_allclose(facts.x_star, x_star, rtol=1e-9)
    assert facts.f_star == -x_star.sum() / 2
