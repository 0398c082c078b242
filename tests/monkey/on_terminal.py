"""The monkey at a pseudo-terminal: its events are bytes and signals. Linux only."""

import contextlib
import json
import os
import select
import signal
import sys
import tempfile
import time
from pathlib import Path
from types import SimpleNamespace

from textual.keys import key_to_character

from tests.monkey.moves import PATIENCE, Monkey
from tests.pixel_terminal import PixelTerminal

# fmt: off
CODES = {
    "up": "\x1b[A", "down": "\x1b[B", "right": "\x1b[C", "left": "\x1b[D", "home": "\x1b[H", "end": "\x1b[F",
    "pageup": "\x1b[5~", "pagedown": "\x1b[6~", "shift+tab": "\x1b[Z", "tab": "\t", "enter": "\r",
    "plus": "+", "minus": "-",
    "escape": "\x1b", "backspace": "\x7f", "ctrl+p": "\x10", "ctrl+t": "\x14", "ctrl+u": "\x15",
}
# fmt: on
MOUSE = {"down": (0, "M"), "move": (32, "M"), "up": (0, "m"), "wheel up": (64, "M"), "wheel down": (65, "M")}
ENDINGS = (signal.SIGTERM, signal.SIGHUP, signal.SIGINT)
# The other screen, a hidden cursor, the mouse and pastes: how each is set, and put back.
MODES = [(b"\x1b[?25l", b"\x1b[?25h")] + [(b"\x1b[?%dh" % n, b"\x1b[?%dl" % n) for n in (1049, 1000, 2004)]
TAIL = 20_000  # bytes


class Fault(Exception):
    pass


@contextlib.contextmanager
def pipe():
    """A named one, where the app cannot browse to it."""
    with tempfile.TemporaryDirectory() as folder:
        os.mkfifo(path := f"{folder}/reports")
        with open(path, "r+b", buffering=0) as opened:
            yield opened


class Glancing(PixelTerminal):
    """It answers questions and decodes some pictures, but keeps no screen, which would take all the time."""

    def __init__(self, *arguments, **options):
        super().__init__(*arguments, **options)
        self._stream = SimpleNamespace(feed=lambda text: None)
        self.shown, self.left_on = 0, set()

    def _take_sixel(self, code, arrived):
        self.shown += 1
        if self.shown % 20 == 1:
            super()._take_sixel(code, arrived)

    def _take_kitty(self, command, code, arrived):
        self.shown += command[0]["a"] in "Tp"
        super()._take_kitty(command, code, arrived)

    def show(self, data):
        super().show(data)
        for on, off in MODES:
            if (later := self.output.rfind(on) - self.output.rfind(off)) != 0:
                (self.left_on.add if later > 0 else self.left_on.discard)(on)
        self.output = self.output[-TAIL:]
        self.pictures.clear()
        self.faults = [
            each for each in self.faults if "edge" not in each and "last row" not in each
        ]  # a resize


