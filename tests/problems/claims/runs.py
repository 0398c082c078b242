"""What is said of the curve, and of runs that no roots describe."""

import itertools
from dataclasses import replace

import numpy as np
from pytest import approx

from problems.core.metrics import METRICS
from problems.methods import RULES
from problems.methods.oracle import Oracle
from problems.objectives.quadratic import Quadratic
from problems.theory.theorem import Case
from problems.theory.verdicts import bounds_in_force
from tests import reference
from tests.problems.claims.seen import CHECKS, about, claim, phrases_in

# Frames, and the tolerance.


@claim("{label}: {reason}.", "real roots: {pace}")
def _(run, **values):
    said = list(values.values())[-1]
    assert list(phrases_in(said))  # whose own checks follow
    assert not (run.run.diverging and run.alpha)
    if "pace" in values:
        assert max(map(run.root, run.ends), key=abs).imag == 0


@claim("{label}, in the modes of this start: {reason}.")
def _(run, **_):
    assert run.ends != (run.f.mu, run.f.L)


@claim(
    "{label} on a quadratic with this μ and L: {reason}.",
    "{label} on a quadratic with the estimated μ and L: {reason}.",
)
def _(run, **_):
    assert ("estimated" in run.words) == bool(run.f.estimated_constants)
    assert run.ends == (run.f.mu, run.f.L)


@claim("{label} (tolerance {loss})")
def _(run, loss, **_):
    assert ("regained" in loss) == (run.run.status == "converged")


@claim("reached at {first}, lost at {lost}", "reached at {first}, lost at {lost}, regained at {last}")
def _(run, first, lost, last=None):
    inside = run.values <= run.goal.tol * run.values[0]
    assert inside[first:lost].all()
    assert not inside[[first - 1, lost]].any()
    assert last in (None, reference.settles_at(run.values, run.goal.tol))


@claim("{label} has stepped to where f or its gradient is undefined, or overflows.")
def _(run, **_):
    assert not np.isfinite([run.record["f"][-1], run.record["grad_norm"][-1]]).all()


@claim("{label} diverges: {reason}.", "its iterates have blown up")
def _(run, reason=None, **_):
    if reason and isinstance(run.f, Quadratic) and run.tuning.constant:  # perhaps too slowly to see
        assert run.rate(run.f.eigenvalues[(run.f.start != 0) | run.f.noisy].tolist()) > 1
    else:
        assert not np.linalg.norm(run.run.position) < 1e9


@claim("it has nothing to do, since ∇f is zero at the start")
def _(run):
    assert run.record["grad_norm"].max() == approx(0, abs=1e-12)


@claim("α = 0, so it never moves")
def _(run):
    assert np.ptp(run.path(30), axis=0).max() == 0


# The shape of the curve.


@claim("{metric} has grown to {times} times its start", "{metric} grows {times}-fold, then turns back")
def _(run, metric, times):
    assert metric == METRICS[run.goal.watched]
    assert run.values.max() / run.values[0] == about(times, 2)
    assert "turns back" not in run.words or run.values[-1] <= run.values.max() / 2


@claim("{metric} ripples from about step {step}", "{metric} turns up once, at about step {step}")
def _(run, metric, step):
    assert metric == METRICS[run.goal.watched]
    assert run.rises[0] == step
    assert (len(run.rises) == 1) == ("once" in run.words)


@claim("{metric} has not risen at any step")
def _(run, metric):
    assert (metric, run.rises) == (METRICS[run.goal.watched], [])


@claim("it was seen to cycle through {count} point")
def _(run, count):
    points = run.path(run.run.steps + count)[::-1]
    misses = np.linalg.norm(points[1 : count + 1] - points[0], axis=1)
    assert misses[-1] < 1e-6 * misses[:-1].min()


@claim("α and β that suit every quadratic with this μ and L need not suit f")
def _(run):
    assert run.rate(np.linspace(run.f.mu, run.f.L, 30).tolist()) < 1
    assert run.run.status != "converged"


# Searches, and functions with no μ or no L.


def gradient_steps(run):
    """Each point at which a search was made, the gradient there, and the α that it found."""
    points = run.path(min(run.steps, 5))
    for k, (x, following) in enumerate(itertools.pairwise(points)):
        push = run.betas[k] * (x - points[max(k - 1, 0)])
        y = x + push * (run.name == "nag")
        if np.linalg.norm(slope := run.f.gradient(y)) > 1e-5:
            yield y, slope, (x + push - following) @ slope / (slope @ slope)


@claim("each α takes the gradient step alone to a minimum of f along its line")
def _(run):
    for x, slope, alpha in gradient_steps(run) if run.tuning.rule.linear else ():
        before, here, after = (run.f.value(x - share * alpha * slope) for share in (0.99, 1, 1.01))
        assert here <= min(before, after)


