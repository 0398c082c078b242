"""Finds words in the source that are not phrases: `python -m tests.inline_words PATH…`.

A statement whose strings no translator should see, such as a file format's, says `# verbatim` and why.
"""

import ast
import re
import sys
from pathlib import Path

from docs.phrases import calls_to_phrases

WORD_IN_TEXT = re.compile(r"(?<![\w\\.-])[A-Za-z]{3,}[.,:;…]? | [A-Za-z]{3,}(?![\w(])")
NOT_PROSE = re.compile(
    r"\b(not bold|bold|italic|min|max|sin|cos|exp|log)\b|#[0-9a-f]{6}"
)  # styles, mathematics


def inline_words(path):
    source = Path(path).read_text(encoding="utf-8")
    tree, lines = ast.parse(source), source.split("\n")
    excused = [template for _, templates in calls_to_phrases(tree) for template in templates]
    for node in ast.walk(tree):
        if isinstance(node, ast.stmt) and not hasattr(node, "body"):
            is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
            marked = any("# verbatim" in line for line in lines[max(node.lineno - 2, 0) : node.end_lineno])
            if is_docstring or marked or isinstance(node, ast.Assert):
                excused += ast.walk(node)
        if annotation := getattr(node, "annotation", None) or getattr(node, "returns", None):
            excused += ast.walk(annotation)
        if isinstance(node, ast.Call) and ast.unparse(node.func).startswith("re.") and node.args:
            excused += ast.walk(node.args[0])
    return [
        f"{path}:{node.lineno}: {node.value!r}"
        for node in sorted(set(ast.walk(tree)) - set(excused), key=lambda node: getattr(node, "lineno", 0))
        if isinstance(node, ast.Constant)
        and isinstance(node.value, str)
        and WORD_IN_TEXT.search(NOT_PROSE.sub("", node.value))
    ]


if __name__ == "__main__":
    for root in map(Path, sys.argv[1:]):
        for file in [root] if root.is_file() else sorted(root.rglob("*.py")):
            for found in inline_words(file):
                print(found)
