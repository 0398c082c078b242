"""What the reason says in plain words. The floor is the flattest mode, and the walls are the steepest."""

import numpy as np
from pytest import approx

from problems.methods import RULES
from problems.methods.oracle import Oracle
from problems.theory.workings import WORKINGS
from tests import reference
from tests.problems.claims.methods import exact
from tests.problems.claims.seen import CHECKS, check_once, claim, number, roughly

WORDS = {"gap": "error", "f": "error", "distance": "distance to go", "grad_norm": "slope"}


def means(plain, exact):
    """The plain sentence claims no more than the exact one."""
    claim(plain)(lambda run, **values: check_once(CHECKS[exact], run, **values))


means(
    "the problem is to train a neural network, and no theory says what suits one.",
    "No theorem covers a network",
)
means(
    "the ground is no simple bowl: in places it curves downwards.", "f is not convex, so no μ gives it a rate"
)
means(
    "it starts at the bottom, so it has nowhere to go.", "it has nothing to do, since ∇f is zero at the start"
)
means("its step is zero, so it never moves.", "α = 0, so it never moves")
means("its steps have carried it ever further away.", "its iterates have blown up")
means(
    "it has stepped to where f has no value, or one too large to compute.",
    "{label} has stepped to where f or its gradient is undefined, or overflows.",
)
means(
    "as the slopes fade it lengthens its step, until that overshoots the bottom.",
    "at a constant α, α/√s grows as gradients shrink, until it passes the stability limit",
)
means(
    "it overshoots, and comes back to the same {count} point again and again.",
    "it was seen to cycle through {count} point",
)
means(
    "every slope that it measures is a little off, by chance.",
    "its gradients are noisy, and the app has no formula for the floor here",
)
means("a shorter step would hover closer.", "A smaller α has a lower floor")
means(
    "it reaches the goal at step {first:,}, and loses it at step {lost:,}.",
    "reached at {first}, lost at {lost}",
)


@claim(*(words.forms[0] for name, words in WORKINGS.items() if RULES[name].summary))
def _(run):
    assert WORKINGS[run.name] in run.plain
    if exact(run) and not run.tuning.search:
        CHECKS[run.tuning.rule.summary.forms[0]](run)


def follows(run, name, betas):
    if not run.tuning.search:
        steps = min(run.steps, 10)
        loop = reference.iterates(name, Oracle(run.f).gradient, run.f.start, run.alpha, betas, steps)
        assert run.path(steps) == approx(np.array(loop), rel=1e-4, abs=1e-6)


@claim(WORKINGS["gd"].forms[0])
def _(run):
    assert not any(run.betas)
    follows(run, "gd", 0)


@claim(WORKINGS["hb"].forms[0], WORKINGS["nag"].forms[0])
def _(run):
    assert WORKINGS[run.name] in run.plain
    follows(run, run.name, run.betas)


@claim(
    "it repeats {share} of its last move, so it gathers speed where the slope keeps its direction.",
    "its momentum is negative: each move takes back {share} of the last.",
)
def _(run, share):
    beta = run.beta
    assert (beta < 0, abs(beta)) == ("negative" in "".join(run.plain), roughly(share))
    moves = -np.diff(reference.iterates(run.name, np.ones_like, np.zeros(1), 1, beta, 2), axis=0)
    assert moves[1] / moves[0] == approx(1 + beta)


@claim("its momentum grows, until it repeats {share} of its last move.")
def _(run, share):
    assert run.betas[0] < max(run.betas[: run.steps]) == roughly(share)


@claim("it searches for the length of each step, which takes extra work.")
def _(run):
    assert run.tuning.search
    assert run.tuning.search == "backtracking" or run.record["calls"][-1] > run.steps or not run.steps


# The ground.


def curvatures(run):
    """At the start and at the bottom."""
    return np.array([np.linalg.eigvalsh(run.f.hessian(x)) for x in (run.f.start, run.f.landmark)])


@claim("the ground has sharp creases, where the slope jumps.")
def _(run):
    assert (run.f.smooth, run.f.L) == (False, None)


@claim("slopes stay steep right up to a crease, so a fixed step can keep hopping across.")
def _(run):
    assert not run.f.smooth
    assert run.alpha > 0


@claim("the ground is a valley whose floor may be as good as flat.")
def _(run):
    assert run.f.mu == 0
    assert curvatures(run).min() > -1e-6


@claim("by an estimate, the ground curves {times} times more in one direction than another.")
def _(run, times):
    assert run.f.estimated
    assert run.f.L / run.f.mu == roughly(times)


@claim(
    "the ground is a round bowl: it curves alike in every direction.",
    "the ground is a bowl that is nearly round.",
)
def _(run):
    ratio = curvatures(run).max() / curvatures(run).min()
    assert 1 < ratio < 1.5 if "nearly" in run.plain[0] else ratio == approx(1)


