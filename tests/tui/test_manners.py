"""Terminals and shells that can do less than xterm and bash, or do it in another way."""

import ctypes
import json
import os
import re
import shutil
import subprocess
import sys
from argparse import Namespace
from types import SimpleNamespace

import pytest

from problems import Experiment, Problem
from tests.tui.driving import press, running
from tui.app.preferences import Preferences
from tui.commands.output import colours_for, glyphs_for
from tui.commands.registry import COMMANDS
from tui.controls import quoting
from tui.controls.reproduction import command_line
from tui.terminal import abilities

terminal = pytest.importorskip("tests.terminal", reason="needs a Unix pseudo-terminal")
pytestmark = pytest.mark.usefixtures("forked_launches")

ITALIC, TRUE_COLOUR, INDEXED = "3", "38;2", "38;5"
ATTRIBUTES = {"0", "1", "2", ITALIC, "4", "7"}
OWN_INKS = {str(code) for code in (*range(30, 38), 39, *range(90, 98))}


@pytest.fixture(autouse=True)
def outside_gnu_screen(monkeypatch):
    monkeypatch.delenv("STY", raising=False)


def codes_in(output):
    """Of styles, by ECMA-48. An indexed or a true colour is given by its kind alone."""
    sequences = ";".join(re.findall(r"\x1b\[([\d;]*)m", output.decode(errors="replace")))
    found = re.findall(r"([34]8;5);\d+|([34]8;2)(?:;\d+){3}|(\d+)", sequences)
    return {"".join(groups) for groups in found}


@pytest.mark.parametrize(
    ("variables", "expected"),
    [
        ({}, {TRUE_COLOUR, ITALIC}),
        ({"STY": "1.pts-0.host", "TERM": "screen"}, {INDEXED}),
    ],
)
def test_gnu_screen_gets_256_colours_and_no_italics(variables, expected):
    with terminal.Terminal(COLORTERM="truecolor", **variables) as app:
        app.wait_for("slope")
        assert codes_in(app.output) & {TRUE_COLOUR, INDEXED, ITALIC} == expected


@pytest.mark.parametrize(
    ("environment", "colours", "italics"),
    [
        ({"TERM": "xterm-256color", "STY": "1.a", "COLORTERM": "truecolor"}, "256", False),
        ({"TERM": "screen.xterm-256color", "COLORTERM": "truecolor"}, "256", False),  # SSH drops STY
        ({"TERM": "screen.linux", "STY": "1.a"}, "16", False),
        ({"TERM": "screen", "STY": "1.a", "NO_COLOR": "1"}, "none", False),
        ({"TERM": "screen-256color", "TMUX": "a", "COLORTERM": "truecolor"}, "true", False),
        ({"TERM": "tmux-256color"}, "256", True),
        ({"TERM": "linux"}, "16", False),
    ],
)
def test_what_a_multiplexer_or_a_console_can_show(environment, colours, italics):
    assert (abilities.colours_of(environment), abilities.has_italics(environment)) == (colours, italics)


def test_a_dumb_terminal_is_told_of_run_and_gets_no_escape_code():
    for arguments, status, words in [((), 2, b"`accel-tui run`"), (("run",), 0, b"NAG")]:
        with terminal.Terminal(*arguments, TERM="dumb") as command:
            assert command.wait_for_exit() == status
            assert words in command.output
            assert b"\x1b" not in command.output


def test_with_no_terminal_the_app_suggests_ssh_t(accel):
    status, _, error = accel()
    assert (status, "`ssh -t`" in error, "`accel-tui run`" in error) == (2, True, True)


@pytest.mark.parametrize(("flags", "coloured"), [((), True), (("--colors", "none"), False)])
def test_a_command_and_its_progress_bar_have_the_terminal_s_own_colours_or_none(tmp_path, flags, coloured):
    (tmp_path / "slow.py").write_text(
        "import os, time\nfrom problems import method\n@method\ndef waits(gradient, x, alpha):\n"
        "    while not os.path.exists('seen'):\n        time.sleep(0.01)\n"
        "    while True:\n        yield x\n"
    )
    words = ("run", "--python", "slow.py", "--method", "gd", "--method", "waits", "--iterations", "3")
    with terminal.Terminal(*words, *flags, folder=tmp_path, COLORTERM="truecolor") as command:
        command.wait_for("0:00:0")
        bar = command.output
        (tmp_path / "seen").touch()
        assert command.wait_for_exit() == 0
        for output in (bar, command.output.rpartition(b"0:00:")[2].partition(b"\n")[2]):
            inks = codes_in(output) - ATTRIBUTES
            assert (bool(inks), inks - OWN_INKS) == (coloured, set())


@pytest.mark.parametrize("name", COMMANDS)
def test_every_command_offers_colors(accel, capsys, name):
    with pytest.raises(SystemExit):
        accel(name, "--help")
    assert "--colors" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("lessons", "--format", "csv"), "The κ table"),
        (("table", "--kappas", "10", "--format", "markdown"), "κ"),
        (("lessons",), "The K table"),
    ],
)
def test_redirected_data_is_utf_8_in_any_locale(arguments, words):
    environment = {**os.environ, "LC_ALL": "C", "PYTHONUTF8": "0"}
    done = subprocess.run([terminal.COMMAND, *arguments], env=environment, capture_output=True, check=True)
    assert words in done.stdout.decode()


def backgrounds(app):
    return {cell.bg for row in app.screen.buffer.values() for cell in row.values()}


