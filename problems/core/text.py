"""Users' text, made safe to show."""

import re


def printable(text: str) -> str:
    """A file's name or cell may hold escape codes, which must not reach the terminal."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", "�", text)


def paragraphs(text: str) -> str:
    """A teacher's text: a blank line or a bullet starts a paragraph; other breaks are the file's."""
    return "\n".join(
        printable(" ".join(part.split()))
        for part in re.split(r"\n\s*\n|\n(?=\s*(?:[-•*]|\d\))\s+[^\W\d])", text.strip())
    )
