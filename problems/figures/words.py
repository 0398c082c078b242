"""Styled words in a figure. Their text is a phrase, or else a user's own."""

from dataclasses import replace

from problems.core.frozen import frozen
from problems.core.phrases import translated


@frozen()
class Span:
    text: str
    colour: str = ""
    style: str = ""  # bold or italic
    of_keys: bool = False  # it speaks of the app's keys, so paper leaves it out


Words = str | Span | tuple[str | Span, ...]


def spans(words: Words) -> list[Span]:
    """In the reader's language."""
    parts = words if isinstance(words, tuple) else (words,)
    styled = (part if isinstance(part, Span) else Span(part) for part in parts)
    return [replace(span, text=translated(span.text)) for span in styled if span.text]
