"""Redraws the README's picture: `python docs/screenshot.py`."""

import re
from pathlib import Path

from problems import Experiment
from tui.app import AccelApp
from tui.exports.screen import finished_screen

SIZE = (104, 30)

if __name__ == "__main__":
    svg = finished_screen(AccelApp(Experiment()), SIZE)
    svg = re.sub(r"terminal-\d+-", "terminal-", svg)  # or every line would differ from the last picture's
    Path(__file__).with_name("screenshot.svg").write_text(svg, encoding="utf-8")
