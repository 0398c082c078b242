import numpy as np
from pytest import approx

from tests.lessons.claims import steps
from tests.lessons.pressing import Pressed
from tests.lessons.recurrences import fall_per_step, path, polyak_rate, rate, roots

FIVE, ARROWS, ROOTS, MAP, MATRIX = steps("heavy-ball", 5)
ALONG = np.array([np.cos(np.pi / 18), np.sin(np.pi / 18)])
ACROSS = np.array([-ALONG[1], ALONG[0]])
HESSIAN = np.outer(ALONG, ALONG) + 5 * np.outer(ACROSS, ACROSS)


def test_where_five_steps_end():
    gd, hb = FIVE.says("α = 0.35", "a fifth", "(0.66, −0.66)", "(0.12, 0.11)", "over five times").runs()
    assert (gd.alpha, hb.alpha, hb.beta) == (0.35, 0.35, 0.2)
    assert gd.x == approx([0.66, -0.66], abs=0.005)
    assert hb.x == approx([0.12, 0.11], abs=0.005)
    assert FIVE.experiment.metric == "distance"  # so the line of result gives the same factor
    assert gd.distance[-1] > 5 * hb.distance[-1]
    across = path(FIVE.says("still zigzagging"), 5) @ ACROSS
    assert np.all(across[1:] * across[:-1] < 0)


def test_without_momentum_the_paths_are_one():
    gd, hb = Pressed(FIVE.says("b until β = 0"), "b" * 10).runs()
    assert hb.gap == approx(gd.gap)


def test_the_two_arrows():
    assert (
        ARROWS.says("cancels part", "the two agree", "first step has no momentum").document.display.pause == 1
    )
    start, here, following = path(ARROWS, 2, method=1)
    gradient, momentum = -0.35 * HESSIAN @ here, 0.2 * (here - start)
    assert following == approx(here + gradient + momentum)
    assert (here @ ACROSS) * ((here + gradient) @ ACROSS) < 0
    assert -1 < (momentum @ ACROSS) / (gradient @ ACROSS) < 0
    assert (momentum @ ALONG) * (gradient @ ALONG) > 0
    assert here == approx(start - 0.35 * HESSIAN @ start)


def test_complex_roots_share_one_rate():
    gd, hb = ROOTS.says("complex for both", "√β = 0.447", "worst is 0.75").runs(iterations=60)
    for curvature in (1, 5):
        assert np.all(roots(hb.alpha, hb.beta, curvature).imag != 0)
        assert rate(hb.alpha, hb.beta, curvature) == approx(0.447, abs=5e-4)
    assert fall_per_step(hb.distance, 0, 60) == approx(0.447, abs=0.02)
    assert fall_per_step(gd.distance, 50, 60) == approx(0.75, abs=1e-4)


def test_less_momentum_makes_the_roots_real():
    hb = Pressed(ROOTS.says("Hold b", "real axis", "one of each pair grows"), "b" * 7).runs()[1]
    for curvature in (1, 5):
        assert np.all(roots(hb.alpha, hb.beta, curvature).imag == 0)
        assert rate(hb.alpha, hb.beta, curvature) > np.sqrt(0.2)


def test_the_best_point_and_the_edge():
    ours = MAP.says("αL = 2(1+β)", "close to Polyak's", "= 0.382", "Press o", "hold A").runs()[1]
    best = Pressed(MAP, "o").runs()[1]
    assert np.sqrt(best.beta) == approx(polyak_rate(5)) == approx(0.382, abs=5e-4)
    assert (ours.alpha, ours.beta) == approx((best.alpha, best.beta), abs=0.06)
    inside, outside = (Pressed(MAP, keys).runs()[1] for keys in ("oA", "oAA"))
    assert 5 * inside.alpha < 2 * (1 + best.beta) < 5 * outside.alpha
    assert (inside.status, outside.status) == ("converged", "diverged")


def test_the_iteration_matrix():
    (hb,) = MATRIX.says("last two errors one step on", "ρ = 0.382 for μ and at −ρ for L", "k·ρᵏ").runs()
    rho, k, iterates = polyak_rate(5), np.arange(13), path(MATRIX, 12)
    for curvature, direction, root in ((1, ALONG, rho), (5, ACROSS, -rho)):
        M, errors = np.array([[1 + hb.beta - hb.alpha * curvature, -hb.beta], [1, 0]]), iterates @ direction
        assert M @ [errors[1:-1], errors[:-2]] == approx(np.array([errors[2:], errors[1:-1]]))
        assert np.linalg.eigvals(M) == approx([root, root], abs=1e-7)
        assert errors == approx(errors[0] * (1 + (1 - root) * k) * root**k)
    assert MATRIX.figure().panes[0].rows[3][1:] == ("0.382 twice", "-0.382 twice")
    for key in "bB":
        (other,) = Pressed(MATRIX.says("either way the larger |z| grows"), key).runs()
        assert min(rate(other.alpha, other.beta, curvature) for curvature in (1, 5)) > rho + 1e-3
