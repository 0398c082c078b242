"""`accel-tui`: the app."""

import argparse
import os
import sys
import threading
from contextlib import suppress

from problems.core.errors import InputError
from problems.core.phrases import joined, phrase
from tui.app.preferences import Preferences
from tui.commands.arguments import Command
from tui.commands.experiment import read_experiment
from tui.commands.output import colours_for, glyphs_for
from tui.process import favour_the_screen, lasting
from tui.terminal.abilities import has_italics, has_light_background, is_dumb
from tui.terminal.endings import Endings
from tui.terminal.style_codes import COLOURLESS


class ShowVersion(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version

        print(f"accel-tui {version('accel-tui')}")
        parser.exit()


def add_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--version",
        action=ShowVersion,
        nargs=0,
        default=argparse.SUPPRESS,
        help=phrase("show the version and exit"),
    )


def execute(flags: argparse.Namespace) -> int:
    document, place, objective = read_experiment(flags)
    if not all(stream and stream.isatty() for stream in (sys.stdin, sys.stdout, sys.stderr)):
        raise InputError(
            phrase(
                "the app needs a terminal for stdin, stdout and stderr, which `ssh -t` gives over SSH; "
                "use `accel-tui run` for the same experiment without one"
            )
        )
    if is_dumb(os.environ):
        raise InputError(
            phrase(
                "TERM={name} says that this terminal cannot draw the app; "
                "use `accel-tui run` for the same experiment as plain text",
                name=os.environ["TERM"],
            )
        )
    with lasting():
        from tui.app.accel_app import AccelApp
        from tui.dialogs.background import THREAD_NAME
    favour_the_screen()
    preferences = Preferences.stored()
    if preferences.first_launch:
        with suppress(InputError):  # then the tour is only offered again
            preferences.choose()
    unasked = "light" if has_light_background(os.environ) else "dark"
    preferences.theme = flags.theme or preferences.theme or unasked
    colours = colours_for(flags)
    COLOURLESS.set(colours == "none")
    app = AccelApp(
        document,
        place,
        preferences,
        presenting=flags.present,
        objective=objective,
        file=None if place else flags.file,
        glyphs=glyphs_for(flags),
        colours=colours,
        pictures=flags.pictures or ("auto" if preferences.pictures else "off"),
        colours_named=bool(flags.colors),
        italics=has_italics(os.environ),
    )
    endings = Endings(app.quit_soon)
    endings.watch()
    app.run()
    for command in dict.fromkeys(app.main_screen.copied):
        print(command)
    status = app.return_code or endings.status
    if not app.main_screen.worker.join(0.2) or any(
        thread.name == THREAD_NAME for thread in threading.enumerate()
    ):
        # A normal exit shuts OpenBLAS down, which hangs for ever under a thread that is still inside it.
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(status)
    return status


SUMMARIES = {
    "run": phrase("the same experiment with no screen"),
    "table": phrase("the steps that each method needs at each κ"),
    "tune": phrase("a search for α and β that take fewer steps"),
    "worst": phrase("the most that any function can do to each method, proved"),
    "autoencoders": phrase("training error against momentum, beside the paper's"),
    "export": phrase("a figure, a handout, the screen or the numbers, to a file"),
    "lessons": phrase("the lessons' names and titles"),
    "completion": phrase("the script for Tab in a shell"),
}
LISTED = joined(
    "\n", [phrase("commands:"), *(joined("", [f"  {name:<14}", each]) for name, each in SUMMARIES.items())]
)
ABOUT = phrase("See why momentum accelerates gradient descent. With no command, this starts the app.")

COMMAND = Command(
    "",
    joined("\n\n", [ABOUT, LISTED]),
    # verbatim: command lines
    "  accel-tui\n"
    "  accel-tui --lesson tour\n"
    "  accel-tui --kappa 1e4 --method gd --method hb:alpha=1.9/L,beta=0.9\n"
    "  accel-tui --problem logistic --data penguins --standardize --mu 0.01\n"
    '  accel-tui --formula "(1-x)^2+100*(y-x^2)^2" --view path\n'
    "  accel-tui run --help",
    execute,
    add_flags,
    draws=True,
)