@claim("the ground is a valley whose walls curve {times} times more than its floor.")
def _(run, times):
    assert curvatures(run).max() / curvatures(run).min() == roughly(times)


@claim("the ground is a valley whose walls curve up to {times} times more than its floor.")
def _(run, times):
    assert len(run.f.start) > 1
    assert curvatures(run).max() / curvatures(run).min() <= 1.051 * number(times)


@claim("the ground curves up to {times} times more in some places than in others.")
def _(run, times):
    found = [run.f.hessian(np.array([x]))[0, 0] for x in np.linspace(-3.05, 3.05, 20)]
    assert max(found) / min(found) == roughly(times)


# Flying off.


@claim(
    "its step is too long: each bounce lands higher up the far wall.",
    "its step is too long for its momentum, so it overshoots by more and more.",
)
def _(run):
    beta = run.betas[-1]
    assert run.run.diverging
    assert abs(walls := run.root(run.f.L, beta=beta)) > 1
    assert walls.real < -1 or beta < 0
    assert min(abs(run.root(run.f.L, beta=beta, alpha=step / run.f.L)) for step in (0.01, 1)) <= 1 + 1e-12


@claim("it repeats more than all of its last move, so it swings ever wider.")
def _(run):
    assert run.beta > 1
    assert run.rate() > 1


@claim("its momentum is negative enough to throw it back further at every step.")
def _(run):
    assert run.beta <= -1
    assert max(map(run.root, run.ends), key=abs).real < -1


@claim("its settings are too bold for the sharpest curve that the ground may have.")
def _(run):
    assert run.rate(beta=run.tuning.beta_at(10**9)) > 1


# In a quadratic valley.


def slowest(run):
    """The root that sets the pace: the floor's, unless the walls' is larger."""
    floor, walls = map(run.root, run.ends)
    return walls if abs(walls) > abs(floor) + 1e-6 else floor


def fades(run, share):
    assert 1 - abs(slowest(run)) == roughly(share)


@claim("it is on the very edge of flying off, so its error never dies out.")
def _(run):
    assert run.rate(run.ends) == approx(1)
    assert run.run.status != "converged"


@claim("its step is just the length that lands on the bottom at once.")
def _(run):
    assert run.values[1] <= 1e-12 * run.values[0]


@claim("it overshoots and bounces from wall to wall, each time only {share} less far.")
def _(run, share):
    fades(run, share)
    assert slowest(run).real < 0
    assert abs(slowest(run).imag) < 1e-6


@claim("its momentum carries it past the bottom and back, in swings that fade {share} a step.")
def _(run, share):
    fades(run, share)
    assert slowest(run).imag


@claim(
    "in the long run, each step covers {share} of the way that is left.",
    "the walls keep its step short, so along the floor each covers just {share} of the way left.",
    "its step could be longer: along the floor each covers just {share} of the way left.",
)
def _(run, share):
    assert 1 - run.root(run.ends[0]).real == roughly(share)
    fades(run, share)
    if "walls keep" in run.plain[1]:
        assert run.rate(run.ends, alpha=2.001 * run.alpha) > 1
    if "could be" in run.plain[1]:
        assert run.rate(run.ends, alpha=1.01 * run.alpha) < run.rate(run.ends)


@claim("momentum builds up its speed along the floor, just short of overshooting.")
def _(run):
    floor = run.ends[0]
    assert min(run.mode(floor, 200)) > 0
    assert run.root(floor, beta=run.beta + 1e-4).imag
    assert abs(run.root(floor)) < 1 - run.alpha * floor


@claim("momentum builds up its speed along the floor, and a little more would build more.")
def _(run):
    more, now, none = (run.root(run.ends[0], beta=beta) for beta in (run.beta + 1e-5, run.beta, 0))
    assert 0 < more < now < none


@claim("in the long run it covers the floor {times} times faster than the same step would alone.")
def _(run, times):
    floor = run.ends[0]
    assert np.log(abs(run.root(floor))) / np.log(run.root(floor, beta=0)) == roughly(times)


@claim("without momentum, so long a step would throw it out of the valley.")
def _(run):
    assert run.rate(run.ends, beta=0) > 1 > run.rate(run.ends)


@claim("noise in the slopes keeps jolting it, so it ends up hovering near the bottom.")
def _(run):
    assert run.rate() < 1
    assert run.floor(run.alpha) > 0


# The curve.


@claim("it touches the goal at step {first:,}, but stays only from step {last:,}.")
def _(run, first, last):
    assert run.values[first] <= run.goal.tol * run.values[0]
    assert first < last == reference.settles_at(run.values, run.goal.tol)


@claim("at its worst it has {times} times more {what} than at the start.")
def _(run, times, what):
    assert (run.values.max() / run.values[0], what) == (roughly(times), WORDS[run.goal.watched])


@claim("its curve ripples: it does not fall at every step.")
def _(run):
    assert run.rises
