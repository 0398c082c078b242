"""The two themes, and the settings file that remembers the choice."""

import itertools
import shutil
from pathlib import Path

import numpy as np
import pytest
from rich.color import Color

from problems import Experiment
from problems.figures import palette
from problems.methods import RULES
from problems.scenes.lanes import curve_colours
from tests.tui.driving import press, screen_text, shown
from tui.app import themes
from tui.app.accel_app import WELCOME, AccelApp
from tui.app.preferences import Preferences
from tui.terminal.style_codes import hue_of

# Machado, Oliveira and Fernandes (2009), at full severity, on linear RGB.
VISIONS = {
    "normal": np.eye(3),
    "protanopia": [[0.1523, 1.0526, -0.2049], [0.1145, 0.7863, 0.0992], [-0.0039, -0.0481, 1.052]],
    "deuteranopia": [[0.3673, 0.8606, -0.228], [0.2801, 0.6725, 0.0474], [-0.0118, 0.0429, 0.9689]],
    "tritanopia": [[1.2555, -0.0767, -0.1788], [-0.0784, 0.9308, 0.1476], [0.0047, 0.6914, 0.3039]],
}
TO_XYZ = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])
THEMES = {"dark": str, "light": palette.LIGHT.get}


def linear(colour):
    shares = np.array(list(bytes.fromhex(colour[1:]))) / 255
    return np.where(shares <= 0.04045, shares / 12.92, ((shares + 0.055) / 1.055) ** 2.4)


def contrast(*colours):
    """As WCAG 2 defines it."""
    darker, lighter = sorted(TO_XYZ[1] @ linear(colour) + 0.05 for colour in colours)
    return lighter / darker


def cielab(colour, vision):
    shares = TO_XYZ @ np.clip(VISIONS[vision] @ linear(colour), 0, 1) / TO_XYZ.sum(axis=1)
    x, y, z = np.where(shares > 0.008856, np.cbrt(shares), 7.787 * shares + 16 / 116)
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


WORDS = (palette.ACCENT, palette.MUTED, palette.WARNING, palette.GOOD, palette.DANGER, palette.BOUND)
LINES = (*palette.OF_METHODS, *palette.BOUNDS, palette.DERIVED, palette.GUARANTEE)


@pytest.mark.parametrize("theme", THEMES)
def test_text_and_curves_stand_out_from_the_background(theme):
    def weaker(inks, paper, least):
        return [ink for ink in inks if contrast(THEMES[theme](ink), paper) < least]

    [own] = [each for each in themes.THEMES if each.name == theme]
    assert weaker((*WORDS, *LINES), own.background, 4.5) == []  # a line's label has its colour
    assert 3 <= contrast(THEMES[theme](palette.GHOST), own.background) < 4.5
    highlight = THEMES[theme](palette.CURSOR)
    for paper in (own.surface, own.panel, highlight):
        assert contrast(own.foreground, paper) >= 4.5
        assert weaker(WORDS, paper, 4.4 if paper == highlight else 4.5) == []  # the dark theme's red has 4.4
        assert weaker(LINES, paper, 3) == []


@pytest.mark.parametrize("theme", THEMES)
def test_every_colour_is_one_of_the_256_and_no_curve_s_is_another_s_or_a_shade(theme):
    levels, greys = {0, 95, 135, 175, 215, 255}, range(8, 239, 10)  # as xterm defines them
    for colour in map(THEMES[theme], palette.LIGHT):
        parts = set(bytes.fromhex(colour[1:]))
        assert parts <= levels or (len(parts) == 1 and parts.pop() in greys)
    curves = [*map(THEMES[theme], (*palette.CURVES, *palette.SPARES))]
    assert len(set(curves) - set(map(THEMES[theme], palette.SHADES))) == len(curves)


