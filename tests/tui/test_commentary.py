"""The explanation as a small screen shows it."""

import pytest

from problems import Experiment, Method, Problem
from tests.tui.driving import press, running, screen_text, until

ADAM = Method("adam", alpha=1, beta=0.5)
NAG = Method("nag", alpha="1.35/L", beta="lambda")


async def at_its_end(experiment):
    """The screen's words once the race is over. The table need not be full."""
    async with running(experiment, computed=False) as pilot:
        await until(pilot, lambda: pilot.app.main_screen.frame.selected.series.ended)
        await press(pilot, "end", computed=False)
        return " ".join(screen_text(pilot).split())


@pytest.mark.parametrize(
    ("experiment", "loss", "ending"),
    [
        (
            Experiment(Problem("quadratic-2d"), [ADAM], iterations=1500, tol=1e-12),
            "reached at 40, lost at 1179",
            "until it passes the stability limit.",
        ),
        (
            Experiment(Problem(), [NAG], tol=1e-3),
            "reached at 16, lost at 239",
            "nears 1. Press o to recover.",
        ),
    ],
)
async def test_a_lost_tolerance_and_its_reason_are_on_show(experiment, loss, ending):
    said = await at_its_end(experiment)
    assert loss in said
    assert ending in said


async def test_o_is_not_offered_where_it_would_change_nothing():
    said = await at_its_end(Experiment(Problem(formula="-x^2", x0=(1,)), [Method("gd")]))
    assert "GD diverges" in said
    assert "Press o" not in said
