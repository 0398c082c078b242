"""Pixel pictures in the installed app, as a terminal that decodes them would show them."""

import signal
import sys

import numpy as np
import pytest

from problems import Experiment, Method, run
from problems.experiments.display import Display, Document
from tests.tui.resting import fall_silent
from tui.engine.engine import Engine
from tui.terminal.pictures.canvas import Canvas

rig = pytest.importorskip("tests.pixel_terminal", reason="it needs a pseudo-terminal")
pytestmark = pytest.mark.usefixtures("forked_launches")

END, ESC = "\x1b[F", "\x1b"
KINDS = ["sixel", "kitty"]
ORANGE = (255, 175, 0)  # gradient descent's


def has_braille(app):
    return any("\u2801" <= each <= "\u28ff" for each in app.text)


def at_rest(app, keys=END, words="■"):
    app.wait_for("k=")
    app.send(keys)
    app.wait_for(words)
    while True:  # a crowded machine looks like a slow line, on which text may stand in for a while
        app.wait_until(lambda: app.covered.any() and not has_braille(app))
        fall_silent(app, 0.4)
        if not has_braille(app):
            break
    assert (app.faults, app.unfinished) == ([], False)


def play_to_the_end(app):
    app.wait_for("k=")
    app.send(END)
    app.wait_for("GD 528")
    fall_silent(app, 0.7)  # longer than a picture is ever held back


def as_text(app):
    app.wait_until(lambda: has_braille(app) and not app.covered.any() and not app.live_ids)


def place_of(app, words, left=0):
    lines = app.text.split("\n")
    row = next(row for row, line in enumerate(lines) if words in line[left:])
    return lines[row].index(words, left), row


