"""A saved file or a lesson's step, and the flags that override it."""

import argparse
import os
from contextlib import nullcontext
from dataclasses import replace
from typing import Any, NamedTuple

from problems import Experiment, InputError, Method, Problem
from problems.display import VIEW_NAMES, X_AXIS_NAMES, Display, Document, Ghost
from problems.errors import check_whole, parse_number, parse_whole
from problems.files.toml_table import within
from problems.lessons import Lesson, Place, find_lesson, open_file
from problems.methods.choice import parse_method
from problems.objectives.objective import Objective
from problems.preparing import prepared
from tui.commands.arguments import optional
from tui.commands.output import warn, working
from tui.preferences import THEMES
from tui.settings import SETTINGS


class Asked(NamedTuple):
    document: Document
    place: Place | None
    objective: Objective


def add_display_flags(parser: argparse.ArgumentParser) -> None:
    screen = parser.add_argument_group("screen")
    screen.add_argument("--view", choices=VIEW_NAMES, metavar="NAME", help=", ".join(VIEW_NAMES))
    screen.add_argument("--page", metavar="N", help="of the modes view on a small screen")
    screen.add_argument("--x-axis", choices=X_AXIS_NAMES, metavar="NAME", help=", ".join(X_AXIS_NAMES))
    screen.add_argument(
        "--bounds", action=argparse.BooleanOptionalAction, help="draw the selected method's bounds"
    )
    screen.add_argument(
        "--link", action=argparse.BooleanOptionalAction, help="the keys move every method's α and β"
    )
    screen.add_argument("--select", metavar="N", help="the method that the keys act on, counted from 1")
    screen.add_argument("--pause", metavar="K", help="start paused at this step")
    screen.add_argument(
        "--ghost", action="append", metavar="METHOD", help="a faint curve to compare with, as for --method"
    )
    screen.add_argument("--present", action="store_true", help="presenter mode")
    screen.add_argument("--theme", choices=THEMES, help="for this once; T in the app is remembered")


def read_experiment(flags: argparse.Namespace) -> Asked:
    """The objective is built here, so that any fault shows before work begins."""
    base, place = _starting_point(flags)
    given = {name: text for name in SETTINGS if (text := getattr(flags, name)) is not None}
    values = {name: SETTINGS[name].parse(f"--{name}", text) for name, text in given.items()}
    experiment = replace(
        base.experiment,
        problem=base.experiment.problem.changed(values | _given(name=flags.problem)),
        methods=_methods("--method", flags.method) or base.experiment.methods,
        **_given(
            metric=flags.metric,
            tol=optional(parse_number, "--tol", flags.tol),
            iterations=optional(parse_whole, "--iterations", flags.iterations),
        ),
    )
    display = replace(base.display, select=None) if flags.method else base.display
    if experiment.problem.name != base.experiment.problem.name:
        display = replace(display, ghosts=())
    if "view" in flags:
        display = _overridden(display, flags, experiment.problem)
    document = Document(experiment, display)
    at_fault = within(flags.file) if flags.file and experiment == base.experiment else nullcontext()
    with at_fault, working("Preparing the problem", measurable=False):
        objective = prepared(document)
    for name in given:
        if name not in objective.origin.settings:
            warn(f"warning: --{name} has no effect on {experiment.problem.name} · {objective.origin.title}")
    return Asked(document, place, objective)


def _given(**values: object) -> dict[str, Any]:
    return {name: value for name, value in values.items() if value is not None}


def _methods(flag: str, texts: list[str] | None) -> tuple[Method, ...]:
    methods = []
    for text in texts or ():
        with within(f"{flag} {text}"):
            methods.append(parse_method(text))
    return tuple(methods)


def _overridden(display: Display, flags: argparse.Namespace, problem: Problem) -> Display:
    values = {name: getattr(flags, name) for name in ("view", "x_axis", "bounds", "link")}
    for name in ("page", "select", "pause"):
        values[name] = optional(parse_whole, f"--{name}", getattr(flags, name))
    ghosts = tuple(Ghost(problem, method) for method in _methods("--ghost", flags.ghost))
    return replace(display, **_given(**values, ghosts=ghosts or None))


def _starting_point(flags: argparse.Namespace) -> tuple[Document, Place | None]:
    opened: Lesson | Document = Document(Experiment())
    if flags.file is not None and flags.lesson is not None:
        raise InputError("give a file or --lesson, not both")
    if flags.lesson is not None:
        opened = find_lesson(flags.lesson)
    elif flags.file is not None:
        if not flags.file.lower().endswith(".toml"):
            hint = (
                "data goes after --data"
                if os.path.exists(flags.file)
                else "a command, such as run, comes first"
            )
            raise InputError(f"unexpected {flags.file!r}: a saved experiment ends in .toml, and {hint}")
        opened = open_file(flags.file)
    number = optional(parse_whole, "--step", flags.step)
    if isinstance(opened, Document):
        if number is not None:
            raise InputError("--step needs a lesson")
        return opened, None
    check_whole(f"--step of {opened.name}", number, 1, len(opened.steps))
    place = Place(opened, number or 1)
    return place.step.document, place
