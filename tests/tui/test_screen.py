"""The screen as a newcomer meets it: its layout, sliders, cursor, zoom, history and dashboard."""

import re
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from textual._compositor import Compositor
from textual.events import MouseDown, MouseMove, MouseUp

from problems import Experiment, InputError, Method, Problem, kappa_table, run
from problems.core.notation import short
from problems.experiments.display import Display, Document
from problems.figures.figure import Axis
from problems.figures.ticks import ruler_of, ruler_on_rows
from problems.objectives import build
from problems.scenes.lens import Lens
from problems.views import finished_figure
from tests.tui.driving import click_on, closed, press, running, screen_text, settle, shown
from tests.tui.test_views import finished, showing
from tui.app.accel_app import AccelApp
from tui.engine import reading
from tui.engine.engine import Engine
from tui.panels.view import MainView, Tile
from tui.terminal.diffing import _strips_of

DASHBOARD = (160, 45)


def where(pilot, words):
    lines = screen_text(pilot).split("\n")
    y = next(y for y, line in enumerate(lines) if words in line)
    return lines[y].index(words), y


async def mouse(pilot, kind, x, y, button=1):
    pilot.app.post_message(kind(None, x, y, 0, 0, button, False, False, False, screen_x=x, screen_y=y))
    await pilot.pause()
    return await settle(pilot)


async def drag(pilot, y, first, *columns):
    await mouse(pilot, MouseDown, first, y)
    for x in columns:
        await mouse(pilot, MouseMove, x, y)
    return await mouse(pilot, MouseUp, columns[-1], y)


def text_of(picture):
    return "\n".join(strip.text for strip in picture.strips).replace("\xa0", " ")


async def test_the_first_screen_has_one_answer_and_gives_the_plot_its_share():
    gd, hb, nag = (trace.iterations for trace in run(Experiment()).runs)
    async with running() as pilot:
        text, picture = screen_text(pilot), pilot.app.main_screen.frame.picture
        assert all(words in text for words in ("Problem", "Methods", "Steps to 1e-12", "q quit"))
        assert f"Heavy ball needs {gd / hb:.1f} times fewer steps than gradient descent" in text
        assert re.search(rf"▸ 100 +{gd} +{hb} +{nag}", text)
        assert all(label in text_of(picture) for label in (f"GD {gd}", f"HB {hb}", f"NAG {nag}"))
        assert re.search("1e-12┤.*╌", text)
        assert picture.chart.columns * picture.chart.rows >= 0.4 * 80 * 24
        assert not any(word in text for word in ("seed", "root", "x₀"))


