"""The monkey with no terminal: its events are Textual's own."""

import asyncio
import contextlib
import traceback

from textual import events
from textual.geometry import Size
from textual.keys import key_to_character

from problems import Experiment, Method, Problem
from problems.methods import RULES
from tests.monkey.moves import PATIENCE, Monkey
from tests.monkey.watch import Watch
from tui.app.accel_app import AccelApp

EXPERIMENTS = (
    Experiment(),
    Experiment(methods=[]),
    Experiment(Problem(dim=1), [Method(name) for name in RULES]),
    Experiment(Problem("logistic", data="data.csv")),
    Experiment(Problem(formula="(1-x)^2+100*(y-x^2)^2")),
)
MOUSE = {
    "down": events.MouseDown,
    "move": events.MouseMove,
    "up": events.MouseUp,
    "wheel up": events.MouseScrollUp,
    "wheel down": events.MouseScrollDown,
}


class Headless(Monkey):
    def __init__(self, seed, folder, floods=0.0):
        super().__init__(seed, folder, floods)
        self.app, self.reported = AccelApp(EXPERIMENTS[seed % len(EXPERIMENTS)]), asyncio.Event()

    def key(self, name):
        self.app.post_message(events.Key(name, name if len(name) == 1 else key_to_character(name)))

    def paste(self, text):
        self.app.post_message(events.Paste(text))

    def mouse(self, steps):
        for kind, x, y in steps:
            self.app.post_message(
                MOUSE[kind](None, x, y, 0, 0, 1, False, False, False, screen_x=x, screen_y=y)
            )

    def resize(self, size):
        self.app._driver._size = size = Size(*size)
        self.app.post_message(events.Resize(size, size))

    def hear(self, told):
        super().hear(told)
        if not isinstance(told, str):  # a fault may come from another thread
            self.reported.set()

    async def catch_up(self):
        async with asyncio.timeout(PATIENCE):
            while self.app.is_running and not self.answered:
                self.reported.clear()
                with contextlib.suppress(TimeoutError):
                    await asyncio.wait_for(self.reported.wait(), 0.1)

    async def play(self, count):
        async with self.app.run_test(size=self.size, notifications=True):
            self.ask()
            await self.catch_up()
            while self.sent.total() < count and self.app.is_running and not self.faults:
                self.burst(count)
                await self.catch_up()
            self.app.exit()

    def run(self, count):
        with contextlib.chdir(self.folder), Watch(self.hear).installed(self.folder):
            try:
                asyncio.run(self.play(count))
            except Exception:
                self.faults.append(traceback.format_exc())
        return self