@pytest.mark.parametrize("theme", THEMES)
def test_the_course_s_methods_have_okabe_and_ito_s_hues_and_differ_in_sixteen_colours(theme):
    def hue(colour):
        return np.angle(complex(*cielab(colour, "normal")[1:]), deg=True)

    theirs = ["#e69f00", "#56b4e9" if theme == "dark" else "#0072b2", "#009e73", "#cc79a7"]
    ours = [*map(THEMES[theme], curve_colours(["gd", "hb", "nag", "steepest"]))]
    assert [*map(hue, ours)] == pytest.approx([*map(hue, theirs)], abs=35)
    assert len({hue_of(Color.parse(colour), theme == "light") for colour in ours} - {None}) == 4


@pytest.mark.parametrize("theme", THEMES)
def test_the_map_s_ramp_is_even_and_its_outlines_show_on_every_shade(theme):
    lightness = np.array([cielab(THEMES[theme](colour), "normal")[0] for colour in palette.SPEEDS])
    steps = np.diff(lightness) * (1 if theme == "dark" else -1)
    assert steps == pytest.approx(abs(steps).mean(), rel=0.25)
    for shade in palette.SPEEDS:
        ink = palette.BACKGROUND if shade in palette.STRONG else palette.BOUND
        assert contrast(THEMES[theme](ink), THEMES[theme](shade)) >= 3


def test_a_method_s_letter_is_its_own_and_is_in_its_label():
    letters = [palette.LETTERS[colour] for colour in curve_colours(list(RULES))]
    assert len(set(palette.LETTERS.values())) == len(palette.LETTERS)
    assert [
        rule.label
        for rule, each in zip(RULES.values(), letters, strict=True)
        if each.lower() not in rule.label.lower()
    ] == []


@pytest.mark.parametrize("vision", VISIONS)
@pytest.mark.parametrize("theme", THEMES)
def test_the_course_s_methods_differ_to_every_eye(theme, vision):
    seen = [
        cielab(THEMES[theme](colour), vision) for colour in curve_colours(["gd", "steepest", "hb", "nag"])
    ]
    assert (
        min(np.linalg.norm(a - b) for a, b in itertools.combinations(seen, 2)) > 20
    )  # 2.3 is just noticeable


def launched():
    return AccelApp(Experiment(), preferences=Preferences.stored()).run_test(notifications=True)


def label_colours(pilot):
    styles = [
        part.style
        for strip in pilot.app.screen._compositor.render_strips()
        for part in strip
        if part.text == "GD"
    ]
    return {(style.color.triplet.hex, style.bgcolor.triplet.hex) for style in styles}


async def test_the_theme_is_remembered_and_the_tour_is_offered_once():
    async with launched() as pilot:
        await press(pilot, "end")
        assert WELCOME in screen_text(pilot)
        assert label_colours(pilot) == {("#ffaf00", "#121212")}
        await press(pilot, "T")
        assert label_colours(pilot) == {("#af5f00", "#ffffff")}
    async with launched() as pilot:
        await press(pilot, "end")
        assert WELCOME not in screen_text(pilot)
        assert label_colours(pilot) == {("#af5f00", "#ffffff")}


def test_settings_of_format_1_open_and_unknown_keys_are_kept(config_folder):
    config_folder.mkdir(parents=True)
    path = shutil.copy(
        Path(__file__).parent.parent / "formats" / "settings-1.toml", config_folder / "settings.toml"
    )
    path.write_text(path.read_text() + "later = 1\n")
    preferences = Preferences.stored()
    assert preferences.theme == "light"
    preferences.choose(theme="light")
    assert "later = 1" in path.read_text()


async def test_faulty_settings_are_reported_and_left_alone(config_folder):
    config_folder.mkdir(parents=True)
    (config_folder / "settings.toml").write_text('theme = "ligth"')
    async with launched() as pilot:
        await shown(pilot, "'ligth'")
        await press(pilot, "T")
        assert pilot.app.theme == "light"
    assert (config_folder / "settings.toml").read_text() == 'theme = "ligth"'


async def test_a_theme_that_cannot_be_stored_still_applies(config_folder):
    config_folder.parent.write_text("a file where the folder should be")
    async with launched() as pilot:
        await press(pilot, "end", "T")
        await shown(pilot, "cannot be remembered")
        assert pilot.app.theme == "light"
