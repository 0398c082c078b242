"""Users' Python on the command line. It runs only if they name the file, or say yes when asked."""

import argparse
import sys
from collections.abc import Callable
from contextlib import redirect_stdout
from typing import TypeVar

from problems.core.phrases import phrase
from problems.own.loading import Defined, NeedsPython, run_python
from tui.commands.output import agrees

Opened = TypeVar("Opened")


def add_python_flag(parser: argparse._ActionsContainer) -> None:
    parser.add_argument(
        "--python",
        action="append",
        metavar="FILE.py",
        help=phrase("run this file, for its objectives and methods"),
    )


def run_named(paths: list[str] | None) -> Defined:
    with redirect_stdout(sys.stderr):  # what they print is no result
        found = [run_python(path) for path in paths or ()]
    return Defined(
        [name for each in found for name in each.objectives],
        [name for each in found for name in each.methods],
    )


def with_consent(open_file: Callable[[], Opened]) -> Opened:
    asked = set()
    while True:
        try:
            return open_file()
        except NeedsPython as need:
            if need.path in asked or not agrees(
                phrase(
                    "This needs the Python in {path}, which can do all that you can. Run it?", path=need.path
                )
            ):
                raise
            asked.add(need.path)
            run_named([need.path])
