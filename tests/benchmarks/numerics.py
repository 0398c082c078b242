"""The runner against plain loops and optax. Each pair must first reach the same iterates."""

import tempfile
import time
from functools import partial
from importlib.util import find_spec
from unittest.mock import patch

import numpy as np
from numpy.testing import assert_allclose

from problems import Experiment, Method, Problem, kappa_table
from problems.methods.tuning import tune
from problems.objectives import build
from problems.objectives.logistic import Logistic
from problems.running.goal import Goal
from problems.running.run import Run
from tests import reference
from tests.benchmarks.report import best_times, report

METHODS = ("gd", "hb", "nag")
METRICS = ("gap", "distance", "grad_norm")
KAPPA = 1e7  # so that no method is near the optimum by the last step, and none may skip work
STEPS = {60: 20_000, 1000: 2_000}


def through_the_runner(objective, name, steps, metrics):
    run = Run(objective, Method(name), Goal(metrics[0], metrics[0], None, steps), metrics)
    while run.status is None:
        run.advance()
    record = run.recorded()
    return run.position, [record[metric] for metric in metrics]


def dense_loop(A, x_star, x, name, alpha, beta, steps):
    """One product a step: Nesterov's gradient at y follows from those at the last two iterates."""
    record = np.empty((steps + 1, 3))
    previous, earlier = x, A @ (x - x_star)
    for k in range(steps + 1):
        error = x - x_star
        slope = A @ error
        record[k] = error @ slope / 2, (error @ error) ** 0.5, (slope @ slope) ** 0.5
        pull = slope + beta * (slope - earlier) if name == "nag" else slope
        following = x - alpha * pull + beta * (x - previous) if beta else x - alpha * pull
        x, previous, earlier = following, x, slope
    return previous, record


def jitted_optax(A, x_star, x0, name, alpha, beta, steps):
    """The whole loop is one compiled scan. For Nesterov's method optax holds y, from which x follows."""
    import jax
    import optax

    jax.config.update("jax_enable_x64", True)
    optimiser = optax.sgd(alpha, beta or None, nesterov=name == "nag")

    @jax.jit
    def loop(A, x):
        def step(carry, _):
            x, state, _ = carry
            error = x - x_star
            slope = A @ error
            move, state = optimiser.update(slope, state)
            metrics = error @ slope / 2, (error @ error) ** 0.5, (slope @ slope) ** 0.5
            return (x + move, state, x - alpha * slope if name == "nag" else x + move), metrics

        (_, _, last), record = jax.lax.scan(step, (x, optimiser.init(x), x), length=steps)
        return last, record

    on_device = jax.numpy.asarray(A), jax.numpy.asarray(x0)
    return lambda: jax.block_until_ready(loop(*on_device))


def quadratic_steps():
    for dim, steps in STEPS.items():
        objective = build(Problem(dim=dim, kappa=KAPPA))
        dense = reference.course_quadratic("random", dim, 1 / KAPPA, 1)
        for name in METHODS:
            tuning = tune(Method(name), objective)
            arguments = (*dense, name, tuning.alpha, tuning.beta or 0, steps)
            ours = partial(through_the_runner, objective, name, steps, METRICS)
            peers = {"dense loop": (partial(dense_loop, *arguments), 50)}
            if find_spec("optax"):
                peers["optax"] = jitted_optax(*arguments), 6
            assert_allclose(np.transpose(ours()[1]), peers["dense loop"][0]()[1], rtol=1e-5)
            for peer, (work, least) in peers.items():
                assert_allclose(ours()[0], work()[0], rtol=1e-5, atol=1e-6)
                mine, theirs = (1e6 * seconds / steps for seconds in best_times(ours, work))
                what, detail = f"{name} step, n={dim}, {peer}", f"{mine:.2f} against {theirs:.2f} µs"
                report(what, theirs / mine, "times faster", least=least, detail=detail)
    if not find_spec("optax"):
        print('optax is not measured: pip install -e ".[peers]"')


