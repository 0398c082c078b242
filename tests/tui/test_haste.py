"""What makes a key and the launch quick must change nothing else."""

import pytest

from problems import Experiment
from problems.experiments.display import Document
from problems.scenes import problem_edits
from problems.studies.kappa_sweep import KappaSweep
from tests.tui.driving import press, running, screen_text, shown
from tui.engine.engine import Engine, edit
from tui.panels.view import MainView


def test_the_new_chart_leaves_before_the_table_begins_or_a_tile_is_painted(monkeypatch):
    engine, events, start = Engine(Document(Experiment())), [], KappaSweep.start
    engine.easels.resize(None, (60, 20))
    engine.easels.resize("map", (40, 15))
    engine.playback.finish()
    before = engine.frame()
    monkeypatch.setattr(KappaSweep, "start", lambda *given: events.append("table") or start(*given))
    edit(problem_edits.nudge_kappa, +1)(engine)
    frame = engine.frame(lambda picture: events.extend([picture, engine.easels["map"].picture]))
    assert events == [frame.picture, before.pictures["map"], "table"]
    assert all(frame.pictures[name].strips != before.pictures[name].strips for name in before.pictures)
    assert next(row.kappa for row in frame.table.rows if row.current) == 150


async def test_a_table_that_cannot_begin_takes_back_the_chart_that_went_ahead(monkeypatch):
    start = KappaSweep.start

    def failing(study, objective, previous):
        if objective.kappa == 150:
            raise MemoryError("out of room")
        return start(study, objective, previous)

    async with running() as pilot:
        view = pilot.app.screen.query_one(MainView)
        monkeypatch.setattr(KappaSweep, "start", failing)
        frame = await press(pilot, "K")
        await shown(pilot, "out of room")
        assert frame.objective.kappa == 100
        assert view._strips == frame.picture.strips


@pytest.mark.parametrize("keys", [(), ("3",), ("T", "3"), ("ctrl+t",)], ids=" ".join)
async def test_cells_that_go_ahead_are_those_that_textual_paints(keys):
    async with running(computed=False) as pilot:
        frame, app = await press(pilot, *keys, "K", computed=False), pilot.app
        diff, region = app._diff, app.screen.query_one(MainView).content_region
        diff.resize(0, 0)
        diff.resize(*app.size)
        blank = diff.changes()[1]
        app.main_screen.show_ahead(frame.picture)
        assert len(blank) > len(diff.changes()[1]) == region.area
        app.paint((0, y, strip) for y, strip in enumerate(app.screen._compositor.render_strips()))
        assert not [cell for cell in diff.changes()[1] if region.contains(*cell)]


@pytest.mark.parametrize(("key", "cover"), [("?", "lower, raise"), ("d", "copy")], ids=["dialog", "notice"])
async def test_nothing_goes_ahead_over_what_covers_the_chart(key, cover):
    async with running(computed=False) as pilot:
        assert cover not in screen_text(pilot)
        frame = await press(pilot, key, computed=False)
        await shown(pilot, cover)
        pilot.app._diff.resize(0, 0)
        pilot.app._diff.resize(*pilot.app.size)
        pilot.app._diff.changes()
        pilot.app.main_screen.show_ahead(frame.picture)
        assert pilot.app._diff.changes()[0] == ""
