"""The monkey's eyes, inside the app. `python -m tests.monkey.watch REPORTS ARGUMENTS…` is the app with them.

The monkey's orders come as pastes, so that they keep their place among the keys.
"""

import asyncio
import contextlib
import faulthandler
import json
import logging
import os
import random
import signal
import sys
import threading
import warnings
from collections import Counter
from pathlib import Path
from unittest.mock import patch

from tui.process import limit_threads

ORDER = "monkey:"


def place_of(app):
    screen = app.main_screen
    if app.screen is not screen:
        return type(app.screen).__name__
    if screen.setup.view == "worst-case" and not screen.setup.table:
        return "worst case"
    return "dashboard" if screen.frame and screen.query_one("#tiles").display else "one view"


class Watch(logging.Handler):
    """`tell` is given each fault as text, and each report as a dict."""

    def __init__(self, tell):
        super().__init__(logging.WARNING)
        self.tell, self.taken, self.reports = tell, Counter(), set()
        self.released = threading.Event()

    def emit(self, record):
        if record.name.startswith(("tui", "asyncio", "concurrent")):
            self.tell(self.format(record))

    def escaped(self, caught):
        logging.getLogger("tui").error("An error that nothing caught", exc_info=caught.exc_value)

    def warned(self, message, kind, file, line, *_):
        self.tell(f"{file}:{line}: {kind.__name__}: {message}")

    def obey(self, app, order, number):
        from tests.monkey.leaps import leap

        if order == "leap":
            self.taken[place_of(app)] += 1
            app.main_screen.request(leap(random.Random(number)))
        elif order == "hold":  # as a long computation would, until the next report or for so many seconds
            self.released = released = threading.Event()
            app.main_screen.worker.submit(lambda _: released.wait(int(number)))
        else:
            self.released.set()
            self.reports.add(task := asyncio.create_task(self.report(app, int(number))))
            task.add_done_callback(self.reports.discard)

    async def report(self, app, number):
        """Once both the screen and the worker have caught up."""
        from tui.dialogs.form import Form

        if not app._exit:  # the last burst's order may come with the signal that ends the app
            await app._screen_ready()
        frame = await app.main_screen.answer()
        if app._exit:
            return
        self.tell(
            {
                "number": number,
                "place": place_of(app),
                "dialogs": len(app.screen_stack) - 1,
                "form": isinstance(app.screen, Form),
                "problem": frame.setup.problem.name,
                "view": frame.setup.view,
                "taken": self.taken,
            }
        )

    @contextlib.contextmanager
    def installed(self, folder):
        """The app can then neither write nor browse outside that folder, and no key ends it."""
        from textual import events

        from problems.core.errors import InputError
        from problems.files import atomic
        from tui.app.accel_app import AccelApp
        from tui.dialogs.browser import Browser

        async def on_event(app, event, usual=AccelApp.on_event):
            if isinstance(event, events.Paste) and event.text.startswith(ORDER):
                return self.obey(app, *event.text.removeprefix(ORDER).split())
            if isinstance(event, counted) and not event.is_forwarded and app.screen_stack:
                self.taken[place_of(app)] += 1
            return await usual(app, event)

        async def run_action(app, action, *arguments, usual=AccelApp.run_action, **named):
            return action in ("quit", "app.quit") or await usual(app, action, *arguments, **named)

        def check_target(path, *, replace, usual=atomic.check_target):
            if not Path(target := usual(path, replace=replace)).is_relative_to(os.path.realpath(folder)):
                raise InputError("outside the monkey's folder")
            return target

        counted = events.Key, events.Paste, events.MouseUp, events.MouseScrollUp, events.MouseScrollDown
        with (
            patch.object(AccelApp, "on_event", on_event),
            patch.object(AccelApp, "run_action", run_action),
            patch.object(Browser, "_enter", lambda browser, _, enter=Browser._enter: enter(browser, ".")),
            patch.object(atomic, "check_target", check_target),
            patch.object(logging.root, "handlers", [self]),
            patch.object(threading, "excepthook", self.escaped),
            patch.object(sys, "unraisablehook", self.escaped),
            patch.object(warnings, "showwarning", self.warned),
        ):
            yield


def main(reports):
    limit_threads()
    from tui.__main__ import main as accel_tui

    with open(reports, "a", buffering=1) as file:
        faulthandler.enable()
        faulthandler.register(signal.SIGUSR1)
        with Watch(lambda told: file.write(json.dumps(told) + "\n")).installed(Path.cwd()):
            return accel_tui()


if __name__ == "__main__":
    sys.exit(main(sys.argv.pop(1)))
