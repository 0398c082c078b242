"""A saved file or a lesson's step, and the flags that override it."""

import argparse
import os
from contextlib import nullcontext
from dataclasses import replace
from typing import Any, NamedTuple

from problems.core.errors import InputError, check_whole, parse_number, parse_whole, within
from problems.core.phrases import phrase
from problems.documents.preparing import checked, prepared
from problems.experiments.display import Display, Document, Ghost
from problems.experiments.experiment import Experiment
from problems.experiments.lesson import Lesson, Place
from problems.lessons import find_lesson, open_file
from problems.methods.choice import Method, parse_method
from problems.objectives.objective import Objective
from problems.own.loading import Defined
from problems.running.revision import surveyed
from problems.scenes.wording import subject
from problems.settings.problem import SETTINGS, Problem
from problems.settings.setting import flag_of
from tui.commands.arguments import optional
from tui.commands.output import warn, working
from tui.commands.python import run_named, with_consent


class Asked(NamedTuple):
    document: Document
    place: Place | None
    objective: Objective


def read_experiment(flags: argparse.Namespace) -> Asked:
    """The objective is built here, so that any fault shows before work begins."""
    defined = run_named(flags.python)
    base, place = with_consent(lambda: _starting_point(flags))
    if flags.file is flags.lesson is None:
        base = _with_own(defined, flags)
    given = {name: text for name in SETTINGS if (text := getattr(flags, name)) is not None}
    values = {name: SETTINGS[name].kind.parse(flag_of(name), text) for name, text in given.items()}
    experiment = replace(
        base.experiment,
        problem=base.experiment.problem.changed(values | _given(name=flags.problem)),
        methods=methods_named("--method", flags.method) or base.experiment.methods,
        **_given(
            metric=flags.metric,
            tol=optional(parse_number, "--tol", flags.tol),
            iterations=optional(parse_whole, "--iterations", flags.iterations),
        ),
    )
    display = replace(base.display, select=None) if flags.method else base.display
    if experiment.problem.name != base.experiment.problem.name:
        display = replace(display, ghosts=())
    document = Document(experiment, _overridden(display, flags, experiment.problem))
    at_fault = within(flags.file) if flags.file and experiment == base.experiment else nullcontext()
    with at_fault, working(phrase("Preparing the problem"), measurable=False):
        objective = prepared(document)
    for name in given:
        if name not in objective.origin.settings:
            warn(
                phrase(
                    "warning: {flag} has no effect on {problem}",
                    flag=flag_of(name),
                    problem=subject(objective),
                )
            )
    return Asked(document, place, objective)


def with_survey(asked: Asked) -> Asked:
    """With an f* that none of its methods goes below."""
    with working(phrase("Running")) as progress:
        objective, experiment = surveyed(asked.objective, asked.document.experiment, progress)
    return Asked(replace(asked.document, experiment=experiment), asked.place, objective)


def _with_own(defined: Defined, flags: argparse.Namespace) -> Document:
    """A Python file's first objective, unless another is asked for, and its methods beside the usual."""
    own = defined.objectives and not (flags.data or flags.matrix or flags.formula)
    methods = (*Experiment().methods, *map(Method, defined.methods))
    return Document(Experiment(Problem(defined.objectives[0]) if own else Problem(), methods))


def _given(**values: object) -> dict[str, Any]:
    return {name: value for name, value in values.items() if value is not None}


def methods_named(flag: str, texts: list[str] | None) -> tuple[Method, ...]:
    methods = []
    for text in texts or ():
        with within(f"{flag} {text}"):
            methods.append(parse_method(text))
    return tuple(methods)


def _overridden(display: Display, flags: argparse.Namespace, problem: Problem) -> Display:
    values = {name: getattr(flags, name) for name in ("view", "x_axis", "bounds", "link")}
    for name in ("page", "horizon", "select", "pause"):
        values[name] = optional(parse_whole, f"--{name}", getattr(flags, name))
    ghosts = tuple(Ghost(problem, method) for method in methods_named("--ghost", flags.ghost))
    return checked(replace(display, **_given(**values, ghosts=ghosts or None)))


def _starting_point(flags: argparse.Namespace) -> tuple[Document, Place | None]:
    opened: Lesson | Document = Document(Experiment())
    if flags.file is not None and flags.lesson is not None:
        raise InputError(phrase("give a file or --lesson, not both"))
    if flags.lesson is not None:
        opened = find_lesson(flags.lesson)
    elif flags.file is not None:
        if not flags.file.lower().endswith(".toml"):
            hint = (
                phrase("data goes after --data")
                if os.path.exists(flags.file)
                else phrase("a command, such as run, comes first")
            )
            raise InputError(
                phrase(
                    "unexpected {word!r}: a saved experiment ends in .toml, and {hint}",
                    word=flags.file,
                    hint=hint,
                )
            )
        opened = open_file(flags.file)
    number = optional(parse_whole, "--step", flags.step)
    if isinstance(opened, Document):
        if number is not None:
            raise InputError(phrase("--step needs a lesson"))
        return opened, None
    check_whole(phrase("--step of {lesson}", lesson=opened.name), number, 1, len(opened.steps))
    place = Place(opened, number or 1)
    return place.step.document, place
