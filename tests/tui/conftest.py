import asyncio
import os
import sys

import pytest
from textual import app, pilot
from textual._context import active_app
from textual.css.stylesheet import Stylesheet

from tui.engine import worker

MOST_TURNS = 200  # of the event loop, which a playback may never leave idle


async def until_the_loop_is_idle(*_):
    """Textual would sleep until the process is idle, which takes 20 ms at least, and twice for a key."""
    loop = asyncio.get_running_loop()
    for _ in range(MOST_TURNS):
        await asyncio.sleep(0)
        if active_app.get()._resize_timer:  # the screen has yet to hear of its new size
            await asyncio.sleep(0.005)
        elif not loop._ready:
            return


async def until_messages_are_handled(self, timeout=30.0, usual=pilot.Pilot._wait_for_screen):
    """Textual would send one to every widget, even if all are asleep at their empty queues."""
    nodes = self.app.screen.walk_children(with_self=True) if self.app.screen_stack else ()
    queues = (node._message_queue for node in (self.app, *nodes))
    return all(each.empty() and each.ready_event._waiters for each in queues) or await usual(self, timeout)


@pytest.fixture(autouse=True, scope="session")
def brisk_pilot():
    with pytest.MonkeyPatch.context() as patch:
        for module in (app, pilot):
            patch.setattr(module, "wait_for_idle", until_the_loop_is_idle)
        patch.setattr(pilot.Pilot, "_wait_for_screen", until_messages_are_handled)
        yield


@pytest.fixture(autouse=True)
def no_courtesy(monkeypatch):
    """Tests that run side by side look like a crowded server, on which the table would mostly rest."""
    monkeypatch.setattr(worker, "COURTESY", 0)


@pytest.fixture(autouse=True, scope="session")
def styles_are_parsed_once():
    parse, parsed = Stylesheet._parse_rules, {}

    def remembered(sheet, *source, **named):
        key = (*source, *named.items(), *sheet._variables.items())
        if key not in parsed:
            parsed[key] = parse(sheet, *source, **named)
        return parsed[key]

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Stylesheet, "_parse_rules", remembered)
        yield


@pytest.fixture(scope="session")
def forker():
    from tests import forking, terminal

    usual = {name: value for name, value in os.environ.items() if name not in terminal.NOT_INHERITED}
    started = forking.Forker(terminal.COMMAND, usual | {"LANG": "C.UTF-8"})
    yield started
    started.close()


@pytest.fixture
def forked_launches(request, monkeypatch):
    """For tests of the app on a terminal that are not about its imports."""
    if sys.platform == "linux":
        monkeypatch.setattr("tests.terminal.subprocess", request.getfixturevalue("forker"))
