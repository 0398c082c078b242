"""The flags that the commands share, and their parsing."""

import argparse
import re
import sys
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NoReturn, TypeVar

from problems.core.catalogues import LANGUAGES
from problems.core.errors import InputError, check_choice
from problems.core.metrics import METRICS
from problems.core.phrases import Phrase, joined, phrase, translated
from problems.experiments.display import X_AXIS_NAMES
from problems.methods import RULES
from problems.methods.choice import ALPHA_FORMS, BETA_FORMS
from problems.objectives import FAMILIES
from problems.settings.problem import SETTINGS
from problems.settings.setting import flag_of
from problems.views import SHOWN
from tui.app.preferences import THEMES
from tui.commands.output import FORMATS, legible
from tui.commands.python import add_python_flag
from tui.terminal.abilities import COLOURS, GLYPHS, PICTURES

Value = TypeVar("Value")


@dataclass(frozen=True)
class Command:
    name: str
    description: str
    examples: str
    execute: Callable[[argparse.Namespace], int]
    add_flags: Callable[[argparse.ArgumentParser], None]
    takes_experiment: bool = True
    draws: bool = False


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(phrase("{fault}; see {command} --help", fault=_reworded(message), command=self.prog))

    def print_help(self, file: Any = None) -> None:
        """argparse would keep quiet about a full disk."""
        (file or sys.stdout).write(self.format_help())

    def format_help(self) -> str:
        _, _, rest = super().format_help().partition(": ")
        return legible(translated(phrase("usage: {line}", line=rest)))


def _reworded(message: str) -> str:
    """argparse's own complaints, as phrases."""
    if isinstance(message, Phrase):
        return message
    if found := re.fullmatch(r"argument (\S+): (.*)", message, re.DOTALL):
        return phrase("argument {flag}: {fault}", flag=found[1], fault=_reworded(found[2]))
    if found := re.fullmatch(r"invalid choice: (.*) \(choose from (.*)\)", message, re.DOTALL):
        return phrase("invalid choice: {value} (choose from {choices})", value=found[1], choices=found[2])
    if found := re.fullmatch(r"the following arguments are required: (.*)", message):
        return phrase("the following arguments are required: {names}", names=found[1])
    if found := re.fullmatch(r"ignored explicit argument (.*)", message, re.DOTALL):
        return phrase("ignored explicit argument {value}", value=found[1])
    return lacking if message == (lacking := phrase("expected one argument")) else message


def add_format_flag(parser: argparse.ArgumentParser, *more: str) -> None:
    parser.add_argument(
        "--format", choices=(*FORMATS, *more), default="table", help=phrase("default: {name}", name="table")
    )


def add_method_flag(parser: argparse._ActionsContainer) -> None:
    parser.add_argument(
        "--method",
        action="append",
        metavar="NAME[:alpha=A,beta=B,label=TEXT]",
        help=phrase(
            "{methods}; repeatable; default gd, hb and nag. A is {alphas}; B is {betas}",
            methods=", ".join(RULES),
            alphas=ALPHA_FORMS,
            betas=BETA_FORMS,
        ),
    )


def parser_of(command: Command) -> Parser:
    # verbatim: the shape of a command line
    usage = "%(prog)s [FILE.toml | --lesson NAME] [FLAGS]" if command.takes_experiment else None
    parser = Parser(
        prog=f"accel-tui {command.name}".strip(),
        usage=usage,
        description=translated(command.description),
        epilog=translated(joined("\n", [phrase("examples:"), command.examples])),
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,  # or a new flag would break a script that shortened an old one
        add_help=False,
    )
    parser._positionals.title, parser._optionals.title = phrase("positional arguments"), phrase("options")
    parser.add_argument("-h", "--help", action="help", help=phrase("show this help message and exit"))
    command.add_flags(parser)
    if command.takes_experiment:
        _add_experiment_flags(parser)
        _add_display_flags(parser, shown=command.draws)
    parser.add_argument(
        "--colors", choices=COLOURS, help=phrase("default: detected, and none under NO_COLOR")
    )
    parser.add_argument(
        "--lang",
        choices=LANGUAGES,
        help=phrase("default: the one last chosen with Z in the app, or the locale's"),
    )
    for group in parser._action_groups:
        group.title = translated(group.title or "")
    for action in parser._actions:
        if isinstance(action.help, Phrase):
            action.help = translated(action.help).replace("%", "%%")  # argparse formats it
    return parser


