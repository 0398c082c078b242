"""The installed app at 120×36 on a terminal that shows pixels, with cells of 10×20."""

import itertools
import re
import time

import numpy as np

from tests.benchmarks.report import report
from tests.benchmarks.screen import END, PRESSES, SIZE, plain_frame
from tests.pixel_terminal import PixelTerminal
from tui.terminal.pacing import QUESTION

KINDS = ("sixel", "kitty")
CASES = {
    "α": ("", "aaAA"),
    "κ": ("", "KKkk"),
    "κ, path": ("2", "KKkk"),
    "κ, map": ("3", "KKkk"),
    "κ, modes": ("4", "KKkk"),
}
PICTURE_END = re.compile(rb"\x1bP[^\x1b]*\x1b\\|m=0;[^\x1b]*\x1b\\")
KEYS_IN_PLAYBACK = 11  # each raises β by 0.02
QUIET = 0.1  # seconds


def taken_in(app, seconds):
    """Bursts with their times. Nothing is decoded, which would make the terminal a slow one."""
    bursts, until = [], time.perf_counter() + seconds
    while (left := until - time.perf_counter()) > 0:
        if burst := app.receive(left):
            bursts.append((burst, app.arrived))
            app.send("\x1b[1;1R" * burst.count(QUESTION.encode()))
    return bursts


def ready(app, keys):
    app.wait_for("k=")
    app.send(END + keys)
    app.wait_until(lambda: "■" in app.text and app.covered.any())
    taken_in(app, 1)


def press(app, key):
    """The seconds to the end of the first picture, and all the bytes until the pictures stop."""
    sent, data, seconds = time.perf_counter(), b"", None
    app.send(key)
    while True:
        start = len(data)
        for burst, arrived in taken_in(app, QUIET):
            data += burst
            seconds = seconds or (PICTURE_END.search(data) and arrived - sent)
        if seconds and not PICTURE_END.search(data, start):
            return seconds, len(data)
        assert time.perf_counter() < sent + 30


def key_to_picture():
    """As in `key_to_chart`, the worker fills the table meanwhile."""
    results, frames = {}, []
    for _, kind, (name, (scene, keys)) in itertools.product(range(2), KINDS, CASES.items()):
        with PixelTerminal(
            "--method=gd:alpha=0.15/L", "--method=hb", "--method=nag", kind=kind, size=SIZE
        ) as app:
            ready(app, scene)
            pressed = [press(app, key) for key in itertools.islice(itertools.cycle(keys), PRESSES)]
        results.setdefault(f"{kind}, {name}", []).extend(pressed)
        frames += [plain_frame() for _ in range(10)]
    frame = np.percentile(frames, 25)
    for name, each in results.items():
        seconds, lengths = np.transpose(each)
        detail = f"{np.median(seconds) * 1e3:.0f} against {frame * 1e3:.0f} ms"
        report(f"key {name}, median", np.median(seconds) / frame, "frames", most=2, detail=detail)
        report(f"key {name}, most sent", lengths.max() / 1e3, "kB", most=60)


def picture_output():
    for kind in KINDS:
        with PixelTerminal(kind=kind, size=SIZE) as app:
            app.wait_for("1.00 (1.00)")
            ready(app, "")
            report(f"{kind}: output when idle", sum(len(burst) for burst, _ in taken_in(app, 3)), "B", most=0)
            app.send("r")
            data = b"".join(burst for burst, _ in taken_in(app, 2.8))
            detail = f"{len(PICTURE_END.findall(data)) / 2.8:.0f} pictures a second"
            report(f"{kind}: output in playback", len(data) / 2.8e3, "kB/s", detail=detail)
            app.send("---r")
            for _ in range(KEYS_IN_PLAYBACK):
                app.send("B")
                app.read(1 / 30)  # decoding makes it a slow terminal
            app.send(" ")
            app.wait_for("‖")
            beta = float(re.search(r"│ β \S+ +([\d.]+)", app.text)[1])
            lost = abs(KEYS_IN_PLAYBACK - round((beta - 0.66) / 0.02))
            report(f"{kind}: keys lost in playback", lost, "", most=0)
