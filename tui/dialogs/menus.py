"""The lists of problems, lessons and exports, and the requests that their choices stand for."""

from problems.core.phrases import phrase
from problems.experiments.lesson import Place
from problems.lessons import built_in, find_lesson
from problems.objectives import FAMILIES
from problems.scenes.setup import Setup
from tui.dialogs.picker import Picker
from tui.engine.engine import Engine, Request
from tui.exports import CONTENTS, EXPORTS

LEAVE = " leave"  # verbatim: a key, and no lesson's name has a space
YOUR_OWN = " own"  # nor has any problem's


def problem_picker(setup: Setup) -> Picker:
    choices = {name: (family.title, family.summary) for name, family in FAMILIES.items()}
    choices[YOUR_OWN] = (phrase("Your own…"), phrase("data, a matrix, a formula or Python"))
    return Picker(phrase("Problem"), choices, setup.problem.name)


def lesson_picker(setup: Setup) -> Picker:
    choices: dict[str, tuple[str, str]]
    choices = {LEAVE: (phrase("Leave"), phrase("the lesson, and keep the experiment"))} if setup.place else {}
    choices |= {name: (name, find_lesson(name).title) for name in built_in()}
    return Picker(
        phrase("Lessons (i opens your own)"), choices, setup.place.lesson.name if setup.place else None
    )


def lesson_request(name: str) -> Request:
    if name == LEAVE:
        return Engine.leave_lesson
    return lambda engine: engine.turn_to(Place(find_lesson(name), 1))


def export_picker() -> Picker:
    """Its result is a place in EXPORTS."""
    return Picker(
        phrase("Export"),
        {str(place): (CONTENTS[each.content].name, each.title) for place, each in enumerate(EXPORTS)},
    )
