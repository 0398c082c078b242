"""The commands, a module each."""

from importlib import import_module

from tui.commands.arguments import Command

COMMANDS = ("run", "table", "tune", "worst", "autoencoders", "export", "lessons", "completion")


def command_for(words: list[str]) -> Command:
    """Takes its name off the words, if they begin with one. Only that command is imported."""
    name = words.pop(0) if words and words[0] in COMMANDS else "launch"
    command: Command = import_module(f"{__package__}.{name}").COMMAND
    return command
