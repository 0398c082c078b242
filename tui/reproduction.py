"""The command line that opens a document again."""

import os
import shlex
import subprocess

from problems import Experiment, Problem
from problems.display import Display, Document
from problems.methods.choice import method_text
from problems.objectives.objective import Objective
from tui.settings import SETTINGS

DISPLAY_FLAGS = {
    "view": "--view",
    "page": "--page",
    "x_axis": "--x-axis",
    "select": "--select",
    "pause": "--pause",
}


def _text(value: object) -> str:
    if isinstance(value, tuple):
        return ",".join(map(_text, value))
    return repr(float(value)).removesuffix(".0") if isinstance(value, float) else str(value)


def arguments_of(document: Document, objective: Objective) -> list[str]:
    """Only what differs from the defaults and has an effect. Ghosts have no flag."""
    experiment, display, problem = document.experiment, document.display, document.experiment.problem
    settings = {"name": "--problem"} | {
        name: f"--{name}" for name in SETTINGS if name in objective.origin.settings
    }
    stopping = {name: f"--{name}" for name in ("metric", "tol", "iterations")}

    def changes(value: object, default: object, flags: dict[str, str]) -> list[tuple[str, str]]:
        return [
            (flags[name], _text(getattr(value, name)))
            for name in flags
            if getattr(value, name) != getattr(default, name)
        ]

    pairs = changes(problem, Problem(), settings)
    if experiment.methods != Experiment().methods:
        pairs += [("--method", method_text(method)) for method in experiment.methods]
    pairs += changes(experiment, Experiment(), stopping) + changes(display, Display(), DISPLAY_FLAGS)
    words = [
        word
        for flag, text in pairs
        for word in ([f"{flag}={text}"] if text.startswith("-") else [flag, text])
    ]
    return words + ["--bounds"] * display.bounds + ["--link"] * display.link


def command_line(document: Document, objective: Objective) -> str:
    join = subprocess.list2cmdline if os.name == "nt" else shlex.join
    return join(["accel-tui", *arguments_of(document, objective)])
