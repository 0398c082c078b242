"""After a change that was meant, look at the report and run `pytest --snapshot-update`."""

import pytest

from problems import Experiment, Method, Problem
from problems.studies.kappa_sweep import KappaSweep
from tests.tui.driving import press
from tui.app.accel_app import AccelApp

SMALL, LARGE = (80, 24), (160, 45)
VALLEY = Experiment(Problem("quadratic-2d", angle=10))
SCREENS = {
    "opening": (Experiment(), [], SMALL),
    "opening-large": (Experiment(), [], LARGE),
    "opening-medium": (Experiment(), [], (120, 36)),
    "cursor": (Experiment(), ["]", *["right"] * 10], SMALL),
    "settings": (Experiment(), ["shift+tab", "enter"], SMALL),
    "diverged": (Experiment(), ["A"], SMALL),
    "ripples-large": (Experiment(methods=[Method("hb"), Method("nag", beta=0.97)]), ["K", "m", "x"], LARGE),
    "exact-landing": (Experiment(Problem(kappa=1)), [], SMALL),
    "hilbert": (Experiment(Problem(spectrum="hilbert"), [Method("gd")], iterations=100), ["m"], SMALL),
    "bounds": (Experiment(), ["g"], SMALL),
    "floors-large": (
        Experiment(Problem("worst-convex"), [Method("gd"), Method("nag")], iterations=80),
        ["n", "n", "g"],
        LARGE,
    ),
    "path": (VALLEY, ["2"], SMALL),
    "path-step": (VALLEY, ["2", "n", "home", "."], SMALL),
    "path-graph": (Experiment(Problem("piecewise"), [Method("hb")], iterations=40), ["2"], SMALL),
    "path-large": (Experiment(), ["2"], LARGE),
    "map": (Experiment(), ["a", "a", "3"], SMALL),
    "map-large": (Experiment(), ["n", "3"], LARGE),
    "modes": (Experiment(), ["4"], SMALL),
    "modes-errors": (Experiment(), ["4", "4"], SMALL),
    "modes-momentum": (Experiment(), ["4", "4", "4"], SMALL),
    "modes-large": (Experiment(), ["4"], LARGE),
    "theory": (Experiment(), ["5"], SMALL),
    "theory-large": (Experiment(), ["5"], LARGE),
    "growth": (Experiment(), ["6"], SMALL),
    "measured-map": (
        Experiment(Problem("piecewise"), [Method("hb")], tol=1e-3, iterations=60),
        ["3", "3"],
        SMALL,
    ),
    "class-map": (Experiment(tol=0.1, iterations=60), ["3", "3", "3"], SMALL),
    "worst-case": (Experiment(iterations=6), ["9"], SMALL),
    "formula": (Experiment(Problem("formula")), ["2"], SMALL),
    "own-data": (Experiment(), ["D", "enter"], SMALL),
    "lesson": (Experiment(), ["L", "enter", "pagedown", "end"], SMALL),
    "presenting-light": (Experiment(), ["f", "P", "T", "B"], SMALL),
    "restarts": (Experiment(Problem(kappa=1000), [Method("nag"), Method("nag-restart")]), ["n"] * 5, SMALL),
    "images": (Experiment(Problem("autoencoder"), [Method("nag")], iterations=0), ["7"], SMALL),
    "problems": (Experiment(), ["p"], SMALL),
    "form": (Experiment(), ["="], SMALL),
    "help": (Experiment(), ["?"], SMALL),
}


@pytest.fixture(autouse=True, scope="module")
def a_table_is_filled_once():
    """An app takes over the cells of an earlier one, as it does its own after a key."""
    start, jobs = KappaSweep.start, {}

    def resumed(study, objective, previous):
        jobs[study] = start(study, objective, previous or jobs.get(study))
        return jobs[study]

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(KappaSweep, "start", resumed)
        yield


@pytest.mark.parametrize("name", SCREENS)
def test_screen(snap_compare, monkeypatch, name):
    monkeypatch.delenv("NO_COLOR", raising=False)
    experiment, keys, size = SCREENS[name]

    async def prepare(pilot):
        await press(pilot, "end", *keys)

    assert snap_compare(AccelApp(experiment), terminal_size=size, run_before=prepare)
