"""Users' text, made safe to show."""

import re
from collections.abc import Sequence

from problems.core.phrases import translated


def printable(text: str) -> str:
    """In the reader's language. A file's name or cell may hold escape codes, which are taken out."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", "�", translated(text))


def searchable(text: str) -> str:
    """As a search compares it: in the reader's language, in any case, and with е for ё, as most type it."""
    return translated(text).casefold().replace("ё", "е")


def first_few(items: Sequence[str], most: int) -> str:
    return ", ".join(items[:most]) + ", …" * (len(items) > most)


def paragraphs(text: str) -> str:
    """A teacher's text: a blank line or a bullet starts a paragraph; other breaks are the file's."""
    return "\n".join(
        printable(" ".join(part.split()))
        for part in re.split(r"\n\s*\n|\n(?=\s*(?:[-•*]|\d\))\s+[^\W\d])", translated(text).strip())
    )
