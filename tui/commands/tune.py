"""`accel-tui tune`: a search for α and β that take few steps."""

import argparse
import math
import sys

from problems.core.errors import InputError
from problems.core.phrases import phrase, plural
from problems.methods.choice import labels
from problems.methods.schedules import Schedule
from problems.running.trial import race_goal
from problems.scenes.lanes import curve_colours
from problems.scenes.wording import heading
from problems.studies.study import finish
from problems.studies.tuner import Choice, ParameterSearch, Tuned, torch_line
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
    job = ParameterSearch(methods, goal).start(objective, None)
    results: list[Tuned] = []
    with working(phrase("Tuning")) as progress:

        def watch(_: float) -> None:
            outcomes, share = job.answer().outcomes, job.answer().share
            results[:] = map(_or_raise, outcomes)
            progress((len(outcomes) + share) / len(methods))

        finish(job, watch)
    colours = curve_colours([method.name for method in methods])
    found = list(zip(labels(methods), colours, results, strict=True))
    for label, _colour, tuned in found:
        if tuned.best.steps is None:
            miss = plural(
                "nothing tried converges within {count:,} step",
                "nothing tried converges within {count:,} steps",
                goal.iterations,
            )
            if math.isfinite(tuned.best.left):
                miss = phrase("{miss}; this choice came nearest", miss=miss)
            note(phrase("{label}: {miss}. Try a looser --tol", label=label, miss=miss))
    entries = [
        {
            "method": tuned.best.method.name,
            "label": label,
            **_numbers(tuned.best),
            "auto": _numbers(tuned.theory),
            "torch": torch_line(tuned.best.tuning),
            "trials": tuned.trials,
        }
        for label, _, tuned in found
    ]
    if flags.format == "json":
        sys.stdout.write(
            json_text({"metric": goal.watched, "tol": goal.tol, "limit": goal.iterations, "methods": entries})
        )
    elif flags.format == "csv":
        flat = (
            entry | {f"auto_{key}": value for key, value in _numbers(tuned.theory).items()}
            for entry, tuned in zip(entries, results, strict=True)
        )
        sys.stdout.write(csv_text(COLUMNS, ([entry[name] for name in COLUMNS] for entry in flat)))
    else:
        print_rich(
            heading(objective),
            tuned_grid.title(goal),
            "",
            tuned_grid.grid(found, goal),
            "",
            *tuned_grid.torch_lines(found),
        )
    return 0


def _or_raise(outcome: Tuned | InputError) -> Tuned:
    if isinstance(outcome, InputError):
        raise outcome
    return outcome


def _numbers(choice: Choice) -> dict[str, object]:
    alpha, beta = choice.tuning.alpha, choice.tuning.beta
    return {
        "alpha": alpha,
        "beta": None if isinstance(beta, Schedule) else beta,
        "iterations": choice.steps,
        "alpha_schedule": choice.tuning.search,
        "beta_schedule": beta.name if isinstance(beta, Schedule) else None,
    }


COMMAND = Command(
    "tune",
    phrase("Try many α and β on this very problem, and print the best. --iterations limits each trial."),
    # verbatim: command lines
    "  accel-tui tune --problem logistic --data heart_scale --mu 0.01\n"
    '  accel-tui tune --formula "(1-x)^2+100*(y-x^2)^2" --method hb --tol 1e-6',
    execute,
    add_format_flag,
)
