"""The installed app on a pseudo-terminal: its answer to a key, its launch, and its output."""

import itertools
import sys
import time

import numpy as np
import plotext
from rich.text import Text

from tests.benchmarks.report import report
from tests.terminal import SlowLink, Terminal

END = "\x1b[F"
LAUNCHES, PRESSES = 5, 20
LISTEN = 0.1  # seconds
SIZE = (120, 36)
VIEWS = {"g": "bounds", "2": "path", "3": "map", "4": "modes", "5": "theory", "6": "growth"}
# The keys that set the scene, the keys that are timed, and the screen.
CASES = {
    **{f"{name}, 120×36": ("", keys, SIZE) for name, keys in (("α", "aaAA"), ("β", "BBbb"), ("κ", "KKkk"))},
    **{f"κ, {size[0]}×{size[1]}": ("", "KKkk", size) for size in ((80, 24), (250, 70))},
    **{f"κ, 120×36, {name}": (key, "KKkk", SIZE) for key, name in VIEWS.items()},
}
ONE_LABEL = """
from textual.app import App
from textual.widgets import Label
class One(App):
    def compose(self):
        yield Label("ready")
One().run()
"""


def plain_frame():
    """The yardstick: seconds for four braille curves of 200 points at 100×28, through Text.from_ansi."""
    started = time.perf_counter()
    plotext.terminal.limit(False, False)
    figure = plotext.figure
    figure.clear()
    figure.plot_size(100, 28)
    x = np.arange(200.0)
    for slope in range(1, 5):
        figure.draw(figure.signal(x.tolist(), (-slope * x).tolist(), marker="braille").lines())
    Text.from_ansi(figure.build().string())
    return time.perf_counter() - started


def view(app):
    """The inside of the main view's panel."""
    lines = app.text.split("\n")
    left = lines[1].index("╭", 1)
    right = lines[1].index("╮", left)
    return [line[left:right] for line in itertools.takewhile(lambda line: line[left] != "╰", lines[2:])]


def come_to_rest(app, keys=""):
    app.wait_for("k=")
    app.send(END + keys)
    app.wait_for("■")
    while app.read(1):
        pass


def seconds_to_answer(app, key):
    """The emulator is slow, so it waits until a few bursts have been taken in and timed."""
    while app.read(0):
        pass
    before, sent = view(app), time.perf_counter()
    app.send(key)
    while True:
        bursts, until = [], time.perf_counter() + LISTEN
        while (left := until - time.perf_counter()) > 0:
            app.answer(burst := app.receive(left))
            bursts += [(burst, app.arrived)] * bool(burst)
        changes = [arrived for burst, arrived in bursts if app.show(burst) or view(app) != before]
        if changes:
            return changes[0] - sent
        assert time.perf_counter() < sent + 30, app.text


def presses(scene, keys, size):
    """With so short a step, gd's last cell of the table keeps the worker busy throughout."""
    with Terminal("--method=gd:alpha=0.15/L", "--method=hb", "--method=nag", size=size) as app:
        app.wait_for("k=")
        app.send(END + scene)
        app.wait_for("■")
        return [seconds_to_answer(app, key) for key in itertools.islice(itertools.cycle(keys), PRESSES)]


def key_to_chart():
    """The yardstick takes turns with the app. Its lower quartile counts, as slow spells flatter the app."""
    times, frames = {name: [] for name in CASES}, []
    for _, (name, case) in itertools.product(range(LAUNCHES), CASES.items()):
        times[name] += presses(*case)
        frames += [plain_frame() for _ in range(10)]
    frame = np.percentile(frames, 25)
    for name, (what, share, most) in itertools.product(
        CASES, (("median", 50, 1), ("95th percentile", 95, 2))
    ):
        seconds = np.percentile(times[name], share)
        detail = f"{seconds * 1e3:.0f} against {frame * 1e3:.0f} ms"
        report(f"key {name}, {what}", seconds / frame, "frames", most=most, detail=detail)


def seconds_to_show(shown, *arguments, **options):
    started = time.perf_counter()
    with Terminal(*arguments, size=SIZE, **options) as app:
        app.wait_until(lambda: shown(app.output.decode(errors="ignore")))
        return app.arrived - started


def launch():
    def has_a_curve(output):
        return any("\u2801" <= character <= "\u28ff" for character in output)

    times = [
        (
            seconds_to_show(has_a_curve),
            seconds_to_show(lambda output: "ready" in output, "-c", ONE_LABEL, command=sys.executable),
        )
        for _ in range(9)
    ]
    mine, bare = np.median(times, axis=0)
    detail = f"{mine * 1e3:.0f} against {bare * 1e3:.0f} ms"
    report("launch to first curve, one label", mine / bare, "times", most=1.7, detail=detail)


def bytes_a_second(app, seconds):
    before, started = len(app.output), time.perf_counter()
    while time.perf_counter() < started + seconds:
        app.read(0.01)
    return (len(app.output) - before) / (time.perf_counter() - started)


def output():
    with Terminal(size=SIZE, COLORTERM="truecolor") as app:
        app.wait_for("1.00 (1.00)")  # the slope, once the table is full
        come_to_rest(app)
        report("output when idle", bytes_a_second(app, 3), "B/s", most=0)
        for key, name in {"": "chart", **VIEWS}.items():
            come_to_rest(app, key)
            app.send("r")
            report(f"output in playback, {name}", bytes_a_second(app, 2.8) / 1e3, "kB/s", most=50)


def slow_link():
    """κ is held down for two seconds, and the screen must then catch up."""
    for speed in (30_000, 3_000):
        with SlowLink(speed, size=SIZE) as app:
            app.wait_for("k=")
            app.send(END)
            app.wait_for("■")
            for key in "Kk" * 29 + "KK":
                app.send(key)
                app.pass_time(1 / 30)
            released, sent = time.perf_counter(), len(app.output)
            app.wait_for("κ=200 ")
            seconds = time.perf_counter() - released
            detail = f"{(len(app.output) - sent) / 1e3:.1f} kB"
            report(f"a held key at {speed / 1e3:.0f} kB/s: the screen lags", seconds, "s", detail=detail)
