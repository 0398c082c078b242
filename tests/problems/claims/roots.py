"""What is said of limits, roots and schedules."""

import itertools

import numpy as np
from pytest import approx

from problems.objectives.quadratic import Quadratic
from tests import reference
from tests.problems.claims.seen import about, claim

# Limits.


@claim(
    "α = {value}/L is past the limit {limit}",
    "α = {value}/L is past the limit {limit} as β nears {ceiling:g}",
)
def _(run, value, limit, ceiling=None):
    beta = run.beta if ceiling is None else ceiling - 1e-9
    most = float(limit.rpartition("= ")[2].removesuffix("/L")) / run.f.L
    assert run.alpha * run.f.L == about(value)
    assert run.alpha > most
    assert run.rate([run.f.L], beta=beta) > 1
    assert run.rate([run.f.L], beta=beta, alpha=1.01 * most) > 1
    assert abs(beta) >= 1 or run.rate([run.f.L], beta=beta, alpha=0.99 * most) < 1


@claim("the momentum {symbol} = {value} is past the limit 1")
def _(run, symbol, value):
    assert np.linalg.det(run.matrix(run.f.mu)) == about(value)
    assert run.rate() > 1


@claim("the momentum β = {value} has reached the limit -1")
def _(run, value):
    assert run.beta == about(value)
    assert run.beta <= -1 < 1 < run.rate()


@claim("{crossing}, but that is for the worst case")
def _(run, **_):
    assert not isinstance(run.f, Quadratic) or run.f.eigenvalues.max() < run.f.L
    assert run.run.status != "diverged"


@claim("{crossing}, but the start has no part in an unstable mode")
def _(run, **_):
    assert all(abs(run.root(each)) <= 1 + 1e-7 for each in run.f.eigenvalues[run.f.start != 0])


@claim("{crossing}, so in the long run it is unstable")
def _(run, **_):
    assert run.rate(run.f.eigenvalues.tolist(), beta=run.tuning.beta_at(10**9)) > 1


@claim("Stable while α < {limit}/L")
def _(run, limit):
    most = float(limit) / run.f.L
    assert max(run.rate(alpha=share * most) for share in (0.01, 0.5, 0.99)) < 1 < run.rate(alpha=1.01 * most)


# Roots.


def shrinks_by(run, factor, *curvatures):
    """These modes are the slowest, and where the run is on that quadratic, it goes at their pace."""
    rate = run.rate(run.ends)
    assert rate == about(factor)
    assert [abs(run.root(each)) for each in curvatures] == approx([rate] * len(curvatures), rel=1e-6)
    if "quadratic" not in run.words and 0.05 < rate < 0.99:
        steps = int(-200 / np.log(rate) / 4) * 4
        errors = reference.iterates(run.name, run.f.gradient, run.f.start, run.alpha, run.beta, steps)
        _, second, _, last = np.abs(errors[1:]).reshape(4, -1).max(axis=1)
        assert np.log(last / second) == approx(-100, rel=0.1)


@claim("the rate is 1, the very edge of stability, so the error does not die out")
def _(run):
    assert run.rate([each for each in run.ends if each]) == approx(1)
    assert max(np.abs(run.mode(each, 1000)[500:]).max() for each in run.ends if each) > 0.1


@claim("with no known μ > 0, no linear rate is promised")
def _(run):
    assert run.f.mu == 0
    assert run.mode(1e-12 * run.f.L, 100)[-1] == approx(1)


@claim("there is only one curvature, and α is 1 over it, so one step lands on the optimum")
def _(run):
    assert [run.alpha * each for each in run.ends] == approx([1, 1])
    assert run.values[1] <= 1e-14 * run.values[0]


@claim("the flattest mode creeps and the steepest zigzags, both by {factor} a step")
def _(run, factor):
    shrinks_by(run, factor, *run.ends)
    assert run.mode(run.ends[0], 1)[1] > 0 > run.mode(run.ends[1], 1)[1]


def _sets_the_pace(end, sign):
    def check(run, factor):
        shrinks_by(run, factor, run.ends[end])
        assert run.root(run.ends[end]).imag == 0
        assert sign * run.root(run.ends[end]).real > 0

    return check


claim("the flattest mode sets the pace, and creeps by {factor} a step")(_sets_the_pace(0, +1))
claim("the flattest mode sets the pace, and zigzags by {factor} a step")(_sets_the_pace(0, -1))
claim("the steepest mode sets the pace, and zigzags by {factor} a step")(_sets_the_pace(1, -1))


def _ripples(*ends):
    def check(run, factor):
        curvatures = np.linspace(*run.ends, 7) if len(ends) == 2 else [run.ends[ends[0]]]
        shrinks_by(run, factor, *curvatures)
        assert all(abs(run.root(each).imag) > 1e-6 and run.mode(each, 500).min() < 0 for each in curvatures)
        assert len(ends) == 1 or run.beta**0.5 == about(factor)

    return check


claim("complex roots, so every mode shrinks by √β = {factor} a step in the long run, in ripples")(
    _ripples(0, 1)
)
claim("complex roots: the flattest mode overshoots, and shrinks by {factor} a step in ripples")(_ripples(0))
claim("complex roots: the steepest mode overshoots, and shrinks by {factor} a step in ripples")(_ripples(1))


def _doubled(choose):
    def check(run, factor):
        shrinks_by(run, factor, *choose(run))
        for curvature in choose(run):
            root = np.trace(run.matrix(curvature)) / 2
            extra = run.mode(curvature, 20) / root ** np.arange(21)
            assert extra == approx(1 + (extra[1] - 1) * np.arange(21), rel=1e-6)
            assert extra[1] > 1
            assert root > 0 or "critically" not in run.words

    return check


claim(
    "both extreme modes have a double root, so they shrink as k·ρᵏ, not as the predicted ρᵏ, "
    "with ρ = {factor}"
)(_doubled(lambda run: run.ends))
claim("the flattest mode is critically damped: its double root ρ = {factor} shrinks it as k·ρᵏ, not ρᵏ")(
    _doubled(lambda run: run.ends[:1])
)
claim("the slowest mode has a double root, so it shrinks as k·ρᵏ, not ρᵏ, with ρ = {factor}")(
    _doubled(lambda run: run.ends[1:])
)


# Schedules.


@claim(
    "α is past the limit {limit} until β has grown, at step {step}",
    "β is still too small: α is past the limit {limit} at every step",
)
def _(run, limit, step=None):
    unstable = [run.rate([run.f.L], beta=beta) > 1 + 1e-7 for beta in run.betas[: run.steps]]
    assert unstable == [step is None or k < step for k in range(run.steps)]


@claim(
    "from step {step} β is past {beta}, so the flattest mode has complex roots",
    "β has not passed {beta}, where the flattest mode's roots meet",
)
def _(run, beta, step=None):
    def turned(beta):
        return abs(run.root(run.ends[0], beta=beta).imag) > 1e-7

    assert [turned(float(beta) * share) for share in (0.99, 1.01)] == [False, True]
    assert list(map(turned, run.betas[: run.steps])) == [
        step is not None and k >= step for k in range(run.steps)
    ]


@claim("β grows towards {ceiling:g}, and needs no μ")
def _(run, ceiling):
    betas = list(itertools.islice(run.tuning.betas(), 3000))
    assert betas == sorted(betas)
    assert betas[0] < betas[-1] == approx(ceiling, abs=0.01)
