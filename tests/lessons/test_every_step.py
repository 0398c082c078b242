"""What every built-in lesson must be."""

import importlib
import pkgutil
import re

import pytest
from rich.console import Console
from rich.text import Text

from problems.core.text import paragraphs
from problems.lessons import built_in, find_lesson
from tests import lessons
from tests.lessons.claims import CHECKED

STEPS = [(name, number) for name in built_in() for number in range(1, len(find_lesson(name).steps) + 1)]
PANEL_WIDTH, PANEL_ROWS = 76, 4  # on a screen of 80×24


def test_the_claims_of_every_step_have_a_test():
    for module in pkgutil.iter_modules(lessons.__path__):
        importlib.import_module(f"{lessons.__name__}.{module.name}")
    assert set(STEPS) == CHECKED


@pytest.mark.parametrize(("name", "number"), STEPS)
def test_a_step_has_two_or_three_sentences_and_fits_the_smallest_screen(name, number):
    lesson = find_lesson(name)
    step = lesson.steps[number - 1]
    text = paragraphs(step.text)
    assert len(re.findall(r"[.?!](?: |$)", text)) in (2, 3)
    assert step.title
    assert step.suggestion
    assert len(f"{number}/{len(lesson.steps)} {lesson.title} · {step.title}") <= PANEL_WIDTH - 2
    assert len(Text(f"{text}\n▸ {step.suggestion}").wrap(Console(), PANEL_WIDTH)) <= PANEL_ROWS
