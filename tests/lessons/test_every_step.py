"""What every built-in lesson must be."""

import importlib
import pkgutil
import re

import pytest
from rich.console import Console
from rich.text import Text

from problems.core.catalogues import LANGUAGES
from problems.core.phrases import speak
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
def test_a_step_has_two_or_three_sentences_and_fits_the_smallest_screen_in_every_language(name, number):
    lesson = find_lesson(name)
    step = lesson.steps[number - 1]
    assert len(re.findall(r"[.?!](?: |$)", paragraphs(step.text))) in (2, 3)
    assert step.title
    assert step.suggestion
    for language in LANGUAGES:
        speak(language)
        title = f"{number}/{len(lesson.steps)} {paragraphs(lesson.title)} · {paragraphs(step.title)}"
        assert len(title) <= PANEL_WIDTH - 2
        text = Text(f"{paragraphs(step.text)}\n▸ {paragraphs(step.suggestion)}")
        assert len(text.wrap(Console(), PANEL_WIDTH)) <= PANEL_ROWS
