"""Saving, opening, exporting and the command line, from the app."""

import csv
import errno
import os
import re
import shlex
import threading
import time
from pathlib import Path

import pytest

from problems import Experiment, Method, Problem, load, run
from problems.experiments.display import Document
from problems.experiments.lesson import Place
from problems.lessons import find_lesson
from tests.lessons.pressing import EFFECTS
from tests.tui.driving import closed, fill_in, press, running, screen_text, shown, until
from tui import exports
from tui.commands import launch
from tui.commands.arguments import parse
from tui.commands.experiment import read_experiment
from tui.controls.reproduction import command_line
from tui.dialogs.background import THREAD_NAME
from tui.engine.engine import Engine
from tui.exports.handout import stops

SMALL = Experiment(Problem("quadratic-2d"))


@pytest.fixture(autouse=True)
def in_a_fresh_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


async def export_row(pilot, row, typed=""):
    await pilot.press("w")
    await until(pilot, lambda: pilot.app.screen is not pilot.app.main_screen)
    pilot.app.screen.query_one("OptionList").highlighted = row  # each arrow would draw the list again
    await pilot.press("enter", *typed, "enter")


async def test_what_is_saved_opens_as_the_same_screen_and_runs_to_the_same_counts():
    async with running(SMALL) as pilot:
        saved = await press(pilot, "K", "f", "B", "n", "m", "g", "s")
        await fill_in(pilot, file="мой опыт")
        await shown(pilot, "Wrote мой опыт.toml")
        await press(pilot, "F", "O", "k", "2", "i")
        await fill_in(pilot, file="мой опыт.toml")
        await closed(pilot)
        opened = await press(pilot, "end")
    assert opened.document == saved.document
    assert [lane.step for lane in saved.ticked] == [
        each.iterations for each in run(load("мой опыт.toml")).runs
    ]


async def test_a_file_is_kept_unless_the_user_says_otherwise():
    Path("quadratic-2d.toml").write_text("old")
    async with running(SMALL) as pilot:
        await press(pilot, "s", "enter")
        await shown(pilot, "quadratic-2d.toml exists")
        await press(pilot, "enter")
        await shown(pilot, "is kept")
        assert Path("quadratic-2d.toml").read_text() == "old"
        await press(pilot, "enter")
        await shown(pilot, "Replace it")
        await press(pilot, "down", "enter")
        await closed(pilot)
    assert load("quadratic-2d.toml") == SMALL


