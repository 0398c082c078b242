"""The `accel-tui` command. Only `launch` and `export` may import Textual, and only when they draw."""

import os
import sys
from collections.abc import Sequence
from contextvars import copy_context
from typing import TextIO

from problems.core.errors import InputError, reason_of
from problems.core.phrases import joined, phrase, speak
from tui.commands.arguments import Command, parse
from tui.commands.language import take_language, usual_language
from tui.commands.output import IN_COLOUR, colours_for, glyphs_for, warn
from tui.commands.registry import command_for
from tui.terminal.abilities import UNICODE_GLYPHS
from tui.terminal.spelling import IN_ASCII


def main(arguments: Sequence[str] | None = None) -> int:
    if "_ARGCOMPLETE" in os.environ:
        from tui.commands.completion import answer_the_shell

        answer_the_shell()
    words = list(sys.argv[1:] if arguments is None else arguments)
    speak(take_language(words) or usual_language())
    command = command_for(words)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")  # a legacy code page has no κ
    return copy_context().run(_carry_out, command, words)


def _carry_out(command: Command, words: list[str]) -> int:
    try:
        IN_ASCII.set(glyphs_for(None) not in UNICODE_GLYPHS)
        try:
            flags = parse(command, words)
        finally:
            sys.stdout.flush()  # --help
        IN_ASCII.set(glyphs_for(flags) not in UNICODE_GLYPHS)
        IN_COLOUR.set(colours_for(flags) != "none")
        is_data = getattr(flags, "format", "table") != "table"
        if is_data and not sys.stdout.isatty() and hasattr(sys.stdout, "reconfigure"):
            sys.stdout.reconfigure(encoding="utf-8", errors="replace")  # as an exported file is
        status = command.execute(flags)
        sys.stdout.flush()
    except InputError as error:
        warn(phrase("error: {fault}", fault=error.words))
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # the reader has all it wants
        _abandon(sys.stdout)
        return 0
    except OSError as error:
        _abandon(sys.stdout)
        try:
            warn(phrase("error: {fault}", fault=joined(": ", [str(error.filename or ""), reason_of(error)])))
        except OSError:
            _abandon(sys.stderr)
        return 1
    return status


def _abandon(stream: TextIO) -> None:
    """If it cannot be written, Python would complain again when it flushes at exit."""
    try:
        stream.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
