import asyncio

import pytest
from textual import app, pilot


@pytest.fixture(autouse=True)
def brisk_pilot(monkeypatch):
    """After each key Textual waits for an idle process. These tests wait for the worker's answer instead."""
    for module in (app, pilot):
        monkeypatch.setattr(module, "wait_for_idle", lambda *_: asyncio.sleep(0.004))
