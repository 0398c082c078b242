"""`accel-tui lessons`: the lessons, or the steps of one."""

import argparse
import sys

from rich.table import Table

from problems.core.errors import within
from problems.core.phrases import phrase, translated
from problems.core.text import paragraphs, printable
from problems.documents.preparing import prepared
from problems.lessons import built_in, find_lesson
from tui.commands.arguments import Command, add_format_flag
from tui.commands.output import print_rich, working
from tui.commands.python import add_python_flag, run_named, with_consent
from tui.exports.data import csv_text, json_text

HEADINGS = {
    "name": phrase("name"),
    "steps": phrase("steps"),
    "step": phrase("step"),
    "view": phrase("view"),
    "title": phrase("title"),
}


def add_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "lesson", nargs="?", metavar="NAME|FILE", help=phrase("list this lesson's steps, and check each")
    )
    add_format_flag(parser)
    add_python_flag(parser)


def execute(flags: argparse.Namespace) -> int:
    rows: list[dict[str, object]] = []
    said = translated if flags.format == "table" else str  # JSON and CSV stay English
    if flags.lesson is None:
        for lesson in map(find_lesson, built_in()):
            rows.append({"name": lesson.name, "steps": len(lesson.steps), "title": said(lesson.title)})
    else:
        run_named(flags.python)
        lesson = with_consent(lambda: find_lesson(flags.lesson))
        for number, step in enumerate(lesson.steps, start=1):
            place = phrase("step {number}", number=number)
            with within(lesson.name), within(place), working(phrase("Checking"), measurable=False):
                prepared(step.document)
            words = {"title": step.title, "text": step.text, "try": step.suggestion}
            rows.append(
                {
                    "step": number,
                    "view": step.document.display.view,
                    **{key: paragraphs(said(text)) for key, text in words.items()},
                }
            )
    if flags.format == "json":
        sys.stdout.write(json_text(rows))
    elif flags.format == "csv":
        sys.stdout.write(csv_text(list(rows[0]), [list(row.values()) for row in rows]))
    else:
        keys = list(rows[0])[:3]
        table = Table(
            *(translated(HEADINGS[key]) for key in keys), box=None, pad_edge=False, header_style="bold"
        )
        for row in rows:
            table.add_row(*(printable(str(row[key])) for key in keys))
        print_rich(table)
    return 0


COMMAND = Command(
    "lessons",
    phrase("List the lessons. Open one with `accel-tui --lesson NAME`."),
    # verbatim: command lines
    "  accel-tui lessons\n  accel-tui lessons tour\n  accel-tui lessons my-lesson.toml",
    execute,
    add_flags,
    takes_experiment=False,
)