class OnTerminal(Monkey):
    """`pictures` is off, sixel or kitty."""

    def __init__(self, seed, folder, pictures="off", language="en", floods=0.0):
        super().__init__(seed, folder, floods)
        self.pictures, self.language, self.typed, self.unread = pictures, language, "", b""

    def key(self, name):
        self.typed += CODES.get(name) or (name if len(name) == 1 else key_to_character(name))

    def paste(self, text):
        self.typed += f"\x1b[200~{text}\x1b[201~"

    def mouse(self, steps):
        for kind, x, y in steps:
            self.typed += f"\x1b[<{MOUSE[kind][0]};{x + 1};{y + 1}{MOUSE[kind][1]}"

    def resize(self, size):
        self.flush()
        self.terminal.resize(size, self.draw.choice([(6, 13), (8, 16), (10, 20)]))

    def signal(self, number):
        self.terminal.process.send_signal(number)

    def flush(self):
        self.terminal.send(self.typed)
        self.typed = ""

    def listen(self):
        """It sleeps until the app writes. Only a stop makes no sound, and needs the time limit."""
        ready = select.select([self.terminal, self.reports], [], [], 0.05)[0]
        if self.terminal in ready:
            self.terminal.read(0)
        if self.reports in ready:
            *lines, self.unread = (self.unread + self.reports.read(1 << 16)).split(b"\n")
            for line in lines:
                self.hear(json.loads(line))

    def wait(self, what, condition):
        deadline = time.monotonic() + PATIENCE
        while not condition():
            if self.terminal.process.poll() is not None and not condition():
                raise Fault(f"it ended with status {self.terminal.process.returncode} before {what}")
            if time.monotonic() > deadline:
                self.signal(signal.SIGUSR1)  # it prints where each thread is
                raise Fault(f"it hung before {what}")
            self.listen()

    def catch_up(self):
        self.flush()
        self.wait("it answered", lambda: self.answered)

    def in_the_app(self):
        return len(self.terminal.left_on) == len(MODES) and self.terminal.modes != self.terminal.usual_modes

    def check_restored(self, when):
        while self.terminal.read(0):
            pass
        terminal = self.terminal
        if terminal.modes != terminal.usual_modes or terminal.left_on or terminal.screen.placed:
            raise Fault(f"not restored {when}: {terminal.left_on}, {len(terminal.screen.placed)} pictures")

    def suspend(self):
        """In the middle of a burst, whose last keys may be lost to the shell."""
        self.flush()
        self.do("signal", signal.SIGTSTP)
        self.wait("it stopped", lambda: ") T " in Path(f"/proc/{self.terminal.process.pid}/stat").read_text())
        self.check_restored("when stopped")
        if self.draw.random() < 0.3:
            self.any_size()
        self.do("signal", signal.SIGCONT)
        self.wait("it resumed", self.in_the_app)
        self.ask()

    def end(self):
        """Also in the middle of a burst."""
        self.burst(self.sent.total() + 5)
        self.flush()
        self.do("signal", ending := self.draw.choice(ENDINGS))
        self.wait(f"it ended on {ending.name}", lambda: self.terminal.process.poll() is not None)
        self.check_restored(f"after {ending.name}")
        if (
            status := self.terminal.process.returncode
        ) != 128 + ending or b"Traceback" in self.terminal.output:
            raise Fault(f"status {status} after {ending.name}")

    def play(self, count):
        self.wait("it began", self.in_the_app)
        self.ask()
        self.catch_up()
        while self.sent.total() < count and not self.faults:
            self.burst(count)
            if (luck := self.draw.random()) < 0.02:
                self.suspend()
            elif luck < 0.05:  # with no cause
                self.do("signal", self.draw.choice([signal.SIGWINCH, signal.SIGCONT]))
            self.catch_up()
        self.end()

    def launched(self, reports):
        own = dict.fromkeys(("HOME", "TMPDIR", "XDG_CONFIG_HOME", "XDG_CACHE_HOME"), str(self.folder))
        return Glancing(
            *("-P", "-m", "tests.monkey.watch", reports, *self.opening),
            *["--lang", self.language] * (self.language != "en"),
            *["--pictures", "off"] * (self.pictures == "off"),
            kind="plain" if self.pictures == "off" else self.pictures,
            tells=self.draw.choice(["ioctl", "answer"]),
            command=sys.executable,
            folder=self.folder,
            PYTHONPATH=str(Path(__file__).parents[2]),
            **own,
        )

    def run(self, count):
        with pipe() as self.reports, self.launched(self.reports.name) as self.terminal:
            try:
                self.play(count)
            except (Fault, ValueError) as fault:  # the latter is a malformed picture
                for _ in range(20):
                    self.listen()
                self.faults.append(f"{fault}\n{self.terminal.output[-6000:].decode(errors='replace')!r}")
            self.listen()
        self.faults += self.terminal.faults
        self.seen["pictures"] = self.terminal.shown
        return self
