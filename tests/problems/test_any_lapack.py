"""Nothing depends on which eigenvectors LAPACK returns, of the many that are right."""

import numpy as np
import pytest
from pytest import approx

from problems import Experiment, Method, Problem, run
from problems.objectives import build, spectra
from problems.views.path.plane import Plane

LEVELS = np.repeat([1.0, 2.0, 9.0], 2)


@pytest.fixture
def another_lapack(monkeypatch):
    """It negates every other vector, and turns those of a repeated eigenvalue."""
    eigh, qr = np.linalg.eigh, np.linalg.qr

    def signs(vectors):
        return vectors * (-1) ** np.arange(1, len(vectors) + 1)

    def other_eigh(matrix):
        values, vectors = eigh(matrix)
        for first in np.flatnonzero(np.isclose(values[1:], values[:-1], atol=0)):
            vectors[:, first : first + 2] = vectors[:, first : first + 2] @ [[0.6, -0.8], [0.8, 0.6]]
        return values, signs(vectors)

    def forget():
        spectra._draw.cache_clear()
        spectra._factor_hilbert.cache_clear()

    def switch():
        monkeypatch.setattr(np.linalg, "eigh", other_eigh)
        monkeypatch.setattr(np.linalg, "qr", lambda matrix: qr(matrix)._replace(Q=signs(qr(matrix).Q)))
        forget()

    yield switch
    forget()


@pytest.fixture(params=["random", "clustered", "hilbert", "round", "line-fit", "repeated"])
def fresh_problem(request, tmp_path):
    def made(name):
        """A matrix is factored once for each file."""
        if request.param == "repeated":
            turn = np.eye(6) - 2 * np.outer(LEVELS, LEVELS) / (LEVELS @ LEVELS)
            np.save(tmp_path / name, turn * LEVELS @ turn)
            return Problem(matrix=str(tmp_path / f"{name}.npy"), x0=(3, 1, 4, 1, 5, 9), noise=0.1)
        if request.param == "line-fit":
            return Problem("line-fit", noise=0.1)
        if request.param == "round":
            return Problem(dim=5, kappa=1, noise=0.1)
        return Problem(spectrum=request.param, dim=5, noise=0.1)

    return made


def test_a_seed_gives_the_same_noisy_run_and_the_same_picture_of_it(fresh_problem, another_lapack):
    def seen(problem):
        runs = run(Experiment(problem, [Method("hb"), Method("adam")], iterations=50)).runs
        plane = Plane.of(objective := build(problem))
        assert plane.directions @ plane.directions.T == approx(np.eye(2))
        return objective.basis, np.concatenate([plane.start, *(each.x for each in runs)])

    basis, numbers = seen(fresh_problem("first"))
    another_lapack()
    other_basis, other_numbers = seen(fresh_problem("second"))
    assert other_basis != approx(basis)
    assert other_numbers == approx(numbers, rel=1e-6)


def test_noise_is_the_seed_s_normal_draws_added_to_each_entry(tmp_path):
    matrix = np.eye(6) + np.outer(LEVELS, LEVELS) / 100
    np.save(tmp_path / "a.npy", matrix)
    problem, x = Problem(matrix=str(tmp_path / "a.npy"), seed=3, noise=0.5), np.zeros(6)
    for draw in np.random.default_rng(3).normal(0, 0.5, (300, 6)):
        x = x - 0.01 * (matrix @ (x - 1) + draw)
    assert run(Experiment(problem, [Method("gd", alpha=0.01)], iterations=300)).runs[0].x == approx(x)
