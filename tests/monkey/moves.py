"""What the monkey does, with a terminal or without.

Events come in bursts, as they do over a slow link, so that some land on a screen that is still changing.
"""

import random
from collections import Counter
from pathlib import Path

from problems.methods import RULES
from problems.views import VIEWS
from tests.fuzz.tables import data_file
from tests.monkey.leaps import EXTREMES
from tests.monkey.watch import ORDER
from tui.controls.keys import KEYS
from tui.dialogs import preview_keys

PATIENCE = 120  # seconds: only ever reached by a hang
BURSTS = [1, 2, 5, 12, 30, 60, 100]
DIALOG_KEYS = [key.name for key in KEYS if str(key.effect).startswith(("dialog", "type_values"))]
FLOOD = 1000  # keys
# These restyle or lay out the whole screen. Were they as common as the others, they would take all the time.
DEAR_KEYS = [key.name for key in KEYS if isinstance(key.effect, str)] + ["t", "tab", "shift+tab", "Л"]
CHEAP_KEYS = [key.name for key in KEYS if key.name not in DEAR_KEYS]
MOVES = ["up", "down", "left", "right", "home", "end", "backspace", "ф"]
FLOOD_KEYS = [*"aAbBkKvVoOluUnNdmeExgSF", "less_than_sign", "greater_than_sign", "plus", "minus", "end"]
PREVIEW_KEYS = [key.key for key in preview_keys.KEYS] + ["left", "right"] * 4
FILES = [f"f{number:02}" for number in range(12)]
TEXTS = [text for texts in EXTREMES.values() for text in texts] + ["nan", "quadratic.toml", "data.csv"]
OPENINGS = (
    [],
    ["--view", "map", "--kappa", "1e4"],
    ["--dim", "1", *(f"--method={name}" for name in RULES)],
    ["--problem", "logistic", "--data", "data.csv"],
    ["--lesson", "tour"],
)
HAUNTS = ("dashboard", "worst case", "DataPreview", None)  # where a launch keeps going back to


class Monkey:
    """One launch. A subclass has `key`, `paste`, `mouse`, `resize` and `run`.

    `faults` has every unexpected error, `sent` counts events by kind, and `seen` what was on screen.
    `floods` is the share of bursts that are floods.
    """

    def __init__(self, seed, folder, floods=0.0):
        self.draw, self.folder = random.Random(seed), Path(folder).resolve()
        self.opening, self.haunt = OPENINGS[seed % len(OPENINGS)], HAUNTS[seed % len(HAUNTS)]
        self.faults, self.sent, self.seen = [], Counter(), Counter()
        self.size, self.asked, self.floods = (80, 24), 0, floods
        self.state = {"number": 0, "taken": {}}  # the watch's last report
        (self.folder / "data.csv").write_text("a,b,class\n1,2,x\n2,1,y\n3,5,y\n0,1,y\n4,4,x\n")
        for name in FILES:
            suffix, content = data_file(self.draw, damaged=0.3)
            (self.folder / (name + suffix)).write_bytes(content)

    def hear(self, told):
        if isinstance(told, str):
            self.faults.append(told)
        elif told["number"] > self.state["number"]:
            self.state = told
            self.seen.update([told["problem"], told["view"]])

    def ask(self):
        self.asked += 1
        self.paste(f"{ORDER}report {self.asked}")

    @property
    def answered(self):
        """After a fault there may be no answer, so the first one ends the launch."""
        return self.state["number"] == self.asked or bool(self.faults)

    def do(self, kind, *arguments):
        self.sent[kind] += 1
        getattr(self, kind)(*arguments)

    def press(self, *keys):
        for key in keys:
            self.do("key", key)

    def leap(self):
        self.paste(f"{ORDER}leap {self.draw.randrange(10**9)}")

    def any_size(self, vast=False):
        side = self.draw.randint
        sizes = [(side(1, 12), side(1, 8)), (80, 24), (side(1, 170), side(1, 50))]
        self.size = self.draw.choice([(side(150, 200), side(34, 56))] + sizes * (not vast))
        self.do("resize", self.size)

    def any_mouse(self):
        place, other = ([self.draw.randrange(side) for side in self.size] for _ in "ab")
        click = [("down", *place), ("up", *place)]
        drag = [("down", *place), ("move", other[0], place[1]), ("up", *other)]
        self.do(
            "mouse", self.draw.choice([click, click, drag, [("wheel up", *place)], [("wheel down", *place)]])
        )

    def go_to_haunt(self):
        self.press(*["escape"] * self.state["dialogs"])
        if self.haunt == "DataPreview":
            self.press("D", *self.draw.choice(FILES), "enter")
        elif self.haunt == "worst case":
            self.press(VIEWS["worst-case"].key)
        elif self.size[0] < 150 or self.size[1] < 34:
            self.any_size(vast=True)
        elif not self.state["dialogs"]:
            self.press(self.draw.choice(["escape", "escape", "0", *"123"]))

    def act(self):
        """True if another screen may now be on top."""
        luck, choice, state = self.draw.random(), self.draw.choice, self.state
        if luck < 0.004:
            self.any_size()
        elif luck < 0.08:
            self.any_mouse()
        elif state["place"] == "DataPreview" and luck < 0.975:
            self.press(choice(PREVIEW_KEYS if luck < 0.7 else MOVES))
        elif state["dialogs"] and luck > 0.93:
            self.press(choice(["escape", "enter", "enter", "tab", "m"]))
            return True
        elif state["form"] and luck < 0.3:
            self.press("ctrl+u")
            self.do("paste", choice(TEXTS))
        elif state["dialogs"]:
            self.press(choice(choice([MOVES, MOVES, CHEAP_KEYS, DEAR_KEYS])))
        elif luck < 0.1:
            self.do("leap")
        elif luck < 0.12:
            self.press(key := choice(DEAR_KEYS))
            return key in DIALOG_KEYS
        else:
            self.press(choice([*MOVES, "enter", "escape"] if luck > 0.8 else CHEAP_KEYS))
        return False

    def flood(self, count):
        """Keys that pile up behind a busy worker. Each is carried out, but few are drawn."""
        self.paste(f"{ORDER}hold 20")
        for key in self.draw.choices(self.draw.sample(FLOOD_KEYS, 12), k=count):
            self.sent["key in a flood"] += 1
            self.key(key)

    def burst(self, count):
        """It ends with a request for a report."""
        if self.haunt not in (None, self.state["place"]) and self.draw.random() < 0.7:
            self.go_to_haunt()
        elif not self.state["dialogs"] and self.draw.random() < self.floods:
            self.flood(min(FLOOD, count - self.sent.total()))
        else:
            for _ in range(min(self.draw.choice(BURSTS), count - self.sent.total())):
                if self.act() and self.draw.random() < 0.8:
                    break
        self.ask()