@pytest.mark.parametrize("tol", [0.1, 1e-7, 3e-5, 1e-9, 1e-13, 1e-40])
def test_the_goal_has_a_tick_of_its_own_at_every_height(tol):
    axis = Axis("", 10 ** np.floor(np.log10(tol)), 10, "log", fixed_end="high", goal=tol)
    for rows in range(6, 70):
        for ruler in (ruler_on_rows(axis, rows), ruler_of(axis, rows // 3)):
            assert all(
                float(label) == approx(10.0**place, rel=1e-9, abs=0) for place, label in ruler.ticks.items()
            )
            assert approx(tol, rel=1e-9, abs=0) in map(float, ruler.tick_shares.values())
        lines = [round(share * (rows - 1)) for share in ruler_on_rows(axis, rows).tick_shares]
        assert len(set(lines)) == len(lines)


def test_curves_and_bounds_are_shares_of_the_start_only_where_there_is_a_goal():
    def lines(**stopping):
        document = Document(
            Experiment(Problem(L=50), [Method("hb")], metric="distance", **stopping), Display(bounds=True)
        )
        return finished_figure(document, build(Problem(L=50)), lambda share: None).panes[0]

    trace = run(Experiment(Problem(L=50), [Method("hb")], metric="distance")).runs[0]
    racing, fixed = lines(), lines(iterations=trace.iterations)
    assert (racing.y.title, fixed.y.title) == ("‖x − x*‖/start", "‖x − x*‖")
    assert racing.marks[0].y == approx(trace.distance / trace.distance[0])
    assert fixed.marks[0].y == approx(trace.distance)
    assert (racing.marks[-1].y[0], fixed.marks[-1].y[0]) == approx((1, trace.distance[0]))


def test_a_file_that_opens_on_the_table_keeps_its_numbers_and_a_zoomed_table_is_saved_as_it_is():
    def counts(engine):
        while engine.frame().table.rows[5].methods[0].status == "running":
            engine.work()
        return engine.frame().table.rows[5].methods[0].measured

    for stopping in ({}, {"metric": "gap"}, {"tol": 1e-3}):
        experiment = Experiment(methods=[Method("gd")], **stopping)
        opened = Engine(Document(experiment, Display(view="table")))
        assert counts(opened) == kappa_table(experiment, [100]).rows[0].methods[0].measured
        zoomed = Engine(Document(experiment))
        zoomed.adopt(replace(zoomed.setup, table=True))
        assert counts(Engine(zoomed.frame().document)) == counts(zoomed) == run(experiment).runs[0].iterations


async def test_the_table_is_exported_to_the_goal_on_screen(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    async with running(Experiment(Problem("piecewise"), [Method("gd")])) as pilot:
        await pilot.press("w", *"markdown", "enter", "enter")
        await shown(pilot, "Wrote")
        assert "1e-12" in next(tmp_path.glob("*.md")).read_text(encoding="utf-8")


async def test_a_slider_is_dragged_past_the_edge_and_the_drag_is_one_change():
    async with running() as pilot:
        start = pilot.app.main_screen.frame.setup
        x, y = where(pilot, "◆┃")
        frame = await drag(pilot, y, x - 4, x - 2, x + 1, x + 30)
        assert frame.selected.diverging
        assert "◇┃" in screen_text(pilot)
        assert (await press(pilot, "u")).setup == start
        assert (await press(pilot, "U")).setup == frame.setup
        assert (await click_on(pilot, "◇┃")).setup == start
        x, y = where(pilot, "κ ━")
        assert (await drag(pilot, y, x + 5, x + 3, 0)).objective.kappa == 1


async def test_a_new_change_ends_redo():
    async with running() as pilot:
        await press(pilot, "K", "u", "a", "U")
        assert "κ=100" in await shown(pilot, "Nothing to redo")


async def test_one_key_makes_it_ten_times_harder():
    async with running(computed=False) as pilot:
        for keys, kappa in ((">", 1000), ("K<", 150), ("<<<", 1)):
            assert (await press(pilot, *keys, computed=False)).objective.kappa == kappa


@pytest.mark.parametrize("mess", ["KaBgxcfz", "3>tV+", "P]e", "2 ?", "mLj"])
async def test_two_keys_bring_back_the_first_screen(mess):
    async with running(Experiment(Problem("quadratic-2d", kappa=30))) as pilot:
        await press(pilot, "escape")
        first = screen_text(pilot)
        await press(pilot, *("space" if key == " " else key for key in mess), "escape", computed=False)
        await closed(pilot)
        await press(pilot, "0", "end")
        assert screen_text(pilot) == first


async def test_the_gap_at_step_fifty_takes_four_keys_or_one_move_of_the_mouse():
    gap = run(Experiment()).runs[1].gap
    wanted = rf"step 50(?s:.*)HB +{short(gap[50])} +{short(gap[50] / gap[0])}"
    async with running() as pilot:
        await pilot.press("j", "5", "0", "enter")
        assert re.search(wanted, await shown(pilot, "step 50"))
        assert (await press(pilot, "right", "right", "left")).lens.cursor == 60
        assert (await press(pilot, "escape")).lens == Lens()
        chart, view = pilot.app.main_screen.frame.picture.chart, pilot.app.screen.query_one(MainView)
        x = view.content_region.x + chart.left + round(50 / 600 * (chart.columns - 1))
        await mouse(pilot, MouseMove, x, 12, button=0)
        assert re.search(wanted, screen_text(pilot))
        assert (await mouse(pilot, MouseMove, 3, 3, button=0)).lens.cursor is None
        await pilot.press("j", *"9999", "enter")
        await shown(pilot, "No curve goes past step 528")


def test_other_views_follow_the_cursor_and_so_does_their_export():
    engine = showing("path")
    finished(engine)
    reading.go_to(engine, 7)
    followed = engine.frame()
    figure = finished_figure(followed.document, engine.objective, lambda share: None, lens=followed.lens)
    assert [len(line.x) for line in figure.panes[0].marks[:3]] == [8, 8, 8]
    engine.playback.pause_at(7)
    engine.playback.paused = False
    assert (engine.frame().lens.cursor, engine.frame().step < 100) == (None, True)
    engine.playback.finish()
    assert text_of(engine.frame().picture) != text_of(followed.picture)


@pytest.mark.parametrize("x_axis", ["steps", "log-steps", "gradient-calls", "time"])
def test_zooming_and_panning_keep_the_ticks_true_and_come_back(x_axis):
    engine = showing("convergence", Problem(kappa=3000), size=(90, 25))
    engine.adopt(replace(engine.setup, x_axis=x_axis))
    usual = finished(engine).limits
    for _ in range(3):
        reading.zoom(engine, 2)
    for _ in range(30):
        before = engine.frame().limits
        reading.pan(engine, +1)
        frame = engine.frame()
        assert frame.limits.x_min >= before.x_min
        ruler = frame.picture.chart.x
        assert len(ruler.tick_shares) >= 2
        for share, label in ruler.tick_shares.items() if x_axis != "time" else ():
            assert float(label) == approx(ruler.value(np.array(share)), abs=1e-6)
    assert 0 < frame.limits.x_min < frame.limits.x_max
    with pytest.raises(InputError, match="in sight already"):
        list(map(reading.zoom, [engine] * 30, [0.5] * 30))
    assert engine.frame().limits.x_max >= frame.ticked[0].series.x[-1] - 1
    reading.put_away(engine)
    assert engine.frame().limits == usual


async def test_a_drag_pans_and_a_click_leaves_the_cursor():
    async with running() as pilot:
        await press(pilot, "]", "]")
        frame = await drag(pilot, 10, 70, 60, 47)
        assert (frame.lens.window, frame.lens.cursor) == (approx((75, 225), abs=2), None)
        frame = await drag(pilot, 10, 57, 57)
        assert frame.lens.cursor == approx(150, abs=5)


async def test_every_tile_of_the_dashboard_answers_a_key_and_can_be_the_main_one():
    async with running(size=DASHBOARD) as pilot:
        before = pilot.app.main_screen.frame
        assert list(before.pictures) == ["convergence", "path", "map"]
        assert "(691)" in screen_text(pilot)
        after = await press(pilot, "K")
        assert all(
            text_of(after.pictures[name]) != text_of(before.pictures[name]) for name in before.pictures
        )
        for tile in pilot.app.screen.query(Tile):
            assert not tile.display or after.pictures[tile.tile].strips[0].cell_length == tile.size.width
        frame = await click_on(pilot, "diverges")
        assert (frame.selected.diverging, frame.setup.view) == (True, "convergence")
        assert list((await press(pilot, "enter")).pictures) == ["map", "convergence", "path"]
        assert "2 Path ─" in screen_text(pilot)
        assert len((await press(pilot, "4")).pictures) == 4
        frame = await press(pilot, "tab", "tab", "tab", "z")
        assert list(frame.pictures) == ["path"]
        await press(pilot, "z")
        await pilot.resize_terminal(120, 36)
        assert list((await settle(pilot)).pictures) == ["path"]


async def test_panels_that_move_leave_no_stale_rows(monkeypatch):
    """Textual's map of the widgets is rebuilt just before each layout, as asking for a size can cause."""
    reflow = Compositor.reflow

    def late_reflow(compositor, parent, size):
        if compositor.root is not None:
            compositor._full_map = compositor._arrange_root(parent, size, visible_only=False)[0]
        return reflow(compositor, parent, size)

    monkeypatch.setattr(Compositor, "reflow", late_reflow)
    sent = [[" "] * 80 for _ in range(24)]

    def display(app, screen, update):
        for x, y, strip in _strips_of(update) if update else ():
            sent[y][x : x + strip.cell_length] = strip.text

    monkeypatch.setattr(AccelApp, "_display", display)
    async with running(Experiment(Problem("quadratic-2d"), [Method("hb")])) as pilot:
        for keys in (["L", "enter"], ["4"], ["1"]):
            await press(pilot, *keys, "end")
            await pilot.pause(0.1)
            assert "\n".join(map("".join, sent)).replace("\xa0", " ") == screen_text(pilot)


async def test_a_refusal_outlasts_the_mouse_and_a_change_of_layout():
    async with running() as pilot:
        await press(pilot, "v")
        await shown(pilot, "exact already")
        await mouse(pilot, MouseMove, 50, 15, button=0)
        await pilot.resize_terminal(90, 24)
        await settle(pilot)
        assert "exact already" in screen_text(pilot)