def test_the_terminal_theme_sends_only_the_terminal_s_own_inks():
    with terminal.Terminal("--theme", "terminal", COLORTERM="truecolor") as app:
        app.wait_for("k=")
        app.send("\x1b[F")
        app.wait_for("GD 528")
        lines = app.text.splitlines()
        inks = {
            app.screen.buffer[y][line.index(label)].fg
            for label in ("GD 528", "HB 76", "NAG 121")
            for y, line in enumerate(lines)
            if label in line
        }
        assert len(inks - {"default"}) == 3
        for keys, words in [("v", "exact"), ("j20\r", "step 20"), ("3", "ripples"), ("=", "Apply")]:
            app.send(keys)
            app.wait_for(words)
        assert codes_in(app.output) - ATTRIBUTES <= OWN_INKS


def test_ctrl_t_goes_to_the_terminal_theme_and_back_and_is_remembered():
    with terminal.Terminal() as app:
        app.wait_for("k=")
        app.send("\x1b[F")
        app.wait_for("NAG 121")
        for key, background in [("\x14", "default"), ("T", "121212"), ("T", "ffffff")] + [
            ("\x14", each) for each in ("default", "ffffff", "default")
        ]:
            app.send(key)
            app.wait_until(lambda wanted=background: wanted in backgrounds(app))
            app.wait_until(
                lambda wanted=background: (backgrounds(app) == {"default"}) == (wanted == "default")
            )
    assert Preferences.stored().theme == "terminal"
    with terminal.Terminal() as app:
        app.wait_for("k=")
        assert backgrounds(app) == {"default"}


@pytest.mark.parametrize(
    ("kind", "visible", "expected"),
    [
        ("ConsoleWindowClass", 1, ("blocks", "16")),
        ("PseudoConsoleWindow", 1, ("braille", "true")),  # Windows Terminal
        ("ConsoleWindowClass", 0, ("braille", "true")),  # ConEmu
    ],
)
def test_windows_legacy_console_is_known_by_its_window(monkeypatch, kind, visible, expected):
    user32 = SimpleNamespace(
        GetClassNameW=lambda window, name, size: setattr(name, "value", kind),
        IsWindowVisible=lambda window: visible,
    )
    windll = SimpleNamespace(kernel32=SimpleNamespace(GetConsoleWindow=lambda: 7), user32=user32)
    monkeypatch.setattr(ctypes, "windll", windll, raising=False)
    monkeypatch.setattr(abilities, "sys", SimpleNamespace(platform="win32", flags=sys.flags))
    monkeypatch.setattr(abilities, "os", SimpleNamespace(name="nt"))
    monkeypatch.setattr(sys, "stdout", SimpleNamespace(isatty=lambda: True, encoding="utf-8"))
    for name in ("TERM", "COLORTERM", "NO_COLOR"):
        monkeypatch.delenv(name, raising=False)
    unasked, asked = Namespace(glyphs=None, colors=None), Namespace(glyphs="braille", colors="256")
    assert (glyphs_for(unasked), colours_for(unasked)) == expected
    assert (glyphs_for(asked), colours_for(asked)) == ("braille", "256")


# By cmd's own help, and PowerShell's about_Quoting_Rules.
FOR_BOTH = {
    "1e-12": "1e-12",
    "hb:alpha=1.9/L": "hb:alpha=1.9/L",
    r"C:\data\a.csv": r"C:\data\a.csv",
    "(1-x)^2": '"(1-x)^2"',
    "--x0=-3.5,3": '"--x0=-3.5,3"',
    "gd:label=Bob's <5% & up;|@{#}": '"gd:label=Bob\'s <5% & up;|@{#}"',
    r"C:\my data\ж.csv": r'"C:\my data\ж.csv"',
}
FOR_POWERSHELL = {
    "$HOME's `n": "'$HOME''s `n'",
    "%PATH%": "'%PATH%'",
    'a "b" ‘c’': "'a \"b\" ‘‘c’’'",
    "“a”": "'“a”'",
    "a b\\": "'a b\\'",
}


@pytest.mark.parametrize(("word", "written"), (FOR_BOTH | FOR_POWERSHELL).items())
def test_a_word_is_quoted_for_both_of_windows_shells_or_the_line_says_for_which(word, written):
    line, caveat = quoting.windows_line(["accel-tui", word])
    assert (line, "PowerShell" in caveat) == (f"accel-tui {written}", word in FOR_POWERSHELL)


@pytest.mark.skipif(not shutil.which("pwsh"), reason="needs PowerShell")
def test_powershell_reads_the_words_back(tmp_path):
    (tmp_path / "echo.py").write_text("import json, sys; print(json.dumps(sys.argv[1:]))")
    lists = [[*FOR_BOTH], [*FOR_BOTH, *FOR_POWERSHELL]]
    lines = [quoting.windows_line([sys.executable, "echo.py", *words])[0] for words in lists]
    (tmp_path / "lines.ps1").write_text("\n".join(f"& {line}" for line in lines), encoding="utf-8")
    quiet = {**os.environ, "POWERSHELL_TELEMETRY_OPTOUT": "1", "POWERSHELL_UPDATECHECK": "Off"}
    printed = subprocess.check_output(["pwsh", "-NoProfile", "lines.ps1"], cwd=tmp_path, env=quiet)
    assert [*map(json.loads, printed.splitlines())] == lists


async def test_on_windows_the_copied_formula_is_quoted(monkeypatch):
    monkeypatch.setattr(quoting, "sys", SimpleNamespace(platform="win32"))
    async with running(Experiment(Problem("formula", formula="(1-x)^2"))) as pilot:
        await press(pilot, "end")
        assert command_line(pilot.app.main_screen.frame) == ('accel-tui --formula "(1-x)^2"', "")
