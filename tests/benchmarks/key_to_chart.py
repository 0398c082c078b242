"""From a key to the changed chart on a pseudo-terminal: `python -m tests.benchmarks.key_to_chart`."""

import itertools
import statistics
import time

import numpy as np
import plotext
from rich.text import Text

from tests.terminal import Terminal

END = "\x1b[F"
PRESSES = 60
# The keys that set the scene, the keys that are timed, and the screen.
CASES = {
    "α, 80×24": ("", "aA", (80, 24)),
    "β, 80×24": ("", "BBbb", (80, 24)),
    "κ, 250×70": ("", "KKkk", (250, 70)),
    **{
        f"κ, {name}, {size[0]}×{size[1]}": (key, "KKkk", size)
        for size in ((80, 24), (160, 45))
        for key, name in zip(
            "1g23456", ["chart", "bounds", "path", "map", "modes", "theory", "growth"], strict=True
        )
    },
}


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
    """The inside of the view's panel."""
    lines = app.text.split("\n")
    left = lines[1].rindex("╭")
    return [line[left:] for line in itertools.takewhile(lambda line: line[left] != "╰", lines[2:])]


def latencies(scene, keys, size):
    """Each key is sent as soon as the last one shows, while the worker is still filling the table."""
    with Terminal(size=size) as app:
        app.wait_for("k=")
        app.send(END + scene)
        app.wait_for("■")
        while app.read(1):
            pass
        for key in itertools.islice(itertools.cycle(keys), PRESSES):
            while app.read(0.005):
                pass
            before, sent = view(app), time.perf_counter()
            app.send(key)
            while not (app.read(5) and view(app) != before):
                assert time.perf_counter() < sent + 5, app.text
            yield app.arrived - sent


def main():
    frame = statistics.median(plain_frame() for _ in range(30))
    print(f"one plain plotext frame: {frame * 1e3:.1f} ms")
    for name, case in CASES.items():
        median, tail = np.percentile(list(latencies(*case)), [50, 95])
        print(
            f"{name:18}  median {median / frame:.1f} frames ({median * 1e3:.0f} ms)"
            f"  95th percentile {tail / frame:.1f} frames ({tail * 1e3:.0f} ms)"
        )


if __name__ == "__main__":
    main()
