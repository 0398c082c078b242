from functools import partial

import pytest
from textual import app, pilot


@pytest.fixture(autouse=True)
def brisk_pilot(monkeypatch):
    """After each key Textual waits up to a second for an idle process, and the worker is seldom idle."""
    for module in (app, pilot):
        monkeypatch.setattr(module, "wait_for_idle", partial(module.wait_for_idle, max_sleep=0.05))
