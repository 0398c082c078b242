"""The lists of problems, data files, lessons and exports, and the requests that their choices stand for."""

import os
from collections.abc import Mapping

from problems.core.phrases import phrase, plural
from problems.experiments.lesson import Place
from problems.files.content import is_example
from problems.lessons import BEGUN, FINISHED, chapters, find_lesson
from problems.objectives import FAMILIES
from problems.scenes.setup import Setup
from tui.dialogs.file_kinds import DATA, offered
from tui.dialogs.picker import Choice, Picker
from tui.dialogs.values import OWN
from tui.engine.engine import Engine, Request
from tui.exports import CONTENTS, EXPORTS, LESSON

LEAVE = " leave"  # verbatim: a key, and no lesson's name has a space
YOUR_OWN = " own"  # nor has any problem's
PENGUINS = "penguins"
HERE = os.curdir + os.sep  # before a file's name, which may be anything else
MOST_FILES = 8  # the others are listed when their names are typed
QUICK = 0.15  # seconds for looking into files, while the list's key waits
MARKS: dict[str, str] = {BEGUN: phrase("○ begun"), FINISHED: phrase("● finished")}
USES = {
    ("figure", ".png"): phrase("for slides and the web"),
    ("figure", ".pdf"): phrase("for a paper: vector, one column wide"),
    ("figure", ".svg"): phrase("vector, to edit"),
    ("table", ".tex"): phrase("for a paper"),
    ("handout", ".html"): phrase("with sliders, for any browser"),
    ("lesson", ".html"): phrase("a handout of the lesson as written"),
}


def problem_picker(setup: Setup) -> Picker:
    choices = {name: (family.title, family.summary) for name, family in FAMILIES.items()}
    choices[YOUR_OWN] = (phrase("Your own…"), phrase("data, a matrix, a formula or Python"))
    return Picker(phrase("Problem"), choices, setup.problem.name)


def own_picker() -> Picker:
    """Its result is one of OWN, a data file's path from HERE, or the example's name."""
    try:
        files = [name for name in offered(os.curdir, DATA, patience=QUICK) if not name.endswith(os.sep)]
    except OSError:
        files = []
    heading: str = phrase("Fit a file from this folder")
    if len(files) > MOST_FILES:
        heading = plural(
            "Fit a file from this folder (typing finds {count:,} more)",
            "Fit a file from this folder (typing finds the other {count:,})",
            len(files) - MOST_FILES,
        )
    choices = {
        HERE + name: Choice(name, heading=heading, sought=place >= MOST_FILES)
        for place, name in enumerate(files)
    }
    heading = phrase("Or open") if files else ""
    choices |= {kind: Choice(name, remark, heading) for kind, (name, remark) in OWN.items()}
    if is_example(PENGUINS):
        choices[PENGUINS] = Choice(PENGUINS, phrase("real data to try: 344 birds, measured"), heading)
    return Picker(phrase("Your own problem"), choices)


def lesson_picker(setup: Setup, marks: Mapping[str, object]) -> Picker:
    leave = Choice(phrase("Leave"), phrase("the lesson, and keep the experiment"))
    choices = {LEAVE: leave} if setup.place else {}
    choices |= {
        name: Choice(name, find_lesson(name).title, chapter, MARKS.get(str(marks.get(name)), ""))
        for chapter, names in chapters().items()
        for name in names
    }
    return Picker(
        phrase("Lessons (i opens your own)"), choices, setup.place.lesson.name if setup.place else None
    )


def lesson_request(name: str) -> Request:
    if name == LEAVE:
        return Engine.leave_lesson
    return lambda engine: engine.turn_to(Place(find_lesson(name), 1))


def export_picker(setup: Setup) -> Picker:
    """Its result is a place in EXPORTS."""
    return Picker(
        phrase("Export"),
        {
            str(place): Choice(CONTENTS[content].name, title, note=USES.get((content, suffix), ""))
            for place, (content, suffix, title, _) in enumerate(EXPORTS)
            if setup.place or content != LESSON.content
        },
    )
