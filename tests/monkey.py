"""Seeded keys, clicks and resizes against the whole app: `python -m tests.monkey EVENTS [FIRST_SEED]`.

Events come in bursts, as they do over a slow link, so that some land on a screen that is still changing.
"""

import asyncio
import contextlib
import logging
import random
import sys
import tempfile
import traceback
from collections import Counter
from unittest.mock import patch

from textual import events
from textual.geometry import Size
from textual.keys import key_to_character

from problems import Experiment, Method, Problem
from problems.lessons import built_in
from problems.methods import RULES
from problems.objectives import FAMILIES
from problems.scenes import method_edits, problem_edits
from problems.scenes.typed_edits import apply_typed
from tui.app.accel_app import AccelApp
from tui.controls.keys import KEYS
from tui.dialogs.browser import Browser
from tui.dialogs.form import Form
from tui.dialogs.menus import lesson_request
from tui.engine.engine import edit
from tui.process import favour_the_screen

PATIENCE = 120  # seconds: only ever reached by a hang
EVENTS_A_LAUNCH = 1000
SHORTCUTS = [key.name for key in KEYS]
MOVES = ["up", "down", "left", "right", "enter", "tab", "shift+tab", "escape", "backspace", "ф", "Л"]
EXTREMES = {
    "alpha": ["0", "1e300", "1e-300", "2/L", "4/L", "backtracking", "exact", ""],
    "beta": ["1", "-1", "1e300", "lambda", "k/(k+1)", "ramp(0.99)", "0", ""],
    "kappa": ["1", "1e16", "1.0000001", "3", ""],
    "mu": ["0", "1e-300", "1", "1e30"],
    "L": ["1e-30", "1e30", "7"],
    "dim": ["1", "2", "5"],
    "x0": ["0", "1e30", "1e-200", "1,2", ""],
    "noise": ["0", "1e-300", "1e30"],
    "batch": ["1", ""],
    "tol": ["1e-100", "0.999", ""],
    "iterations": ["0", "1", "1e9", "30", ""],
    "label": ["[/bold]", "шарик 球 é", ""],
    "formula": ["x^2", "abs(x)+y", "log(x)", "1/x", "0*x", "exp(x*y)", "sqrt(x)+z^4"],
}
# No text names a path outside the folder in which the monkey runs.
TEXTS = [text for texts in EXTREMES.values() for text in texts] + ["nan", "quadratic.toml", "data.csv"]
OPENINGS = (
    Experiment(),
    Experiment(methods=[]),
    Experiment(Problem(dim=1), [Method(name) for name in RULES]),
    Experiment(Problem("logistic", data="data.csv")),
)


def tick_all(ticked):
    def request(engine):
        for place, entry in enumerate(engine.setup.entries):
            if entry.ticked != ticked:
                edit(method_edits.select, place)(engine)
                with contextlib.suppress(ValueError):  # it does not suit the problem
                    edit(method_edits.toggle)(engine)

    return request


def start_at_the_optimum(engine):
    if (point := engine.objective.optimum.point) is not None and len(point) < 100:
        edit(apply_typed, {"x0": ",".join(map(repr, point.tolist()))})(engine)


def leap(draw):
    """A request that random keys would take long to reach."""
    name = draw.choice(list(EXTREMES))
    return draw.choice(
        [
            *[edit(apply_typed, {name: draw.choice(EXTREMES[name])})] * 6,
            *[edit(problem_edits.choose_family, draw.choice(list(FAMILIES)))] * 3,
            lesson_request(draw.choice(list(built_in()))),
            tick_all(draw.random() < 0.6),
            start_at_the_optimum,
        ]
    )


class Monkey(logging.Handler):
    """`faults` has every unexpected error, and `seen` counts what was on screen."""

    def __init__(self, seed):
        super().__init__()
        self.draw = random.Random(seed)
        self.faults, self.seen = [], Counter()
        self.app = AccelApp(OPENINGS[seed % len(OPENINGS)])

    def emit(self, record):
        self.faults.append(self.format(record))

    def key(self, name):
        self.app.post_message(events.Key(name, name if len(name) == 1 else key_to_character(name)))

    def mouse(self):
        x, y = (self.draw.randrange(side) for side in self.app.size)
        click, drag = (events.MouseDown, events.MouseUp), (events.MouseDown, events.MouseMove, events.MouseUp)
        for kind in self.draw.choice([click, click, drag, [events.MouseScrollUp], [events.MouseScrollDown]]):
            x = self.draw.randrange(self.app.size.width) if kind is events.MouseMove else x
            self.app.post_message(kind(None, x, y, 0, 0, 1, False, False, False, screen_x=x, screen_y=y))

    def resize(self):
        side = self.draw.randint
        size = Size(*self.draw.choice([(side(1, 12), side(1, 8)), (80, 24), (side(1, 170), side(1, 50))]))
        self.app._driver._size = size
        self.app.post_message(events.Resize(size, size))

    def act(self):
        luck, in_dialog = self.draw.random(), self.app.screen is not self.app.main_screen
        if luck < 0.04:
            self.resize()
        elif luck < 0.2:
            self.mouse()
        elif in_dialog and luck < 0.45:
            self.key(self.draw.choice(["escape", "escape", "enter"]))
        elif isinstance(self.app.screen, Form) and luck < 0.7:
            self.key("ctrl+u")
            self.app.post_message(events.Paste(self.draw.choice(TEXTS)))
        elif luck < 0.3:
            self.app.main_screen.request(leap(self.draw))
        else:
            self.key(self.draw.choice(MOVES if luck > 0.75 else SHORTCUTS))

    async def play(self, count):
        async with self.app.run_test(size=(80, 24), notifications=True) as pilot:
            while count > 0 and self.app.is_running:
                burst = min(self.draw.choice([1, 1, 2, 5, 12]), count)
                for _ in range(burst):
                    self.act()
                count -= burst
                self.seen["events"] += burst
                async with asyncio.timeout(PATIENCE):
                    await pilot.pause(0)
                    frame = await self.app.main_screen.answer()
                self.seen.update({frame.setup.problem.name, frame.setup.view, type(self.app.screen).__name__})
                self.seen.update({lane.entry.method.name for lane in frame.ticked})
            self.app.exit()

    async def run(self, count):
        logging.getLogger("tui").addHandler(self)
        with (
            tempfile.TemporaryDirectory() as folder,
            contextlib.chdir(folder),
            patch.object(self.app, "action_quit", lambda: None),
            patch.object(Browser, "_enter", lambda browser, _, enter=Browser._enter: enter(browser, folder)),
        ):
            with open("data.csv", "w") as data:
                data.write("a,b,class\n1,2,x\n2,1,y\n3,5,y\n0,1,y\n4,4,x\n")
            try:
                await self.play(count)
            except Exception:
                self.faults.append(traceback.format_exc())
            finally:
                logging.getLogger("tui").removeHandler(self)
        return self


def main(count, seed=0):
    favour_the_screen()
    seen, faults = Counter(), 0
    while seen["events"] < count:
        monkey = asyncio.run(Monkey(seed).run(min(EVENTS_A_LAUNCH, count - seen["events"])))
        seen, faults = seen + monkey.seen, faults + len(monkey.faults)
        print(f"seed {seed}: {seen['events']:,} events, {faults} faults", flush=True)
        print(*dict.fromkeys(monkey.faults), sep="\n", end="", flush=True)
        seed += 1
    print(dict(seen.most_common()))
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