def parse(command: Command, words: list[str]) -> argparse.Namespace:
    parser = parser_of(command)
    flags, unknown = parser.parse_known_args(_attach_negative_values(words))
    if unknown and unknown[0].startswith("--"):
        spellings = (action.option_strings for action in parser._actions if action.dest in flags)
        known = [next(each for each in names if each.startswith("--")) for names in spellings if names]
        check_choice(phrase("flag"), unknown[0].partition("=")[0], known)
    if unknown:
        parser.error(phrase("unexpected {word!r}: a command, such as run, comes first", word=unknown[0]))
    return flags


def _add_experiment_flags(parser: argparse.ArgumentParser) -> None:
    start = parser.add_argument_group(phrase("starting point, which the other flags override"))
    start.add_argument("file", nargs="?", metavar="FILE.toml", help=phrase("a saved experiment or a lesson"))
    start.add_argument("--lesson", metavar="NAME", help=phrase("one of `accel-tui lessons`, or a file"))
    start.add_argument("--step", metavar="N", help=phrase("of the lesson; default 1"))
    problem = parser.add_argument_group(phrase("problem"))
    problem.add_argument("--problem", metavar="NAME", help=", ".join(FAMILIES))
    for name, setting in SETTINGS.items():
        if setting.metavar:
            problem.add_argument(flag_of(name), metavar=setting.metavar, help=setting.help)
        else:
            problem.add_argument(flag_of(name), action=argparse.BooleanOptionalAction, help=setting.help)
    add_python_flag(problem)
    add_method_flag(parser.add_argument_group(phrase("methods")))
    stopping = parser.add_argument_group(phrase("stopping"))
    stopping.add_argument("--metric", choices=METRICS, help=phrase("default: gap; for the κ table, distance"))
    stopping.add_argument(
        "--tol", metavar="T", help=phrase("converged once the metric stays within T times its start")
    )
    stopping.add_argument(
        "--iterations", metavar="N", help=phrase("the most steps; without --tol, exactly N")
    )


def _add_display_flags(parser: argparse.ArgumentParser, *, shown: bool) -> None:
    """Every command takes them, so that a copied command line works with any."""
    screen = parser.add_argument_group(phrase("screen"))
    screen.add_argument("--view", choices=SHOWN, metavar="NAME", help=", ".join(SHOWN))
    screen.add_argument("--page", metavar="N", help=phrase("of a view that has several"))
    screen.add_argument("--horizon", metavar="N", help=phrase("the last step of the view worst-case"))
    screen.add_argument("--x-axis", choices=X_AXIS_NAMES, metavar="NAME", help=", ".join(X_AXIS_NAMES))
    screen.add_argument(
        "--bounds", action=argparse.BooleanOptionalAction, help=phrase("draw the selected method's bounds")
    )
    screen.add_argument(
        "--link", action=argparse.BooleanOptionalAction, help=phrase("the keys move every method's α and β")
    )
    screen.add_argument(
        "--select", metavar="N", help=phrase("the method that the keys act on, counted from 1")
    )
    screen.add_argument("--pause", metavar="K", help=phrase("start paused at this step"))
    screen.add_argument(
        "--ghost",
        action="append",
        metavar="METHOD",
        help=phrase("a faint curve to compare with, as for --method"),
    )
    screen.add_argument("--present", action="store_true", help=phrase("presenter mode"))
    screen.add_argument("--theme", choices=THEMES, help=phrase("for this once; T and Ctrl+T are remembered"))
    screen.add_argument(
        "--glyphs", choices=GLYPHS, help=phrase("what the terminal's font has; default: detected")
    )
    screen.add_argument(
        "--pictures",
        choices=PICTURES,
        help=phrase("pixels in place of text curves; default: auto. X in the app is remembered"),
    )
    for action in () if shown else screen._group_actions:
        action.help = argparse.SUPPRESS


def _attach_negative_values(words: list[str]) -> list[str]:
    """argparse takes the value in `--x0 -3,3` for a flag."""
    attached: list[str] = []
    for word in words:
        if (
            attached
            and re.fullmatch(r"--[\w-]+", attached[-1])
            and re.match(r"-[^-]" if attached[-1] == "--formula" else r"-[\d.]", word)
        ):
            attached[-1] += f"={word}"
        else:
            attached.append(word)
    return attached


def optional(parser: Callable[[str, str], Value], flag: str, text: str | None) -> Value | None:
    return None if text is None else parser(flag, text)
