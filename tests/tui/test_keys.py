import re

import pytest
from pytest import approx
from textual.events import Key

from problems import Experiment, Method, Problem
from tests.tui.driving import click_on, press, running, screen_text, settle, shown, until

BRAILLE = re.compile("[\u2801-\u28ff]")


def tuning(frame, label):
    found = next(lane.tuning for lane in frame.lanes if lane.label == label)
    return found.alpha, found.beta


def predicted(frame):
    return [cell.predicted for row in frame.table.rows if row.current for cell in row.methods]


def frame_of_chart(frame):
    return [strip.text[:6] for strip in frame.picture.strips] + [frame.picture.strips[-1].text]


async def test_kappa_moves_mu_and_auto_values_while_typed_ones_stay():
    async with running() as pilot:
        frame = await press(pilot, "B", "K", "K")
        assert (frame.objective.mu, frame.objective.L) == (1 / 200, 1)
        assert tuning(frame, "HB") == approx((4 / (1 + 200**-0.5) ** 2, 0.68))
        assert predicted(frame)[0] == 1382
        assert "▸ 200" in screen_text(pilot)


async def test_a_key_moves_the_curve_and_not_the_frame():
    async with running() as pilot:
        before = pilot.app.main_screen.frame
        for key in "aBBBKkkA":
            after = await press(pilot, key)
            assert after.picture.strips != before.picture.strips
            assert frame_of_chart(after) == frame_of_chart(before)
            assert not after.playing
            before = after


async def test_divergence_names_its_limit_and_o_recovers():
    async with running() as pilot:
        await press(pilot, "escape")
        before = screen_text(pilot)
        await press(pilot, "A")
        text = screen_text(pilot)
        assert "Heavy ball diverges: its step is too long. Press o to recover." in text
        assert re.search(r"▸ 100 +528 +✗ +121", text)
        await press(pilot, "n")
        assert "HB diverges: α > 3.34/L" in screen_text(pilot)
        await press(pilot, "o", "N")
        assert screen_text(pilot) == before


@pytest.mark.parametrize(
    "experiment",
    [
        Experiment(Problem(kappa=1)),
        Experiment(methods=[Method("gd", alpha=1e300), Method("hb", beta=-1), Method("nag", alpha=0)]),
        Experiment(Problem(kappa=1e16), iterations=0),
        Experiment(Problem(spectrum="hilbert"), [Method("hb", alpha=1e300)]),
    ],
)
async def test_extremes_draw_under_every_metric_and_axis(experiment):
    async with running(experiment, computed=False) as pilot:
        for key in "mxmxmxmx":
            frame = await press(pilot, key, computed=False)
            chart = "".join(strip.text for strip in frame.picture.strips)
            assert BRAILLE.search(chart)
            assert all(lane.label in chart for lane in frame.ticked)
        assert "Unexpected" not in screen_text(pilot)


async def test_undo_steps_back_through_changes_but_not_selections():
    async with running() as pilot:
        start = pilot.app.main_screen.frame.setup
        await press(pilot, "a", "K", "n", "enter")
        assert (await press(pilot, "u", "u", "u")).setup == start
        await press(pilot, "u")
        assert "Nothing to undo" in await shown(pilot, "Nothing")


async def test_linking_gives_every_method_one_alpha_and_beta():
    async with running(
        Experiment(methods=[Method("gd"), Method("hb", alpha=1, beta=0.5), Method("nag")])
    ) as pilot:
        frame = await press(pilot, "l", "a", "B")
        assert [tuning(frame, label) for label in ("HB", "NAG")] == [approx((0.91, 0.52))] * 2
        assert tuning(frame, "GD")[0] == approx(0.91)
        frame = await press(pilot, "o")
        assert (frame.setup.linked, predicted(frame)) == (False, [691, 69, 132])


async def test_methods_are_ticked_copied_and_removed():
    async with running() as pilot:
        await press(pilot, "down", "down", "enter", computed=False)
        assert re.search(r"κ +HB +NAG +SD(?s:.*)\+1 more", screen_text(pilot))
        frame = await press(pilot, "enter", "up", "up", "c", "B")
        assert [lane.label for lane in frame.ticked] == ["GD", "HB", "HB2", "NAG"]
        assert [tuning(frame, label)[1] for label in ("HB", "HB2")] == approx([(9 / 11) ** 2, 0.68])
        await press(pilot, "d", "enter", "n", "enter", "N", "N", "enter")
        assert "No method is ticked" in screen_text(pilot)


async def test_a_key_that_cannot_act_says_why():
    async with running(Experiment(Problem(spectrum="hilbert", dim=3), [Method("gd")])) as pilot:
        before = pilot.app.main_screen.frame.setup
        await press(pilot, "K")
        await shown(pilot, "κ is not free here")
        assert (await press(pilot, "B")).setup == before
        await shown(pilot, "GD has no β")
        await press(pilot, "n")
        await until(pilot, lambda: "GD has no β" not in screen_text(pilot))


async def test_letters_work_under_a_russian_layout():
    async with running() as pilot:
        frame = await press(pilot, "Л", "ф")
        assert frame.objective.kappa == 150
        assert tuning(frame, "HB")[0] == approx(3.1)


