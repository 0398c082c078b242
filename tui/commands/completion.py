"""`accel-tui completion`: Tab in a shell."""

import argparse
import os
import sys
from collections.abc import Callable, Iterable
from functools import partial
from glob import glob
from typing import Any

from problems.core.phrases import phrase
from problems.lessons import built_in
from problems.methods import RULES
from problems.objectives import FAMILIES
from problems.settings.parts import SPECTRA
from tui.commands.arguments import Command, parser_of
from tui.commands.registry import COMMANDS, command_for

SHELLS = ("bash", "zsh", "fish", "powershell")
NAMES: dict[str, Callable[[], Iterable[str]]] = {
    "problem": FAMILIES.keys,
    "spectrum": lambda: SPECTRA,
    "method": RULES.keys,
    "ghost": RULES.keys,
    "lesson": built_in,
}


def add_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("shell", choices=SHELLS)


def execute(flags: argparse.Namespace) -> int:
    from argcomplete.shell_integration import shellcode

    sys.stdout.write(shellcode(["accel-tui"], shell=flags.shell))
    return 0


def _offered(names: Callable[[], Iterable[str]], **_: object) -> dict[str, str]:
    """With no remarks, or the shell would repeat the flag's help beside each."""
    return dict.fromkeys(names(), "")


def answer_the_shell() -> None:
    """For a process that a shell has started to complete a line. It exits."""
    from argcomplete import autocomplete

    typed = os.environ["COMP_LINE"][: int(os.environ["COMP_POINT"])]
    finished = (typed + "…").split()[1:-1]
    command = command_for(finished.copy())
    parser = parser_of(command)
    action: Any
    for action in parser._actions:
        if action.dest in NAMES:
            action.completer = partial(_offered, NAMES[action.dest])
        elif action.dest == "file" and not finished:
            action.completer = partial(_offered, lambda: [*COMMANDS, *glob("*.toml")])
    if command.name:
        os.environ["_ARGCOMPLETE"] = "2"  # the words to skip
    autocomplete(parser, always_complete_options=False)


COMMAND = Command(
    "completion",
    phrase("Print the script that makes a shell complete commands, flags and names."),
    # verbatim: command lines
    '  eval "$(accel-tui completion bash)"    # in ~/.bashrc\n'
    '  eval "$(accel-tui completion zsh)"     # in ~/.zshrc, after compinit\n'
    "  accel-tui completion fish | source     # in config.fish",
    execute,
    add_flags,
    takes_experiment=False,
)
