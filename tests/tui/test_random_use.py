"""Seeded runs of random keys, sizes and typed values through the engine."""

import os
import random

import pytest

from problems import Experiment, InputError, Method, Problem
from problems.experiments.display import Document
from problems.objectives import FAMILIES
from problems.scenes import method_edits, problem_edits, sliders
from problems.scenes.typed_edits import apply_typed
from problems.views import VIEWS
from tests.monkey.leaps import EXTREMES
from tui.controls.keys import KEYS
from tui.engine import reading
from tui.engine.engine import Engine, edit


def random_request(draw):
    name = draw.choice(list(EXTREMES))
    size = (draw.randrange(130), draw.randrange(45))
    tile = draw.choice([None, None, "convergence", "path", "map"])
    others = [
        edit(apply_typed, {name: draw.choice(EXTREMES[name])}),
        edit(apply_typed, {name: draw.choice(EXTREMES[name])}),
        edit(problem_edits.choose_family, draw.choice(list(FAMILIES))),
        edit(
            problem_edits.nudge_setting,
            draw.choice(["spectrum", "seed", "mu", "angle"]),
            draw.choice([-1, 1]),
        ),
        edit(method_edits.toggle),
        lambda engine: engine.easels.resize(None, size),
        lambda engine: engine.show(draw.choice(list(VIEWS))),
        lambda engine: engine.show(draw.choice(list(VIEWS))),
        lambda engine: engine.steer(*draw.choice([(1, 0), (-1, 0), (0, 1), (0, -1)])),
        lambda engine: engine.point(*(draw.randrange(side + 1) for side in size), tile),
        lambda engine: engine.easels.resize(tile, size),
        lambda engine: draw.choice([reading.hover, reading.click, reading.drag])(engine, size[0] // 2),
        lambda engine: reading.move(engine, draw.choice([-1, 1])),
        lambda engine: reading.go_to(engine, draw.choice([0, 3, 50, 10**4])),
        edit(sliders.slide, draw.choice(["alpha", "beta", "kappa"]), draw.randrange(-2, 14), 12),
        Engine.reset,
    ]
    return draw.choice(
        others if draw.random() < 0.5 else [key.effect for key in KEYS if callable(key.effect)]
    )


@pytest.mark.parametrize("name", ["nag", "triple-momentum", "ogm-g"])
@pytest.mark.parametrize("L", [1, 1e30])
def test_every_view_is_drawn_where_kappa_overflows(name, L):
    problem = Problem(mu=5e-324, L=L, dim=2)
    engine = Engine(Document(Experiment(problem, [Method(name)], iterations=3)))
    engine.easels.resize(None, (52, 11))
    for view in VIEWS:
        for _ in range(VIEWS[view].pages):
            engine.show(view)
            engine.frame()
            for _ in range(20):
                if engine.computing:
                    engine.work()
            picture = engine.frame().picture
            assert picture.strips or picture.excuse


@pytest.mark.parametrize("seed", range(int(os.environ.get("RANDOM_USES", 4))))
def test_any_request_is_drawn_or_refused_whole(seed):
    draw, engine = random.Random(seed), Engine(Document(Experiment()))
    engine.easels.resize(None, (52, 11))
    for _ in range(150):
        before = engine.setup
        try:
            random_request(draw)(engine)
        except InputError:
            assert engine.setup == before
        if chart := engine.frame().picture.strips:
            width, height = engine.easels.shown(engine.setup)[engine.setup.view]
            assert [strip.cell_length for strip in chart] == [width] * height
