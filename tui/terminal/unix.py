"""Textual's Unix driver, with another reader of keys.

Textual's wakes ten times a second, ends on a byte that is not UTF-8, and spins when the terminal has gone.
"""

import codecs
import os
import select
import signal
import time
from contextlib import suppress
from functools import cached_property

from textual._xterm_parser import XTermParser
from textual.drivers.linux_driver import LinuxDriver

TICK, LINGER = 0.02, 0.5  # seconds: for so long after input, a lone Esc may be waiting to time out


class UnixDriver(LinuxDriver):
    @cached_property
    def _alarm(self) -> tuple[int, int]:
        """A pipe, which wakes the reader to end it."""
        ends = os.pipe()
        os.set_blocking(ends[0], False)
        return ends

    def start_application_mode(self) -> None:
        with suppress(BlockingIOError):
            os.read(self._alarm[0], 1024)  # left from a suspension
        super().start_application_mode()  # type: ignore[no-untyped-call]

    def disable_input(self) -> None:
        os.write(self._alarm[1], b".")
        super().disable_input()

    def run_input_thread(self) -> None:
        parser, decoder = XTermParser(), codecs.getincrementaldecoder("utf-8")(errors="replace")
        calm_at = 0.0
        while True:
            timeout = TICK if time.monotonic() < calm_at else None
            ready = select.select([self.fileno, self._alarm[0]], [], [], timeout)[0]
            if self._alarm[0] in ready:
                return
            if ready and (text := decoder.decode(self._read())):
                calm_at = time.monotonic() + LINGER
                for event in parser.feed(text):
                    self.process_message(event)
            for event in parser.tick():
                self.process_message(event)

    def _read(self) -> bytes:
        """Once the terminal has gone there is nothing to restore, and trainers end with their input."""
        with suppress(OSError):
            if data := os.read(self.fileno, 4096):
                return data
        os._exit(128 + signal.SIGHUP)
