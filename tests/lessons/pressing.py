"""Follows a step's suggestion with the app's own keys."""

from dataclasses import replace

from problems import kappa_table, run
from problems.views import VIEWS
from tui.controls.keys import KEYS
from tui.engine.engine import Engine

EFFECTS = {key.shown: key.effect for key in KEYS}


class Pressed(Engine):
    """The engine after the keys, which are named as the help names them."""

    def __init__(self, step, keys):
        super().__init__(step.document)
        for key in keys:
            if key in "123456789":
                self.show(list(VIEWS)[int(key) - 1])
            else:
                EFFECTS[key](self)
        self.page, self.experiment = self.setup.page, self.setup.experiment

    def runs(self, **changes):
        return run(replace(self.experiment, **changes)).runs

    def table(self, kappas=None):
        return kappa_table(self.setup.race_on(self.objective), kappas)


def runs_after(step, keys):
    return Pressed(step, keys).runs()
