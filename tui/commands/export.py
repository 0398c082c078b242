"""`accel-tui export`: figures, data and the experiment itself, to files."""

import argparse
import re
from contextvars import copy_context
from functools import partial

from problems.core.errors import InputError, check_whole, parse_numbers, parse_whole
from problems.core.phrases import phrase
from problems.experiments.experiment import MAX_ITERATIONS
from problems.experiments.lesson import Place
from problems.files.atomic import AlreadyThere, check_target
from problems.printing.size import ONE_COLUMN, parse_size
from tui import exports
from tui.app.preferences import Preferences
from tui.commands.arguments import Command, optional
from tui.commands.experiment import Asked, read_experiment, with_survey
from tui.commands.output import agrees, warn, warn_of_notes, working
from tui.terminal.spelling import IN_ASCII

LARGEST_SCREEN = (500, 200)


def add_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--output",
        "-o",
        action="append",
        metavar="FILE",
        help=phrase(
            "repeatable. The suffix says what to write: "
            ".png or .pdf the view, .svg the screen, .csv or .json the traces, "
            ".md or .tex the table, .toml the experiment, .html a handout"
        ),
    )
    parser.add_argument(
        "--of",
        choices=("traces", "table", "figure", "screen"),
        help=phrase("what a .csv or .json holds (default: traces), or an .svg (default: screen)"),
    )
    parser.add_argument("--force", action="store_true", help=phrase("replace a file without asking"))
    parser.add_argument(
        "--every", metavar="N", help=phrase("of the traces, keep every Nth step, and the last")
    )
    parser.add_argument("--kappas", metavar="K,K,…", help=phrase("the table's rows"))
    parser.add_argument(
        "--size", metavar="WxH", default="120x36", help=phrase("of the screen, in cells; default 120x36")
    )
    parser.add_argument(
        "--figure-size",
        metavar="W[xH]",
        help=phrase(
            "of a figure, in inches, or like 18x10cm; default 3.4, one column, and as high as it needs"
        ),
    )


def execute(flags: argparse.Namespace) -> int:
    if not flags.output:
        raise InputError(phrase("name a file with --output, such as --output figure.png"))
    size, every = _size(flags.size), optional(parse_whole, "--every", flags.every)
    check_whole("--every", every, 1, MAX_ITERATIONS)
    kappas = optional(parse_numbers, "--kappas", flags.kappas)
    paper = optional(parse_size, "--figure-size", flags.figure_size) or ONE_COLUMN
    kinds = {path: exports.export_for(path, flags.of) for path in flags.output}
    if flags.of and all(kind.content != flags.of for kind in kinds.values()):
        warn(phrase("warning: --of {content} has no effect on these files", content=flags.of))
    asked = read_experiment(flags)
    replacing = {path: _may_replace(path, force=flags.force) for path in kinds}
    places = _places(asked, flags) if any(kind.suffix == ".html" for kind in kinds.values()) else ()
    asked = with_survey(asked)
    warn_of_notes(asked.objective)
    screenshot = partial(_screenshot, asked, flags, size)
    with working(phrase("Exporting")) as progress:
        source = exports.Source(
            asked.document, asked.objective, screenshot, progress, every or 1, kappas, paper, places=places
        )
        for path, kind in kinds.items():
            copy_context().run(_write, kind, source, path, replacing[path])
            warn(phrase("wrote {path}", path=path))
    return 0


def _write(kind: exports.Export, source: exports.Source, path: str, replace: bool) -> None:
    IN_ASCII.set(False)  # a file has every symbol, even where the messages cannot
    exports.write(kind, source, path, replace=replace)


def _places(asked: Asked, flags: argparse.Namespace) -> tuple[Place, ...]:
    """The steps for a handout. A step that flags have changed is only an experiment."""
    if asked.place is None:
        return ()
    if asked.document != asked.place.step.document:
        warn(
            phrase(
                "warning: the flags change step {number}, so the handout has that experiment alone, "
                "without the lesson's text",
                number=asked.place.number,
            )
        )
        return ()
    return (asked.place,) if flags.step else asked.place.lesson.places


def _size(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"(\d{1,9})[x×](\d{1,9})", text)
    if match is None:
        raise InputError(phrase("--size must be like 120x36, not {text!r}", text=text))
    width, height = int(match[1]), int(match[2])
    check_whole(phrase("the width of --size"), width, 20, LARGEST_SCREEN[0])
    check_whole(phrase("the height of --size"), height, 8, LARGEST_SCREEN[1])
    return width, height


def _may_replace(path: str, *, force: bool) -> bool:
    try:
        check_target(path, replace=force)
    except AlreadyThere:
        if agrees(phrase("{path} exists. Replace it?", path=path)):
            return True
        raise InputError(phrase("{path} exists and is kept; --force replaces it", path=path)) from None
    return force


def _screenshot(asked: Asked, flags: argparse.Namespace, size: tuple[int, int]) -> str:
    from tui.app.accel_app import AccelApp
    from tui.exports.screen import finished_screen

    preferences = Preferences(flags.theme)
    return finished_screen(AccelApp(asked.document, asked.place, preferences, presenting=flags.present), size)


COMMAND = Command(
    "export",
    phrase("Write a figure, the screen, the traces, the table, the experiment or a handout to a file."),
    # verbatim: command lines
    "  accel-tui export --kappa 1000 --bounds --metric distance -o bounds.pdf\n"
    "  accel-tui export --lesson tour --step 2 -o figure.png -o traces.csv -o experiment.toml\n"
    "  accel-tui export --lesson heavy-ball -o heavy-ball.html\n"
    "  accel-tui export --view path --of figure --figure-size 7x4 -o path.svg\n"
    "  accel-tui export --of table -o table.csv -o table.tex",
    execute,
    add_flags,
    draws=True,
)
