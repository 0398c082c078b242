"""`accel-tui run`: the experiment with no screen."""

import argparse
import sys

import numpy as np
from rich.table import Table
from rich.text import Text

from problems.core.errors import check_whole, parse_whole
from problems.core.metrics import ACCURACIES, METRICS
from problems.core.notation import point_text, short
from problems.core.phrases import joined, phrase, translated
from problems.experiments.experiment import MAX_ITERATIONS
from problems.methods.tuning import tune
from problems.results import ALWAYS, Result, outcome_on
from problems.running.goal import goal_of
from problems.running.revision import is_revisable
from problems.scenes.lanes import curve_colours
from problems.scenes.wording import finish_line, heading, relation
from problems.theory.explanation import why_lost
from problems.theory.limits import crossed_limit
from problems.theory.outcome import reached_and_lost
from problems.theory.theorem import Case
from problems.theory.verdicts import bounds_in_force
from tui.commands.arguments import Command, add_format_flag, optional
from tui.commands.experiment import read_experiment
from tui.commands.output import note, print_rich, warn_of_notes, working
from tui.exports.data import traces_csv, traces_json
from tui.tables.weights_grid import weights_grid
from tui.terminal.spelling import spelled

STATUSES = {
    "converged": (phrase("converged"), "green"),
    "diverged": (phrase("diverged"), "red"),
    "max-iterations": (phrase("max-iterations"), "yellow"),
}


def add_flags(parser: argparse.ArgumentParser) -> None:
    add_format_flag(parser)
    parser.add_argument("--every", metavar="N", help=phrase("print every Nth step, and the last"))


def execute(flags: argparse.Namespace) -> int:
    asked = optional(parse_whole, "--every", flags.every)
    every = asked if asked is not None else MAX_ITERATIONS if flags.format == "table" else 1
    check_whole("--every", every, 1, MAX_ITERATIONS)
    document, _, objective = read_experiment(flags)
    experiment = document.experiment
    if not (revisable := is_revisable(objective)):
        warn_of_notes(objective)
    with working(phrase("Running")) as progress:
        objective, result = outcome_on(objective, experiment, every, progress)
    if revisable:
        warn_of_notes(objective)
    tunings = [
        tune(method, objective, goal_of(experiment, objective).planned) for method in experiment.methods
    ]
    for tuning, trace in zip(tunings, result.runs, strict=True):
        crossing = crossed_limit(tuning, objective)
        if crossing and trace.status != "converged":
            note(phrase("{label}: {crossing}.", label=trace.label, crossing=crossing.sentence))
        if trace.first_within is not None and trace.lost_at:
            regained = trace.iterations if trace.status == "converged" else None
            loss = reached_and_lost(trace.first_within, trace.lost_at, regained)
            story = joined(": ", [loss, why_lost(tuning, objective, trace.first_within, trace.lost_at)])
            note(phrase("{label}: the tolerance was {story}.", label=trace.label, story=story))
        if np.isfinite(trace.x).all() and not np.isfinite([trace.f[-1], trace.grad_norm[-1]]).all():
            said = {"label": trace.label, "point": point_text(trace.x)}
            note(phrase("{label}: f or ∇f is undefined, or overflows, at {point}.", **said))
    if flags.format != "table":
        sys.stdout.write((traces_json if flags.format == "json" else traces_csv)(result))
    else:
        facts = result.problem
        f_star = "" if facts.f_star is None else f"  f*{relation(facts, 'f_star')}{facts.f_star:.12g}"
        rule = (
            []
            if result.tol is None
            else [phrase("Stopping rule: {goal}", goal=finish_line(result.metric, result.tol))]
        )
        steps: list[Table | str] = [] if asked is None else [_step_table(result), ""]
        guarantees = _guarantees(result, [Case(objective, tuning) for tuning in tunings])
        fits = {trace.label: trace.weights for trace in result.runs if trace.weights}
        weights = ["", *weights_grid(fits)] if fits else []
        print_rich(heading(objective) + f_star, "", *steps, _summary(result), *rule, *weights, *guarantees)
    return 0


def _table(*headings: str) -> Table:
    table = Table(box=None, pad_edge=False, header_style="bold")
    for name in headings:
        table.add_column(
            spelled(name), justify="left" if name in ("method", "status") else "right", no_wrap=True
        )
    return table


def _summary(result: Result) -> Table:
    shown = [metric for metric in result.problem.metrics if metric != "f" or result.problem.f_star is None]
    table = _table(
        phrase("method"), "α", "β", phrase("status"), phrase("steps"), *(METRICS[metric] for metric in shown)
    )
    colours = curve_colours([trace.method for trace in result.runs])
    for trace, colour in zip(result.runs, colours, strict=True):
        status, style = STATUSES[trace.status]
        table.add_row(
            Text(translated(trace.label), colour),
            (trace.alpha_schedule or "–") if trace.alpha is None else short(trace.alpha, 4),
            trace.beta_schedule or ("–" if trace.beta is None else short(trace.beta, 4)),
            Text(translated(status), style),
            str(trace.iterations),
            *(_value(metric, getattr(trace, metric)[-1]) for metric in shown),
        )
    return table


def _guarantees(result: Result, cases: list[Case]) -> list[Table | str]:
    """From the theorems themselves, since a result's bounds are in English."""
    table = Table.grid(padding=(0, 2))
    for trace, case in zip(result.runs, cases, strict=True):
        for theorem in bounds_in_force(case):
            table.add_row(translated(trace.label), translated(theorem.formula))
    return ["", phrase("Bounds that apply:"), table] if table.rows else []


def _step_table(result: Result) -> Table:
    shown = [metric for metric in (*ALWAYS, *ACCURACIES) if metric in result.problem.metrics]
    table = _table(phrase("method"), "k", *(METRICS[metric] for metric in shown))
    for trace in result.runs:
        for row, k in enumerate(trace.k):
            table.add_row(
                translated(trace.label), str(k), *(_value(name, getattr(trace, name)[row]) for name in shown)
            )
    return table


def _value(metric: str, value: float) -> str:
    return format(value, ".9g" if metric == "f" else ".4f" if metric in ACCURACIES else ".2e")


COMMAND = Command(
    "run",
    phrase("Run the experiment with no screen."),
    # verbatim: command lines
    "  accel-tui run --kappa 1000 --tol 1e-9\n"
    "  accel-tui run --method hb --method hb:beta=0.9 --iterations 200 --format csv\n"
    "  accel-tui run saved.toml --kappa 10",
    execute,
    add_flags,
)