@claim("α is found by backtracking, halved until the gradient step lowers f by α‖∇f‖²/2")
def _(run):
    for x, slope, alpha in gradient_steps(run) if run.tuning.rule.linear else ():
        assert run.f.value(x) - run.f.value(x - alpha * slope) >= 0.999 * alpha * slope @ slope / 2


@claim("no global L is known, so no α is known to be safe from every start")
def _(run):
    assert run.f.L is None


@claim("f is not convex, so no μ gives it a rate")
def _(run):
    assert min(np.linalg.eigvalsh(run.f.hessian(share * run.f.start))[0] for share in np.linspace(0, 1)) < 0


@claim("f is not convex, but at α ≤ 1/L the PL inequality gives descent a linear rate")
def _(run):
    CHECKS["f is not convex, so no μ gives it a rate"](run)
    assert np.all(run.record["gap"] <= run.record["gap"][0] * (1 - run.alpha * run.f.pl) ** run.record["k"])


# Kinks.


@claim("the line search is stuck at a kink, where f rises at once along the subgradient")
def _(run):
    x = run.run.position
    assert run.f.value(x - 1e-5 * run.f.gradient(x)) > run.f.value(x)
    assert run.values[-1] == approx(run.values[run.steps // 2 + 1], rel=1e-5)


@claim("a line search may stick at a kink, short of the minimum")
def _(run):
    assert not run.f.smooth
    assert run.alpha is None


@claim(
    "slopes do not shrink near a kink, so a constant step keeps jumping across",
    "slopes do not shrink near a kink, so a constant step may jump across",
)
def _(run):
    assert not run.f.smooth
    if "keeps" in run.words:
        ball = replace(run.tuning, rule=RULES["hb"]) if run.name == "hb-average" else None
        slopes = np.array([run.f.gradient(x) for x in run.path(run.steps, ball)[run.steps // 2 :]])
        jumps = np.linalg.norm(np.diff(slopes, axis=0), axis=1) > 1e-3 * np.linalg.norm(slopes[1:], axis=1)
        assert jumps.sum() > 1


@claim("Its best gap tends to at most αG²/2 = {gap}", "Its best gap tends to at most αG²/(2(1−β)) = {gap}")
def _(run, gap):
    """What is left of the start falls as 1/k."""
    step, G = run.alpha / (1 - run.beta), run.f.slope_bound.G
    gaps = run.record["gap"]
    start = run.f.radius**2 / (2 * step) + run.beta / (1 - run.beta) * gaps[0]
    assert run.record["grad_norm"].max() <= G * (1 + 1e-12)
    assert step * G**2 / 2 == about(gap)
    assert np.all(np.minimum.accumulate(gaps) <= step * G**2 / 2 + start / np.arange(1, len(gaps) + 1))


# Noise.


@claim("in the long run, noise leaves f − f* = {floor} on average")
def _(run, floor):
    assert run.floor(run.alpha) == about(floor)
    if run.rate() ** run.steps < 1e-20:
        assert run.record["gap"][run.steps // 2 :].mean() == approx(float(floor), rel=0.5)


@claim("A smaller α has a lower floor", "A smaller α has a lower floor, and a slower rate")
def _(run):
    alphas = run.alpha * np.array([0.1, 0.5, 0.9, 1])
    assert np.all(np.diff([run.floor(alpha) for alpha in alphas]) > 0)
    assert "slower" not in run.words or np.all(np.diff([run.rate(alpha=alpha) for alpha in alphas]) < 0)


@claim("its gradients are noisy, and the app has no formula for the floor here")
def _(run):
    oracle = Oracle(run.f)
    assert np.any([oracle.gradient(run.f.start) != run.f.gradient(run.f.start) for _ in range(3)])


@claim("{metric} averages {level} in the second half of the run")
def _(run, metric, level):
    assert metric == METRICS[run.goal.watched]
    assert run.values[(run.steps + 1) // 2 :].mean() == about(level, 2)


# Networks.


@claim("No theorem covers a network", "no theorem covers a network, so α is a matter of trial")
def _(run):
    assert not bounds_in_force(Case(run.f, run.tuning))


@claim("β rises every {count} update, up to {highest:.3g}, and is at most 0.9 in the last {cooling}")
def _(run, count, highest, cooling):
    betas = run.betas[: run.steps]
    assert np.flatnonzero(np.diff(betas) > 0)[:2].tolist() == [count - 1, 2 * count - 1]
    assert max(betas) == highest
    assert max(betas[-cooling:]) <= 0.9
