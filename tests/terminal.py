"""The installed `accel-tui` on a pseudo-terminal, with an emulator to read its screen. Unix only."""

import fcntl
import os
import pty
import select
import struct
import subprocess
import sysconfig
import termios
import time
from pathlib import Path

import pyte

COMMAND = str(Path(sysconfig.get_path("scripts")) / "accel-tui")
PATIENCE = 60  # seconds: only ever reached by a hang
NOT_INHERITED = ("COLUMNS", "LINES", "OPENBLAS_NUM_THREADS")  # so that it runs as it does for a user


class Terminal:
    def __init__(self, *arguments, size=(80, 24), folder=None):
        self.screen = pyte.Screen(*size)
        self.output = b""
        self.arrived = 0.0  # when the last bytes came, before the emulator spent time on them
        self._stream = pyte.ByteStream(self.screen)
        self._master, slave = pty.openpty()
        fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("HHHH", size[1], size[0], 0, 0))
        inherited = {name: value for name, value in os.environ.items() if name not in NOT_INHERITED}
        self.process = subprocess.Popen(
            [COMMAND, *arguments],
            stdin=slave,
            stdout=slave,
            stderr=slave,
            cwd=folder,
            env={**inherited, "TERM": "xterm-256color", "PYTHONUTF8": "1"},
        )
        os.close(slave)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        os.close(self._master)

    @property
    def text(self):
        return "\n".join(self.screen.display)

    def send(self, keys):
        os.write(self._master, keys.encode())

    def read(self, seconds):
        """Takes in one burst of output, waiting that long for it. False if none came."""
        burst = b""
        while select.select([self._master], [], [], 0.001 if burst else seconds)[0]:
            try:
                data = os.read(self._master, 1 << 16)
            except OSError:  # Linux's way to say that the other side has closed
                data = b""
            if not data:
                break
            burst += data
            self.arrived = time.perf_counter()
        self.output += burst
        self._stream.feed(burst)
        return bool(burst)

    def wait_until(self, condition):
        deadline = time.monotonic() + PATIENCE
        while not condition():
            assert time.monotonic() < deadline, self.text
            self.read(0.05)

    def wait_for(self, words):
        self.wait_until(lambda: words in self.text)

    def wait_for_exit(self):
        self.wait_until(lambda: self.process.poll() is not None)
        self.read(0)
        return self.process.returncode
