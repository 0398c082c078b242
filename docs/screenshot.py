"""Redraws the README's picture: `python docs/screenshot.py`."""

import re
from pathlib import Path

from problems import Experiment
from tui.app.accel_app import AccelApp
from tui.exports.screen import finished_screen

SIZE = (104, 30)


def screenshot() -> str:
    svg = finished_screen(AccelApp(Experiment()), SIZE)
    return re.sub(r"terminal-\d+-", "terminal-", svg)  # or every line would differ from the last picture's


if __name__ == "__main__":
    Path(__file__).with_name("screenshot.svg").write_text(screenshot(), encoding="utf-8")
