"""The result line, against the runs that it describes, over a seeded grid of races."""

import random
from dataclasses import replace
from functools import cache

import pytest

from problems import Experiment, InputError, Problem
from problems.experiments.display import Display, Document
from problems.figures import palette
from problems.methods import RULES
from problems.methods.choice import parse_method
from problems.objectives import build
from problems.own.methods import method
from problems.scenes.lens import Lens
from problems.scenes.result import result
from problems.scenes.setup import Setup
from problems.theory import amounts
from tests.conftest import forget_own_python
from tests.problems.claims import templates_in, verify
from tests.problems.claims.races import CHECKS, Raced
from tests.problems.test_estimates import RIVALS, WELLS
from tests.problems.test_sentences import KINKED, NETWORK, PIECEWISE, VALLEY

ROOM = 70  # on a screen of 80 columns
DRAWS = 260
LOGISTIC, THREE = Problem("logistic", dim=4, test_share=0.3), "gd hb nag"
PROBLEMS = (
    *(Problem(dim=6, kappa=kappa) for kappa in (1, 2, 10, 100, 100)),
    Problem(dim=6, mu=0),
    Problem(dim=6, noise=0.05),
    Problem(dim=8, spectrum="hilbert"),
    VALLEY,
    LOGISTIC,
    PIECEWISE,
    KINKED,
)
METHODS = (
    *THREE.split() * 6,
    *RULES.keys() - {"flow"},
    *(f"hb:alpha={alpha}/L,beta={beta}" for alpha in (0.3, 1, 2.5) for beta in (0.2, 0.5, 0.95)),
    "gd:alpha=1/L,label=plain",
    "gd:alpha=exact",
    "gd:alpha=0",
    "nag:alpha=1.35/L,beta=lambda",
    "nag:beta=0.5",
)
built = cache(build)


def raced(problem, methods, *, pause=None, early=False, x_axis="steps", select=None, table=False, **stopping):
    experiment = Experiment(problem, [parse_method(text) for text in methods.split()], **stopping)
    setup = Setup.of(Document(experiment, Display(x_axis=x_axis, select=select)))
    setup = replace(setup, table=table, kappas=(10, 100, 300, 1000))
    return Raced(setup, built(problem), pause, early)


def drawn(seed):
    draw = random.Random(seed)
    problem, count = draw.choice(PROBLEMS), draw.choice([1, 2, 3, 3, 3, 5])
    settings = {
        "iterations": draw.choice([20, 300, 300]),
        "tol": draw.choice([None, 1e-3, 1e-3, 1e-9]),
        "metric": draw.choice([None, None, *built(problem).metrics]),
        "x_axis": draw.choice(["steps", "steps", "log-steps", "gradient-calls"]),
        "select": draw.randint(1, count),
        "pause": draw.choice([None] * 6 + [0, 7]),
    }
    return problem, " ".join(draw.choices(sorted(METHODS), k=count)), settings


# What the draws may miss.
RARE = (
    (Problem(), THREE, {}),
    (Problem(), THREE, {"x_axis": "time"}),
    (Problem(), THREE, {"table": True}),
    (Problem(), "gd hb:beta=0.95 nag", {"table": True}),
    (Problem(), "hb", {"table": True}),
    (Problem(kappa=1e5), THREE, {"early": True}),
    (Problem(kappa=1e5), THREE, {"early": True, "iterations": 10**5}),
    (Problem(kappa=1), THREE, {}),
    (Problem(), " ".join(RULES), {"iterations": 600, "tol": 1e-9}),
    (Problem(), "gd hb:beta=1.05", {"iterations": 99}),
    (Problem(), "gd hb:beta=-1.1", {"iterations": 99}),
    (Problem(), "gd:alpha=3 hb:beta=0.5", {"iterations": 99}),
    (Problem(), "gd hb:beta=0.62", {"iterations": 99}),
    (Problem(), "", {}),
    (Problem("quadratic-2d", x0=(0, 0)), THREE, {}),
    (Problem(formula="x-log(x)", x0=(3,)), "gd:alpha=9 hb", {}),
    (Problem(formula=WELLS, x0=(1.6,)), " ".join(RIVALS), {}),
    (Problem(), "hb", {"pause": 2}),
    (VALLEY, "gd adam:alpha=1,beta=0.5", {"tol": 1e-12, "iterations": 1500}),
    (PIECEWISE, THREE, {"iterations": 600}),
    (PIECEWISE, THREE, {"tol": 1e-9, "iterations": 600}),
    (LOGISTIC, THREE, {"metric": "accuracy", "iterations": 3}),
    (LOGISTIC, THREE, {"metric": "test_accuracy", "iterations": 3}),
    (Problem(dim=8, spectrum="hilbert"), THREE, {"metric": "f", "iterations": 30}),
    (NETWORK, THREE, {}),
)