async def test_after_a_full_disk_the_experiment_can_be_saved_elsewhere(monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    async with running(SMALL) as pilot:
        frame = await press(pilot, "B", "s")
        with monkeypatch.context() as patch:
            patch.setattr(os, "fsync", full)
            await fill_in(pilot, file="a")
            await shown(pilot, "a.toml: not written: no space left")
        await fill_in(pilot, file="b")
        await closed(pilot)
    assert (os.listdir(), load("b.toml")) == (["b.toml"], frame.document.experiment)


async def test_a_faulty_file_leaves_the_form_open_and_the_experiment_as_it_was(write):
    write('[problem]\nname = "logistic"\ndata = "[gone].csv"', "a.toml")
    async with running(SMALL) as pilot:
        before = await press(pilot, "B", "i")
        await fill_in(pilot, file="a.toml")
        await shown(pilot, "[gone].csv: no such file")
        assert (await press(pilot, "escape")).setup == before.setup


async def test_every_export_works_from_the_app(monkeypatch):
    monkeypatch.setattr(stops, "STOPS", 2)
    async with running(Experiment(Problem("hobbits"), [Method("gd", alpha=0.05)], iterations=3)) as pilot:
        for place in range(count := len(exports.EXPORTS) - 1):  # the last needs a lesson
            await export_row(pilot, place)
            await closed(pilot)
            await shown(pilot, "Wrote")
    files = {path.name.removeprefix("hobbits"): path.read_bytes() for path in Path().iterdir()}
    assert len(files) == count
    assert (files["-figure.png"][1:4], files["-figure.pdf"][1:4]) == (b"PNG", b"PDF")
    assert [word in files["-screen.svg"] for word in (b"hobbits", b"Export", b"Wrote")] == [
        True,
        False,
        False,
    ]
    distances = [float(row["distance"]) for row in csv.DictReader(files["-traces.csv"].decode().splitlines())]
    assert [value / distances[0] for value in distances] == pytest.approx([1, 0.5, 0.25, 0.125])


async def test_a_chart_for_a_paper_takes_four_keys():
    async with running(SMALL) as pilot:
        await pilot.press("w")
        assert re.search("PDF.*for a paper", await shown(pilot, "─ Export ─"))
        await pilot.press("down", "enter", "enter")
        await closed(pilot)
        await shown(pilot, "Wrote")
    [written] = map(Path.read_bytes, Path().iterdir())
    assert (written[:5], b"/Subtype /Image" in written) == (b"%PDF-", False)


async def test_a_typed_suffix_decides_the_format():
    cases = [
        (0, "fig.SVG", "fig.SVG", b"<?xml"),
        (1, "beta0.9", "beta0.9.pdf", b"%PDF"),
        (6, "a.md", "a.md", b"|"),
    ]
    async with running(SMALL) as pilot:
        for row, typed, name, start in cases:
            await export_row(pilot, row, typed)
            await closed(pilot)
            await shown(pilot, f"Wrote {name}")
            assert os.listdir() == [name]
            assert any(line.startswith(start) for line in Path(name).read_bytes().splitlines())
            os.remove(name)


async def test_a_suffix_that_cannot_be_written_is_refused():
    cases = [("s", "a.png", ".toml"), ("w enter", "a.csv", ".png, .pdf"), ("w enter", "a.jpg", ".png")]
    async with running(SMALL) as pilot:
        for keys, typed, possible in cases:
            await pilot.press(*keys.split(), *typed, "enter")
            await shown(pilot, f"only as {possible}")
            assert pilot.app.screen.query_one("#file").value == typed
            await pilot.press("escape")
    assert os.listdir() == []


async def test_a_cancelled_export_stops_and_writes_nothing(monkeypatch):
    def writing():
        return any(thread.name == THREAD_NAME for thread in threading.enumerate())

    def endless(objective, experiment, every, progress):
        while True:
            progress(0)
            time.sleep(0.01)

    monkeypatch.setattr(exports, "run_on", endless)
    async with running(SMALL) as pilot:
        await export_row(pilot, 4)
        await until(pilot, writing)
        await pilot.press("escape")
        await until(pilot, lambda: not writing())
    assert os.listdir() == []


async def test_the_command_line_is_shown_and_copied():
    async with running() as pilot:
        await press(pilot, "K", "3", "y")
        await shown(pilot, "clipboard")
        assert pilot.app.clipboard == "accel-tui --kappa 150 --L 1 --view map"
        assert pilot.app.clipboard in screen_text(pilot)


def frame_after(engine, keys):
    for key in keys:
        EFFECTS[key](engine)
    return engine.frame()


@pytest.mark.parametrize(
    ("experiment", "keys"),
    [
        (Experiment(), ""),
        (Experiment(), "KKaBnAmexgl"),
        (Experiment(), "fBfBcBt"),
        (Experiment(Problem("quadratic-2d", x0=(-1 / 3, 2), angle=-10), iterations=9), ["Home", ".", "n"]),
        (Experiment(Problem("logistic", dim=3), [Method("nag", beta="k/(k+3)", label='it\'s $1, "a"')]), "k"),
        (Experiment(Problem("least-squares", data="-my data.csv", target="y")), ""),
    ],
)
def test_the_command_line_opens_the_same_document(write, experiment, keys):
    write("y,x\n1,1\n2,3\n", "-my data.csv")
    frame = frame_after(Engine(Document(experiment)), keys)
    command, lacks = command_line(frame)
    assert read_experiment(parse(launch.COMMAND, shlex.split(command)[1:])).document == frame.document
    assert lacks == ""


def test_the_command_line_names_an_unchanged_step_and_admits_what_it_lacks():
    place = Place(find_lesson("tour"), 2)
    engine = Engine(place.step.document, place)
    assert command_line(engine.frame()) == ("accel-tui --lesson tour --step 2", "")
    command, lacks = command_line(frame_after(engine, "fK"))
    assert "--kappa 150" in command
    assert "pinned on another problem" in lacks
