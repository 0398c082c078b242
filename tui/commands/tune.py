"""`accel-tui tune`: a search for α and β that take few steps."""

import argparse
import math
import sys
from dataclasses import asdict

from problems.core.phrases import phrase, plural
from problems.methods.choice import labels
from problems.running.trial import race_goal
from problems.scenes.lanes import curve_colours
from problems.scenes.wording import heading
from problems.studies.tuned import search, summary
from tui.commands.arguments import Command, add_format_flag
from tui.commands.experiment import read_experiment, with_survey
from tui.commands.output import note, print_rich, warn_of_notes, working
from tui.exports.data import csv_text, json_text
from tui.tables import tuned_grid

COLUMNS = (
    "method",
    "label",
    "alpha",
    "beta",
    "iterations",
    "auto_alpha",
    "auto_beta",
    "auto_iterations",
    "torch",
)


def execute(flags: argparse.Namespace) -> int:
    document, _, objective = with_survey(read_experiment(flags))
    methods, goal = document.experiment.methods, race_goal(document.experiment, objective)
    warn_of_notes(objective)
    with working(phrase("Tuning")) as progress:
        results = search(objective, methods, goal, progress)
    colours = curve_colours([method.name for method in methods])
    named = list(zip(labels(methods), colours, results, strict=True))
    for label, _colour, found in named:
        if found.best.steps is None:
            miss = plural(
                "nothing tried converges within {count:,} step",
                "nothing tried converges within {count:,} steps",
                goal.iterations,
            )
            if math.isfinite(found.best.left):
                miss = phrase("{miss}; this choice came nearest", miss=miss)
            note(phrase("{label}: {miss}. Try a looser --tol", label=label, miss=miss))
    tuned = asdict(summary(methods, goal, results))
    if flags.format == "json":
        sys.stdout.write(json_text(tuned))
    elif flags.format == "csv":
        flat = (
            entry | {f"auto_{key}": value for key, value in entry["auto"].items()}
            for entry in tuned["methods"]
        )
        sys.stdout.write(csv_text(COLUMNS, ([entry[name] for name in COLUMNS] for entry in flat)))
    else:
        print_rich(
            heading(objective),
            tuned_grid.title(goal),
            "",
            tuned_grid.grid(named, goal),
            "",
            *tuned_grid.torch_lines(named),
            *tuned_grid.torch_remark(named, objective),
        )
    return 0


COMMAND = Command(
    "tune",
    phrase("Try many α and β on this very problem, and print the best. --iterations limits each trial."),
    # verbatim: command lines
    "  accel-tui tune --problem logistic --data penguins --standardize --mu 0.01\n"
    '  accel-tui tune --formula "(1-x)^2+100*(y-x^2)^2" --method hb --tol 1e-6',
    execute,
    add_format_flag,
)
