"""The installed `accel-tui` on a pseudo-terminal, with an emulator to read its screen. Unix only."""

import contextlib
import fcntl
import os
import pty
import select
import signal
import struct
import subprocess
import sysconfig
import termios
import time
from pathlib import Path

import pyte

from tui.process import THREAD_SETTINGS
from tui.terminal.pacing import QUESTION

COMMAND = str(Path(sysconfig.get_path("scripts")) / "accel-tui")
PATIENCE = 60  # seconds: only ever reached by a hang
# So that it runs as it does for a user.
NOT_INHERITED = (
    "COLUMNS",
    "LINES",
    "COLORTERM",
    "NO_COLOR",
    "COLORFGBG",
    "LC_ALL",
    "LC_CTYPE",
    "LC_MESSAGES",
    "TMUX",
    "STY",
    "ZELLIJ",
    "TERM_PROGRAM",
    "VTE_VERSION",
    *THREAD_SETTINGS,
)


class Terminal:
    """A `silent` one does not answer when it is asked where its cursor is."""

    def __init__(self, *arguments, size=(80, 24), folder=None, command=COMMAND, silent=False, **variables):
        self.screen = pyte.Screen(*size)
        self.output = b""
        self.arrived = 0.0  # when the last bytes came, before the emulator spent time on them
        self._stream = pyte.ByteStream(self.screen)
        self._master, slave = pty.openpty()
        self.usual_modes = self.modes
        self._silent = silent
        self._set_size(size)
        inherited = {name: value for name, value in os.environ.items() if name not in NOT_INHERITED}
        self.process = subprocess.Popen(
            [command, *arguments],
            stdin=slave,
            stdout=slave,
            stderr=slave,
            cwd=folder,
            env={**inherited, "TERM": "xterm-256color", "LANG": "C.UTF-8", **variables},
        )
        os.close(slave)

    def fileno(self):
        return self._master

    @property
    def modes(self):
        return termios.tcgetattr(self._master)

    def _pixel_size(self, size):
        return 0, 0

    def _set_size(self, size):
        packed = struct.pack("HHHH", size[1], size[0], *self._pixel_size(size))
        fcntl.ioctl(self._master, termios.TIOCSWINSZ, packed)

    def resize(self, size):
        self._set_size(size)
        self.screen.resize(size[1], size[0])
        self.process.send_signal(signal.SIGWINCH)

    def hang_up(self):
        os.close(self._master)
        self._master = os.open(os.devnull, os.O_RDWR)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        os.close(self._master)

    @property
    def text(self):
        """As pyte's `display`, which would measure each character again."""
        lines, columns = (self.screen.buffer[y] for y in range(self.screen.lines)), range(self.screen.columns)
        return "\n".join("".join([line[x].data for x in columns]) for line in lines).replace("\xa0", " ")

    def send(self, keys):
        with contextlib.suppress(OSError):  # it has ended
            os.write(self._master, keys.encode(errors="surrogateescape"))

    def receive(self, seconds):
        """One burst of output, not yet shown, for which it waits that long."""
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
        return burst

    def answer(self, data):
        if not self._silent:
            self.send("\x1b[1;1R" * data.count(QUESTION.encode()))

    def show(self, data):
        self.output += data
        self._stream.feed(data)

    def read(self, seconds):
        """False if nothing came."""
        self.answer(burst := self.receive(seconds))
        self.show(burst)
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


class SlowLink(Terminal):
    """Like SSH, it takes all output at once, and passes it on at so many bytes a second."""

    def __init__(self, speed, *arguments, **options):
        super().__init__(*arguments, **options)
        self.speed, self.on_the_way = speed, b""

    def read(self, seconds):
        started = time.perf_counter()
        self.on_the_way += self.receive(0)
        time.sleep(0.01)
        count = int(min(self.speed * (time.perf_counter() - started), len(self.on_the_way)))
        asked = self.output.count(QUESTION.encode())
        self.show(self.on_the_way[:count])
        self.on_the_way = self.on_the_way[count:]
        self.answer(QUESTION.encode() * (self.output.count(QUESTION.encode()) - asked))
        return bool(count)

    def pass_time(self, seconds):
        until = time.perf_counter() + seconds
        while time.perf_counter() < until:
            self.read(0)
