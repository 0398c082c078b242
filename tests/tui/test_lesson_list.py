"""The list of lessons: its chapters, narrowing it, and the marks that are remembered."""

import os
import re
import shutil
import threading
import tomllib
from pathlib import Path

import pytest

from problems import Experiment, Problem
from problems.experiments.lesson import Place
from problems.lessons import BEGUN, FINISHED, built_in, chapters, find_lesson, open_file
from tests.tui.driving import press, running, screen_text, shown
from tui.app.accel_app import AccelApp
from tui.app.preferences import Preferences

FORMATS = Path(__file__).parent.parent / "formats"


@pytest.fixture
def settings(config_folder):
    config_folder.mkdir(parents=True)
    return Path(shutil.copyfile(FORMATS / "settings-1.toml", config_folder / "settings.toml"))


def launched(place=None, preferences=None):
    opening = place.step.document if place else Experiment(Problem("hobbits"), iterations=3)
    app = AccelApp(opening, place, preferences or Preferences.stored())
    return app.run_test(size=(80, 40), notifications=True)


def marks_on(pilot):
    return dict(re.findall(r"│ +([a-z-]+) .*[○●] (\w+)", screen_text(pilot).replace("││", "│")))


def test_every_lesson_is_in_one_chapter():
    assert sorted(name for names in chapters().values() for name in names) == sorted(built_in())
    landmarks = ["tour", "lower-bounds", "acceleration", "hobbits", "adaptive", "tight-bounds"]
    assert [name in names for name, names in zip(landmarks, chapters().values(), strict=True)] == [True] * 6


@pytest.mark.parametrize(
    ("keys", "name"),
    [
        ("L c y c l e enter", "cycle"),
        ("L p l enter", "pl"),
        ("L z z enter backspace backspace enter", "tour"),
    ],
)
async def test_typing_finds_a_lesson_within_eight_keys(keys, name):
    async with running(Experiment(iterations=3)) as pilot:
        assert (await press(pilot, *keys.split(), computed=False)).setup.place.lesson.name == name


async def test_q_closes_the_list_unless_it_is_part_of_a_word():
    async with running(Experiment(iterations=3)) as pilot:
        await press(pilot, "L", "q")
        assert pilot.app.screen is pilot.app.main_screen
        assert (
            await press(pilot, "p", *"t squ", "enter", computed=False)
        ).setup.problem.name == "least-squares"


async def test_marks_are_remembered_and_the_theme_of_a_flag_is_not(settings):
    preferences = Preferences.stored()
    preferences.theme = "dark"
    async with launched(Place(find_lesson("flow"), 3), preferences) as pilot:
        await press(pilot, "end", "L", *"steepest", "enter", "pagedown", "pagedown", "pageup", computed=False)
    async with launched() as pilot:
        await press(pilot, "L", computed=False)
        await shown(pilot, "Lecture 1")
        assert marks_on(pilot) == {"flow": "begun", "steepest": "finished"}
    assert Preferences.stored().theme == "light"


async def test_a_teacher_s_lesson_marks_no_namesake(settings, write, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write('problem = "hobbits"\n[[steps]]', "tour")
    async with launched(Place(open_file("tour"), 1)) as pilot:
        await press(pilot, "L", computed=False)
        assert marks_on(pilot) == {}


def test_stored_marks_open_and_never_go_back(settings):
    shutil.copyfile(FORMATS / "settings-1-lessons.toml", settings)
    Preferences.stored().mark("tour", BEGUN)
    assert Preferences.stored().marks() == {"tour": FINISHED, "cycle": BEGUN}


def test_copies_of_the_app_keep_each_other_s_marks(settings):
    together = threading.Barrier(2)

    def study(names):
        preferences = Preferences.stored()
        for name in names:
            together.wait()
            Preferences(path=preferences.path).mark(name, BEGUN)  # which cannot mend an earlier loss

    names = list(built_in())[:12]
    threads = [threading.Thread(target=study, args=[names[first::2]]) for first in (0, 1)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert tomllib.loads(settings.read_text()) == {
        "format": 1,
        "theme": "light",
        "lessons": dict.fromkeys(names, BEGUN),
    }


@pytest.mark.parametrize("content", ["format = 1", "lessons = 3", "[broken"])
async def test_settings_that_cannot_take_a_mark_are_left_alone_in_silence(settings, monkeypatch, content):
    preferences = Preferences.stored()
    settings.write_text(content)
    if content == "format = 1":  # root could write to a read-only file
        monkeypatch.setattr(os, "access", lambda path, mode: mode != os.W_OK)
    async with launched(preferences=preferences) as pilot:
        await press(pilot, "L", "enter", "L", computed=False)
        assert marks_on(pilot) == {"tour": "begun"}
        assert not pilot.app._notifications
    assert settings.read_text() == content
