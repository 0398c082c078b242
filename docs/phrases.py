"""Lists every phrase and the lessons' text for a translator: `python docs/phrases.py > messages.pot`.

Babel's own reader of Python misses a phrase among the values of another, so this one walks the syntax tree.
"""

import ast
import sys
from collections.abc import Iterator
from pathlib import Path

from babel.messages import Catalog
from babel.messages.pofile import write_po

from problems.lessons import built_in, find_lesson

ROOT = Path(__file__).parent.parent
FORMS = {"phrase": 1, "plural": 2}  # the leading arguments of each are its templates


def sources() -> list[Path]:
    return sorted(path for package in ("problems", "tui") for path in (ROOT / package).rglob("*.py"))


def calls_to_phrases(tree: ast.AST) -> Iterator[tuple[ast.Call, list[ast.expr]]]:
    for node in ast.walk(tree):
        if isinstance(node, ast.Call) and (count := FORMS.get(getattr(node.func, "id", ""))):
            yield node, node.args[:count]


def catalogue() -> Catalog:
    found = Catalog(project="accel-tui", fuzzy=False)
    for path in sources():
        for call, templates in calls_to_phrases(ast.parse(path.read_bytes())):
            forms = tuple(map(ast.literal_eval, templates))
            place = path.relative_to(ROOT).as_posix(), call.lineno
            found.add(forms if len(forms) == 2 else forms[0], locations=[place])
    for name, path in built_in().items():
        lesson = find_lesson(name)
        texts = (text for step in lesson.steps for text in (step.title, step.text, step.suggestion))
        for text in filter(None, (lesson.title, *texts)):
            found.add(str(text), locations=[(f"problems/lessons/{path.name}", None)])
    return found


if __name__ == "__main__":
    write_po(sys.stdout.buffer, catalogue())
