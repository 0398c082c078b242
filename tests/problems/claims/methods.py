"""What each method says of itself."""

import itertools
from types import SimpleNamespace

import numpy as np
from pytest import approx

from problems.methods import RULES
from problems.methods.oracle import Oracle
from problems.methods.schedules import LAMBDA
from problems.methods.silver import silver_steps
from problems.objectives.quadratic import Quadratic
from tests import reference
from tests.problems.claims.seen import claim

DECAYS = {"rmsprop": 0.99, "adam": 0.999}


def exact(run):
    return run.f.smooth and not run.f.noisy


def running_means(rows, decay):
    """From 0, with that weight on the past."""
    return np.array(list(itertools.accumulate((1 - decay) * rows, lambda past, row: decay * past + row)))


def scaled_steps(run, steps):
    """The points, their gradients, and α/√s in each coordinate."""
    points = run.path(steps)
    slopes = np.array([run.f.gradient_at(x) for x in points])
    if run.name == "adagrad":
        return points, slopes, run.alpha / (np.sqrt(np.cumsum(slopes**2, axis=0)) + 1e-10)
    decay = DECAYS[run.name]
    squares = running_means(slopes**2, decay)
    if run.name == "adam":
        squares /= 1 - decay ** np.arange(1, steps + 2)[:, None]
    return points, slopes, run.alpha / (np.sqrt(squares) + 1e-8)


