"""Runs every step of every lesson from the installed package: without a screen, and in the app at 80×24."""

import asyncio
import contextlib
import gc
import io
import json

from problems.core.catalogues import LANGUAGES
from problems.core.phrases import speak, translated
from problems.experiments.lesson import Place
from problems.lessons import built_in, find_lesson
from tui.app.accel_app import AccelApp
from tui.commands import main
from tui.panels.lesson import LessonPanel

LESSONS = [find_lesson(name) for name in built_in()]
PATIENCE = 120  # seconds: only ever reached by a hang


def without_a_screen(place):
    words = ["run", "--lesson", place.lesson.name, "--step", str(place.number), "--format", "json"]
    if place.step.document.experiment.problem.name == "autoencoder":  # the lesson's test trains to the end
        words += ["--iterations", "30"]
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        status = main(words)
    assert status == 0, place.step.title
    assert len(json.loads(printed.getvalue())["runs"]) == len(place.step.document.experiment.methods) > 0


async def in_the_app(lesson):
    app = AccelApp(lesson.steps[0].document, Place(lesson, 1))
    async with asyncio.timeout(PATIENCE), app.run_test(size=(80, 24)) as pilot:
        main_screen = app.main_screen
        for number, step in enumerate(lesson.steps, start=1):
            if number > 1:
                await main_screen.run_action(main_screen.active_bindings["pagedown"].binding.action)
            main_screen.request(lambda engine: engine.playback.paused or engine.playback.finish())
            await main_screen.answer()
            await pilot.pause(0.01)
            frame, where = await main_screen.answer(), f"{lesson.name}, step {number}"
            assert frame.setup.place.step == step, where
            assert not main_screen.failure, f"{where}: {main_screen.failure}"
            assert frame.setup.table or frame.picture.strips, f"{where}: {frame.picture.excuse}"
            for language in LANGUAGES:
                speak(language)
                main_screen.request(lambda engine: None)
                await main_screen.answer()
                await pilot.pause(0.01)
                assert not main_screen.failure, f"{where}: {main_screen.failure}"
                assert main_screen.query_one(LessonPanel).max_scroll_y == 0, (
                    f"{where}: too long in {language}"
                )


gc.freeze()  # or every full collection would walk all the modules
gc.set_threshold(50_000, 5, 5)
assert len(LESSONS) >= 15
speak("ru")
assert translated(LESSONS[0].title) != LESSONS[0].title, "the translations are not installed"
for each in LESSONS:
    for count in range(len(each.steps)):
        without_a_screen(Place(each, count + 1))
    asyncio.run(in_the_app(each))
print(f"{sum(len(each.steps) for each in LESSONS)} steps of {len(LESSONS)} lessons ran")
