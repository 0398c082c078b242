"""Follows a step's suggestion with the app's own keys."""

from problems import run
from tui.engine.engine import Engine
from tui.keys import KEYS
from tui.views import VIEWS

EFFECTS = {key.shown: key.effect for key in KEYS}


def pressed(step, keys):
    """The engine after the keys, which are named as the help names them."""
    engine = Engine(step.document)
    for key in keys:
        if key.isdigit():
            engine.show(list(VIEWS)[int(key) - 1])
        else:
            EFFECTS[key](engine)
    return engine


def runs_after(step, keys):
    return run(pressed(step, keys).setup.experiment).runs


def path(step, method, last, **changes):
    """The points x₀ … x_last of the step's method at that place."""
    methods = [step.experiment.methods[method]]
    return [step.runs(methods=methods, iterations=k, **changes)[0].x for k in range(last + 1)]


def bounds_of(trace):
    return {bound.name: bound.values for bound in trace.bounds}