@claim(
    "at a constant α, α/√s grows as gradients shrink, until it passes the stability limit",
    "at a constant α, α/√s grows whenever gradients shrink, so it hovers at the stability limit",
)
def _(run):
    """Adam is heavy ball with the step (1 − β)α/√s, which is stable below 2(1 + β)/λ."""
    lasted = run.run.lost_at and run.run.lost_at > 2 * run.run.first_within + 20
    end = run.run.lost_at if lasted else run.steps
    points, slopes, steps = scaled_steps(run, end)
    steps *= slopes.any(axis=0)  # a coordinate that starts at its minimum stays there

    def share_of_limit(k):
        moves = 1e-6 * np.eye(points.shape[1])
        hessian = [
            (run.f.gradient_at(points[k] + h) - run.f.gradient_at(points[k] - h)) / 2e-6 for h in moves
        ]
        steepest = np.linalg.eigvalsh(np.sqrt(np.outer(steps[k], steps[k])) * hessian)[-1]
        move, change = points[k] - points[k - 1], slopes[k] - slopes[k - 1]  # f may curve more in between
        across = move @ change / np.nansum(move**2 / steps[k]) if k and move.any() else 0
        return max(steepest, across) * (1 - run.beta) / (2 * (1 + run.beta))

    ks = [*range(0, end, end // 400 + 1), end]
    shares, sizes = np.array([share_of_limit(k) for k in ks]), steps[ks].max(axis=1)
    grown = sizes > 1.01 * np.minimum.accumulate(sizes)
    if "hovers" in run.words:
        assert shares[len(ks) // 2 :].max() > 0.99
        assert 0.5 < np.median(shares[len(ks) // 2 :]) < 2
    else:
        assert np.any(grown & (shares > 1) & (np.minimum.accumulate(shares) < 1))


@claim(
    "each coordinate has its own step α/√s, which grows when its slopes shrink",
    "momentum with a step α/√s for each coordinate, which grows when its slopes shrink",
)
def _(run):
    if not run.f.noisy and abs(run.beta) < 1:
        points, slopes, steps = scaled_steps(run, 30)
        means = running_means(slopes, run.beta)
        means /= 1 - run.beta ** np.arange(1, 32)[:, None]
        assert -np.diff(points, axis=0) == approx((steps * means)[:-1], abs=1e-9)
        small = np.abs(slopes[1:]) < 0.9 * (run.alpha / steps[:-1] - 1e-8) - 1e-9
        assert np.all(np.diff(steps, axis=0)[small] > 0)


@claim("its steps α/√s never grow, and rescale each coordinate, which cures only a valley along the axes")
def _(run):
    def errors(matrix):
        oracle = SimpleNamespace(gradient=np.array(matrix).__matmul__)
        return np.array(list(itertools.islice(run.tuning.iterate(oracle, np.array([1.0, 2])), 20)))

    assert errors([[1, 0], [0, 99]]) == approx(errors(np.eye(2)), abs=1e-6)
    assert errors([[50, 49], [49, 50]]) != approx(errors(np.eye(2)), abs=1e-6)
    if not run.f.noisy:
        points, slopes, steps = scaled_steps(run, 30)
        assert -np.diff(points, axis=0) == approx((steps * slopes)[:-1], abs=1e-9)
        assert np.all(np.diff(steps, axis=0) <= 0)


@claim("it is the average of heavy ball's iterates, in which the first ones fade only as 1/k")
def _(run):
    steps = min(run.steps, 20)
    ball = reference.iterates("hb", Oracle(run.f).gradient, run.f.start, run.alpha, run.betas, steps)
    assert run.path(steps) == approx(np.cumsum(ball, axis=0) / np.arange(1, steps + 2)[:, None])


@claim("heavy ball with each step's α and β best for the worst quadratic; they tend to Polyak's")
def _(run):
    mu, L = run.f.mu, run.f.L
    polyak = 4 / (L**0.5 + mu**0.5) ** 2, ((L**0.5 - mu**0.5) / (L**0.5 + mu**0.5)) ** 2
    assert RULES[run.name].coefficients(mu, L, 10**6) == approx(polyak)
    if run.f.quadratic and mu < L:
        least = 1 / np.cosh(run.record["k"][:30] * np.arccosh((L + mu) / (L - mu)))
        assert np.all(run.record["distance"][:30] <= run.f.radius * (least * (1 + 1e-9) + 1e-14))


@claim("it finds α and β as it goes. On a quadratic, no mix of its gradients gets f lower")
def _(run):
    if isinstance(run.f, Quadratic):
        points, scale = run.path(min(run.steps, 5)), np.sqrt(run.f.eigenvalues)
        for k in range(1, len(points)):
            slopes = run.f.gradient(points[:k]).T
            best = points[0] - slopes @ np.linalg.lstsq(scale[:, None] * slopes, scale * points[0])[0]
            assert run.f.value(points[k]) <= run.f.value(best) + 1e-9 * run.f.value(points[0])


@claim("the curve that descent follows as α shrinks; α only spaces the samples")
def _(run):
    count = int(300 * max(run.alpha / run.f.safe_step, 1))
    fine = reference.iterates("gd", run.f.gradient, run.f.start, run.alpha / count, 0, count)
    assert np.linalg.norm(run.path(1)[1] - fine[-1]) <= 0.02 * np.linalg.norm(fine[-1] - fine[0])


@claim("at α = 1/L, a second momentum term halves Nesterov's bound on convex f, with no use of μ")
def _(run):
    if run.f.convex and run.f.L and run.alpha == 1 / run.f.L and run.f.radius:
        assert np.all(run.record["gap"] <= run.f.L * run.f.radius**2 / (run.record["k"] + 1) ** 2 + 1e-14)


@claim("it is told nothing of μ, and drops its momentum (↻) whenever a move points uphill")
def _(run):
    points, begun = run.path(min(run.steps, 30)), 0
    for k, (x, following) in enumerate(itertools.pairwise(points)):
        y = x + LAMBDA.at(k - begun) * (x - points[max(k - 1, 0)])
        slope = run.f.gradient(y)
        assert following == approx(y - run.alpha * slope)
        begun = k + 1 if slope @ (following - x) > 0 else begun
        assert (begun == k + 1) == (k + 1 in run.run.restarts)


@claim("each step goes to a minimum along its line, so successive steps are at right angles")
def _(run):
    moves = np.diff(run.path(min(run.steps, 6)), axis=0)
    for first, second in itertools.pairwise(moves):
        assert abs(first @ second) <= 1e-4 * np.linalg.norm(first) * np.linalg.norm(moves, axis=1).max()


@claim("its steps shrink as α/√(k+1). f need not fall at each, so its bound is on the best so far")
def _(run):
    points, oracle = run.path(min(run.steps, 10)), Oracle(run.f)
    for k, (x, following) in enumerate(itertools.pairwise(points)):
        assert following == approx(x - run.alpha / (k + 1) ** 0.5 * oracle.gradient(x))


@claim("its rate is 1 − 1/√κ on every smooth, strongly convex f, after a long first step")
def _(run):
    assert exact(run)
    f, points = run.f, run.path(1)
    assert np.linalg.norm(points[1] - points[0]) >= 0.999 * np.linalg.norm(f.gradient(f.start)) / f.L
    if not f.estimated:
        envelope = 2 * f.kappa**0.5 * (1 - f.kappa**-0.5) ** run.record["k"]
        assert np.all(run.record["distance"] <= f.radius * (envelope + 1e-7))


@claim("descent with no momentum, whose steps follow a fixed pattern of short and long ones")
def _(run):
    points, oracle = run.path(min(run.steps, 8)), Oracle(run.f)
    pattern = silver_steps(run.f.mu, run.f.L, run.tuning.round or 0)
    for (x, following), step in zip(itertools.pairwise(points), pattern, strict=False):
        assert following == approx(x - step / run.f.L * oracle.gradient(x))


@claim("on smooth, strongly convex f, no gradient method has a smaller worst distance")
def _(run):
    """Drori and Taylor's (2022) floor for that distance is R/√(1 + A/κ), which it must not exceed."""
    q, weight = run.f.mu / run.f.L, 0
    if exact(run) and not run.f.estimated and q < 1:
        for distance in run.record["distance"][:20]:
            assert distance <= run.f.radius * ((1 + q * weight) ** -0.5 + 1e-7)
            weight = ((1 + q) * weight + 2 + 2 * ((1 + weight) * (1 + q * weight)) ** 0.5) / (1 - q) ** 2


@claim("it plans a round of N steps to end on a small gradient, and then begins afresh")
def _(run):
    if exact(run) and (steps := run.tuning.round) <= 200:
        points = run.path(steps + 1)
        afresh = itertools.islice(run.tuning.iterate(Oracle(run.f), points[steps]), 1, 2)
        assert points[-1] == approx(next(afresh), nan_ok=True)