def logistic_step():
    objective = build(Problem("logistic", dim=300, kappa=1e5))
    features, labels = objective.features, objective.labels
    value, gradient = reference.logistic(features, labels, objective.mu)

    def against_bare_products(run):
        """Block by block, since the machine's speed drifts by more than the difference."""
        before, started = run.steps, time.perf_counter()
        run.advance()
        between = time.perf_counter()
        for _ in range(before, run.steps):
            features.T @ (features @ x)
        return np.array([between - started, time.perf_counter() - between]) * 1e6 / (run.steps - before)

    x = np.ones(300)
    for name in METHODS:
        run = Run(objective, Method(name), Goal("f", "f", None, 10**6), ["f"])
        mine, bare = np.transpose([against_bare_products(run) for _ in range(200)])
        points = reference.iterates(name, gradient, objective.start, run.tuning.alpha, run.tuning.beta, 100)
        assert_allclose(run.recorded()["f"][:101], [value(point) for point in points], rtol=1e-9)
        what, detail = (
            f"{name} step, logistic, two products",
            f"{np.median(mine):.0f} against {np.median(bare):.0f} µs",
        )
        report(what, np.median(mine / bare), "times", most=1.25, detail=detail)


def plain_count(kappa, name):
    """It stops at the first step within the tolerance, which is less work than proving that it stays."""
    A, x_star, x = reference.course_quadratic("random", 60, 1 / kappa, 1)
    rho = (kappa**0.5 - 1) / (kappa**0.5 + 1)
    alpha, beta = {"gd": (2 / (1 + 1 / kappa), 0), "hb": ((1 + rho) ** 2, rho**2), "nag": (1, rho)}[name]
    error = previous = x - x_star
    steps, target = 0, 1e-12 * (error @ error)
    while error @ error > target:
        if name == "gd":
            error = error - alpha * (A @ error)
        else:
            ahead = error + beta * (error - previous)
            error, previous = ahead - alpha * (A @ (ahead if name == "nag" else error)), error
        steps += 1
    return steps


def the_table():
    rows, counts = kappa_table(Experiment()).rows, []
    (mine,) = best_times(lambda: kappa_table(Experiment()))
    (plain,) = best_times(
        lambda: counts.extend(plain_count(row.kappa, name) for row in rows for name in METHODS), rounds=1
    )
    assert_allclose([cell.measured for row in rows for cell in row.methods], counts, rtol=1e-6)
    detail = f"{mine:.2f} against {plain:.1f} s"
    report("the κ table to 1e6, plain loops", plain / mine, "times faster", least=10, detail=detail)


def table_on_data():
    """On one-hot columns of the mushroom data's size, against the same table with every step taken."""
    random = np.random.RandomState(0)
    classes = (
        random.randint(6, size=(20, 21))[random.randint(20, size=1611)] + (random.rand(1611, 21) < 0.1)
    ) % 6
    features = np.eye(6)[classes].reshape(1611, -1)
    with tempfile.TemporaryDirectory() as folder:
        np.savetxt(
            path := f"{folder}/data.csv", np.column_stack([features, features @ random.randn(126) > 0]), "%g"
        )
        experiment, tables = Experiment(Problem("logistic", data=path)), []
        (mine,) = best_times(lambda: tables.append(kappa_table(experiment)), rounds=1)
        with patch.object(Logistic, "has_cheap_curvature", False):
            (plain,) = best_times(lambda: tables.append(kappa_table(experiment)), rounds=1)
    assert tables[0].rows == tables[1].rows
    detail = f"{mine:.1f} against {plain:.1f} s"
    report("the κ table on data, step by step", plain / mine, "times faster", least=5, detail=detail)


def vanishing_errors():
    """At κ = 4 the errors would sink through the subnormal numbers early in the run."""
    for name, steps in (("hb", 200_000), ("triple-momentum", 20_000), ("flow", 20_000)):
        sinking, staying = best_times(
            *(
                partial(through_the_runner, build(Problem(kappa=kappa)), name, steps, METRICS)
                for kappa in (4, 1e9)
            )
        )
        report(f"{name} with vanished errors, against without", sinking / staying, "times")
