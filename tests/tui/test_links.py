"""The installed app on poor terminals and poor links, and at their end."""

import os
import re
import signal
import subprocess
from pathlib import Path

import pytest

from tests.tui.resting import fall_silent

terminal = pytest.importorskip("tests.terminal", reason="needs a Unix pseudo-terminal")
pytestmark = pytest.mark.usefixtures("forked_launches")

END = "\x1b[F"
LOOSE = "--tol=0.1"  # where no count is read, the table behind need not take millions of steps
RESTORED = (b"\x1b[?1049l", b"\x1b[?25h", b"\x1b[?1000l")  # the main screen, the cursor, no mouse


def at_rest(app):
    app.wait_for("k=")
    app.send(END)
    app.wait_for("5118")
    app.wait_for("0.53")  # a slope, which comes last
    fall_silent(app, 0.3)


def colour_codes(app):
    return set(re.findall(rb"\x1b\[([\d;]*)m", app.output))


def test_a_link_that_stands_still_is_sent_no_backlog_and_loses_no_key():
    with terminal.SlowLink(10**7) as app:
        at_rest(app)
        app.speed = 0
        for key in "Kk" * 20 + "KKK":
            app.send(key)
            app.pass_time(0.04)
        assert 0 < len(app.on_the_way) < 10_000  # every frame would be several times that
        app.speed = 10**7
        app.wait_for("κ=300 ")
        app.wait_for("1548")


def test_keys_that_arrive_in_one_burst_act_in_their_order():
    down = "\x1b[B"
    with terminal.Terminal(LOOSE, size=(100, 30)) as app:
        app.wait_for("k=")
        app.send(f"K?qKp{down}\r\x10raise kappa\rp{down * 2}qK5nN=0.25/L\rA")
        app.wait_for("α = 0.28/L")
        assert ["logistic" in app.text, "κ=200 " in app.text, "▸✓ HB" in app.text] == [True] * 3


def test_quitting_waits_for_the_answers_that_would_land_in_the_shell():
    with terminal.SlowLink(10**7) as app:
        at_rest(app)
        app.speed = 0
        app.send("K")
        app.wait_until(lambda: b"\x1b[6n" in app.on_the_way)
        app.send("q")
        app.pass_time(0.5)
        assert RESTORED[0] not in app.on_the_way
        app.speed = 10**7
        assert app.wait_for_exit() == 0


def test_a_terminal_that_never_answers_is_drawn_on_all_the_same():
    with terminal.Terminal(silent=True) as app:
        at_rest(app)
        app.send("K")
        app.wait_for("783")
        app.send("q")
        assert app.wait_for_exit() == 0


def test_the_changed_cells_add_up_to_the_screen_that_is_drawn_whole():
    with terminal.Terminal("--method=hb:label=球 é球", "--method=gd", "--method=nag") as app:
        at_rest(app)
        for key in ["K", "2", "?", "\x1b", "3", "T", "k", "1", "x", "x", "x", "x"]:
            app.send(key)
            fall_silent(app, 0.25)
        cells = [[app.screen.buffer[y][x] for x in range(80)] for y in range(24)]
        app.screen.reset()
        app.resize((80, 24))
        app.wait_for("q quit")
        assert cells == [[app.screen.buffer[y][x] for x in range(80)] for y in range(24)]
        assert "球" in app.text


@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP", "SIGINT", "SIGQUIT"])
def test_a_signal_restores_the_terminal(name):
    with terminal.Terminal(LOOSE) as app:
        app.wait_for("k=")
        app.send("?")
        app.wait_for("Esc closes")
        assert app.modes != app.usual_modes
        app.process.send_signal(getattr(signal, name))
        assert app.wait_for_exit() == 128 + getattr(signal, name)
        assert app.modes == app.usual_modes
        assert [code for code in RESTORED if code not in app.output[-300:]] == []


def test_a_lost_terminal_ends_the_app_even_if_no_signal_comes():
    with terminal.Terminal() as app:
        app.wait_for("k=")
        app.hang_up()
        assert app.process.wait(terminal.PATIENCE) != 0


def test_any_size_at_any_moment():
    with terminal.Terminal(size=(1, 1)) as app:
        app.wait_until(lambda: b"\x1b[6n" in app.output)
        for size, key in zip([(2, 60), (200, 1), (1, 1), (9, 4), (150, 45), (1, 1)], "2K?q31", strict=True):
            app.resize(size)
            app.send(key)
            app.read(0.2)
        app.resize((80, 24))
        app.wait_for("κ=150")
        app.wait_for("q quit")


