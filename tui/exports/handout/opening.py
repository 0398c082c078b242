"""The command that opens a handout's figure in the app, on another person's machine."""

import os
import re
from pathlib import Path

from problems.core.catalogues import ENGLISH
from problems.core.phrases import joined, phrase, plural, spoken
from problems.experiments.lesson import Place
from problems.lessons import is_built_in
from problems.own.loading import python_of
from problems.settings.problem import SETTINGS
from problems.settings.setting import FILE
from tui.controls.quoting import line_of
from tui.controls.reproduction import arguments_of, step_arguments
from tui.exports.handout.markup import Markup, markup, tag
from tui.exports.handout.stops import Shown


def command_html(shown: Shown, place: Place | None = None) -> Markup:
    """With a place, it opens that step of the lesson."""
    document, problem = shown.document, shown.document.experiment.problem
    named = (getattr(problem, name) for name, each in SETTINGS.items() if each.kind is FILE)
    files, lacks = [*python_of(document), *filter(None, named)], ""
    if place:
        words = step_arguments(place)
        files = [] if is_built_in(place.lesson) else [place.lesson.name, *files]
    else:
        words = arguments_of(document, shown.objective)
        if any(ghost.problem != problem for ghost in document.display.ghosts):
            lacks = phrase("It leaves out the faint curves of another problem.")
    words = words if spoken() == ENGLISH else [*words, "--lang", spoken()]
    handed = {path: _handed(path) for path in files}
    line, caveat = line_of(["accel-tui", *(handed.get(word, word) for word in words)])
    names = joined(", ", handed.values())
    needs = files and plural(
        "It needs the file {names}.", "It needs the files {names}.", len(handed), names=names
    )
    notes = joined(" ", [needs or "", lacks, caveat])
    # Or a browser would break a line within a flag, at its dashes.
    pieces = (tag("span", each) if each.strip() else each for each in re.split("( +)", line))
    return markup(tag("code", *pieces), tag("p.note", notes) if notes else "")


def _handed(path: str) -> str:
    """A reader has none of the author's folders, and need not learn their names."""
    whole = Path(os.path.abspath(os.path.expanduser(path)))
    return whole.relative_to(Path.cwd()).as_posix() if whole.is_relative_to(Path.cwd()) else whole.name
