"""Presenter mode's banner, read back from its pixels, and the lesson's text under it."""

import re
from itertools import groupby

import pytest
from textual.geometry import Region
from textual.widgets import Static

from problems import Experiment, Method, Problem, run
from problems.experiments.display import Display, Document
from problems.experiments.lesson import Place
from problems.lessons import built_in, find_lesson
from problems.scenes.wording import standing
from tests.tui.driving import press, running, screen_text, until
from tui.engine.engine import Engine
from tui.panels import banner
from tui.panels.block_font import GLYPHS
from tui.panels.lesson import LessonPanel
from tui.panels.scoreboard import Score, lines_of, looks_for, placed
from tui.terminal.spelling import IN_ASCII


def outline(rows):
    """What is left of a glyph when equal neighbouring rows and columns are merged, so at any size."""
    rows = [row for row, _ in groupby(rows) if "#" in row]
    return tuple(column for column, _ in groupby(zip(*rows, strict=True)))


LEGIBLE = {outline(GLYPHS[character]): character for character in "0123456789ek>✗GDHBNAstu."}


def strips_of(pilot):
    region = pilot.app.main_screen.query_one(banner.Banner).region
    return pilot.app.screen._compositor.render_strips()[region.y : region.bottom]


def large(pilot, colour):
    """The block characters in that colour, and the column of each. A dash reads as a point."""
    rows = []
    for strip in strips_of(pilot):
        cells = [
            ("█" if style.reverse else mark) if style.color.triplet.hex == colour else " "
            for text, style, _ in strip
            for mark in text
        ]
        rows += ["".join(".#"[cell in inked] for cell in cells) for inked in ("▀█", "▄█")]
    inked = "".join(".#"["#" in column] for column in zip(*rows, strict=True))
    spans = [found.span() for found in re.finditer("#+", inked)]
    text = "".join(LEGIBLE.get(outline([row[a:b] for row in rows]), "?") for a, b in spans)
    return text, [start for start, _ in spans]


def results(pilot):
    return [large(pilot, lane.colour)[0] for lane in pilot.app.main_screen.frame.ticked]


def banner_text(pilot):
    return "\n".join(strip.text for strip in strips_of(pilot))


async def test_the_results_are_large_in_their_colours_and_grow_with_the_screen():
    counts = [str(each.iterations) for each in run(Experiment()).runs]
    inks = []
    async with running() as pilot:
        await press(pilot, "P")
        for size, names in (((80, 24), [""] * 3), ((120, 36), [""] * 3), ((200, 55), ["GD", "HB", "NAG"])):
            await pilot.resize_terminal(*size)
            await press(pilot, "end")
            assert results(pilot) == [name + count for name, count in zip(names, counts, strict=True)]
            inks.append(banner_text(pilot).count("█"))
    assert inks[0] * 1.5 < inks[1] < inks[2]


async def test_in_ascii_the_digits_are_solid_without_block_characters():
    token = IN_ASCII.set(True)
    try:
        async with running() as pilot:
            await press(pilot, "P")
            assert results(pilot) == [str(each.iterations) for each in run(Experiment()).runs]
            assert not set(banner_text(pilot)) & set("▀▄█")
    finally:
        IN_ASCII.reset(token)


async def test_a_changed_value_shows_beside_results_that_stay_in_place_and_then_goes(monkeypatch):
    monkeypatch.setattr(banner, "LINGER", 600)
    async with running() as pilot:
        lanes = (await press(pilot, "P")).ticked
        before = len(strips_of(pilot)), [large(pilot, lane.colour)[1][0] for lane in lanes[::2]]
        frame = await press(pilot, "K", "K")  # every automatic α and β follows
        assert large(pilot, banner.palette.BOUND)[0] == "200"
        assert results(pilot) == [str(each.iterations) for each in run(frame.setup.experiment).runs]
        assert (len(strips_of(pilot)), [large(pilot, lane.colour)[1][0] for lane in lanes[::2]]) == before
        for key, title in (("B", "β of HB"), ("a", "α of HB"), ("E", "tolerance"), ("V", "noise")):
            await press(pilot, key)
            assert title in banner_text(pilot)
        await press(pilot, "n")
        assert "noise" not in banner_text(pilot)
        monkeypatch.setattr(banner, "LINGER", 0.01)
        await press(pilot, "k")
        await until(pilot, lambda: "κ 150" in banner_text(pilot))
        assert banner_text(pilot).splitlines()[0].endswith(" k ")


def standings(experiment, pause=None):
    engine = Engine(Document(experiment, Display(pause=pause)))
    if pause is None:
        engine.playback.finish()
    while engine.racing:
        engine.work()
    frame = engine.frame()
    return [standing(lane, frame.goal) for lane in frame.ticked]


