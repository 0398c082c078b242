"""Brings the translations up to date with the source, and lists what they lack: `python docs/phrases.py`.

Babel's own reader of Python misses a phrase among the values of another, so this one walks the syntax tree.
"""

import ast
import re
import string
import sys
from collections.abc import Iterator
from pathlib import Path

from babel.messages import Catalog, Message
from babel.messages.pofile import read_po, write_po

from problems.core.catalogues import ENGLISH, FOLDER, LANGUAGES
from problems.core.phrases import Phrase
from problems.lessons import built_in, find_lesson

ROOT = Path(__file__).parent.parent
FORMS = {"phrase": 1, "plural": 2}  # the leading arguments of each are its templates
HEADER = "# accel-tui. Translated by a model; docs/developers/translating.md has the terms."

Forms = tuple[str, ...]


def sources() -> list[Path]:
    return sorted(path for package in ("problems", "tui") for path in (ROOT / package).rglob("*.py"))


def calls_to_phrases(tree: ast.AST) -> Iterator[tuple[ast.Call, list[ast.expr]]]:
    for node in ast.walk(tree):
        if isinstance(node, ast.Call) and (count := FORMS.get(getattr(node.func, "id", ""))):
            yield node, node.args[:count]


def english() -> dict[str, dict[Forms, list[str]]]:
    """For each of a language's files, its messages and the files that use them."""
    messages: dict[Forms, list[str]] = {}
    lessons: dict[Forms, list[str]] = {}
    for path in sources():
        calls = calls_to_phrases(ast.parse(path.read_bytes()))
        for _, templates in sorted(calls, key=lambda found: (found[0].lineno, found[0].col_offset)):
            forms = tuple(map(ast.literal_eval, templates))
            messages.setdefault(forms, []).append(path.relative_to(ROOT).as_posix())
    for name, path in built_in().items():
        lesson = find_lesson(name)
        texts = (text for step in lesson.steps for text in (step.title, step.text, step.suggestion))
        labels = (each.label for step in lesson.steps for each in step.document.experiment.methods)
        for forms in (text.forms for text in (lesson.title, *texts, *labels) if isinstance(text, Phrase)):
            (messages if forms in messages else lessons).setdefault(forms, []).append(
                f"problems/lessons/{path.name}"
            )
    return {"messages.po": messages, "lessons.po": lessons}


def forms_of(text: str | Forms | list[str] | None) -> Forms:
    return tuple(text) if isinstance(text, tuple | list) else (text or "",)


def read(language: str) -> dict[Forms, Message]:
    found = {}
    for path in sorted((FOLDER / language).glob("*.po")):
        with path.open("rb") as file:
            found |= {forms_of(each.id): each for each in read_po(file) if each.id}
    return found


def placeholders(template: str) -> set[tuple[str | None, ...]] | None:
    """Each with its format, but for a noun's three forms. None if the braces do not pair."""
    try:
        fields = string.Formatter().parse(re.sub(r":\w+\|\w+\|\w+}", "}", template))
        return {tuple(field) for _, *field in fields if field[0] is not None}
    except ValueError:
        return None


def fault_of(forms: Forms, message: Message | None) -> str:
    if message is None or not all(said := forms_of(message.string)):
        return "missing"
    if message.fuzzy:
        return "marked fuzzy"
    allowed = list(map(placeholders, forms))
    # The first form of a Russian plural serves 21 as well, so each needs what the English plural has.
    if any(placeholders(each) != allowed[-1] for each in said):
        return "other placeholders"
    return ""


def faults(language: str, wanted: dict[str, dict[Forms, list[str]]]) -> list[str]:
    known = read(language)
    used = {forms: places for messages in wanted.values() for forms, places in messages.items()}
    return [
        *(
            f"{places[0]}: {fault}: {forms[0]!r}"
            for forms, places in used.items()
            if (fault := fault_of(forms, known.get(forms)))
        ),
        *(f"stale: {forms[0]!r}" for forms in known if forms not in used),
    ]


def write(language: str, wanted: dict[str, dict[Forms, list[str]]], known: dict[Forms, Message]) -> None:
    """With no line numbers and no dates, so that a file changes only when its words do."""
    (FOLDER / language).mkdir(parents=True, exist_ok=True)
    for name, messages in wanted.items():
        catalogue = Catalog(locale=language)
        for forms, places in messages.items():
            old = known.get(forms, Message(""))
            entry = catalogue.add(
                forms if len(forms) == 2 else forms[0],
                old.string,
                [(place, None) for place in places],
                user_comments=old.user_comments,
            )
            entry.flags = old.flags & {"fuzzy"}
        fields = {
            "Language": language,
            "Content-Type": "text/plain; charset=utf-8",
            "Plural-Forms": catalogue.plural_forms,
        }
        header = "".join(f'"{key}: {value}\\n"\n' for key, value in fields.items())
        with (FOLDER / language / name).open("wb") as file:
            file.write(f'{HEADER}\nmsgid ""\nmsgstr ""\n{header}\n'.encode())
            write_po(file, catalogue, width=None, omit_header=True)


def main() -> int:
    wanted, lacking = english(), []
    for language in LANGUAGES.keys() - {ENGLISH}:
        known = read(language)
        for forms in known.keys() - {forms for messages in wanted.values() for forms in messages}:
            print(f"{language}: dropped: {forms[0]!r} = {known[forms].string!r}")
        write(language, wanted, known)
        lacking += [f"{language}: {fault}" for fault in faults(language, wanted)]
    print("\n".join([*lacking, f"{len(lacking)} to translate"]))
    return bool(lacking)


if __name__ == "__main__":
    sys.exit(main())
