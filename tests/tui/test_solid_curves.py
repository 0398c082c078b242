import unicodedata

import pytest
from rich.cells import cell_len

from tests.terminal import Terminal
from tui.terminal.abilities import glyphs_of
from tui.terminal.glyphs import stand_in

DOTS = [chr(code) for code in range(0x2801, 0x2900)]
OLDER_SEXTANTS = {"LEFT HALF BLOCK": "135", "RIGHT HALF BLOCK": "246", "FULL BLOCK": "123456"}


def parts(braille, of_dots):
    """Unicode names braille's dots down the columns, and a mosaic's parts along the rows."""
    dots = unicodedata.name(braille).rpartition("-")[2]
    return "".join(sorted(set(dots.translate(str.maketrans("14253678", of_dots)))))


def test_each_dot_lights_the_sextant_that_its_centre_lies_in():
    for braille in DOTS:
        name = unicodedata.name(stand_in(braille, "sextants", bold=True))
        assert OLDER_SEXTANTS.get(name, name.removeprefix("BLOCK SEXTANT-")) == parts(braille, "12343456")


def test_octants_are_those_of_unicode_16():
    """Python 3.11 does not know their names, so these are from Unicode's data."""
    octants = {parts(braille, "12345678"): ord(stand_in(braille, "octants", bold=True)) for braille in DOTS}
    named = {"3": 0x1CD00, "23": 0x1CD01, "5": 0x1CD09, "2345678": 0x1CDE5}
    corners = {"1": 0x1CEA8, "2": 0x1CEAB, "7": 0x1CEA3, "8": 0x1CEA0, "35": 0x1FBE6, "46": 0x1FBE7}
    older = {"12": "🮂", "123456": "🮅", "78": "▂", "345678": "▆", "13": "▘", "2457": "▞", "2468": "▐"}
    assert octants.items() >= (named | corners | {key: ord(each) for key, each in older.items()}).items()
    assert len(set(octants.values())) == 255
    assert set(octants.values()) > set(range(0x1CD00, 0x1CDE6))


@pytest.mark.parametrize("glyphs", ["sextants", "octants"])
def test_only_a_curve_s_dots_change_and_they_keep_their_width(glyphs):
    assert {cell_len(stand_in(braille, glyphs, bold=True)) for braille in DOTS} == {1}
    assert [stand_in(braille, glyphs) for braille in DOTS] == DOTS
    assert "".join(stand_in(each, glyphs, bold=True) for each in "κ≤●╭▚球a") == "κ≤●╭▚球a"


@pytest.mark.parametrize(
    ("variables", "glyphs"),
    [
        ("TERM=xterm-kitty", "sextants"),
        ("TERM=foot-extra", "sextants"),
        ("TERM=wezterm", "sextants"),
        ("TERM=xterm-ghostty", "sextants"),
        ("TERM_PROGRAM=WezTerm TERM_PROGRAM_VERSION=20240203-110809-5046fc22", "sextants"),
        ("TERM_PROGRAM=ghostty TERM_PROGRAM_VERSION=1.1.3", "sextants"),
        ("TERM=xterm-ghostty TERM_PROGRAM=ghostty TERM_PROGRAM_VERSION=1.10.0-arch2", "octants"),
        ("TERM_PROGRAM=ghostty TERM_PROGRAM_VERSION=tip", "sextants"),
        ("VTE_VERSION=5202", "braille"),
        ("VTE_VERSION=7006", "sextants"),
        ("VTE_VERSION=7800", "octants"),
        ("VTE_VERSION=8000 TERM_PROGRAM=kgx", "octants"),
        ("VTE_VERSION=new", "braille"),
        # One terminal started from another inherits its variables.
        ("VTE_VERSION=7800 TERM=xterm-kitty", "sextants"),
        ("VTE_VERSION=7800 TERM=alacritty", "braille"),
        ("VTE_VERSION=7800 TERM_PROGRAM=vscode", "braille"),
        ("VTE_VERSION=7800 XTERM_VERSION=XTerm(379)", "braille"),
        ("VTE_VERSION=7800 TERM=screen-256color", "braille"),
        ("TERM=xterm-kitty TMUX=/tmp/tmux-0/default,1,0", "braille"),
        ("TERM=foot STY=1.pts-0", "braille"),
        ("TERM=foot LANG=C", "ascii"),
    ],
)
def test_curves_are_solid_where_the_terminal_draws_them(variables, glyphs):
    environment = {"TERM": "xterm-256color"} | dict(pair.split("=") for pair in variables.split())
    assert glyphs_of(environment, "utf-8") == glyphs


@pytest.mark.parametrize(
    ("arguments", "first", "last"), [((), 0x1FB00, 0x1FB3B), (("--glyphs", "octants"), 0x1CD00, 0x1CDE5)]
)
@pytest.mark.usefixtures("forked_launches")
def test_the_app_sends_solid_curves_and_spells_nothing_out(arguments, first, last):
    with Terminal(*arguments, TERM="xterm-kitty") as app:
        app.wait_until(lambda: sum(first <= ord(each) <= last for each in app.text) > 20)
        app.wait_for("κ")
        app.send("2")
        app.wait_for("flattest λ")
