"""The command line that opens the screen again."""

import os
from collections.abc import Sequence

from problems.core.phrases import joined, phrase
from problems.experiments.display import Display, Document
from problems.experiments.experiment import Experiment
from problems.experiments.lesson import Place
from problems.methods.choice import method_text
from problems.objectives.objective import Objective
from problems.own.loading import python_of
from problems.scenes.setup import Setup
from problems.settings.problem import SETTINGS, Problem
from problems.settings.setting import flag_of
from tui.controls.quoting import line_of
from tui.engine.frame import Frame

STOPPING = ("metric", "tol", "iterations")
SHOWING = ("view", "page", "horizon", "x_axis", "select", "pause")


def _text(value: object) -> str:
    if isinstance(value, tuple):
        return ",".join(map(_text, value))
    return repr(float(value)).removesuffix(".0") if isinstance(value, float) else str(value)


def _changes(value: object, default: object, names: Sequence[str]) -> list[tuple[str, str]]:
    changed = (name for name in names if getattr(value, name) != getattr(default, name))
    return [(flag_of(name), _text(getattr(value, name))) for name in changed]


def _nearby(path: str) -> str:
    return path.removeprefix(os.getcwd() + os.sep)


def _words(flag: str, text: str) -> list[str]:
    return [f"{flag}={text}"] if text.startswith("-") else [flag, text]


def step_arguments(place: Place) -> list[str]:
    return [*_words("--lesson", place.lesson.name), "--step", str(place.number)]


def arguments_of(document: Document, objective: Objective) -> list[str]:
    """Only what differs from the defaults and has an effect. A ghost of another problem has no flag."""
    experiment, display, problem = document.experiment, document.display, document.experiment.problem
    settings = [name for name, each in SETTINGS.items() if name in objective.origin.settings and each.metavar]
    # A Python file would otherwise bring its own problem and methods.
    pairs = [("--python", _nearby(path)) for path in python_of(document)]
    spelt_out = bool(pairs)
    if spelt_out or problem.name != ("formula" if problem.formula else "quadratic"):
        pairs.append(("--problem", problem.name))
    pairs += _changes(problem, Problem(), settings)
    if spelt_out or experiment.methods != Experiment().methods:
        pairs += [("--method", method_text(method)) for method in experiment.methods]
    pairs += _changes(experiment, Experiment(), STOPPING) + _changes(display, Display(), SHOWING)
    pairs += [("--ghost", method_text(ghost.method)) for ghost in display.ghosts if ghost.problem == problem]
    words = [word for flag, text in pairs for word in _words(flag, text)]
    words += [flag_of(name) for name, each in SETTINGS.items() if not each.metavar and getattr(problem, name)]
    return words + ["--bounds"] * display.bounds + ["--link"] * display.link


def command_line(frame: Frame) -> tuple[str, str]:
    """The command, and what it leaves out."""
    setup, document = frame.setup, frame.document
    if setup.place and document == _as_opened(setup.place.step.document, frame.objective):
        return line_of(["accel-tui", *step_arguments(setup.place)])
    line, caveat = line_of(["accel-tui", *arguments_of(document, frame.objective)])
    lacks = [caveat] if caveat else []
    if any(ghost.problem != setup.problem for ghost in setup.ghosts):
        lacks.append(phrase("It leaves out the curves pinned on another problem; s saves them in a file."))
    if not frame.ticked:
        lacks.append(phrase("With no method ticked, it runs the default ones."))
    return line, joined(" ", lacks)


def _as_opened(document: Document, objective: Objective) -> Document:
    """The app puts the methods in its own order."""
    return Setup.of(document).document_on(objective, document.display.pause)
