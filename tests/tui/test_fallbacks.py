import subprocess
import sys
from contextvars import copy_context

import pytest
from rich.cells import cell_len
from rich.text import Text

from problems import Experiment
from problems.lessons import built_in, find_lesson
from problems.methods import RULES
from problems.theory.further_bounds import FURTHER_BOUNDS
from problems.theory.lower_bounds import LOWER_BOUNDS
from problems.theory.upper_bounds import UPPER_BOUNDS
from tests.tui.driving import press, running, screen_text
from tui.terminal.abilities import colours_of, glyphs_of
from tui.terminal.glyphs import stand_in
from tui.terminal.spelling import IN_ASCII, spelled


def in_ascii(words):
    context = copy_context()
    context.run(IN_ASCII.set, True)
    return context.run(spelled, words)


def sent(text):
    return "".join(stand_in(character, "ascii") for character in text)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("‖x − x*‖ ≤ 2ρᵏ/(1 + ρ²ᵏ)·R", "|x - x*| <= 2*rho^k/(1 + rho^(2k))*R"),
        ("√κ(1 − 1/√κ)ᵏ", "sqrt(K)(1 - 1/sqrt(K))^k"),
        ("min ‖∇f‖ ≤ √(2(f₀ − f*)/α)", "min |grad f| <= sqrt(2(f_0 - f*)/a)"),
        ("k = ⌊(n−1)/2⌋ · κ=∞", "k = floor((n-1)/2) | K=inf"),
        ("x − α∇f(x), 1 − αμ, 2σn, Σαᵢ², ½x", "x - a*grad f(x), 1 - a*mu, 2*sigma*n, sum a_i^2, (1/2)x"),
    ],
)
def test_a_formula_keeps_its_meaning(formula, expected):
    assert sent(in_ascii(formula)) == expected


def test_styles_stay_on_their_words():
    text = in_ascii(Text.assemble("a ≤ ", ("ρ²", "bold"), " ≥ b"))
    assert [text.plain[span.start : span.end] for span in text.spans] == ["rho^2"]


def test_every_formula_and_lesson_can_be_spelled():
    texts = [each.formula for each in (*RULES.values(), *UPPER_BOUNDS, *FURTHER_BOUNDS, *LOWER_BOUNDS)]
    texts += [
        step.title + step.text + step.suggestion for name in built_in() for step in find_lesson(name).steps
    ]
    assert {each for text in texts for each in in_ascii(text) if each != "?" and sent(each) == "?"} == set()


@pytest.mark.parametrize("glyphs", ["blocks", "ascii"])
def test_a_stand_in_is_as_wide_as_what_it_stands_for(glyphs):
    characters = [chr(code) for code in (*range(0x2190, 0x2900), *map(ord, "ж球")) if cell_len(chr(code))]
    assert [
        each for each in characters if cell_len(stand_in(each, glyphs, bold=True)) != cell_len(each)
    ] == []


async def test_no_symbol_reaches_the_terminal_unspelled():
    token, lost = IN_ASCII.set(True), set()
    try:
        async with running(Experiment(), size=(150, 45)) as pilot:
            for key in [*"gmm23344456I", "escape", "?", "escape", "p", "escape", *"1AAAP"]:
                await press(pilot, key, computed=False)
                assert key != "2" or "flattest lambda=0.01" in screen_text(pilot)
                lost |= {each for each in screen_text(pilot) if each != "?" and sent(each) == "?"}
    finally:
        IN_ASCII.reset(token)
    assert lost == set()


@pytest.mark.parametrize(
    ("environment", "encoding", "glyphs", "colours"),
    [
        ({"TERM": "xterm-256color", "LANG": "ru_RU.UTF-8"}, "utf-8", "braille", "256"),
        ({"TERM": "tmux-256color", "COLORTERM": "truecolor"}, "utf-8", "braille", "true"),
        ({"TERM": "xterm-kitty", "NO_COLOR": ""}, "utf-8", "sextants", "256"),
        ({"TERM": "screen", "LANG": "C", "LC_CTYPE": "en_GB.UTF-8"}, "utf-8", "braille", "16"),
        ({"TERM": "xterm", "LANG": "ru_RU.KOI8-R"}, "koi8-r", "ascii", "16"),
        ({"TERM": "linux", "NO_COLOR": "1"}, "utf-8", "blocks", "none"),
    ],
)
def test_what_the_environment_tells(environment, encoding, glyphs, colours):
    assert (glyphs_of(environment, encoding), colours_of(environment)) == (glyphs, colours)


def test_commands_print_ascii_in_the_c_locale_and_leave_files_alone(accel, monkeypatch):
    monkeypatch.setenv("LC_ALL", "C")
    for command in (["run"], ["table", "--kappas", "100"]):
        assert accel(*command)[1].isascii()
    assert "κ" in accel("table", "--kappas", "100", "--format", "markdown")[1]


def test_nothing_at_start_up_is_unix_only(tmp_path):
    """Textual and plotext choose their own modules by the system's name."""
    script = """
import os, select, signal, sys
import asyncio, numpy, plotext, subprocess, textual.drivers.linux_driver
sys.modules.update(dict.fromkeys(["fcntl", "termios", "tty", "pty", "resource", "pwd", "grp"]))
del select.poll, signal.SIGHUP, signal.SIGQUIT, signal.SIGWINCH, os.nice, os.fork
from tui.__main__ import main
from tui.commands.registry import COMMANDS, command_for
from tui.terminal.endings import Endings
import tui.dialogs.openers
[command_for([name]) for name in (*COMMANDS, "")]
Endings(print).watch()
sys.argv[1:] = ["export", "--problem", "hobbits", "-o", sys.argv[1]]
sys.exit(main())
"""
    subprocess.run([sys.executable, "-c", script, tmp_path / "screen.svg"], check=True)
    assert "hobbits" in (tmp_path / "screen.svg").read_text(encoding="utf-8")
