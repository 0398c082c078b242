"""After a change that was meant, look at the report and run `pytest --snapshot-update`."""

import pytest

from problems import Experiment, Method, Problem
from tests.tui.driving import press
from tui.app import AccelApp

SMALL, LARGE = (80, 24), (160, 45)
SCREENS = {
    "opening": (Experiment(), [], SMALL),
    "opening-large": (Experiment(), [], LARGE),
    "diverged": (Experiment(), ["A"], SMALL),
    "ripples-large": (Experiment(methods=[Method("hb"), Method("nag", beta=0.97)]), ["K", "m", "x"], LARGE),
    "exact-landing": (Experiment(Problem(kappa=1)), [], SMALL),
    "hilbert": (Experiment(Problem(spectrum="hilbert"), [Method("gd")], iterations=100), ["m"], SMALL),
    "form": (Experiment(), ["="], SMALL),
    "help": (Experiment(), ["?"], SMALL),
}


@pytest.mark.parametrize("name", SCREENS)
def test_screen(snap_compare, monkeypatch, name):
    monkeypatch.delenv("NO_COLOR", raising=False)
    experiment, keys, size = SCREENS[name]

    async def prepare(pilot):
        await press(pilot, "end", *keys)

    assert snap_compare(AccelApp(experiment), terminal_size=size, run_before=prepare)
