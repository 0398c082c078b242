"""Flags in, an Experiment out."""

import argparse
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import NoReturn, TypeVar

from problems import Experiment, InputError, Problem
from problems.errors import check_choice, parse_number, parse_whole
from problems.methods import RULES
from problems.methods.choice import ALPHA_FORMS, BETA_FORMS, parse_method, tune
from problems.metrics import METRICS
from problems.objectives import FAMILIES, build
from problems.objectives.objective import Objective
from problems.running.goal import check_metric
from tui.commands.output import FORMATS, warn, working
from tui.settings import SETTINGS

Value = TypeVar("Value")


@dataclass(frozen=True)
class Command:
    name: str
    description: str
    examples: str
    execute: Callable[[argparse.Namespace], int]
    add_flags: Callable[[argparse.ArgumentParser], None]


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}; see {self.prog} --help")


def add_format_flag(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--format", choices=FORMATS, default="table", help="default: table")


def parse(command: Command, words: list[str]) -> argparse.Namespace:
    parser = Parser(
        prog=f"accel-tui {command.name}".strip(),
        usage="%(prog)s [FLAGS]",
        description=command.description,
        epilog=f"examples:\n{command.examples}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,  # or a new flag would break a script that shortened an old one
    )
    command.add_flags(parser)
    problem = parser.add_argument_group("problem")
    problem.add_argument("--problem", metavar="NAME", default="quadratic", help=", ".join(FAMILIES))
    for name, setting in SETTINGS.items():
        problem.add_argument(f"--{name}", metavar=setting.metavar, help=setting.help)
    methods = parser.add_argument_group("methods")
    methods.add_argument(
        "--method",
        action="append",
        metavar="NAME[:alpha=A,beta=B]",
        help=f"{', '.join(RULES)}; repeatable; default gd, hb and nag. A is {ALPHA_FORMS}; B is {BETA_FORMS}",
    )
    stopping = parser.add_argument_group("stopping")
    stopping.add_argument("--metric", choices=METRICS, help="default: gap; for the κ table, distance")
    stopping.add_argument(
        "--tol", metavar="T", help="converged once the metric stays within T times its start"
    )
    stopping.add_argument("--iterations", metavar="N", help="the most steps; without --tol, exactly N")
    flags, unknown = parser.parse_known_args(_attach_negative_values(words))
    if unknown and unknown[0].startswith("--"):
        check_choice("flag", unknown[0].partition("=")[0], [f"--{name}" for name in vars(flags)])
    if unknown:
        parser.error(f"unexpected {unknown[0]!r}: the commands are run and table, and come first")
    return flags


def _attach_negative_values(words: list[str]) -> list[str]:
    """argparse takes the value in `--x0 -3,3` for a flag."""
    joined: list[str] = []
    for word in words:
        if re.match(r"-[\d.]", word) and joined and re.fullmatch(r"--[\w-]+", joined[-1]):
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    return joined


def optional(parser: Callable[[str, str], Value], flag: str, text: str | None) -> Value | None:
    return None if text is None else parser(flag, text)


def read_experiment(flags: argparse.Namespace) -> tuple[Experiment, Objective]:
    """The experiment and its objective, built here so that any fault shows before work begins."""
    given = {name: text for name in SETTINGS if (text := getattr(flags, name)) is not None}
    values = {name: SETTINGS[name].parse(f"--{name}", text) for name, text in given.items()}
    methods = []
    for text in flags.method or ():
        try:
            methods.append(parse_method(text))
        except InputError as error:
            raise InputError(f"--method {text}: {error}") from None
    experiment = Experiment(
        Problem(flags.problem, **values),
        tuple(methods) or Experiment().methods,
        metric=flags.metric,
        tol=optional(parse_number, "--tol", flags.tol),
        iterations=optional(parse_whole, "--iterations", flags.iterations),
    )
    with working("Preparing the problem", measurable=False):
        objective = build(experiment.problem)
        check_metric(objective, experiment.metric)
        for method in experiment.methods:
            tune(method, objective)
    for name in given:
        if name not in objective.origin.settings:
            warn(f"warning: --{name} has no effect on {flags.problem} · {objective.origin.title}")
    return experiment, objective