async def test_the_lecture_s_table_is_a_few_keys_away():
    async with running() as pilot:
        await press(pilot, "m", "E", "E", "t")
        counts = re.findall(r"│[ ▸]+[\d.]+ +\d+ \((\d+)\)", screen_text(pilot))
        assert counts[:8] == ["1", "3", "6", "12", "58", "116", "576", "1152"]
        frame = await press(pilot, "m", "m", "m")
        assert [row.methods[0].predicted for row in frame.table.rows[:8]] == [1, 2, 3, 6, 29, 58, 288, 576]


async def test_the_chart_and_the_table_share_every_goal():
    async with running() as pilot:
        for key, metric, tol in (
            ("n", "gap", 1e-12),
            ("E", "gap", 1e-9),
            ("m", "distance", 1e-9),
            ("e", "distance", 1e-12),
        ):
            frame = await press(pilot, key)
            assert (
                (frame.goal.metric, frame.goal.tol) == (frame.table.metric, frame.table.tol) == (metric, tol)
            )
            row = next(row for row in frame.table.rows if row.current)
            assert [lane.step for lane in frame.ticked] == [cell.measured for cell in row.methods]


async def test_playback_steps_pauses_and_replays():
    async with running() as pilot:
        end = pilot.app.main_screen.frame.step
        frame = await press(pilot, "home", ".", ".", ".", ",")
        assert (frame.step, frame.paused) == (2, True)
        frame = await press(pilot, "a")
        assert [lane.step for lane in frame.ticked] == [2, 2, 2]
        assert (await press(pilot, "o", "-", "r")).playing
        assert (await press(pilot, "space")).step < end
        await press(pilot, "+", "+", "+", "+", "space")
        await until(pilot, lambda: not pilot.app.main_screen.frame.playing)
        assert pilot.app.main_screen.frame.step == end


async def test_help_and_the_palette():
    async with running() as pilot:
        await pilot.press("?")
        assert "lower, raise the step α" in screen_text(pilot)
        await pilot.press("escape", "ctrl+p", *"raise kappa")
        await shown(pilot, "key: K")
        await until(pilot, lambda: "Undo" not in screen_text(pilot))
        await pilot.press("enter")
        assert "κ=150" in await shown(pilot, "κ=150")


async def test_a_burst_of_refusals_leaves_one_notice():
    async with running() as pilot:
        for _ in range(4):
            pilot.app.post_message(Key("pageup", None))
        await shown(pilot, "No lesson is open")
        await settle(pilot)
        assert len(pilot.app._notifications) == 1


async def test_panels_fold_away_on_a_small_screen_and_come_back():
    async with running() as pilot:
        before = pilot.app.main_screen.frame.picture.strips
        for size in ((60, 18), (20, 8), (3, 3), (1, 1), (250, 70), (80, 24)):
            await pilot.resize_terminal(*size)
            await settle(pilot)
            assert ("Methods" in screen_text(pilot)) == (size[0] >= 80)
            assert bool(BRAILLE.search(screen_text(pilot))) == (size[0] >= 60)
        assert pilot.app.main_screen.frame.picture.strips == before


async def test_views_answer_their_digit_their_tab_the_mouse_and_the_arrows():
    async with running(Experiment(Problem("quadratic-2d"))) as pilot:
        frame = await press(pilot, "2", "left", "down")
        assert frame.setup.problem.x0 == (3.8, 3.8)
        assert (await click_on(pilot, "3 Map")).setup.view == "map"
        frame = await click_on(pilot, "diverges")
        assert frame.selected.diverging
        assert (await press(pilot, "u")).setup.view == "map"
        await press(pilot, "5")
        assert "✓ Polyak" in screen_text(pilot)


async def test_the_bound_vanishes_with_its_reason_on_screen():
    async with running() as pilot:
        await press(pilot, "g")
        assert "Polyak bound" in screen_text(pilot)
        await press(pilot, "a")
        assert "Polyak bound" not in screen_text(pilot)
        assert "✗ Polyak: needs α = 4/(√L+√μ)² = 3.31/L, not 3/L." in screen_text(pilot)


async def test_an_alpha_in_units_of_l_gives_way_on_a_problem_without_one():
    async with running(Experiment(methods=[Method("hb", alpha="2/L", beta=0.5)], iterations=50)) as pilot:
        await pilot.press("p")
        frame = await click_on(pilot, "Rosenbrock")
        assert frame.setup.method == Method("hb", beta=0.5)
        assert re.search("α.* backtracking", screen_text(pilot))
        assert isinstance((await press(pilot, "A")).setup.method.alpha, float)


async def test_a_cycle_is_named():
    async with running(Experiment(Problem("piecewise"), iterations=500), computed=False) as pilot:
        await shown(pilot, "Heavy ball is caught in a cycle.")
        await pilot.press("h", "h")
        assert "not suit" in await shown(pilot, "HB: it was seen to cycle through 3 points")


async def test_a_cleared_notice_leaves_no_widget_behind():
    async with running() as pilot:
        rack = pilot.app.screen.query_one("ToastRack")
        for _ in range(3):
            await press(pilot, "U")
            await shown(pilot, "Nothing to redo")
            await press(pilot, "escape")
        await until(pilot, lambda: not rack.query("Toast"))
        assert list(rack.children) == []
