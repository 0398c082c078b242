"""The worst case beside PEPit, which is given the same steps and each of its free solvers."""

import contextlib
import io
from importlib.util import find_spec

from problems import Method, worst_case
from problems.worst import bracket
from tests.benchmarks.report import best_times, report

CASES = (("gd", 0), ("gd", 0.01), ("hb", 0.1), ("nag", 0), ("nag", 0.01))


def by_pepit(name, mu, steps, **options):
    from PEPit import PEP
    from PEPit.functions import SmoothStronglyConvexFunction

    root = (1 - mu**0.5) / (1 + mu**0.5)
    alpha = {"gd": 2 / (1 + mu) if mu else 1, "hb": 4 / (1 + mu**0.5) ** 2, "nag": 1}[name]
    problem = PEP()
    f = problem.declare_function(SmoothStronglyConvexFunction, mu=mu, L=1)
    best = f.stationary_point()
    x = previous = problem.set_initial_point()
    problem.set_initial_condition((x - best) ** 2 <= 1)
    weight = 1
    for k in range(steps):
        beta = {"gd": 0, "hb": root**2, "nag": root}[name]
        if name == "nag" and not mu and k:
            weight, last = (1 + (1 + 4 * weight**2) ** 0.5) / 2, weight
            beta = (last - 1) / weight
        ahead = x + beta * (x - previous)
        x, previous = ahead - alpha * f.gradient(ahead if name == "nag" else x), x
    problem.set_performance_metric(f(x) - f(best))
    with contextlib.redirect_stdout(io.StringIO()):
        return problem.solve(verbose=0, **options)


def by_us(name, mu, steps):
    bracket._answers.clear()
    return worst_case([Method(name)], mu=mu, iterations=steps).methods[0].upper


def compare(name, mu, steps):
    what, ours = f"worst case, {name}, μ={mu}, N={steps}", by_us(name, mu, steps)
    for solver in ("SCS", "CLARABEL"):
        values = []
        mine, theirs = best_times(
            lambda: by_us(name, mu, steps),
            lambda: values.append(by_pepit(name, mu, steps, solver=solver)),  # noqa: B023
            rounds=3,
        )
        apart = abs(values[0] / ours - 1)
        detail = f"{mine * 1e3:.0f} against {theirs * 1e3:.0f} ms; the values differ by {apart:.0e}"
        report(f"{what}, {solver}", theirs / mine, "times faster", least=10, detail=detail)


def worst_cases():
    if not find_spec("PEPit"):
        print("worst cases: skipped, since PEPit is not installed")
        return
    for steps in (10, 20):
        for name, mu in CASES:
            compare(name, mu, steps)
    [longest], [usual] = (best_times(lambda n=n: by_us("nag", 0.01, n), rounds=1) for n in (40, 20))
    report("worst case, N=40 against N=20", longest / usual, "times", detail=f"{longest:.1f} s")
