"""Keys, answers and signals on their way in from the terminal."""

import os
import random
import signal
import sys
import time
from itertools import pairwise
from pathlib import Path

import pytest

from tui.terminal.cutting import Cutter

terminal = pytest.importorskip("tests.terminal", reason="it needs a pseudo-terminal")
pixel_terminal = pytest.importorskip("tests.pixel_terminal")
pytestmark = pytest.mark.usefixtures("forked_launches")

ESC = "\x1b"
SEQUENCES = [
    *(
        f"{ESC}[A",
        f"{ESC}[1;2C",
        f"{ESC}OP",
        f"{ESC}[[A",
        f"{ESC}[<35;10;20M",
        f"{ESC}[12;1R",
        f"{ESC}[6;20;10t",
    ),
    *(f"{ESC}[?63;1;2;4;6;9;15;16;17;18;21;22;28;29c", f"{ESC}[?2;0;1000;1000S", f"{ESC}[?2026;2$y"),
    *(f"{ESC}_Gi=31;OK{ESC}\\", f"{ESC}]11;rgb:0000/0000/0000\a", f"{ESC}[200~a{ESC}[Ab{ESC}[201~"),
]
# The shell is a session of its own, so that no signal of its jobs can reach the tests.
SHELL = (
    "import fcntl, os, termios; os.setsid(); fcntl.ioctl(0, termios.TIOCSCTTY, 0); os.execvp({0!r}, {1!r})"
)


@pytest.mark.parametrize("seed", range(20))
def test_sequences_come_out_whole_however_the_input_is_split(seed):
    draw, cutter = random.Random(seed), Cutter()
    sent = draw.choices([*SEQUENCES, *"bK?ж", f"{ESC}b", f"{ESC}]x", f"{ESC}Ob"], k=60)
    text = "".join(sent)
    cuts = [0, *sorted(draw.sample(range(len(text)), draw.choice([0, 30, len(text)]))), len(text)]
    pieces = [piece for a, b in pairwise(cuts) for piece in cutter.feed(text[a:b])]
    singly = [each for piece in pieces for each in ([piece] if piece[0] == ESC else piece)]
    assert singly == [each for piece in sent for each in ([piece] if piece in SEQUENCES else piece)]


def test_only_what_may_be_keys_is_given_up_on_and_a_broken_sequence_costs_no_key():
    for text, doubt in (
        (ESC, True),
        (f"{ESC}[", True),
        (f"{ESC}O", True),
        (f"{ESC}[1;", False),
        (f"{ESC}_Gi", False),
    ):
        cutter = Cutter()
        assert (cutter.feed(text), cutter.in_doubt) == ([], doubt)
    assert Cutter().feed(f"{ESC}[1;\x03{ESC}[12{ESC}[A") == ["\x03", f"{ESC}[A"]


def test_a_key_right_after_esc_is_not_lost_and_the_kitty_keyboard_is_never_asked_for():
    with terminal.Terminal() as app:
        app.wait_for("0.669")
        app.send("?")
        app.wait_for("Esc closes")
        app.send(f"{ESC}b")
        app.wait_for("0.66│")
        app.send("q")
        assert app.wait_for_exit() == 0
        assert not any(code in app.output for code in (b"\x1b[>", b"\x1b[<u", b"\x1b[?1016h"))


@pytest.mark.parametrize(
    "sequence", [f"{ESC}[1;|1R", f"{ESC}[?63;1|;2;3c", f"{ESC}_Gi=31;|OK{ESC}\\", f"{ESC}[3;3|3z"]
)
def test_an_answer_that_comes_late_and_in_halves_is_no_key(sequence):
    with terminal.Terminal("--view", "theory", "--kappa", "9", silent=True) as app:
        app.wait_for("Polyak")
        for half in sequence.split("|"):
            app.send(half)
            time.sleep(0.25)
        app.send("k")
        app.wait_for("κ=7 ")
        assert ["Polyak" in app.text, "lesson is open" in app.text, "Help" in app.text] == [
            True,
            False,
            False,
        ]


def test_the_sigcont_that_timeout_sends_leaves_the_terminal_as_it_was():
    with terminal.Terminal() as app:
        app.wait_for("k=")
        for each in (signal.SIGCONT, signal.SIGTERM, signal.SIGCONT):
            app.process.send_signal(each)
        assert app.wait_for_exit() == 128 + signal.SIGTERM
        assert (app.modes, app.output.count(b"\x1b[?1049h")) == (app.usual_modes, 1)


def session(*words, **options):
    return pixel_terminal.PixelTerminal(
        "-c", SHELL.format(words[0], list(words)), command=sys.executable, **options
    )


@pytest.mark.parametrize("kind", ["sixel", "kitty"])
def test_ctrl_z_gives_the_shell_a_clean_terminal_and_fg_draws_all_again(kind):
    with session("bash", "--norc", "-i", kind=kind, PS1="shell> ", HISTFILE="/dev/null") as app:
        app.wait_for("shell>")
        app.send(f"{terminal.COMMAND}\r")
        app.wait_until(lambda: app.covered.any())
        app.send("\x1a")
        app.wait_for("Stopped")
        assert (app.covered.any(), app.live_ids) == (False, set())
        app.send("clear; bg; sleep 0.3; stty -a | grep -q -- ' echo ' && echo $((6*7))\r")
        app.wait_for("42")
        assert not app.covered.any()
        app.send("fg\r")
        app.wait_until(lambda: app.covered.any() and "Methods" in app.text)
        app.send("K")
        app.wait_for("κ=150")
        app.send("\x1a")
        app.wait_until(lambda: not app.covered.any() and app.output.count(b"\x1b[?1049l") == 2)
        app.send("clear; kill %1; while kill -0 %1; do sleep 0.1; done; echo $((7*8))\r")
        app.wait_for("56")
        assert app.faults == []


def test_ctrl_z_with_no_shell_to_return_to_says_so():
    with session(terminal.COMMAND) as app:
        app.wait_for("k=")
        app.send("\x1a")
        app.wait_for("no shell")
        app.send("K")
        app.wait_for("κ=150")


@pytest.mark.skipif(not os.path.exists("/proc/self"), reason="it reads the process's state there")
def test_sigtstp_suspends_and_sigcont_resumes():
    with terminal.Terminal() as app:
        app.wait_for("k=")
        app.process.send_signal(signal.SIGTSTP)
        app.wait_until(lambda: ") T " in Path(f"/proc/{app.process.pid}/stat").read_text())
        assert app.modes == app.usual_modes
        app.process.send_signal(signal.SIGCONT)
        app.wait_until(lambda: app.output.count(b"\x1b[?1049h") == 2 and app.modes != app.usual_modes)
        app.send("K")
        app.wait_for("κ=150")
