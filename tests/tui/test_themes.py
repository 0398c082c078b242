"""The two themes, and the settings file that remembers the choice."""

import itertools
import shutil
from pathlib import Path

import numpy as np
import pytest

from problems import Experiment
from problems.figures import palette
from problems.scenes.lanes import curve_colours
from tests.tui.driving import press, screen_text, shown
from tui.app.accel_app import WELCOME, AccelApp
from tui.app.preferences import Preferences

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


@pytest.mark.parametrize("theme", THEMES)
def test_text_and_curves_stand_out_from_the_background(theme):
    def against(colour):
        return contrast(THEMES[theme](colour), THEMES[theme](palette.BACKGROUND))

    inks = (
        *palette.CURVES,
        *palette.SPARES,
        *palette.BOUNDS,
        palette.ACCENT,
        palette.MUTED,
        palette.WARNING,
        palette.GOOD,
    )
    assert [colour for colour in inks if against(colour) < 4.5] == []
    assert 3 <= against(palette.GHOST) < 4.5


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
    preferences.store()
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
