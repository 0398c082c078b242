"""`accel-tui table`: κ against steps."""

import argparse
import sys
from shutil import get_terminal_size

from problems.core.errors import parse_numbers
from problems.core.phrases import joined, phrase
from problems.methods.choice import labels
from problems.scenes.lanes import curve_colours
from problems.scenes.wording import heading
from problems.studies.kappa_sweep import kappa_table_on
from problems.views import kappa_table
from tui.commands.arguments import Command, add_format_flag, optional
from tui.commands.experiment import read_experiment
from tui.commands.output import note, print_rich, warn_of_notes, working
from tui.exports import data, typeset
from tui.tables import kappa_grid


def add_flags(parser: argparse.ArgumentParser) -> None:
    add_format_flag(parser, "markdown", "latex")
    parser.add_argument(
        "--kappas", metavar="K,K,…", help=phrase("the rows; default 1.1 to 1e6, and the problem's own")
    )


def execute(flags: argparse.Namespace) -> int:
    kappas = optional(parse_numbers, "--kappas", flags.kappas)
    document, _, objective = read_experiment(flags)
    experiment = document.experiment
    warn_of_notes(objective)
    with working(phrase("Measuring")) as progress:
        table = kappa_table_on(objective, experiment, kappas, progress)
    if not table.quadratic and len(table.rows) > 1:
        note(kappa_table.LOOSE_PREDICTION)
    if flags.format in ("json", "csv"):
        sys.stdout.write((data.table_json if flags.format == "json" else data.table_csv)(table))
    elif flags.format in ("markdown", "latex"):
        sys.stdout.write(
            (typeset.markdown if flags.format == "markdown" else typeset.latex)(table, objective)
        )
    else:
        colours = curve_colours([method.name for method in experiment.methods])
        headings = dict(enumerate(zip(labels(experiment.methods), colours, strict=True)))
        crowded = (
            sys.stdout.isatty()
            and kappa_grid.density_for(len(colours), get_terminal_size().columns) != kappa_grid.FULL
        )
        grid = kappa_grid.grid(
            table, table.rows, headings, kappa_grid.COMPACT if crowded else kappa_grid.FULL
        )
        title = joined(": ", [kappa_table.title(table), kappa_table.legend(table)])
        print_rich(heading(objective), title, "", grid)
    return 0


COMMAND = Command(
    "table",
    phrase(
        "Print the steps that each method needs at each κ, measured and predicted. The default --tol is 1e-6."
    ),
    # verbatim: command lines
    "  accel-tui table\n  accel-tui table --method gd --tol 0.1 --kappas 2,10,100 --format json",
    execute,
    add_flags,
)