@pytest.mark.parametrize("variables", [{"LANG": "C"}, {"LC_ALL": "POSIX"}, {"TERM": "vt100"}], ids=str)
def test_a_plain_locale_is_sent_only_ascii_and_a_byte_that_is_not_utf_8_is_no_fault(variables):
    with terminal.Terminal(**variables) as app:
        at_rest(app)
        assert "K=100" in app.text
        app.send("5")
        app.wait_for("|x - x*| <= (1 + (1+rho)k)*rho^k*R")
        app.send("\udce9K\udcff")
        app.wait_for("K=150")
        assert app.output.isascii()


def test_the_linux_console_is_sent_blocks_and_sixteen_colours():
    with terminal.Terminal(TERM="linux") as app:
        at_rest(app)
        drawn = {character for character in app.output.decode() if not character.isascii()}
        assert {"▀", "▄"} <= drawn
        assert "".join(drawn).encode("cp437")
        assert not any(b"38;" in code or b"48;" in code for code in colour_codes(app))
        assert len({cell.fg for row in app.screen.buffer.values() for cell in row.values()}) >= 5


@pytest.mark.parametrize(
    ("flags", "variables", "expected"),
    [
        ([], {"NO_COLOR": "1"}, None),
        (["--colors=none"], {"COLORTERM": "truecolor"}, None),
        (["--colors=256"], {"NO_COLOR": "1"}, b"38;5;214"),
        ([], {"COLORTERM": "truecolor"}, b"38;2;255;175;0"),
        ([], {"COLORFGBG": "0;15"}, b"48;5;231"),
    ],
)
def test_colours_follow_the_environment_unless_a_flag_says_otherwise(flags, variables, expected):
    with terminal.Terminal("--pause=200", *flags, **variables) as app:
        app.wait_for("NAG 1")
        if expected:
            assert expected in app.output
        else:
            assert all(re.fullmatch(rb"0(;[1-7])*", code) for code in colour_codes(app))


@pytest.mark.skipif(not Path("/proc/self/task").exists(), reason="needs Linux's list of threads")
def test_blas_starts_no_threads(tmp_path):
    (tmp_path / "own.py").write_text(
        "import os, scipy.linalg, problems\n"
        "problems.objective(x0=1, name='f')(lambda x: x @ x)\n"
        "print('threads:', len(os.listdir('/proc/self/task')))"
    )
    inherited = {name: value for name, value in os.environ.items() if name not in terminal.NOT_INHERITED}
    arguments = [terminal.COMMAND, "run", "--python", "own.py"]
    ended = subprocess.run(arguments, cwd=tmp_path, env=inherited, capture_output=True, text=True, check=True)
    assert "threads: 1\n" in ended.stderr


@pytest.mark.parametrize("form", ["table", "csv", "json"])
def test_a_pipe_that_is_closed_at_once_ends_quietly(form):
    arguments = [terminal.COMMAND, "run", "--every=1", "--iterations=50", "--format", form]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


@pytest.fixture(scope="module")
def bash_script():
    return subprocess.check_output([terminal.COMMAND, "completion", "bash"], text=True)


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("accel-tui ta", ["table"]),
        ("accel-tui table --kap", ["--kappa", "--kappas"]),
        ("accel-tui run --problem pl", ["pl-1d", "pl-2d"]),
        ("accel-tui --lesson tou", ["tour"]),
        ("accel-tui --glyphs b", ["blocks", "braille"]),
        ("accel-tui sav", ["saved.toml"]),
    ],
)
def test_bash_completes(bash_script, line, expected, tmp_path):
    (tmp_path / "saved.toml").touch()
    script = (
        'PATH="$(dirname "$0"):$PATH"; eval "$2"; COMP_LINE=$1; COMP_POINT=${#1};'
        '$(complete -p accel-tui | sed "s/.*-F //") 2>/dev/null; echo ${COMPREPLY[@]}'
    )
    command = ["bash", "-c", script, terminal.COMMAND, line, bash_script]
    found = subprocess.check_output(command, text=True, cwd=tmp_path)
    assert sorted(found.split()) == expected
