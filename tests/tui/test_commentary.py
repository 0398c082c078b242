"""The result under the panels, the reason that `h` opens, and the glossary."""

import pytest

from problems import Experiment, Method, Problem
from tests.tui.driving import click_on, closed, press, running, screen_text, shown, until
from tui.dialogs.glossary import Glossary
from tui.panels.commentary import Explanation

ADAM = Method("adam", alpha=1, beta=0.5)
NAG = Method("nag", alpha="1.35/L", beta="lambda")
RESULT = "Heavy ball needs 6.9 times fewer steps than gradient descent"


def under_the_panels(pilot):
    _, top, _, height = pilot.app.main_screen.query_one(Explanation).region
    return [line.strip() for line in screen_text(pilot).split("\n")[top : top + height]]


def in_the_box(pilot):
    top = pilot.app.screen.query_one("#reason").region.y
    return " ".join(" ".join(line[1:-2] for line in screen_text(pilot).split("\n")[top:]).split())


async def test_a_small_screen_gives_the_result_a_line_and_a_caption_two():
    async with running() as pilot:
        assert under_the_panels(pilot) == [f"{RESULT}.".ljust(72) + "h why?"]
        frame = await press(pilot, *"B" * 8)
        assert frame.lanes[2].step < frame.selected.step < frame.lanes[0].step
        (line,) = under_the_panels(pilot)
        assert all(label in line for label in ("GD", "HB", "NAG"))
        await press(pilot, "o", "3")
        assert len(lines := under_the_panels(pilot)) == 2
        assert "HB:" in "".join(lines)
        await press(pilot, "A")
        assert under_the_panels(pilot)[0].startswith("Heavy ball diverges")
        await press(pilot, "1")
        assert len(under_the_panels(pilot)) == 1


async def test_a_caption_that_goes_leaves_its_room_while_the_view_stays():
    async with running(Experiment(Problem("quadratic-2d"))) as pilot:
        assert (await press(pilot, "2", "home")).picture.caption
        assert not (await press(pilot, "end")).picture.caption
        assert len(under_the_panels(pilot)) == 2


@pytest.mark.parametrize(("rows", "height"), [(34, 2), (42, 3)])
async def test_a_taller_screen_adds_the_reason(rows, height):
    async with running(size=(120, rows)) as pilot:
        first, reason, *_ = lines = under_the_panels(pilot)
        assert len(lines) == height
        assert first.startswith(f"{RESULT}, and Nesterov's method 4.4 times fewer.")
        assert reason.startswith("Heavy ball: momentum builds up")


async def test_the_reason_has_three_depths_and_follows_the_race():
    async with running() as pilot:
        await click_on(pilot, "why?")
        assert all(words in in_the_box(pilot) for words in (RESULT, "curve 100 times more", "just 2%"))
        assert pilot.app.screen.query_one("#reason").region.y >= 12
        await press(pilot, "h")
        assert all(words in in_the_box(pilot) for words in ("double root", "GD 0.98 58 691 528"))
        await press(pilot, "right", "right")
        assert "✓ Polyak: ‖x − x*‖ ≤ (1 + (1+ρ)k)·ρᵏ·R" in in_the_box(pilot)
        await press(pilot, "a")
        await shown(pilot, "✗ Polyak: needs")
        assert (await press(pilot, "n", "n")).selected.label == "GD"  # past those that do not run
        await shown(pilot, "GD x ← x − α∇f(x)")
        await click_on(pilot, "in words")
        await press(pilot, "down")
        assert "predicted" in in_the_box(pilot)
        await press(pilot, "escape")
        await closed(pilot)


@pytest.mark.parametrize(
    ("experiment", "line", "loss", "ending"),
    [
        (
            Experiment(Problem("quadratic-2d"), [ADAM], iterations=1500, tol=1e-12),
            "Adam reaches the goal, but loses it.",
            "reached at 40, lost at 1179",
            "until it passes the stability limit.",
        ),
        (
            Experiment(Problem(), [NAG], tol=1e-3),
            "Press o to recover.",
            "reached at 16, lost at 239",
            "nears 1.",
        ),
    ],
)
async def test_a_lost_tolerance_is_told_and_its_reason_is_at_hand(experiment, line, loss, ending):
    async with running(experiment, computed=False) as pilot:
        await until(pilot, lambda: pilot.app.main_screen.frame.selected.series.ended)
        assert line in under_the_panels(pilot)[0]
        await press(pilot, "h", "h", computed=False)
        assert all(words in in_the_box(pilot) for words in (loss, ending))


async def test_o_is_not_offered_where_it_would_change_nothing():
    async with running(Experiment(Problem(formula="-x^2", x0=(1,)), [Method("gd")])) as pilot:
        assert under_the_panels(pilot)[0].split("  ")[0] == "Gradient descent diverges."


async def test_the_glossary_narrows_and_opens_from_the_help_and_from_the_reason():
    async with running() as pilot:
        await press(pilot, "G", *"hess")
        assert "second derivatives" in screen_text(pilot)
        assert "height of the ground" not in screen_text(pilot)
        await press(pilot, "q")
        assert "No term matches" in screen_text(pilot)
        await press(pilot, "escape", "?", "G")
        assert isinstance(pilot.app.screen, Glossary)
        await press(pilot, "escape", "escape", "h", "h")
        assert "G explains HB, mode, double root" in in_the_box(pilot)
        await press(pilot, "G")
        assert "The two roots meet" in screen_text(pilot)
