"""`accel-tui worst`: the exact worst case of each method, over a class of functions."""

import argparse
import sys
from dataclasses import asdict, astuple, fields

from rich.table import Table
from rich.text import Text

from problems.core.errors import check_whole, parse_whole
from problems.core.metrics import METRICS
from problems.core.notation import short
from problems.core.phrases import phrase, plural, translated
from problems.experiments.experiment import Experiment
from problems.methods.choice import Method
from problems.scenes.lanes import curve_colours
from problems.settings.parts import DEFAULT_HORIZON, MAX_HORIZON, WORST_METRICS
from problems.settings.problem import SETTINGS
from problems.settings.setting import flag_of
from problems.worst.report import MethodAtWorst, WorstCase, worst_case
from problems.worst.rounding import bracket_text, rate_text
from tui.commands.arguments import Command, add_format_flag, add_method_flag, optional
from tui.commands.experiment import methods_named
from tui.commands.output import note, print_rich, working
from tui.commands.python import add_python_flag, run_named
from tui.exports.data import csv_text, json_text

CURVATURES = ("kappa", "mu", "L")
DIGITS = 6
NOTHING = "–"
LEGEND = (
    phrase("any function: one of them attains the lower end, and the upper is proved"),
    phrase("rate: proved for ‖x − x*‖ on all of them · cycle: its period on one of them"),
)


def add_flags(parser: argparse.ArgumentParser) -> None:
    add_method_flag(parser)
    for name in CURVATURES:
        parser.add_argument(flag_of(name), metavar=SETTINGS[name].metavar, help=SETTINGS[name].help)
    steps = phrase("the step, up to {most}; default {usual}", most=MAX_HORIZON, usual=DEFAULT_HORIZON)
    parser.add_argument("--iterations", metavar="N", default=str(DEFAULT_HORIZON), help=steps)
    parser.add_argument(
        "--metric", choices=WORST_METRICS, default="gap", help=phrase("default: {name}", name="gap")
    )
    add_python_flag(parser)
    add_format_flag(parser)


def execute(flags: argparse.Namespace) -> int:
    check_whole("--iterations", steps := parse_whole("--iterations", flags.iterations), 0, MAX_HORIZON)
    given = {
        name: optional(SETTINGS[name].kind.parse, flag_of(name), getattr(flags, name)) for name in CURVATURES
    }
    usual = (*Experiment().methods, *map(Method, run_named(flags.python).methods))
    with working(phrase("Finding the worst function"), measurable=False):
        found = worst_case(
            methods_named("--method", flags.method) or usual, **given, iterations=steps, metric=flags.metric
        )
    for each in found.methods:
        if each.reason:
            note(phrase("{label}: {reason}.", label=each.label, reason=each.reason))
    if flags.format == "json":
        sys.stdout.write(json_text(asdict(found)))
    elif flags.format == "csv":
        sys.stdout.write(csv_text([each.name for each in fields(MethodAtWorst)], map(astuple, found.methods)))
    else:
        print_rich(_title(found), "", _grid(found), "", *LEGEND)
    return 0


def _title(found: WorstCase) -> str:
    return plural(
        "The worst {metric} after {count} step, with μ={mu}, L={L} and ‖x₀ − x*‖ = 1",
        "The worst {metric} after {count} steps, with μ={mu}, L={L} and ‖x₀ − x*‖ = 1",
        found.iterations,
        metric=METRICS[found.metric],
        mu=short(found.mu, DIGITS),
        L=short(found.L, DIGITS),
    )


def _grid(found: WorstCase) -> Table:
    table = Table(translated(phrase("method")), box=None, pad_edge=False, header_style="bold")
    for heading in ("α", "β", phrase("any function"), phrase("a quadratic"), phrase("rate"), phrase("cycle")):
        table.add_column(translated(heading), justify="right")
    for each, colour in zip(
        found.methods, curve_colours([each.method for each in found.methods]), strict=True
    ):
        table.add_row(
            Text(translated(each.label), f"bold {colour}"),
            *(NOTHING if value is None else short(value, 4) for value in (each.alpha, each.beta)),
            NOTHING if each.lower is None else translated(bracket_text(each.lower, each.upper, DIGITS)),
            NOTHING if each.quadratic is None else short(each.quadratic, DIGITS),
            NOTHING if each.rate is None else rate_text(each.rate),
            str(each.cycle or NOTHING),
        )
    return table


COMMAND = Command(
    "worst",
    phrase("Print the most that any function with this μ and L leaves of each method's error, with a proof."),
    # verbatim: command lines
    "  accel-tui worst --kappa 100\n"
    "  accel-tui worst --mu 0 --method gd --method silver --iterations 15\n"
    "  accel-tui run --problem worst-case --against hb --kappa 100 --iterations 10",
    execute,
    add_flags,
    takes_experiment=False,
)
