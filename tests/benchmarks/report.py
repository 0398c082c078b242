"""Timing, and a line of the report."""

import time


def best_times(*works, rounds=5):
    """Seconds for each. They take turns, so that a slow spell of the machine falls on all."""
    times = [[] for _ in works]
    for _ in range(rounds):
        for work, taken in zip(works, times, strict=True):
            started = time.perf_counter()
            work()
            taken.append(time.perf_counter() - started)
    return [min(taken) for taken in times]


def report(what, value, unit, *, least=None, most=None, detail=""):
    verdict = ""
    if least is not None:
        verdict = f"{'met' if value >= least else 'MISSED'}: at least {least}"
    if most is not None:
        verdict = f"{'met' if value <= most else 'MISSED'}: at most {most}"
    print(f"{what:44} {value:8.3g} {unit:14} {verdict:22} {detail}".rstrip(), flush=True)
