"""Asks the terminal whether it shows pictures, and gathers its answers. Nothing waits for them."""

import os
import re
import sys
import time
from collections.abc import Mapping
from contextlib import suppress

from tui.terminal.abilities import PROTOCOLS
from tui.terminal.pictures.canvas import Canvas

CELL_QUESTION, LAST_QUESTION = "\x1b[16t", "\x1b[c"  # every terminal answers the last
QUESTIONS = (
    f"\x1b_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\x1b\\{CELL_QUESTION}\x1b[?1;1;0S\x1b[?2;4;0S{LAST_QUESTION}"
)
PATIENCE = 2.0  # seconds, after which an answer is no longer waited for
CELL_SIDES = range(4, 129)  # pixels
LARGEST = (1000, 1000)  # sixel, unless the terminal tells: xterm's
NEVER = r"tmux|screen|linux|cons25|wsvt25|sun|vt[12]|dumb"


def may_ask(environment: Mapping[str, str]) -> bool:
    """tmux and screen make a question their title, and tmux may claim what the terminal outside it lacks."""
    inside = environment.get("TMUX") or environment.get("STY") or re.match(NEVER, environment.get("TERM", ""))
    return not inside and sys.platform != "win32"


class Probe:
    """`choice` is auto, off, or a protocol that the user vouches for."""

    def __init__(self, choice: str, *, coloured: bool) -> None:
        self.on, self.named = choice != "off", choice if choice in PROTOCOLS else None
        self._may_ask = coloured and may_ask(os.environ)
        self.may_show = coloured and (self._may_ask or bool(self.named))
        self.complete = False
        self._protocols: set[str] = set()
        self._cell: tuple[int, int] | None = None
        self._limits: dict[str, tuple[int, ...]] = {}
        self._open, self._asked = 0, 0.0  # rounds of questions, and when the last began

    @property
    def asking(self) -> bool:
        return self.on and self._may_ask

    @property
    def due(self) -> bool:
        return self._open > 0 and time.monotonic() < self._asked + PATIENCE

    def questions(self) -> str:
        """All of them at first; later only for the cell, whose size a new font changes."""
        first, self._open, self._asked = not self._asked, self._open + 1, time.monotonic()
        return QUESTIONS if first else CELL_QUESTION + LAST_QUESTION

    def take(self, answer: str) -> None:
        numbers = tuple(int(each[:9]) for each in re.findall(r"\d+", answer))
        if answer.startswith("\x1b_Gi=31;OK"):
            self._protocols.add("kitty")
        elif answer.endswith("t") and len(numbers) == 3 and numbers[0] == 6:
            self._cell = numbers[2], numbers[1]
        elif answer.endswith("S") and numbers[1:2] == (0,) and all(numbers[2:]):
            self._limits[{(1, 3): "registers", (2, 4): "largest"}.get((numbers[0], len(numbers)), "")] = (
                numbers[2:]
            )
        elif answer.endswith("c"):
            self._protocols |= {"sixel"} if 4 in numbers[1:] else set()
            self._open, self.complete = max(self._open - 1, 0), True

    def canvas(self, *, light: bool) -> Canvas | None:
        protocol = self.named or min(self._protocols if self.complete else (), default=None)  # kitty first
        sizes = (each for each in (_cell_of_the_line(), self._cell) if each)
        cell = next((each for each in sizes if all(side in CELL_SIDES for side in each)), None)
        if not (self.on and self.may_show and protocol and cell):
            return None
        registers = min(self._limits.get("registers", (256,))[0], 256) if protocol == "sixel" else 256
        width, height = self._limits.get("largest", LARGEST)
        if protocol == "sixel" and (registers < 16 or width < cell[0] or height < cell[1]):
            return None
        return Canvas(protocol, cell, light, registers, (width, height))


def _cell_of_the_line() -> tuple[int, int] | None:
    """Rounded down, since xterm counts its border in."""
    with suppress(ImportError, OSError, ZeroDivisionError):
        import fcntl
        import struct
        import termios

        rows, columns, width, height = struct.unpack("HHHH", fcntl.ioctl(0, termios.TIOCGWINSZ, bytes(8)))
        return width // columns, height // rows
    return None
