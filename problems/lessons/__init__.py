"""Lessons: TOML files of steps. The built-in ones lie beside this file, numbered in the course's order."""

import os
import re
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from problems.core.catalogues import LANGUAGES
from problems.core.errors import InputError, check_choice, within
from problems.core.phrases import Phrase, in_versions, phrase
from problems.documents.saved import saved_document
from problems.documents.toml_keys import check_document_keys, read_document
from problems.experiments.display import MOST_GHOSTS, Document, Ghost
from problems.experiments.experiment import Experiment
from problems.experiments.lesson import Lesson, Step
from problems.files.atomic import protect
from problems.files.toml_table import folder_of, read_toml, typed

WORDS = ("title", "text", "try")  # of a step
BEGUN, FINISHED = "begun", "finished"  # how far one has been seen, as the settings file has it
# Each chapter's first lesson. It runs up to the next one's.
CHAPTERS = {
    "tour": phrase("Start here"),
    "flow": phrase("Lecture 1: gradient descent"),
    "heavy-ball": phrase("Lecture 2: heavy ball and Nesterov's method"),
    "valleys": phrase("Lecture 3: the seminar, and homework"),
    "beyond": phrase("Beyond the course"),
    "tight-bounds": phrase("The exact worst case"),
}
OUT_OF_ORDER = {"autoencoder": "valleys"}  # it is the seminar's, though numbered last


def built_in() -> dict[str, Path]:
    return {path.stem.partition("-")[2]: path for path in sorted(Path(__file__).parent.glob("*.toml"))}


def chapters() -> dict[str, list[str]]:
    """The names of the built-in lessons, under each chapter's title."""
    found: dict[str, list[str]] = {title: [] for title in CHAPTERS.values()}
    first = next(iter(CHAPTERS))
    for name in built_in():
        first = name if name in CHAPTERS else first
        found[CHAPTERS[OUT_OF_ORDER.get(name, first)]].append(name)
    return found


def is_built_in(lesson: Lesson) -> bool:
    """A teacher's file may have a built-in lesson's name."""
    return lesson.name in built_in() and lesson is _built_in_lesson(lesson.name)


@cache
def _built_in_lesson(name: str) -> Lesson:
    path = str(built_in()[name])
    lesson = _lesson(path, read_toml(path))
    steps = (
        Step(
            _translatable(step.title),
            _translatable(step.text),
            _translatable(step.suggestion),
            _with_translatable_labels(step.document),
        )
        for step in lesson.steps
    )
    return Lesson(name, _translatable(lesson.title), tuple(steps))


def _translatable(text: str) -> str:
    return text and Phrase((text,), {})


def _with_translatable_labels(document: Document) -> Document:
    """Those that are words, and not formulas."""
    methods = tuple(
        replace(each, label=_translatable(each.label)) if each.label and each.label.isalpha() else each
        for each in document.experiment.methods
    )
    return replace(document, experiment=replace(document.experiment, methods=methods))


def find_lesson(name: str) -> Lesson:
    """A built-in one by its name, or a file."""
    if name not in built_in() and (name.lower().endswith(".toml") or os.path.isfile(name)):
        return _lesson(name, read_toml(name))
    check_choice(phrase("lesson"), name, built_in())
    return _built_in_lesson(name)


def open_file(path: str) -> Lesson | Document:
    """A file with steps is a lesson, and any other a saved experiment."""
    content = read_toml(path)
    return _lesson(path, content) if content.keys() & {"steps", "title"} else saved_document(path, content)


def _lesson(path: str, content: Mapping[str, Any]) -> Lesson:
    protect(path)
    with within(path):
        check_document_keys(content, "title", "steps")
        shared = read_document(content, folder_of(path), Document(Experiment()))
        steps: list[Step] = []
        for number, entry in enumerate(typed("steps", content.get("steps", []), list), start=1):
            with within(phrase("step {number}", number=number)):
                steps.append(_step(typed(phrase("a step"), entry, dict), folder_of(path), shared, steps[-1:]))
        if not steps:
            raise InputError(phrase("a lesson needs at least one [[steps]] table"))
        return Lesson(path, _words("title", content.get("title", Path(path).stem)), tuple(steps))


def _step(table: Mapping[str, Any], folder: str, shared: Document, before: list[Step]) -> Step:
    check_document_keys(table, *WORDS, "faint")
    title, text, suggestion = (_words(key, table.get(key, "")) for key in WORDS)
    document = read_document(table, folder, shared)
    for key in WORDS:
        texts = table[key].values() if isinstance(table.get(key), dict) else [table.get(key, "")]
        if any(re.search(r"[\b\f]", each) for each in texts):  # as \beta and \frac leave
            raise InputError(
                phrase("{key}: in double quotes a backslash is an escape; use single ones, '''…'''", key=key)
            )
    if typed("faint", table.get("faint", False), bool):
        if not before:
            raise InputError(phrase("faint needs an earlier step"))
        document = _with_ghosts_of(before[0].document, document)
    return Step(title, text, suggestion, document)


def _words(key: str, entry: object) -> str:
    """A text, or a table of one for each language."""
    if not isinstance(entry, dict):
        return str(typed(key, entry, str))
    with within(key):
        for language in entry:
            check_choice(phrase("language"), language, LANGUAGES)
        return in_versions({language: typed(language, text, str) for language, text in entry.items()})


def _with_ghosts_of(earlier: Document, document: Document) -> Document:
    """The earlier step's curves, faint ones included, unless this step draws them itself."""

    def curves(each: Document) -> list[Ghost]:
        return [Ghost(each.experiment.problem, method) for method in each.experiment.methods]

    candidates = dict.fromkeys([*earlier.display.ghosts, *curves(earlier), *document.display.ghosts])
    ghosts = [ghost for ghost in candidates if ghost not in curves(document)]
    return replace(document, display=replace(document.display, ghosts=tuple(ghosts[-MOST_GHOSTS:])))
