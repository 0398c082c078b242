"""`accel-tui autoencoders`: the table of training error against momentum."""

import argparse
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import asdict

from rich.console import Group
from rich.live import Live
from rich.progress_bar import ProgressBar

from problems.core.errors import InputError, check_range, check_whole, parse_numbers, parse_whole
from problems.core.phrases import joined, phrase, plural, translated
from problems.scenes.wording import heading
from problems.studies.momentum_sweep import ALPHAS, PAPER_SOURCE, Errors, MomentumSweep
from problems.studies.study import finish
from problems.views import momenta
from problems.views.paper_errors import TASKS, paper_table
from tui.commands.arguments import Command, add_format_flag, optional
from tui.commands.experiment import read_experiment
from tui.commands.output import console_for, note, print_rich, warn_of_notes
from tui.exports.data import csv_text, json_text
from tui.painters.texts import table_lines

COLUMNS = ("method", "beta_max", "alpha", "error", "paper")
MOST_SEEDS = MOST_ALPHAS = 100


def add_flags(parser: argparse.ArgumentParser) -> None:
    add_format_flag(parser)
    usual = ",".join(f"{alpha:g}" for alpha in ALPHAS)
    parser.add_argument(
        "--alphas", metavar="A,A,…", help=phrase("the steps to try; default {alphas}", alphas=usual)
    )
    parser.add_argument(
        "--seeds", metavar="N", default="1", help=phrase("take the median over this many, from --seed up")
    )
    parser.add_argument("--jobs", metavar="N", help=phrase("processes; default: one for each core"))


def execute(flags: argparse.Namespace) -> int:
    alphas = optional(parse_numbers, "--alphas", flags.alphas) or ALPHAS
    seeds, jobs = parse_whole("--seeds", flags.seeds), optional(parse_whole, "--jobs", flags.jobs)
    for alpha in alphas:
        check_range(phrase("each of {what}", what="--alphas"), alpha, 1e-30, 1e30)
    check_whole(phrase("the number of --alphas"), len(alphas), 1, MOST_ALPHAS)
    check_whole("--seeds", seeds, 1, MOST_SEEDS)
    check_whole("--jobs", jobs, 1, 1024)
    if flags.file is flags.lesson is flags.problem is None:
        flags.problem = "autoencoder"
    if flags.iterations is not None or flags.method or flags.tol is not None:
        raise InputError(phrase("the table has its own methods and no tolerance; --updates sets its steps"))
    document, _, objective = read_experiment(flags)
    if objective.training is None:
        name = document.experiment.problem.name
        raise InputError(phrase("this table needs the problem autoencoder, not {problem}", problem=name))
    warn_of_notes(objective)
    job = MomentumSweep(alphas, seeds, jobs).start(objective, None)
    with _live() as show:
        table = finish(job, lambda share: show(job.answer()))
    if edge := momenta.at_the_edge(table):
        note(joined(" ", [edge, phrase("--alphas names others.")]))
    if short := momenta.cut_short(table):
        note(short)
    cells = [{name: value for name, value in asdict(cell).items() if name != "done"} for cell in table.cells]
    if flags.format == "json":
        sys.stdout.write(
            json_text(
                {
                    "updates": objective.training.updates,
                    "alphas": table.alphas,
                    "paper": PAPER_SOURCE,
                    "cells": cells,
                    "paper_tasks": TASKS,
                }
            )
        )
    elif flags.format == "csv":
        sys.stdout.write(csv_text(COLUMNS, ([cell[name] for name in COLUMNS] for cell in cells)))
    else:
        updates = objective.training.updates
        title = plural(
            "{title}, after {count:,} update",
            "{title}, after {count:,} updates",
            updates,
            title=momenta.TITLE,
        )
        spread = plural(
            "the median and range of {count} seed", "the median and range of {count} seeds", seeds
        )
        print_rich(
            heading(objective),
            joined("; ", [title, spread]) if seeds > 1 else title,
            "",
            *table_lines(momenta.table_of(table)),
            "",
            momenta.CREDIT,
            "",
            *table_lines(paper_table()),
        )
    return 0


@contextmanager
def _live() -> Iterator[Callable[[Errors], None]]:
    """The cells as they fill, on a terminal."""
    if not sys.stderr.isatty():
        yield lambda table: None
        return
    with Live(console=console_for(stderr=True), transient=True, redirect_stdout=False) as live:
        yield lambda table: live.update(
            Group(
                *table_lines(momenta.table_of(table)),
                translated(momenta.CREDIT),
                ProgressBar(1, table.share_done, width=40),
            )
        )


COMMAND = Command(
    "autoencoders",
    phrase(
        "Train an autoencoder at each momentum and step, on all cores, "
        "and show the errors beside the paper's."
    ),
    # verbatim: command lines
    "  accel-tui autoencoders\n  accel-tui autoencoders --seeds 5 --updates 5000\n"
    "  accel-tui autoencoders --data digits.csv --target label",
    execute,
    add_flags,
)
