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
from tui.commands.experiment import read_experiment, with_survey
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
    document, _, objective = with_survey(read_experiment(flags))
    experiment = document.experiment
    warn_of_notes(objective)
    with working(phrase("Measuring")) as progress:
        table = kappa_table_on(objective, experiment, kappas, progress)
    if caveat := kappa_table.caveat(table):
        note(caveat)
    if flags.format in ("json", "csv"):
        sys.stdout.write((data.table_json if flags.format == "json" else data.table_csv)(table))
    elif flags.format in ("markdown", "latex"):
        sys.stdout.write(
            (typeset.markdown if flags.format == "markdown" else typeset.latex)(table, objective)
        )
    else:
        colours = curve_colours([method.name for method in experiment.methods])
        headings = dict(enumerate(zip(labels(experiment.methods), colours, strict=True)))
        width = get_terminal_size().columns if sys.stdout.isatty() else sys.maxsize
        beside_rates = kappa_grid.density_for(len(colours), width - len(colours) * kappa_grid.RATE_WIDTH)
        rates = kappa_table.has_rates(table) and beside_rates != kappa_grid.TIGHT
        density = (
            beside_rates if rates else max(kappa_grid.density_for(len(colours), width), kappa_grid.COMPACT)
        )
        legend = joined(" · ", [kappa_table.legend(table), kappa_table.RATE_LEGEND if rates else ""])
        grid = kappa_grid.grid(table, table.rows, headings, density, rates=rates)
        print_rich(heading(objective), joined(": ", [kappa_table.title(table), legend]), "", grid)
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