HALVING = Method("gd", alpha=0.05)  # the hobbits' L is 10, so the distance halves with each step
RACE = {"metric": "distance", "tol": 1e-3, "iterations": 50}


def test_how_each_kind_of_run_stands():
    methods = [HALVING, Method("gd", alpha=0.001), Method("gd", alpha=0.3)]
    assert standings(Experiment(Problem("hobbits"), methods, **RACE)) == ["10", ">50", "✗"]
    assert standings(Experiment(Problem("hobbits"), [HALVING], **RACE), pause=9) == ["…"]
    assert standings(
        Experiment(Problem(formula="x^2", x0=[1]), [Method("gd", alpha=0.25)], iterations=5)
    ) == ["9.766e-4"]
    wells = Problem(formula="(x^2-1)^2+0.3*x", x0=[1.6])
    assert (
        standings(Experiment(wells, [Method("gd", alpha=0.02), Method("hb", alpha=0.02, beta=0.95)]))[0]
        == "stuck"
    )


async def test_runs_that_do_not_arrive_and_values_are_large_too():
    methods = [HALVING, Method("gd", alpha=0.001), Method("gd", alpha=0.3)]
    async with running(Experiment(Problem("hobbits"), methods, **RACE)) as pilot:
        await press(pilot, "P")
        assert results(pilot) == ["10", ">50", "✗"]
    fixed = Experiment(Problem(formula="x^2", x0=[1]), [Method("gd", alpha=0.25)], iterations=5)
    async with running(fixed) as pilot:
        await press(pilot, "P")
        assert results(pilot) == ["GD9.8e.4"]  # 4⁻⁵
        assert "at step 5" in banner_text(pilot)


async def test_many_methods_with_long_labels_keep_whole_numbers_and_the_rest_are_counted():
    methods = [Method("gd", alpha=0.05, label=f"[b]勾配 descent, take {place}") for place in range(20)]
    async with running(Experiment(Problem("hobbits"), methods, **RACE)) as pilot:
        await press(pilot, "P")
        text = banner_text(pilot)
    assert len(re.findall(r"\[b\]勾配\S* .*?… 10\b", text)) + int(re.search(r"(\d+) more", text)[1]) == 20


@pytest.mark.parametrize("number", ["7", "51182", ">100k", "stuck", "-1.235e-100", "line search"])
def test_in_any_slot_a_number_is_whole_or_absent(number):
    score = Score("NAG", number, "#ffffff")
    for slot in (Region(0, 0, width, height) for width in range(1, 90, 3) for height in (1, 3, 4, 6, 9)):
        pieces = placed(score, looks_for([score], "8888", slot.size), slot)
        assert all(x + text.cell_len <= slot.width and y >= 0 for x, y, text in pieces)
        text = "".join(line.plain for line in lines_of(pieces, slot.height))
        assert number in text or "█" in text or (not text and slot.width < len(number) + 3)


async def test_every_built_in_step_is_whole_in_three_lines():
    async with running(Document(Experiment(Problem("hobbits"), iterations=1))) as pilot:
        await press(pilot, "L", "enter", "P", "end")
        panel, lost = pilot.app.main_screen.query_one(LessonPanel), []
        for lesson in map(find_lesson, built_in()):
            for number, step in enumerate(lesson.steps, start=1):
                panel._write(Place(lesson, number), changed=False)  # with no run, which would be dear
                text = panel.query_one(Static).content
                lines = [line.plain for line in text.wrap(pilot.app.console, panel.size.width)][:3]
                seen = "".join(
                    [*lines, *[panel._border_subtitle.plain][: panel._border_subtitle.cell_length <= 74]]
                )
                if not all(
                    "".join(each.split()) in "".join(seen.split()) for each in (step.text, step.suggestion)
                ):
                    lost.append((lesson.name, number))
    assert lost == []


@pytest.mark.parametrize("words", [40, 200])
async def test_a_long_suggestion_takes_the_border_and_a_longer_text_scrolls(write, words):
    suggestion = "Press [b]K[/b]" + "." * 59 + "!"
    lesson = find_lesson(write(f'[[steps]]\ntext = "{"word " * words}end"\ntry = "{suggestion}"', "a.toml"))
    async with running() as pilot:
        pilot.app.main_screen.request(lambda engine: engine.turn_to(Place(lesson, 1)))
        await press(pilot, "P", "end")
        panel = pilot.app.main_screen.query_one(LessonPanel)
        assert (panel.size.height, panel.max_scroll_y > 0) == (3, words == 200)
        assert suggestion in screen_text(pilot)
        await press(pilot, "P")
        assert panel.size.height > 3
