"""Textual's Unix driver, with another reader of keys and another way to suspend.

Textual's reader wakes ten times a second, ends on a byte that is not UTF-8, and spins when the terminal
has gone.
"""

import codecs
import os
import re
import select
import signal
import termios
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cached_property

from textual._xterm_parser import XTermParser
from textual.drivers.linux_driver import LinuxDriver
from textual.events import Key
from textual.message import Message

from tui.terminal.answers import ANSWER, Answer
from tui.terminal.cutting import ESC, Cutter

ESCAPE_DELAY, LONG_DELAY = 0.1, 1.0  # seconds that an Esc waits for more: usually, and if an answer is due
LONGEST_SEQUENCE = 32  # Textual hands over a longer one as keys
KITTY_KEYS = re.compile(r"\x1b\[[<>]\d*u")  # no key needs that protocol, and some terminals get it wrong
FATAL = (signal.SIGTERM, signal.SIGINT, signal.SIGHUP, signal.SIGQUIT)


class UnixDriver(LinuxDriver):
    # The app sets these.
    answer_due: Callable[[], bool] = staticmethod(lambda: False)
    parting: Callable[[], str] = staticmethod(lambda: "")  # what to send before the screen is left
    on_key: Callable[[], object] = staticmethod(lambda: None)  # on the reader's thread
    on_stop_signal: Callable[[], object] = staticmethod(lambda: None)

    @cached_property
    def _alarm(self) -> tuple[int, int]:
        """A pipe, which wakes the reader to end it."""
        ends = os.pipe()
        os.set_blocking(ends[0], False)
        return ends

    def write(self, data: str) -> None:
        if not KITTY_KEYS.fullmatch(data):
            super().write(data)

    def _query_in_band_window_resize(self) -> None:
        """With it Textual would ask for the mouse in pixels, which floods a slow link."""

    def start_application_mode(self) -> None:
        with suppress(BlockingIOError):
            os.read(self._alarm[0], 1024)  # left from a suspension
        super().start_application_mode()  # type: ignore[no-untyped-call]

    def stop_application_mode(self) -> None:
        self.write(self.parting())
        super().stop_application_mode()

    def disable_input(self) -> None:
        os.write(self._alarm[1], b".")
        super().disable_input()

    def _sigtstp_application(self, *_: object) -> None:
        self.on_stop_signal()

    def _sigcont_application(self, *_: object) -> None:
        """`timeout` sends one after SIGTERM. Only `suspend` resumes."""

    def suspend(self, *, signalled: bool) -> bool:
        """It returns in the foreground again, or at once with False if no shell could resume the app."""
        self.suspend_application_mode()
        handlers = {each: signal.signal(each, signal.SIG_DFL) for each in (*FATAL, signal.SIGTSTP)}
        continued: list[object] = []
        signal.signal(signal.SIGCONT, lambda *_: continued.append(True))
        if signalled or not self._in_the_foreground():
            os.kill(os.getpid(), signal.SIGSTOP)
        else:  # the whole job, as the terminal would. The system ignores it where there is no job control
            os.killpg(0, signal.SIGTSTP)
        time.sleep(0.05)  # another thread may be the one to take the signal
        with suppress(termios.error):  # after `bg`, this stops it again until `fg`
            termios.tcsetattr(self.fileno, termios.TCSANOW, termios.tcgetattr(self.fileno))
        for each, handler in handlers.items():
            signal.signal(each, handler)
        self.resume_application_mode()
        return bool(continued)

    def _in_the_foreground(self) -> bool:
        with suppress(OSError):
            return os.tcgetpgrp(self.fileno) == os.getpgrp()
        return False

    def run_input_thread(self) -> None:
        cutter, decoder = Cutter(), codecs.getincrementaldecoder("utf-8")(errors="replace")
        came = 0.0
        while True:
            ready = select.select(
                [self.fileno, self._alarm[0]], [], [], ESCAPE_DELAY if cutter.in_doubt else None
            )[0]
            if self._alarm[0] in ready:
                return
            pieces = []
            if ready:
                pieces, came = cutter.feed(decoder.decode(self._read())), time.monotonic()
            elif not self.answer_due() or time.monotonic() > came + LONG_DELAY:
                pieces = cutter.give_up()
            if any(piece[0] != ESC for piece in pieces):
                self.on_key()
            for message in (message for piece in pieces for message in _messages_of(piece)):
                self.process_message(message)

    def _read(self) -> bytes:
        """Once the terminal has gone there is nothing to restore, and trainers end with their input."""
        with suppress(OSError):
            if data := os.read(self.fileno, 4096):
                return data
        os._exit(128 + signal.SIGHUP)


def _messages_of(piece: str) -> Iterable[Message]:
    """A parser of its own for each, so that one that it does not know is dropped with it."""
    if piece == ESC:
        return [Key("escape", ESC)]
    if ANSWER.match(piece):
        return [Answer(piece)]
    too_long = piece[0] == ESC and len(piece) > LONGEST_SEQUENCE and not piece.startswith("\x1b[200~")
    try:
        return [] if too_long else list(XTermParser().feed(piece))
    except Exception:  # Textual's parser trusts the numbers in a sequence
        return []