def shaky(gradient, x, alpha=0.01):
    for _ in range(200):
        yield (x := x - alpha * gradient(x))
    raise ZeroDivisionError


@pytest.fixture(scope="module")
def races():
    method(shaky)
    failing = raced(VALLEY, "gd shaky")
    for lane in failing.lanes:  # while its method is known
        failing.run(lane)
    forget_own_python()
    found = {"failing": failing}
    for problem, methods, settings in (*RARE, *map(drawn, range(DRAWS))):
        try:
            found[f"{methods} {settings} {problem}"] = raced(problem, methods, **settings)
        except InputError:  # a method does not suit the problem
            continue
    return found


def text(wording):
    return "".join(span.text for span in wording.spans)


def line(race, room=ROOM):
    return next(text(each) for each in race.wordings if len(text(each)) <= room)


def test_every_template_has_a_check():
    assert set(templates_in("scenes/result/*.py")) - {"{number} s"} == set(
        CHECKS
    )  # no run here takes so long


@pytest.mark.parametrize("template", CHECKS)
def test_a_claim_is_true_of_every_race_that_it_is_made_of(template, races):
    verify(CHECKS, template, races)


def test_a_small_screen_is_told_of_trouble_first_and_of_an_adjusted_method(races):
    for setting, race in races.items():
        wording = next(each for each in race.wordings if len(text(each)) <= ROOM)
        red = [span.text for span in wording.spans[:3] if span.colour == palette.DANGER]
        assert bool(red) == (len(race.sound) < len(race.lanes)), setting
        selected, said = race.found.selected, text(wording)
        adjusted = selected.entry.method.alpha != "auto" or selected.entry.method.beta != "auto"
        if adjusted and not red and race.found.step and not said.count(f"ll {len(race.lanes)} methods"):
            assert selected.colour in {span.colour for span in wording.spans}, (setting, said)


@pytest.mark.parametrize(
    ("methods", "settings", "room", "said"),
    [
        (THREE, {}, 70, "Heavy ball needs 6.9 times fewer steps than gradient descent."),  # 528/76
        (THREE, {"select": 3}, 70, "Heavy ball needs 6.9 times fewer steps than gradient descent."),
        (THREE, {}, 50, "HB needs 6.9 times fewer steps than GD."),
        (
            THREE,
            {},
            110,
            "Heavy ball needs 6.9 times fewer steps than gradient descent, "
            "and Nesterov's method 4.4 times fewer.",
        ),
        (
            "gd hb hb:label=α[b]{x}",
            {},
            70,
            "HB and α[b]{x} need 6.9 times fewer steps than gradient descent.",
        ),
        ("gd:label=slow", {}, 70, "slow reaches the goal in 528 steps."),
        ("gd hb:alpha=3.7", {}, 70, "Heavy ball diverges: its step is too long. Press o to recover."),
        (
            "gd:alpha=3 hb:beta=0.8",
            {},
            70,
            "Gradient descent diverges: its step is too long. Press O to recover.",
        ),
    ],
)
def test_the_line_reads(methods, settings, room, said):
    assert line(raced(Problem(), methods, **settings), room) == said


def test_a_playback_does_not_change_it():
    for race in (
        raced(Problem(), THREE),
        raced(VALLEY, "gd adam:alpha=1,beta=0.5", tol=1e-12, iterations=1500),
    ):
        for step in (0, 1, 50, 100, 400):
            assert [*map(text, result(race.scene.findings(step, Lens(), paused=False)))] == [
                *map(text, race.wordings)
            ]


def test_the_longest_labels_leave_a_whole_sentence():
    methods = " ".join(f"{name}:label={name[0] * 40}" for name in THREE.split())
    assert line(raced(Problem(), methods)) == f"{'h' * 40} needs 76 steps."
    assert line(raced(Problem(), methods, iterations=99)) == f"{'h' * 40} has the least error."


def test_amounts_are_rounded_and_never_to_all():
    assert [*map(amounts.roughly, (6.947, 2.003, 3449, 999_999, 1.2e10, 3e13, 4.4e20))] == [
        *("6.9", "2", "3,400", "1 million", "12 billion", "30 trillion", "4.4e20")
    ]
    assert [*map(amounts.percent, (0.0198, 0.669, 0.9996, 1, 1.05))] == [
        "2%",
        "67%",
        "99.96%",
        "100%",
        "105%",
    ]
