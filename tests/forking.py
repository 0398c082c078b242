"""Starts the installed command by forking a process that has done its imports, which are most of a launch.

The copy runs the command's own script to its own exit. Linux only: elsewhere numpy may not survive a fork.
"""

import os
import runpy
import signal
import socket
import subprocess
import sys
from ast import literal_eval

# Nothing reads these before the imports are over. A launch that differs in any other is a real one.
READ_LATE = ("XDG_CONFIG_HOME", "PYTEST_CURRENT_TEST", "TERM", "COLORTERM", "NO_COLOR", "COLORFGBG", "TMUX")
LONGEST_REQUEST = 1 << 18


def read_early(environment):
    return {name: value for name, value in environment.items() if name not in READ_LATE}


class Forked:
    """As much of `subprocess.Popen` as a test needs."""

    def __init__(self, line):
        self._line, self.returncode = line, None
        line.settimeout(None)
        self.pid = int(line.recv(20))

    def wait(self, timeout=None):
        if self.returncode is None:
            self._line.settimeout(timeout)
            self.returncode = int(self._line.recv(20))
        return self.returncode

    def poll(self):
        try:
            return self.wait(0)
        except BlockingIOError:
            return None

    def send_signal(self, number):
        if self.poll() is None:
            os.kill(self.pid, number)

    def kill(self):
        self.send_signal(signal.SIGKILL)


class Forker:
    """Stands in for the module `subprocess`, with one copy at a time."""

    def __init__(self, command, environment):
        self._command, self._early, self._latest = command, read_early(environment), None
        self._line, theirs = socket.socketpair(type=socket.SOCK_SEQPACKET)
        self._master, slave = os.openpty()  # so that Python sets up its streams for a terminal
        words = [sys.executable, "-P", __file__, str(theirs.fileno())]
        with theirs:
            self._server = subprocess.Popen(
                words, stdin=slave, stdout=slave, stderr=slave, pass_fds=[theirs.fileno()], env=self._early
            )
        os.close(slave)

    def Popen(self, words, *, stdin, cwd, env, **streams):
        busy = self._latest and self._latest.poll() is None
        if busy or words[0] != self._command or read_early(env) != self._early:
            return subprocess.Popen(words, stdin=stdin, cwd=cwd, env=env, **streams)
        request = [*map(os.fspath, words)], os.path.abspath(cwd or "."), env
        socket.send_fds(self._line, [repr(request).encode()], [stdin])
        self._latest = Forked(self._line)
        return self._latest

    def close(self):
        self._line.close()
        self._server.wait()
        os.close(self._master)


def serve(line):
    """Returns only in a copy, with its request and its terminal."""
    while True:
        request, terminals, *_ = socket.recv_fds(line, LONGEST_REQUEST, 1)
        if not request:
            sys.exit()
        if not (pid := os.fork()):
            line.close()
            return *literal_eval(request.decode()), *terminals
        os.close(*terminals)
        line.send(b"%d" % pid)
        line.send(b"%d" % os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))


def main():
    from tui.process import lasting, limit_threads

    limit_threads()
    with lasting():
        import tui.app.accel_app
        import tui.commands  # noqa: F401
    sys.argv, folder, environment, terminal = serve(socket.socket(fileno=int(sys.argv[1])))
    for stream in range(3):
        os.dup2(terminal, stream)
    os.close(terminal)
    signal.signal(signal.SIGINT, signal.default_int_handler)  # even if the tests run in the background
    os.chdir(folder)
    os.environ.update(environment)
    runpy.run_path(sys.argv[0], run_name="__main__")


if __name__ == "__main__":
    main()
