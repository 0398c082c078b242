import threading

import pytest

from problems import Experiment
from problems.experiments.display import Document
from problems.scenes import method_edits, problem_edits
from problems.scenes.scene import Scene
from tests.tui.driving import press, running, screen_text, settle, shown
from tui.engine import engine, stage
from tui.engine.worker import Worker


@pytest.fixture
def scenes(monkeypatch):
    """The κ of every setup for which runs were started."""
    started = []

    def counting(setup, objective, needs, previous):
        started.append(objective.kappa)
        return Scene(setup, objective, needs, previous)

    monkeypatch.setattr(stage, "Scene", counting)
    return started


async def test_a_busy_worker_neither_blocks_the_screen_nor_builds_a_backlog(scenes):
    release = threading.Event()
    async with running() as pilot:
        pilot.app.main_screen.submit(lambda _: release.wait(60))
        await pilot.press(*"KKKKKKKKKKKK")
        assert "κ=100 " in await shown(pilot, "computing…")
        await pilot.press("?")
        assert "lower, raise" in screen_text(pilot)
        await pilot.press("escape")
        release.set()
        await settle(pilot)
        assert scenes == [100, 1e4]
        assert "computing…" not in screen_text(pilot)
        assert [thread.name for thread in threading.enumerate()].count("worker") == 1


async def test_cancelling_a_form_that_is_still_working_changes_nothing():
    release = threading.Event()
    async with running() as pilot:
        pilot.app.main_screen.submit(lambda _: release.wait(60))
        await pilot.press("=", "1", "enter")
        await shown(pilot, "Working…")
        await pilot.press("escape")
        release.set()
        assert (await settle(pilot)).setup.method.alpha == "auto"


async def test_a_failure_in_the_worker_is_shown_and_the_experiment_kept(monkeypatch):
    def failing(setup, objective, needs, previous):
        if objective.kappa == 150:
            raise MemoryError("out of room")
        return Scene(setup, objective, needs, previous)

    async with running() as pilot:
        monkeypatch.setattr(stage, "Scene", failing)
        assert (await press(pilot, "K")).objective.kappa == 100
        await shown(pilot, "out of room")
        assert (await press(pilot, "k")).objective.kappa == 70


async def test_a_failure_in_a_panel_or_a_key_s_action_is_shown_and_the_app_goes_on(monkeypatch):
    async with running() as pilot:
        with monkeypatch.context() as broken:
            broken.setattr("tui.panels.commentary.result", lambda *_, **__: 1 / 0)
            broken.setattr("tui.dialogs.openers.Help", lambda: {}["lost"])
            await press(pilot, "K")
            await shown(pilot, "Unexpected ZeroDivisionError")
            await pilot.press("?")
            await shown(pilot, "Unexpected KeyError")
        assert (await press(pilot, "K")).objective.kappa == 200


def test_every_frame_agrees_with_itself_while_keys_pour_in():
    frames, finished = [], threading.Event()

    def take_frame():
        if worker.ahead:
            worker.painted()
            return
        served, frame = worker.latest
        frames.append(frame)
        worker.painted()
        if served < 20:
            worker.submit(engine.edit(problem_edits.nudge_kappa, +1))
        elif not frame.computing:
            finished.set()

    worker = Worker(engine.Engine(Document(Experiment())), take_frame, pytest.fail)
    worker.start()
    worker.submit(lambda state: state.easels.resize(None, (60, 20)))
    assert finished.wait(60)
    worker.stop()
    assert len({frame.objective.kappa for frame in frames}) == 20
    for frame in frames:
        kappa = frame.objective.kappa
        row = next(row for row in frame.table.rows if row.current)
        assert row.kappa == kappa
        assert row.methods[0].rate == pytest.approx((kappa - 1) / (kappa + 1))
        assert frame.ticked[0].tuning.alpha == pytest.approx(2 / (1 + 1 / kappa))


def test_a_key_reruns_only_the_method_that_it_changed():
    state = engine.Engine(Document(Experiment()))
    before = state.scene().race.runs
    engine.edit(method_edits.nudge_beta, +1)(state)
    assert [new is old for new, old in zip(state.scene().race.runs, before, strict=True)] == [
        True,
        False,
        True,
    ]
