"""Memory over long use, and a class on one server. Both read /proc."""

import itertools
import random
import re
import select
import threading
import time
from contextlib import ExitStack
from pathlib import Path

import numpy as np

from tests.benchmarks.report import report
from tests.benchmarks.screen import END, SIZE, come_to_rest, seconds_to_answer
from tests.terminal import PATIENCE, Terminal

HOURS, KEYS_AN_HOUR, BURST = 3, 3 * 3600, 33
KEYS = [*"aAbBkK" * 4, *"oOunNgmxeEr123456ztfFlP", END]
DIALOGS = "?p=L"  # by turns: one that looked like the last might send no new words
CLASS = 30


def status(app, name):
    return int(re.search(rf"{name}:\s+(\d+)", Path(f"/proc/{app.process.pid}/status").read_text())[1])


def megabytes(app):
    return status(app, "VmRSS") * 1024 / 1e6


def processor_seconds(app):
    tasks = Path(f"/proc/{app.process.pid}/task").glob("*/schedstat")
    return sum(int(task.read_text().split()[0]) for task in tasks) / 1e9


def drain(apps, seconds):
    """With no emulator, which would be the slowest part."""
    until = time.perf_counter() + seconds
    while (left := until - time.perf_counter()) > 0:
        for app in select.select(apps, [], [], left)[0]:
            app.answer(app.receive(0))


def memory():
    with Terminal(size=SIZE) as app:
        come_to_rest(app)
        report("memory by default", megabytes(app), "MB", most=150)
    sizes = []
    for steps in (10**6, 10**7):
        with Terminal("--kappa", "1e7", "--iterations", str(steps), size=SIZE) as app:
            come_to_rest(app)
            app.wait_for(f"k={steps} ")
            sizes.append(status(app, "VmHWM") * 1024 / 1e6)
    detail = f"{sizes[1]:.0f} against {sizes[0]:.0f} MB"
    report("peak memory, 1e7 steps against 1e6", sizes[1] / sizes[0], "times", most=1.1, detail=detail)
    long_use()


def hundred_keys(app, draw, dialog):
    """In bursts. The last opens a dialog, whose coming shows that all have been taken."""
    for _ in range(99 // BURST):
        app.send("".join(draw.choices(KEYS, k=BURST)))
        drain([app], 0.1)
    app.send(dialog)
    output, deadline = b"", time.monotonic() + PATIENCE
    while b"Esc" not in output:
        assert time.monotonic() < deadline, output[-2000:]
        app.answer(burst := app.receive(0.1))
        output += burst
    app.send("\x1b" + END)


def long_use():
    with Terminal(size=SIZE) as app:
        come_to_rest(app)
        draw, sizes = random.Random(0), []
        for turn in range(HOURS * KEYS_AN_HOUR // 100):
            hundred_keys(app, draw, DIALOGS[turn % len(DIALOGS)])
            sizes.append(megabytes(app))
    levels = [np.median(hour[-10:]) for hour in np.array_split(sizes, HOURS)]
    detail = f"{', '.join(f'{level:.1f}' for level in levels)} MB after each; most {max(sizes):.1f}"
    ratio = levels[-1] / levels[0]
    report(f"memory after {HOURS} hours of keys against one", ratio, "times", most=1.05, detail=detail)


def press_at_random(apps, finished):
    """Each presses a key every two seconds, on average."""
    draw, due = random.Random(0), time.perf_counter()
    while not finished.is_set():
        due += draw.expovariate(len(apps) / 2)
        drain(apps, due - time.perf_counter())
        draw.choice(apps).send(draw.choice("aAbBkK"))


def a_class():
    with ExitStack() as stack:
        alone = stack.enter_context(Terminal())
        come_to_rest(alone)
        usual = np.median([seconds_to_answer(alone, key) for key in "BBbb" * 5])
        others = [stack.enter_context(Terminal()) for _ in range(CLASS - 1)]
        while True:
            before = sum(map(processor_seconds, others))
            drain([alone, *others], 5)
            if sum(map(processor_seconds, others)) - before < 0.5:
                break
        before = sum(map(processor_seconds, others))
        drain([alone, *others], 10)
        used = sum(map(processor_seconds, others)) - before
        report(f"{CLASS} copies: an idle one uses", 100 * used / 10 / len(others), "% of a core")
        report(f"{CLASS} copies: threads of each", max(status(app, "Threads") for app in others), "")
        times, finished = [], threading.Event()
        students = threading.Thread(target=press_at_random, args=(others, finished))
        students.start()
        try:
            for key in itertools.islice(itertools.cycle("BBbb"), 80):
                times.append(seconds_to_answer(alone, key))
                time.sleep(0.3)
        finally:
            finished.set()
            students.join()
        for what, share in (("median", 50), ("95th percentile", 95)):
            seconds = np.percentile(times, share)
            detail = f"{seconds * 1e3:.0f} against {usual * 1e3:.0f} ms"
            report(f"{CLASS} copies in use: a key, {what}", seconds / usual, "times alone", detail=detail)
