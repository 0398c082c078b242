from functools import partial

import pytest
from textual import app, pilot

from tui.engine import worker


@pytest.fixture(autouse=True)
def brisk_pilot(monkeypatch):
    """After each key Textual waits up to a second for an idle process, and the worker is seldom idle."""
    for module in (app, pilot):
        monkeypatch.setattr(module, "wait_for_idle", partial(module.wait_for_idle, max_sleep=0.05))


@pytest.fixture(autouse=True)
def no_courtesy(monkeypatch):
    """Tests that run side by side look like a crowded server, on which the table would mostly rest."""
    monkeypatch.setattr(worker, "COURTESY", 0)