@pytest.mark.parametrize(
    "options",
    [
        {"kind": "sixel"},
        {"kind": "kitty", "tells": "answer", "answers": "split", "cell": (9, 21)},
        {"largest": (200, 130), "registers": 16},
    ],
)
def test_the_curve_lies_where_the_labels_of_the_axes_say(options):
    gap = run(Experiment()).runs[0].gap
    with rig.PixelTerminal(**options) as app:
        at_rest(app)
        assert all(words in app.text for words in ("GD 528", "HB 76", "NAG 121", "κ=100 "))
        (width, height), last = app.cell, app.text.split("\n")[20]
        x_of = {step: (last.index(f" {step} ") + 1.5 + len(str(step)) // 2) * width for step in (0, 400)}
        y_of = {power: (place_of(app, f"1e{power} ", 26)[1] + 0.5) * height for power in (-4, -12)}
        for step in (200, 300, 400):
            x = round(x_of[0] + (x_of[400] - x_of[0]) * step / 400)
            rows = np.flatnonzero(np.abs(app.pixels[:, x].astype(int) - ORANGE).max(axis=1) < 4)
            wanted = np.interp(np.log10(gap[step] / gap[0]), (-12, -4), (y_of[-12], y_of[-4]))
            assert rows.size
            assert np.abs(rows - wanted).max() < height / 2
        sent = len(app.pictures)
        app.read(1)  # the table may still be filling
        assert len(app.pictures) == sent


@pytest.mark.parametrize("kind", KINDS)
def test_dialogs_notices_and_the_key_bring_the_text_chart_and_the_picture_comes_back(kind, config_folder):
    with rig.PixelTerminal(kind=kind, size=(100, 30)) as app:
        at_rest(app, END + ESC)
        first = app.pixels
        for opening, words, closing in (
            ("=", "Values for", ESC),
            ("R", "No lesson", ESC),
            ("X", "GD 528", "X"),
            ("\x14", "GD 528", "\x14"),
        ):
            app.send(opening)
            app.wait_for(words)
            as_text(app)
            at_rest(app, closing)
            assert np.array_equal(app.pixels, first)
        app.send("X")
        as_text(app)
        app.wait_until(lambda: "pictures = false" in (config_folder / "settings.toml").read_text())
    with rig.PixelTerminal(kind=kind) as app:
        play_to_the_end(app)
        assert (app.pictures, set(app.questions)) == ([], {"\x1b[6n"})
        at_rest(app, "X")


@pytest.mark.parametrize("kind", KINDS)
def test_what_many_changes_leave_is_what_a_fresh_screen_shows(kind):
    small = "--problem", "quadratic-2d", "--method", "gd", "--method", "hb"
    with rig.PixelTerminal(*small, kind=kind, size=(150, 42), cell=(8, 16)) as app:
        at_rest(app, END + ESC, "1.00 (1.00)")
        pixels, text = app.pixels, app.text
        assert app.covered[
            [10, 10, 30, 30], [60, 130, 130, 95]
        ].all()  # the three tiles, and the table's chart
        for keys in ("3", "4", "t", "t5", "1z", "zP", "P2"):
            app.send(keys)
            fall_silent(app, 0.25)
        app.resize((90, 25), cell=(12, 26))
        at_rest(app, "1")
        assert app.pictures[-1].size[0] == 12 * app.pictures[-1].cells[0]
        app.resize((150, 42), cell=(8, 16))
        at_rest(app, "0" + END, "1.00 (1.00)")
        assert app.text == text
        assert np.array_equal(app.pixels, pixels)
        assert len(app.live_ids) == 4 * (kind == "kitty")


def test_a_step_that_changes_no_pixel_makes_no_new_picture():
    engine = Engine(
        Document(Experiment(methods=[Method("gd", alpha="0.01/L"), Method("hb")]), Display(view="map"))
    )
    engine.easels.resize(None, (60, 20))
    engine.easels.canvas = Canvas("sixel", (10, 20), False, 256, (1000, 1000))
    engine.playback.pause_at(5)
    first = engine.frame().picture
    engine.playback.pause_at(6)
    assert first.pixels
    assert engine.frame().picture.pixels is first.pixels


def test_the_mouse_reads_and_drags_over_a_picture():
    with rig.PixelTerminal() as app:
        at_rest(app)
        app.send("\x1b[<35;38;12M")
        app.wait_for("step 50")
        at_rest(app, "3", "diverges")
        column, row = place_of(app, "diverges")
        at_rest(app, f"\x1b[<0;45;{row}M\x1b[<32;{column + 3};{row}M\x1b[<0;{column + 3};{row}m", "Press o")


@pytest.mark.parametrize(
    ("options", "asked"),
    [
        ({"kind": "plain"}, True),
        ({"answers": "never"}, True),
        ({"tells": None}, True),
        ({"TMUX": "/tmp/x"}, False),
        ({"TERM": "screen-256color"}, False),
        ({"NO_COLOR": "1"}, False),
    ],
)
def test_other_terminals_keep_the_text_chart_and_the_key_says_why(options, asked):
    with rig.PixelTerminal(**options) as app:
        app.wait_for("k=")
        app.send(END + "X")
        app.wait_for("Pictures need")
        app.send("q")
        assert app.wait_for_exit() == 0
        assert (app.pictures, "\x1b[c" in app.questions) == ([], asked)


def test_the_first_frame_waits_for_no_answer_and_late_ones_among_keys_are_no_keys():
    with rig.PixelTerminal(kind="kitty", answers="held") as app:
        app.wait_for("k=")
        app.send(END + "K")
        app.wait_for("κ=150")
        assert has_braille(app)
        app.release("split")
        at_rest(app, "K", "κ=200 ")
        assert ["HB 110" in app.text, "HB2" in app.text] == [True, False]


def test_a_terminal_that_shows_pictures_gets_256_colours_unless_a_flag_says_16():
    with rig.PixelTerminal(TERM="xterm") as app:
        at_rest(app)
        column, row = place_of(app, "GD 528")
        assert app.screen.buffer[row][column].fg == bytes(ORANGE).hex()
    with rig.PixelTerminal("--colors", "16") as app:
        play_to_the_end(app)
        assert app.pictures == []


def test_a_protocol_that_is_named_needs_no_answer():
    with rig.PixelTerminal("--pictures", "sixel", answers="never") as app:
        at_rest(app)


CRASH = """
import sys
from tui.app.main_screen import MainScreen
from tui.__main__ import main
MainScreen.action_tick = lambda screen: screen.call_later(lambda: 1 / 0)
sys.exit(main())
"""


@pytest.mark.parametrize("ending", ["q", "crash", signal.SIGTERM])
def test_nothing_is_left_behind_even_in_the_middle_of_a_playback(ending):
    with rig.PixelTerminal("-c", CRASH, command=sys.executable, kind="kitty") as app:
        app.wait_until(lambda: app.covered.any())
        app.send({"q": "q", "crash": "\r"}.get(ending, ""))
        if ending == signal.SIGTERM:
            app.process.send_signal(ending)
        assert app.wait_for_exit() == {"q": 0, "crash": 1}.get(ending, 143)
        assert (app.live_ids, app.faults, app.unfinished, app.modes) == (set(), [], False, app.usual_modes)


def test_a_slow_link_gets_text_while_things_move_and_one_picture_at_rest():
    with rig.SlowPixelLink(30_000) as app:
        app.wait_for("k=")
        app.send(END)
        app.wait_until(lambda: "■" in app.text and app.covered.any() and not app.on_the_way)
        sent = len(app.pictures)
        for key in "Kk" * 10 + "K":
            app.send(key)
            app.pass_time(0.04)
        app.wait_until(lambda: "κ=150" in app.text and app.covered.any() and not has_braille(app))
        assert len(app.pictures) - sent <= 2
        app.wait_for("GD 783")


def test_a_very_slow_link_gets_no_picture():
    with rig.SlowPixelLink(3000, "--pause", "200") as app:
        app.wait_until(lambda: has_braille(app))
        app.pass_time(3)
        assert has_braille(app)
        assert b"\x1bP" not in app.output + app.on_the_way
