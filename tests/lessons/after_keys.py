"""Follows a step's suggestion with the app's own keys."""

from dataclasses import replace

from problems import kappa_table, run
from tui.engine.engine import Engine
from tui.keys import KEYS
from tui.views import VIEWS

EFFECTS = {key.name: key.effect for key in KEYS}


class Pressed:
    """A step after some keys, one to a character."""

    def __init__(self, step, keys):
        engine = Engine(step.document)
        for key in keys:
            if key.isdigit():
                engine.show(list(VIEWS)[int(key) - 1])
            else:
                EFFECTS[key](engine)
        self.setup, self.page = engine.setup, engine.view.page + 1
        self.experiment = engine.setup.experiment

    def runs(self, **changes):
        return run(replace(self.experiment, **changes)).runs

    def table(self, kappas=None):
        return kappa_table(self.experiment, kappas)
